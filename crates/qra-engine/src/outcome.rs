//! A LOC as the footprints that it can have, each with its frequency.

use std::sync::Arc;

use qra_physics::passive::PassiveCloud;
use qra_physics::{Footprint, Shape};
use qra_plan::geometry::Point;
use qra_plan::graph::{Id, Values};
use qra_plan::numbers::plain;
use qra_plan::{Hazard, Loc, Model, Uncertainty, Variability};
use qra_uncertainty::{Distribution, quadrature};
use rayon::prelude::*;

use crate::climate::{Class, Climate};
use crate::formula::Formula;
use crate::{Cache, Failure};

/// Values of `random` inputs that leave a range are left out, with a warning, if they are rarer
/// than this. Otherwise they are an error.
const RARE: f64 = 1e-6;

/// One accident: its frequency per second given the weather class, and where it kills.
pub struct Accident {
    pub frequency: f64,
    pub footprint: Arc<dyn Footprint>,
}

pub struct Outcome {
    pub at: Point,
    pub shape: Shape,
    /// Per second, over all its accidents.
    pub frequency: f64,
    /// For each weather class that it tells apart.
    accidents: Vec<Vec<Accident>>,
    formula: Option<(Arc<Formula>, String)>,
    pub warning: Option<String>,
}

/// What the footprints are for, which decides how finely `random` inputs are resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Means at very many places.
    Map,
    /// Point values, and the F-N curve, whose steps need many nodes.
    Points,
}

/// All that turning a LOC into an outcome needs.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub model: &'a Model,
    pub inputs: &'a [f64],
    pub values: &'a Values,
    pub climate: &'a Climate,
    pub cache: &'a Cache,
}

impl Outcome {
    pub fn new(setting: Setting, loc: &Loc, purpose: Purpose) -> Result<Self, Failure> {
        let Setting { model, values, climate, cache, .. } = setting;
        let vulnerability = model.vulnerability.map(&mut |id| values[id]);
        let formula = match loc.hazard {
            Hazard::Formula(lethality) => {
                Some((Formula::new(&model.graph, lethality), format!("{}.lethality", loc.name.id)))
            }
            Hazard::Passive(_) => None,
        };
        let shape = formula.as_ref().map_or(Shape::Plume, |(formula, _)| formula.shape());
        let classes = if formula.is_some() { 1 } else { climate.classes.len() };

        let footprints = |values: &Values| -> Vec<Arc<dyn Footprint>> {
            match (&loc.hazard, &formula) {
                (Hazard::Passive(source), _) => {
                    let inputs = (source.map(&mut |id| values[id]), vulnerability, values[model.grid.height]);
                    let cloud = cache.get(&inputs, || PassiveCloud::new(inputs.0, inputs.1, inputs.2));
                    climate.classes.iter().map(|class| Arc::new(cloud.footprint(class.wind)) as _).collect()
                }
                (_, formula) => formula
                    .iter()
                    .map(|(formula, _)| Arc::new(formula.footprint(values, vulnerability.cutoff)) as _)
                    .collect(),
            }
        };
        let size = |dimensions| nodes(model, dimensions, shape, classes, purpose);
        let (draws, warning) = integrate(setting, loc, size, |values| (values[loc.frequency], footprints(values)))?;

        let mut accidents: Vec<Vec<Accident>> = (0..classes).map(|_| Vec::new()).collect();
        let mut total = 0.0;
        for (weight, (frequency, footprints)) in draws {
            total += weight * frequency;
            for (class, footprint) in accidents.iter_mut().zip(footprints) {
                class.push(Accident { frequency: weight * frequency, footprint });
            }
        }
        Ok(Self { at: loc.at.map(&mut |id| values[id]), shape, frequency: total, accidents, formula, warning })
    }

    /// The weather classes that it tells apart, each with its accidents.
    pub fn by_class<'a>(&'a self, climate: &'a Climate) -> Vec<(&'a Class, &'a [Accident])> {
        let classes = if self.formula.is_some() { std::slice::from_ref(&climate.overall) } else { &climate.classes };
        classes.iter().zip(self.accidents.iter().map(Vec::as_slice)).collect()
    }

    /// Into how many rays each direction of the wind is split. The worst accidents may happen
    /// within a degree or two, so a step of the F-N curve needs finer angles, unless there are so
    /// many accidents that their errors cancel.
    pub fn rays_per_direction(&self) -> usize {
        match self.accidents.iter().map(Vec::len).sum() {
            0..=100 => 11,
            _ if self.shape == Shape::Free => 5,
            _ => 1,
        }
    }

    /// Fails if a footprint has given something that is not a probability.
    pub fn check(&self) -> Result<(), Failure> {
        self.formula.as_ref().map_or(Ok(()), |(formula, path)| formula.check(path))
    }
}

