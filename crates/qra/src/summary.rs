//! The results as a few lines for the terminal.

use qra_engine::results::{Evaluation, Results, Risk, Verdict};
use qra_plan::Frequency;
use qra_plan::numbers::plain;

use crate::table::{Row, table};

pub fn text(results: &Results) -> String {
    let mut parts = vec![format!("{}\n", results.study.title)];
    if let Some(risk) = &results.nominal.risk {
        let heading = format!("Verdict: {} (criteria: {})", Verdict::words(risk.verdict), results.criteria.label);
        parts.push(table(&heading, verdicts(risk)));
        parts.push(table("Individual risk", places(risk)));
        parts.push(table("Largest shares of the expected fatalities", shares(risk)));
    }
    parts.push(table("Measures", measures(&results.nominal)));
    for variant in results.variants.values() {
        let evaluation = &variant.case.evaluation;
        let verdict =
            evaluation.risk.as_ref().map(|risk| vec!["verdict".to_owned(), Verdict::words(risk.verdict).to_owned()]);
        parts.push(table(
            &format!("Variant: {}", variant.label),
            verdict.into_iter().chain(measures(evaluation)).collect(),
        ));
    }
    parts.extend(results.analyses.0.iter().map(|(name, measures)| crate::analyses::text(results, name, measures)));
    parts.retain(|part| !part.is_empty());
    parts.join("\n").replace(|c: char| c.is_control() && c != '\n', " ")
}

pub fn per_year(frequency: Frequency) -> String {
    format!("{} /yr", plain(frequency.per_year(), 3))
}

fn verdicts(risk: &Risk) -> Vec<Row> {
    let worst = risk
        .individual
        .worst_place()
        .map_or("no receptor, population or boundary to judge it at".to_owned(), |place| {
            format!("highest {} ({})", per_year(place.risk), place.name.label)
        });
    let societal = risk.societal.as_ref().map_or("no population".to_owned(), |societal| {
        let check = if societal.self_check.agrees { "agrees" } else { "DOES NOT AGREE" };
        format!("expected fatalities {}; the self-check {check}", per_year(societal.expected_fatalities))
    });
    let row = |name: &str, verdict, detail| vec![name.to_owned(), Verdict::words(verdict).to_owned(), detail];
    vec![
        row("individual risk", risk.individual.verdict, worst),
        row("societal risk", risk.societal.as_ref().and_then(|own| own.verdict), societal),
    ]
}

fn places(risk: &Risk) -> Vec<Row> {
    let places = risk.individual.places.iter().map(|place| {
        let verdict = if place.on_site { "on the site" } else { Verdict::words(place.verdict) };
        vec![place.name.label.clone(), per_year(place.risk), verdict.to_owned()]
    });
    let contours = risk.individual.contours.iter().filter(|contour| contour.area > 0.0).map(|contour| {
        let note = if contour.leaves_grid { "or more: it leaves the grid" } else { "" };
        vec![
            format!("area above {}", per_year(contour.level)),
            format!("{} ha", plain(contour.area / 1e4, 3)),
            note.to_owned(),
        ]
    });
    places.chain(contours).collect()
}

fn shares(risk: &Risk) -> Vec<Row> {
    let mut locs: Vec<_> = risk.locs.values().filter(|loc| loc.share.get() > 0.0).collect();
    locs.sort_by(|a, b| b.share.get().total_cmp(&a.share.get()));
    locs.iter().take(5).map(|loc| vec![loc.label.clone(), format!("{} %", plain(100.0 * loc.share.get(), 3))]).collect()
}

fn measures(evaluation: &Evaluation) -> Vec<Row> {
    evaluation
        .measures
        .0
        .iter()
        .map(|(name, measure)| vec![name.clone(), plain(measure.nominal, 4), measure.unit.clone()])
        .collect()
}
