//! Measures, and the other versions of the study: variants and sensitivity.

use crate::language::say;
use crate::template::cells;
use qra_engine::results::{Case, Evaluation, Measure, Results, Risk, Sensitivity, Step, Verdict};
use qra_plan::{Change, Frequency, Plan};
use serde_json::{Value, json};

use super::summary::verdict;
use crate::figures::{Figures, bars, compared, fn_chart, map};
use crate::format;

/// A figure that every version of a study can be compared by.
type Headline = fn(&Risk) -> Option<Frequency>;

const HIGHEST_RISK: Headline = |risk| Some(risk.individual.worst_place()?.risk);
const FATALITIES: Headline = |risk| Some(risk.societal.as_ref()?.expected_fatalities);

pub fn measures(results: &Results) -> Value {
    let row = |measure: &Measure| [measure.label.clone(), format::number(measure.nominal), format::unit(&measure.unit)];
    let requirements =
        results.requirements.iter().map(|own| [own.label.clone(), say(if own.holds { "Met" } else { "Not met" })]);
    json!({ "rows": cells(results.nominal.measures.values().map(row)), "requirements": cells(requirements) })
}

/// The highest individual risk, the expected fatalities and the verdicts on each.
fn headlines(evaluation: &Evaluation) -> String {
    let row = evaluation.risk.iter().flat_map(|risk| {
        let shown = |headline: Headline| headline(risk).map_or("–".to_owned(), format::frequency);
        let [individual, societal] = verdicts(evaluation).map(|own| own.map_or("–".to_owned(), |_| verdict(own)));
        [shown(HIGHEST_RISK), individual, shown(FATALITIES), societal]
    });
    cells(evaluation.risk.as_ref().map(|_| row))
}

fn verdicts(evaluation: &Evaluation) -> [Option<Verdict>; 2] {
    let risk = evaluation.risk.as_ref();
    [risk.and_then(|risk| risk.individual.verdict), risk.and_then(|risk| risk.societal.as_ref()?.verdict)]
}

pub fn change(change: &Change) -> Value {
    json!({ "path": change.path, "value": change.value, "held_from": change.held_from })
}

fn row(label: &str, case: &Case, base: &Evaluation) -> Value {
    json!({
        "label": label,
        "changes": case.changes.iter().map(change).collect::<Vec<_>>(),
        "cells": headlines(&case.evaluation),
        "crosses": verdicts(&case.evaluation) != verdicts(base),
    })
}

pub fn title(measure: &Measure) -> String {
    if measure.unit.is_empty() {
        measure.label.clone()
    } else {
        format!("{} ({})", measure.label, format::unit(&measure.unit))
    }
}

/// That of an analysis which the study got by itself is a phrase.
pub fn analysis_label(label: &str) -> String {
    if ["Uncertainty", "Fuzzy uncertainty", "Risk in time"].contains(&label) { say(label) } else { label.to_owned() }
}

pub fn curve(evaluation: &Evaluation) -> Option<&[Step]> {
    Some(&evaluation.risk.as_ref()?.societal.as_ref()?.curve)
}