/// The size of the rule for a LOC's `random` inputs. Where each node is costly there are many
/// weather classes, and these smooth the result as more nodes would.
fn nodes(model: &Model, dimensions: usize, shape: Shape, classes: usize, purpose: Purpose) -> usize {
    let has_areas = model.populations.iter().any(|population| matches!(population.area, qra_plan::Area::Polygon(_)));
    let affordable = match (shape, purpose) {
        (Shape::Round, Purpose::Points) => 8192,
        (Shape::Round, Purpose::Map) => 4096,
        (Shape::Free, Purpose::Points) if !has_areas => 2048,
        (Shape::Free, _) => 128,
        (Shape::Plume, Purpose::Points) if !has_areas => 8192 / classes.max(1),
        (Shape::Plume, _) => 1024 / classes.max(1),
    };
    affordable.max([1, 32, 256, 1024, 4096][dimensions.min(4)])
}

/// Weights with what was computed for them, and a warning if some values were left out.
type Integrated<T> = (Vec<(f64, T)>, Option<String>);

/// Computes something at each node of a rule over the `random` inputs of a LOC.
fn integrate<T: Send>(
    setting: Setting,
    loc: &Loc,
    size: impl Fn(usize) -> usize,
    compute: impl Fn(&Values) -> T + Sync,
) -> Result<Integrated<T>, Failure> {
    let Setting { model, inputs, values, .. } = setting;
    let graph = &model.graph;
    let distribution = |slot: usize| match (&model.inputs[slot].uncertainty, model.inputs[slot].variability) {
        (Uncertainty::Distribution(distribution), Variability::Random) => {
            Some((slot, distribution.map(&mut |id| values[id])))
        }
        _ => None,
    };
    let random: Vec<(usize, Distribution)> =
        graph.inputs_of(loc.numbers()).into_iter().filter_map(distribution).collect();
    if random.is_empty() {
        return Ok((vec![(1.0, compute(values))], None));
    }
    let own: Vec<Id> = graph.needed_by(loc.numbers());
    // A check may be on a number made from the LOC's own, such as the product of two arguments.
    let is_own = |id: &Id| own.binary_search(id).is_ok();
    let concerns =
        |id: Id| is_own(&id) || !graph[id].arguments().is_empty() && graph[id].arguments().iter().all(is_own);
    let checks: Vec<_> = model.checks.iter().filter(|check| concerns(check.value)).collect();
    let changed = graph.needed_by(loc.numbers().into_iter().chain(checks.iter().map(|check| check.value)));

    let reaches: Vec<_> = random.iter().map(|(_, distribution)| distribution.reach()).collect();
    let rule = quadrature::rule(&reaches, size(random.len()));
    let scratch = || (inputs.to_vec(), values.clone());
    let at_node = |(inputs, values): &mut (Vec<f64>, Values), node: &quadrature::Node| {
        for ((slot, distribution), score) in random.iter().zip(&node.scores) {
            inputs[*slot] = distribution.at_score(*score);
        }
        graph.update(changed.iter().copied(), inputs, values);
        let broken = checks.iter().find(|check| !check.range.contains(values[check.value]));
        (node.weight, broken.map_or_else(|| Ok(compute(values)), |check| Err(*check)))
    };
    let (mut kept, mut lost, mut cause) = (Vec::new(), 0.0, None);
    for (weight, result) in rule.par_iter().map_init(scratch, at_node).collect::<Vec<_>>() {
        match result {
            Ok(value) => kept.push((weight, value)),
            Err(check) => (lost, cause) = (lost + weight, cause.or(Some(check))),
        }
    }
    let Some(check) = cause else { return Ok((kept, None)) };
    let message = format!(
        "{} must be {}, but is outside that range with a probability of {}",
        check.what,
        check.range.describe(&check.unit),
        plain(lost, 2)
    );
    if lost > RARE {
        return Err(Failure::new("range", &check.path, message, "cut the distribution with `truncated(d, low, high)`"));
    }
    Ok((kept, Some(format!("{message}; those accidents are left out"))))
}
