//! What the study describes: its scenarios, its people and its weather.

use qra_engine::results::{Results, Risk};
use qra_plan::geometry::Polygon;
use qra_plan::weather::Layout;
use qra_plan::{Area, Plan};
use serde_json::{Value, json};

use crate::figures::{Figures, wind_rose};
use crate::format;

pub fn scenarios(plan: &Plan, risk: &Risk) -> Value {
    let written = |path: String| plan.assumptions.iter().find(|assumption| assumption.path == path).map(|a| &a.value);
    let locs = plan.model.locs.iter().zip(risk.locs.values()).map(|(loc, result)| {
        let model = ["release", "dispersion", "outcome", "lethality", "footprint"]
            .map(|key| written(format!("{}.{key}", loc.name.id)));
        json!({
            "label": loc.name.label,
            "substance": loc.substance.as_ref().map_or("–", |name| &name.label),
            "at": format::position(result.at),
            "frequency": format::number(result.frequency.per_year()),
            "model": model.into_iter().flatten().collect::<Vec<_>>(),
        })
    });
    let values = plan.model.graph.evaluate(&plan.model.nominal_inputs());
    let people = plan.model.populations.iter().map(|population| {
        let (at, area) = match population.area.map(&mut |id| values[id]) {
            Area::Point(at) => (at, "–".to_owned()),
            Area::Polygon(corners) => {
                let polygon = Polygon(corners);
                (polygon.centroid(), format::hectares(polygon.area()))
            }
        };
        let [day, night] = population.people.map(|id| format::figures(values[id], 6));
        let [indoors_day, indoors_night] = population.indoors.map(|id| format::per_cent(values[id]));
        [population.name.label.clone(), format::position(at), area, day, indoors_day, night, indoors_night]
    });
    json!({ "locs": locs.collect::<Vec<_>>(), "people": people.collect::<Vec<_>>() })
}

pub fn weather(plan: &Plan, results: &Results, figures: &mut Figures) -> Option<Value> {
    let (weather, summary) = (plan.model.weather.as_ref()?, results.weather.as_ref()?);
    let count = |count: usize| format::figures(count as f64, 9);
    Some(json!({
        "figure": figures.add("wind_rose", wind_rose::figure(weather)),
        "sectors": if let Layout::Table { sectors } = summary.layout { Some(count(sectors)) } else { None },
        "records": count(summary.records),
        "mean_speed": format::figures(summary.mean_speed, 2),
        "day_share": format::per_cent(summary.day_share),
        "calm": format::number(summary.calm),
        "raised": count(summary.raised_to_calm),
        "undirected": count(summary.without_direction),
        "stability": summary.stability_shares.map(format::per_cent),
    }))
}