pub fn variants(plan: &Plan, results: &Results, figures: &mut Figures) -> Option<Value> {
    // So many fit side by side on a page, with the study itself.
    const SIDE_BY_SIDE: usize = 3;
    let variants: Vec<_> = results.variants.values().collect();
    variants.first()?;
    let tables = variants.chunks(SIDE_BY_SIDE).enumerate().filter(|_| !results.nominal.measures.0.is_empty()).map(|(number, chunk)| {
        let rows = results.nominal.measures.values().enumerate().map(|(index, measure)| {
            let values = chunk.iter().map(|variant| variant.case.evaluation.measures.0[index].1.nominal);
            [title(measure)].into_iter().chain([measure.nominal].into_iter().chain(values).map(format::number)).collect::<Vec<_>>()
        });
        json!({ "labels": chunk.iter().map(|variant| &variant.label).collect::<Vec<_>>(), "rows": cells(rows), "key": format!("variants_{number}") })
 });
    let study = say("The study");
    let all = [(&*study, &plan.model, &results.nominal)].into_iter();
    let all = all.chain(
        variants
            .iter()
            .zip(&plan.variants)
            .map(|(own, planned)| (&*own.label, &planned.case.model, &own.case.evaluation)),
    );
    let curves: Vec<_> = all.clone().filter_map(|(label, _, own)| Some((label, curve(own)?))).collect();
    let maps: Vec<_> = all.filter_map(|(label, model, own)| Some((label, model, own.risk.as_ref()?))).collect();
    let ratio = |headline: Headline, case: &Case| {
        Some(
            headline(case.evaluation.risk.as_ref()?)?.per_year() / headline(results.nominal.risk.as_ref()?)?.per_year(),
        )
    };
    let best = [("fatalities", FATALITIES), ("highest", HIGHEST_RISK)].into_iter().find_map(|(of, headline)| {
        let (label, ratio) = variants
            .iter()
            .filter_map(|own| Some((&own.label, ratio(headline, &own.case)?)))
            .min_by(|a, b| a.1.total_cmp(&b.1))?;
        (ratio < 0.95).then(|| json!({ "label": label, "of": of, "share": format::per_cent(ratio) }))
    });
    Some(json!({
        "base": headlines(&results.nominal),
        "rows": variants.iter().map(|variant| row(&variant.label, &variant.case, &results.nominal)).collect::<Vec<_>>(),
        "tables": tables.collect::<Vec<_>>(),
        "figure": (!curves.is_empty()).then(|| figures.add("fn_variants", fn_chart::figure(&curves, &results.criteria))),
        "is_cut": curves.len() > fn_chart::MAX_CURVES, "best": best, "maps": (maps.len() > 1).then(|| figures.add("variants", compared::side_by_side(&maps))), "are_maps_cut": maps.len() > compared::MAX_PANELS,
    }))
}

/// The inputs that take the risk across a criterion.
pub fn decisive_inputs(analysis: &Sensitivity) -> Vec<&String> {
    let crosses = |case: &Case| verdicts(&case.evaluation) != verdicts(&analysis.base.evaluation);
    analysis
        .inputs
        .values()
        .filter(|input| crosses(&input.low) || crosses(&input.high))
        .map(|input| &input.label)
        .collect()
}

pub fn analyses(plan: &Plan, results: &Results, figures: &mut Figures) -> Vec<Value> {
    results
        .sensitivity
        .values()
        .enumerate()
        .map(|(index, analysis)| sensitivity(plan, index, analysis, figures))
        .collect()
}

/// The nominal case, and those of the two inputs that move a figure most.
fn widest_cases(analysis: &Sensitivity, figure: impl Fn(&Risk) -> Option<f64>) -> Vec<(String, &Evaluation)> {
    let of = |case: &Case| case.evaluation.risk.as_ref().and_then(&figure).unwrap_or(0.0);
    let mut inputs: Vec<_> = analysis.inputs.values().map(|own| ((of(&own.high) - of(&own.low)).abs(), own)).collect();
    inputs.sort_by(|a, b| b.0.total_cmp(&a.0));
    let varied = inputs.iter().take(2).filter(|(swing, _)| *swing > 0.0).flat_map(|(_, own)| {
        [("low", &own.low), ("high", &own.high)]
            .map(|(side, case)| (format!("{}, {}", own.label, say(side)), &case.evaluation))
    });
    [(say("Nominal"), &analysis.base.evaluation)].into_iter().chain(varied).collect()
}

