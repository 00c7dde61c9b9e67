//! Measures, and the other versions of the study: variants and sensitivity.

use qra_engine::results::{Case, Evaluation, Measure, Results, Risk, Sensitivity, Verdict};
use qra_plan::{Change, Frequency};
use serde_json::{Value, json};

use super::summary::verdict;
use crate::figures::{Figures, bars, fn_chart};
use crate::format;

/// A figure that every version of a study can be compared by.
type Headline = fn(&Risk) -> Option<Frequency>;

const HIGHEST_RISK: Headline = |risk| Some(risk.individual.worst_place()?.risk);
const FATALITIES: Headline = |risk| Some(risk.societal.as_ref()?.expected_fatalities);

pub fn measures(results: &Results) -> Value {
    let row = |measure: &Measure| [measure.label.clone(), format::number(measure.nominal), format::unit(&measure.unit)];
    let requirements =
        results.requirements.iter().map(|own| [own.label.as_str(), if own.holds { "Met" } else { "Not met" }]);
    json!({ "rows": results.nominal.measures.values().map(row).collect::<Vec<_>>(), "requirements": requirements.collect::<Vec<_>>() })
}

/// The highest individual risk, the expected fatalities and the verdicts on each.
fn headlines(evaluation: &Evaluation) -> Vec<String> {
    let cells = evaluation.risk.iter().flat_map(|risk| {
        let shown = |headline: Headline| headline(risk).map_or("–".to_owned(), format::frequency);
        let [individual, societal] = verdicts(evaluation).map(|own| own.map_or("–".to_owned(), |_| verdict(own)));
        [shown(HIGHEST_RISK), individual, shown(FATALITIES), societal]
    });
    cells.collect()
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

pub fn variants(results: &Results, figures: &mut Figures) -> Option<Value> {
    // So many fit side by side on a page, with the study itself.
    const SIDE_BY_SIDE: usize = 3;
    let variants: Vec<_> = results.variants.values().collect();
    variants.first()?;
    let tables = variants.chunks(SIDE_BY_SIDE).filter(|_| !results.nominal.measures.0.is_empty()).map(|chunk| {
        let rows = results.nominal.measures.values().enumerate().map(|(index, measure)| {
            let values = chunk.iter().map(|variant| variant.case.evaluation.measures.0[index].1.nominal);
            [title(measure)].into_iter().chain([measure.nominal].into_iter().chain(values).map(format::number)).collect::<Vec<_>>()
        });
        json!({ "labels": chunk.iter().map(|variant| &variant.label).collect::<Vec<_>>(), "rows": rows.collect::<Vec<_>>() })
    });
    let all = [("The study", &results.nominal)]
        .into_iter()
        .chain(variants.iter().map(|v| (v.label.as_str(), &v.case.evaluation)));
    let curves: Vec<_> =
        all.filter_map(|(label, own)| Some((label, &own.risk.as_ref()?.societal.as_ref()?.curve[..]))).collect();
    Some(json!({
        "base": headlines(&results.nominal),
        "rows": variants.iter().map(|variant| row(&variant.label, &variant.case, &results.nominal)).collect::<Vec<_>>(),
        "tables": tables.collect::<Vec<_>>(),
        "figure": (!curves.is_empty()).then(|| figures.add("fn_variants", fn_chart::figure(&curves, &results.criteria))),
        "is_cut": curves.len() > fn_chart::MAX_CURVES,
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

pub fn analyses(results: &Results, figures: &mut Figures) -> Vec<Value> {
    results.sensitivity.values().enumerate().map(|(index, analysis)| sensitivity(index, analysis, figures)).collect()
}

fn sensitivity(index: usize, analysis: &Sensitivity, figures: &mut Figures) -> Value {
    let base = &analysis.base.evaluation;
    let inputs = analysis.inputs.values();
    let rows = inputs.flat_map(|input| [row(&input.label, &input.low, base), row(&input.label, &input.high, base)]);
    let headlines_shown =
        [("individual", "Highest individual risk", HIGHEST_RISK), ("societal", "Expected fatalities", FATALITIES)];
    let tornadoes = headlines_shown.into_iter().filter_map(|(name, title, headline)| {
        let value = |evaluation: &Evaluation| Some(headline(evaluation.risk.as_ref()?)?.per_year());
        let nominal = value(base).filter(|nominal| *nominal > 0.0)?;
        let ratios = |cases: [&Case; 2]| cases.map(|case| value(&case.evaluation).unwrap_or(0.0) / nominal).to_vec();
        let rows: Vec<_> =
            analysis.inputs.values().map(|input| (input.label.clone(), ratios([&input.low, &input.high]))).collect();
        let svg = bars::tornado(&rows, &format!("{title}, as a multiple of its nominal value"));
        Some(json!({ "title": title, "figure": figures.add(&format!("tornado_{}_{name}", index + 1), svg) }))
    });
    let tornadoes: Vec<Value> = tornadoes.collect();
    let measures = base.measures.values().enumerate().map(|(index, measure)| {
        let shown = |case: &Case| {
            let held = if case.changes.iter().any(|change| change.held_from.is_some()) { " (held)" } else { "" };
            format!("{}{held}", format::number(case.evaluation.measures.0[index].1.nominal))
        };
        let rows = analysis.inputs.values().map(|input| [input.label.clone(), shown(&input.low), shown(&input.high)]);
        json!({ "title": title(measure), "nominal": format::number(measure.nominal), "rows": rows.collect::<Vec<_>>() })
    });
    json!({
        "label": analysis.label,
        "with": analysis.base.changes.iter().map(change).collect::<Vec<_>>(),
        "base": headlines(base),
        "rows": rows.collect::<Vec<_>>(),
        "decisive": decisive_inputs(analysis),
        "tornadoes": tornadoes,
        "measures": measures.collect::<Vec<_>>(),
    })
}
