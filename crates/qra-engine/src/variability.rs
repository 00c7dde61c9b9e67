//! Integration over the `random` inputs of a LOC.

use qra_plan::graph::{Id, Values};
use qra_plan::numbers::plain;
use qra_plan::{Loc, Uncertainty, Variability};
use qra_uncertainty::{Distribution, quadrature};
use rayon::prelude::*;

use crate::Failure;
use crate::branches::Setting;

/// Values that leave a range are left out, with a warning, if they are rarer than this. Otherwise
/// they are an error.
const RARE: f64 = 1e-6;
/// The fewest nodes for no, one, two and more inputs.
const FEWEST: [usize; 5] = [1, 32, 256, 1024, 4096];

pub struct Integral<T> {
    /// The frequency that each node stands for, and what was computed there.
    pub nodes: Vec<(f64, T)>,
    pub warnings: Vec<String>,
}

/// Computes something at each node of a rule. `affordable` is the size that is wanted for so many inputs.
pub fn integrate<T: Send>(
    setting: Setting,
    loc: &Loc,
    affordable: impl Fn(usize) -> usize,
    compute: impl Fn(&Values) -> Result<T, Failure> + Sync,
) -> Result<Integral<T>, Failure> {
    let Setting { model, inputs, values, .. } = setting;
    let graph = &model.graph;
    let distribution = |slot: usize| match (&model.inputs[slot].uncertainty, model.inputs[slot].variability) {
        (Uncertainty::Distribution(distribution), Variability::Random) => {
            Some((slot, distribution.map(&mut |id| values[id])))
        }
        _ => None,
    };
    let has_random = model.inputs.iter().any(|input| input.variability == Variability::Random);
    let slots = if has_random { graph.inputs_of(loc.numbers()) } else { Vec::new() };
    let random: Vec<(usize, Distribution)> = slots.into_iter().filter_map(distribution).collect();
    if random.is_empty() {
        return Ok(Integral { nodes: vec![(values[loc.frequency], compute(values)?)], warnings: Vec::new() });
    }
    let own: Vec<Id> = graph.needed_by(loc.numbers());
    // A check may be on a number made from the LOC's own, such as the product of two arguments.
    let is_own = |id: &Id| own.binary_search(id).is_ok();
    let concerns =
        |id: Id| is_own(&id) || !graph[id].arguments().is_empty() && graph[id].arguments().iter().all(is_own);
    let checks: Vec<_> = model.checks.iter().filter(|check| concerns(check.value)).collect();
    let changed = graph.needed_by(loc.numbers().into_iter().chain(checks.iter().map(|check| check.value)));

    let reaches: Vec<_> = random.iter().map(|(_, distribution)| distribution.reach()).collect();
    let rule = quadrature::rule(&reaches, affordable(random.len()).max(FEWEST[random.len().min(4)]));
    let scratch = || (inputs.to_vec(), values.clone());
    let at_node = |(inputs, values): &mut (Vec<f64>, Values), node: &quadrature::Node| {
        for ((slot, distribution), score) in random.iter().zip(&node.scores) {
            inputs[*slot] = distribution.at_score(*score);
        }
        graph.update(changed.iter().copied(), inputs, values);
        if let Some(check) = checks.iter().find(|check| !check.range.contains(values[check.value])) {
            let message =
                format!("{} must be {}, but is outside that range", check.what, check.range.describe(&check.unit));
            return Err(Failure::new("range", &check.path, message, ""));
        }
        Ok((node.weight * values[loc.frequency], compute(values)?))
    };
    let (mut integral, mut lost, mut cause, mut far_out) =
        (Integral { nodes: Vec::new(), warnings: Vec::new() }, 0.0, None, 0.0);
    for (node, result) in rule.iter().zip(rule.par_iter().map_init(scratch, at_node).collect::<Vec<_>>()) {
        match result {
            Ok(computed) => {
                far_out += if node.scores.iter().any(|score| score.abs() > 6.5) { computed.0 } else { 0.0 };
                integral.nodes.push(computed);
            }
            Err(failure) => (lost, cause) = (lost + node.weight, cause.or(Some(failure))),
        }
    }
    let name = &loc.name.id;
    if far_out > 1e-3 * integral.nodes.iter().map(|(frequency, _)| frequency).sum::<f64>() {
        integral.warnings.push(format!(
            "the frequency of `{name}` has so heavy a tail that its mean, if it has one, is underestimated"
        ));
    }
    if random.len() > 2 {
        let count = random.len();
        integral.warnings.push(format!("`{name}` has {count} random inputs, so results that rest on fewer than one in 1,000 of its accidents may be off by tens of per cent"));
    }
    if let Some(failure) = cause {
        let message = format!("{} with a probability of {}", failure.message, plain(lost, 2));
        if lost > RARE {
            return Err(Failure::new(
                "range",
                failure.path,
                message,
                "cut the distribution with `truncated(d, low, high)`",
            ));
        }
        integral.warnings.push(format!("{message}; those accidents are left out"));
    }
    Ok(integral)
}
