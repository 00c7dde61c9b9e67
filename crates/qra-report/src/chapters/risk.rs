//! Individual risk, societal risk and the ranking of the LOCs.

use qra_engine::results::{Risk, Verdict};
use qra_plan::{Plan, SocietalLimit};
use serde_json::{Value, json};

use super::summary::{approach, individual_limits, verdict};
use crate::figures::{Figures, bars, fn_chart, map};
use crate::format;

pub fn individual(plan: &Plan, risk: &Risk, figures: &mut Figures) -> Value {
    let individual = &risk.individual;
    let contours = individual.contours.iter().filter(|contour| !contour.rings.is_empty()).map(|contour| {
        let corners = contour.rings.iter().flat_map(|ring| &ring.0);
        let farthest =
            corners.map(|corner| corner.distance(qra_plan::geometry::Point::new(0.0, 0.0))).fold(0.0, f64::max);
        let more = if contour.leaves_grid { "> " } else { "" };
        [
            format::frequency(contour.level),
            format!("{more}{}", format::hectares(contour.area)),
            format!("{more}{}", format::number(farthest)),
        ]
    });
    let places = individual.places.iter().map(|place| {
        let verdict = if place.on_site { "On the site".to_owned() } else { verdict(place.verdict) };
        [place.name.label.clone(), format::position(place.at), format::risk(place.risk, &plan.model.criteria), verdict]
    });
    json!({
        "figure": figures.add("individual_risk", map::figure(&plan.model, &plan.backdrop, risk)), "credit": plan.backdrop.credit,
        "limits": individual_limits(&plan.model.criteria),
        "half_width": format::number(individual.grid.half_width),
        "cell": format::number(individual.grid.cell),
        "reaches_limit": individual.contours.iter().any(|own| own.area > 0.0 && Some(own.level) == plan.model.criteria.individual_upper),
    "is_fitted": plan.model.grid.half_width.is_none(),
        "contours": contours.collect::<Vec<_>>(),
        "places": places.collect::<Vec<_>>(),
    })
}

pub fn societal(plan: &Plan, risk: &Risk, figures: &mut Figures) -> Option<Value> {
    let (societal, criteria) = (risk.societal.as_ref()?, &plan.model.criteria);
    let limit = |limit: SocietalLimit| json!({ "frequency": format::frequency(limit.frequency), "n": format::number(limit.n), "slope": limit.slope.map(format::number) });
    let check = &societal.self_check;
    Some(json!({
        "figure": figures.add("fn_curve", fn_chart::figure(&[("This study", &societal.curve)], criteria)),
        "is_empty": societal.curve.is_empty(),
        "verdict": Verdict::words(societal.verdict),
        "fatalities": format::frequency(societal.expected_fatalities),
        "upper": criteria.societal_upper.map(limit),
        "lower": criteria.societal_lower.map(limit),
        "max_deaths": criteria.max_deaths.map(format::number),
        "to_upper": societal.to_upper.and_then(approach),
        "to_lower": societal.to_lower.and_then(approach),
        "from_curve": format::figures(check.from_curve.per_year(), 4),
        "from_risk": format::figures(check.from_risk.per_year(), 4),
        "difference": format::per_cent(check.difference),
        "agrees": check.agrees,
    }))
}

pub fn ranking(risk: &Risk, figures: &mut Figures) -> Option<Value> {
    let place = risk.individual.worst_place();
    let series = [
        place.map(|place| format!("Individual risk: {}", place.name.label)),
        risk.societal.as_ref().map(|_| "Expected fatalities".to_owned()),
    ];
    let series: Vec<String> = series.into_iter().flatten().collect();
    let shares = risk.locs.0.iter().map(|(id, loc)| {
        let shares = [place.and_then(|place| place.shares.get(id).copied()), risk.societal.as_ref().map(|_| loc.share)];
        (loc, shares.into_iter().flatten().map(|share| share.get()).collect::<Vec<f64>>())
    });
    let mut rows: Vec<_> = shares.collect();
    rows.sort_by(|a, b| b.1.iter().rev().partial_cmp(a.1.iter().rev()).unwrap_or(std::cmp::Ordering::Equal));
    let bars: Vec<_> = rows.iter().map(|(loc, shares)| (loc.label.clone(), shares.clone())).collect();
    let table = rows.iter().map(|(loc, shares)| {
        let fatalities = risk.societal.as_ref().map(|_| format::frequency(loc.expected_fatalities));
        let cells = [loc.label.clone(), format::frequency(loc.frequency)].into_iter();
        cells.chain(shares.iter().copied().map(format::per_cent)).chain(fatalities).collect::<Vec<_>>()
    });
    (!series.is_empty()).then(|| {
        json!({
            "figure": (rows.len() > 1).then(|| figures.add("ranking", bars::shares(&bars, &series))),
            "is_cut": rows.len() > bars::MAX_ROWS,
            "place": place.map(|place| &place.name.label),
            "has_people": risk.societal.is_some(),
            "rows": table.collect::<Vec<_>>(),
        })
    })
}
