//! The results as files for other programs.

use std::fmt::Write as _;

use qra_engine::results::{Contour, Results, RiskGrid};
use qra_pdf::Files;

pub fn json(results: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(results).expect("results have text keys only") + "\n"
}

pub fn files(results: &Results) -> Files {
    let mut files = vec![("results.json", json(results))];
    if let Some(risk) = &results.nominal.risk {
        files.push(("individual_risk.asc", ascii_grid(&risk.individual.grid)));
        files.push(("contours.csv", contours(&risk.individual.contours)));
    }
    files.into_iter().map(|(name, text)| (name.to_owned(), text.into_bytes())).collect()
}

/// An ESRI ASCII grid of risk per year, in metres from the site's origin.
fn ascii_grid(grid: &RiskGrid) -> String {
    let RiskGrid { side, cell, half_width, .. } = grid;
    let mut text =
        format!("ncols {side}\nnrows {side}\nxllcenter -{half_width}\nyllcenter -{half_width}\ncellsize {cell}\n");
    for row in grid.values.chunks(*side).rev() {
        for risk in row {
            let _ = write!(text, "{:.3e} ", risk.per_year() as f32);
        }
        text.push('\n');
    }
    text
}

fn contours(contours: &[Contour]) -> String {
    let mut text = String::from("level_per_year,ring,east_m,north_m\n");
    for Contour { level, rings, .. } in contours {
        for (index, ring) in rings.iter().enumerate() {
            for corner in &ring.0 {
                let _ = writeln!(text, "{:e},{},{:.2},{:.2}", level.per_year(), index + 1, corner.east, corner.north);
            }
        }
    }
    text
}
