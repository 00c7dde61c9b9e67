//! What the study describes: its scenarios, its people and its weather.

use qra_engine::derivation::Derivation;
use qra_engine::results::{Results, Risk};
use qra_physics::ignition::Effect;
use qra_plan::geometry::Polygon;
use qra_plan::weather::{DAY_HOURS, Layout};
use qra_plan::{Area, Person, Plan};
use serde_json::{Value, json};

use crate::figures::{Figures, wind_rose};
use crate::format;

/// The hours of day in a week.
const DAY: f64 = 7.0 * (DAY_HOURS.end - DAY_HOURS.start) / 3600.0;

pub fn scenarios(plan: &Plan, results: &Results, risk: &Risk) -> Value {
    // A branch takes what it lacks from the blocks around it.
    let written = |path: &str, key: &str| {
        let mut blocks = std::iter::successors(Some(path), |inner| Some(inner.rsplit_once('.')?.0));
        blocks
            .find_map(|block| plan.assumptions.iter().find(|own| own.path == format!("{block}.{key}")))
            .map(|own| own.value.replace("self.", ""))
    };
    let locs =
        plan.model.locs.iter().zip(risk.locs.values()).zip(&results.scenarios).map(|((loc, result), derived)| {
            let model =
                ["release", "dispersion", "outcome", "lethality", "footprint"].map(|key| written(loc.path(), key));
            let factors = derived.factors.iter().map(|factor| factor.value.as_str()).collect::<Vec<_>>();
            json!({
                "label": loc.name.label,
                "substance": loc.substance.as_ref().map_or("–", |name| &name.label),
                "at": if loc.line.is_some() { "line".to_owned() } else { format::position(result.at) },
                "frequency": format::number(result.frequency.per_year()),
                "factors": (factors.len() > 1).then(|| factors.join(" × ")),
                "model": model.into_iter().flatten().collect::<Vec<_>>(),
            })
        });
    let values = plan.model.graph.evaluate(&plan.model.nominal_inputs());
    let people = plan.model.populations.iter().map(|population| {
        let (at, area) = match population.area.map(&mut |id| values[id]) {
            Area::Point(at) => (format::position(at), "–".to_owned()),
            Area::Polygon(corners) => {
                let polygon = Polygon(corners);
                (format::position(polygon.centroid()), format::hectares(polygon.area()))
            }
            Area::Parts(parts) => {
                ("from a file".to_owned(), format::hectares(parts.iter().map(|part| part.outline.area()).sum()))
            }
        };
        let [day, night] = population.people.map(|id| {
            format::figures(if values[id] < 100.0 { (10.0 * values[id]).round() / 10.0 } else { values[id].round() }, 9)
        });
        let [indoors_day, indoors_night] = population.indoors.map(|id| format::per_cent(values[id]));
        let there = |period: usize| {
            if values[population.people[period]] > 0.0 { values[population.presence[period]] } else { 0.0 }
        };
        let hours = there(0) * DAY + there(1) * (168.0 - DAY);
        let (person, hours) = (Person::NAMES[population.person as usize].to_owned(), format::number(hours));
        [population.name.label.clone(), person, at, area, hours, day, indoors_day, night, indoors_night]
    });
    json!({ "locs": locs.collect::<Vec<_>>(), "outcomes": outcomes(results), "people": people.collect::<Vec<_>>(), "has_staff": plan.model.populations.iter().any(|own| !own.is_counted()) })
}

/// The frequency of each effect, for the LOCs that can come to more than one.
fn outcomes(results: &Results) -> Option<Value> {
    let forked = || results.scenarios.iter().filter(|loc| loc.outcomes.len() > 1);
    let of =
        |loc: &Derivation, effect| loc.outcomes.iter().find(|end| end.effect == Some(effect)).map(|end| end.frequency);
    let effects: Vec<Effect> =
        Effect::ALL.into_iter().filter(|effect| forked().any(|loc| of(loc, *effect).is_some())).collect();
    let rows = forked().map(|loc| {
        let cells = effects.iter().map(|effect| of(loc, *effect).map_or("–".to_owned(), format::frequency));
        [loc.name.label.clone()].into_iter().chain(cells).collect::<Vec<_>>()
    });
    let header: Vec<String> = effects.iter().map(|effect| format::capitalised(effect.words())).collect();
    forked().next().map(|_| json!({ "effects": header, "rows": rows.collect::<Vec<_>>() }))
}

pub fn weather(plan: &Plan, results: &Results, figures: &mut Figures) -> Option<Value> {
    let (weather, summary) = (plan.model.weather.as_ref()?, results.weather.as_ref()?);
    let count = |count: usize| format::figures(count as f64, 9);
    Some(json!({
        "figure": figures.add("wind_rose", wind_rose::figure(weather)),
        "sectors": if let Layout::Table { sectors, .. } = summary.layout { Some(count(sectors)) } else { None },
        "records": count(summary.records),
        "mean_speed": format::figures(summary.mean_speed, 2),
        "day_share": format::per_cent(summary.day_share),
        "calm": format::number(summary.calm),
        "raised": count(summary.raised_to_calm),
        "undirected": count(summary.without_direction),
        "stability": summary.stability_shares.map(format::per_cent),
    }))
}