/// The contours and the F-N curves with the two inputs that move the risk most, each low and high.
fn overlays(plan: &Plan, index: usize, analysis: &Sensitivity, figures: &mut Figures) -> Option<Value> {
    let base = analysis.base.evaluation.risk.as_ref()?;
    let reached = || base.individual.contours.iter().filter(|own| own.area > 0.0);
    let level = reached()
        .find(|own| Some(own.level) == plan.model.criteria.individual_upper)
        .or(reached().next_back())
        .map(|own| own.level);
    let area = |risk: &Risk| Some(risk.individual.contours.iter().find(|own| Some(own.level) == level)?.area);
    let [on_map, on_chart] =
        [widest_cases(analysis, area), widest_cases(analysis, |risk| Some(FATALITIES(risk)?.per_year()))];
    let contours: Vec<_> = on_map
        .iter()
        .filter_map(|(name, own)| {
            Some((&**name, own.risk.as_ref()?.individual.contours.iter().find(|own| Some(own.level) == level)?))
        })
        .collect();
    let curves: Vec<_> = on_chart.iter().filter_map(|(name, own)| Some((&**name, curve(own)?))).collect();
    Some(json!({
        "level": level.map(format::frequency),
        "map": level.map(|_| figures.add(&format!("contours_varied_{}", index + 1), map::overlaid(&plan.model, &contours))),
        "curves": curves.first().map(|_| figures.add(&format!("fn_varied_{}", index + 1), fn_chart::figure(&curves, &plan.model.criteria))),
    }))
}

fn sensitivity(plan: &Plan, index: usize, analysis: &Sensitivity, figures: &mut Figures) -> Value {
    let base = &analysis.base.evaluation;
    let inputs = analysis.inputs.values();
    let rows = inputs.flat_map(|input| [row(&input.label, &input.low, base), row(&input.label, &input.high, base)]);
    let decisive = decisive_inputs(analysis);
    let flagged = |input: &qra_engine::results::Varied| {
        format!("{}{}", input.label, if decisive.contains(&&input.label) { " †" } else { "" })
    };
    let headlines_shown =
        [("individual", "Highest individual risk", HIGHEST_RISK), ("societal", "Expected fatalities", FATALITIES)];
    let tornadoes = headlines_shown.into_iter().filter_map(|(name, title, headline)| {
        let value = |evaluation: &Evaluation| Some(headline(evaluation.risk.as_ref()?)?.per_year());
        let nominal = value(base).filter(|nominal| *nominal > 0.0)?;
        let ratios = |cases: [&Case; 2]| cases.map(|case| value(&case.evaluation).unwrap_or(0.0) / nominal).to_vec();
        let rows: Vec<_> =
            analysis.inputs.values().map(|input| (flagged(input), ratios([&input.low, &input.high]))).collect();
        let svg = bars::tornado(&rows, &say(format!("{title}, times its nominal value")));
        Some(json!({ "title": say(title), "figure": figures.add(&format!("tornado_{}_{name}", index + 1), svg) }))
    });
    let tornadoes: Vec<Value> = tornadoes.collect();
    let measures = base.measures.values().enumerate().map(|(index, measure)| {
        let shown = move |case: &Case| {
            let held = if case.changes.iter().any(|change| change.held_from.is_some()) {
                format!(" ({})", say("held"))
            } else {
                String::new()
            };
            format!("{}{held}", format::number(case.evaluation.measures.0[index].1.nominal))
        };
        let row = move |(row, input): (usize, &qra_engine::results::Varied)| {
            [
                if row == 0 { title(measure) } else { String::new() },
                input.label.clone(),
                shown(&input.low),
                format::number(measure.nominal),
                shown(&input.high),
            ]
        };
        analysis.inputs.values().enumerate().map(row)
    });
    json!({
        "label": analysis.label,
        "with": analysis.base.changes.iter().map(change).collect::<Vec<_>>(),
        "base": headlines(base),
        "rows": rows.collect::<Vec<_>>(),
        "decisive": decisive, "key": format!("sensitivity_{index}"), "overlays": overlays(plan, index, analysis, figures),
        "tornadoes": tornadoes,
        "measures": cells(measures.flatten()),
    })
}
