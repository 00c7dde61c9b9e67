//! The appendices: the models that the study used, and every value that it rests on.

use qra_physics::IndoorRule;
use qra_physics::passive::Model;
use qra_plan::{Assumption, Hazard, Origin, Plan, Variability};
use serde_json::{Value, json};

use crate::format;

pub fn is_unconfirmed(assumption: &Assumption) -> bool {
    assumption.source.as_ref().is_some_and(|source| source.starts_with("Unconfirmed"))
}

pub fn assumptions(plan: &Plan) -> Vec<Value> {
    let mut ordered: Vec<&Assumption> = plan.assumptions.iter().collect();
    // The keys of a block stay together, in the order in which the blocks first appear.
    let block = |assumption: &Assumption| assumption.path.split_once('.').map(|(block, _)| block.to_owned());
    let mut firsts = std::collections::BTreeMap::new();
    for assumption in &plan.assumptions {
        let next = firsts.len() + 1;
        firsts.entry(block(assumption)).or_insert(next);
    }
    ordered.sort_by_key(|assumption| block(assumption).map(|block| firsts[&Some(block)]));
    let row = |assumption: &Assumption| {
        json!({
            "path": assumption.path,
            "value": assumption.value,
            "origin": match assumption.origin {
                Origin::Study => "Study",
                Origin::Override => "Command line",
                Origin::BuiltIn => "Built in",
                Origin::Default => "Default",
            },
            "source": assumption.source.as_deref().unwrap_or("–"),
            "is_unconfirmed": is_unconfirmed(assumption),
        })
    };
    ordered.into_iter().map(row).collect()
}

pub fn method(plan: &Plan) -> Option<Value> {
    let model = &plan.model;
    model.locs.first()?;
    let uses = |wanted: Model| {
        model.locs.iter().any(|loc| matches!(loc.hazard, Hazard::Passive(source) if source.model == wanted))
    };
    let values = model.graph.evaluate(&model.nominal_inputs());
    let vulnerability = model.vulnerability.map(&mut |id| values[id]);
    let random = model.inputs.iter().filter(|input| input.variability == Variability::Random).map(|input| &input.path);
    Some(json!({
        "gaussian": uses(Model::Gaussian),
        "puff": uses(Model::Puff),
        "formula": model.locs.iter().any(|loc| matches!(loc.hazard, Hazard::Formula(_))),
        "random": random.collect::<Vec<_>>(),
        "has_weather": model.weather.is_some(),
        "height": format::number(values[model.grid.height]),
        "max_exposure": format::number(vulnerability.max_exposure / 60.0),
        "cuts_lethality": vulnerability.indoor_rule == IndoorRule::Lethality,
        "indoor_factor": format::number(vulnerability.indoor_factor),
        "cutoff": (vulnerability.cutoff > 0.0).then(|| format::number(vulnerability.cutoff)),
    }))
}
