//! The first page: the verdict, and what it rests on.

use qra_engine::results::{Approach, PlaceKind, Results, Risk, Verdict};
use qra_plan::{Criteria, Plan};
use serde_json::{Value, json};

use super::{assumptions, cases};
use crate::format::{self, capitalised};

pub fn summary(plan: &Plan, results: &Results) -> Value {
    let warnings: Vec<String> = results.warnings.iter().map(|warning| sentence(warning)).collect();
    let failed =
        results.requirements.iter().filter(|requirement| !requirement.holds).map(|requirement| &requirement.label);
    json!({
        "risk": results.nominal.risk.as_ref().map(|risk| verdicts(risk, results)),
        "criteria": results.criteria.label, "sureness": super::uncertainty::sureness(results),
        "has_boundary": plan.model.boundary.is_some(),
        "unconfirmed": plan.assumptions.iter().any(assumptions::is_unconfirmed),
        "failed": failed.collect::<Vec<_>>(),
        "warnings": warnings,
        "notes": results.notes,
    })
}

fn sentence(warning: &str) -> String {
    format!("{}.", capitalised(warning))
}

pub fn verdict(verdict: Option<Verdict>) -> String {
    capitalised(Verdict::words(verdict))
}

fn verdicts(risk: &Risk, results: &Results) -> Value {
    let worst = risk.individual.worst_place();
    let driver = |shares: &mut dyn Iterator<Item = (&String, qra_plan::Probability)>| {
        let (label, share) = shares.max_by(|a, b| a.1.get().total_cmp(&b.1.get()))?;
        (risk.locs.0.len() > 1 && share.get() > 0.0).then(|| json!({ "label": label, "share": format::share(share) }))
    };
    let individual = worst.map(|place| {
        json!({
            "verdict": verdict(risk.individual.verdict),
            "risk": format::risk(place.risk, &results.criteria),
            "place": place.name.label,
            "is_boundary": place.kind == PlaceKind::Outside,
            "at": format::position(place.at),
            "limits": individual_limits(&results.criteria),
            "driver": driver(&mut risk.locs.values().map(|loc| &loc.label).zip(place.shares.values().copied())),
        })
    });
    let societal = risk.societal.as_ref().map(|societal| {
        json!({
            "verdict": verdict(societal.verdict),
            "fatalities": format::frequency(societal.expected_fatalities),
            "to_upper": societal.to_upper.and_then(approach),
            "driver": driver(&mut risk.locs.values().map(|loc| (&loc.label, loc.share))),
        })
    });
    let variants = results
        .variants
        .values()
        .map(|variant| (&variant.label, variant.case.evaluation.risk.as_ref().and_then(|risk| risk.verdict)));
    json!({
        "verdict": verdict(risk.verdict),
        "kind": risk.verdict,
        "individual": individual,
        "societal": societal,
        "is_varied": !results.sensitivity.0.is_empty(),
        "decisive": results.sensitivity.values().flat_map(cases::decisive_inputs).collect::<Vec<_>>(),
        "other_verdicts": variants.filter(|(_, own)| *own != risk.verdict).map(|(label, own)| [label, Verdict::words(own)]).collect::<Vec<_>>(),
    })
}

/// There is nothing to say of a curve that does not reach the limit's numbers of deaths.
pub fn approach(approach: Approach) -> Option<Value> {
    let ratio = if approach.ratio < 1.0 {
        format!("{} of", format::per_cent(approach.ratio))
    } else {
        format!("{} times", format::figures(approach.ratio, 2))
    };
    (approach.ratio > 0.0).then(|| json!({ "ratio": ratio, "deaths": format::figures(approach.deaths, 2) }))
}

pub fn individual_limits(criteria: &Criteria) -> Value {
    json!({ "upper": criteria.individual_upper.map(format::frequency), "lower": criteria.individual_lower.map(format::frequency) })
}
