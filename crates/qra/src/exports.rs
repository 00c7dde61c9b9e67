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
    let bands = contour_bands(results);
    files.extend((bands.lines().count() > 1).then_some(("contour_bands.csv", bands)));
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
    contours.iter().for_each(|contour| corners(&mut text, "", contour));
    text
}

fn contour_bands(results: &Results) -> String {
    let mut text = String::from("analysis,edge,level_per_year,ring,east_m,north_m\n");
    for (name, analysis) in &results.uncertainty.0 {
        for band in analysis.risk.iter().flat_map(|risk| &risk.bands).flat_map(|bands| &bands.contours) {
            for (edge, contour) in
                [("inner", Some(&band.inner)), ("median", band.median.as_ref()), ("outer", Some(&band.outer))]
            {
                contour.iter().for_each(|contour| corners(&mut text, &format!("{name},{edge},"), contour));
            }
        }
    }
    text
}

/// A row for each corner, after the cells in `start`.
fn corners(text: &mut String, start: &str, Contour { level, rings, .. }: &Contour) {
    for (index, ring) in rings.iter().enumerate() {
        for corner in &ring.0 {
            let _ =
                writeln!(text, "{start}{:e},{},{:.2},{:.2}", level.per_year(), index + 1, corner.east, corner.north);
        }
    }
}
