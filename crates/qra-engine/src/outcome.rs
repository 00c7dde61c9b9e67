//! A LOC as its outcomes: the footprints that it can have, each with its frequency.

use std::sync::Arc;

use qra_physics::chain::{Chain, Scenario};
use qra_physics::ignition::Effect;
use qra_physics::passive::PassiveCloud;
use qra_physics::tabulated::Table;
use qra_physics::{Footprint, Harm, Shape, Vulnerability};
use qra_plan::geometry::Point;
use qra_plan::graph::{Id, Values};
use qra_plan::{Area, Hazard, Loc, Model};
use rayon::prelude::*;

use crate::cache::Known;
use crate::climate::{Class, Climate, Rose};
use crate::formula::Formula;
use crate::variability::{Integral, integrate};
use crate::{Cache, Failure};

/// Where something can happen, each place with its share of the frequency.
pub type Places = Arc<[(Point, f64)]>;

/// One accident: its frequency per second given the weather, and where it kills.
pub struct Accident {
    pub frequency: f64,
    pub footprint: Arc<dyn Footprint>,
}

/// Accidents that happen in the same winds.
pub struct Group {
    pub rose: Arc<Rose>,
    pub accidents: Vec<Accident>,
}

/// One thing that a LOC can come to.
pub struct Outcome {
    /// The index of the LOC.
    pub loc: usize,
    /// A formula or a table does not say what it stands for.
    pub effect: Option<Effect>,
    pub places: Places,
    pub shape: Shape,
    pub groups: Vec<Group>,
    /// The distance beyond which none of its accidents does harm.
    pub reach: f64,
    formula: Option<(Arc<Formula>, String)>,
}

/// What the footprints are for, which decides how finely `random` inputs are resolved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Means at very many places.
    Map,
    /// Point values, and the F-N curve, whose steps need many nodes.
    Points,
}

/// All that turning a LOC into its outcomes needs.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    pub model: &'a Model,
    pub inputs: &'a [f64],
    pub values: &'a Values,
    pub climate: &'a Climate,
    pub cache: &'a Cache,
}

impl Setting<'_> {
    pub fn vulnerability(&self) -> Vulnerability {
        self.model.vulnerability.map(&mut |id| self.values[id])
    }

    /// The scenario of a chain with these values.
    pub fn known(&self, chain: &Chain<Id>, values: &Values) -> Arc<Known> {
        self.cache.scenario(chain.map(&mut |id| values[id]), self.vulnerability(), values[self.model.grid.height])
    }
}

/// The scenario, or why the LOC cannot happen with the values that it was given.
pub fn possible<'k>(known: &'k Known, loc: &Loc) -> Result<&'k Scenario, Failure> {
    known.scenario.as_ref().map_err(|remark| {
        let message = format!("`{}` cannot happen: {}", loc.name.id, remark.message);
        Failure::new("range", format!("{}.{}", loc.path(), remark.about), message, "narrow the range of its inputs")
    })
}

/// An effect with its probability, and its footprint in each weather class that it tells apart.
pub type Branch = (Option<Effect>, f64, Vec<Arc<dyn Footprint>>);

/// The outcomes of a LOC, and the warnings about it.
pub fn outcomes(setting: Setting, index: usize, purpose: Purpose) -> Result<(Vec<Outcome>, Vec<String>), Failure> {
    let Setting { model, values, climate, .. } = setting;
    let loc = &model.locs[index];
    let classes =
        if loc.hazard.needs_weather() { &climate.classes[..] } else { std::slice::from_ref(&climate.overall) };
    let formula = match loc.hazard {
        Hazard::Formula(lethality) => {
            Some((Formula::new(&model.graph, lethality), format!("{}.lethality", loc.path())))
        }
        _ => None,
    };
    let shape = match &loc.hazard {
        Hazard::Tables(tables) if tables.iter().all(|table| table.width.is_none()) => Shape::Round,
        Hazard::Tables(_) => Shape::Lobe,
        _ => formula.as_ref().map_or(Shape::Plume, |(formula, _)| formula.shape()),
    };
    let affordable = |inputs| affordable(model, loc, inputs, shape, purpose) / classes.len().max(1);
    let Integral { nodes, mut warnings } = integrate(setting, loc, affordable, |values| {
        branches(setting, loc, classes, formula.as_ref().map(|own| &own.0), values)
    })?;

    let places: Places = Arc::new([(loc.at.map(&mut |id| values[id]), 1.0)]);
    let mut outcomes: Vec<Outcome> = Vec::new();
    for (frequency, (effect, probability, footprints)) in
        nodes.into_iter().flat_map(|(frequency, branches)| branches.into_iter().map(move |own| (frequency, own)))
    {
        let at = outcomes.iter().position(|outcome| outcome.effect == effect).unwrap_or_else(|| {
            let groups =
                classes.iter().map(|class| Group { rose: Arc::clone(&class.rose), accidents: Vec::new() }).collect();
            let shape = effect.map_or(shape, Effect::shape);
            outcomes.push(Outcome {
                loc: index,
                effect,
                places: Arc::clone(&places),
                shape,
                groups,
                reach: 0.0,
                formula: formula.clone(),
            });
            outcomes.len() - 1
        });
        let outcome = &mut outcomes[at];
        for (group, footprint) in outcome.groups.iter_mut().zip(footprints) {
            outcome.reach = outcome.reach.max(footprint.reach());
            group.accidents.push(Accident { frequency: frequency * probability, footprint });
        }
    }
    if let (Hazard::Chain(chain), Purpose::Points) = (&loc.hazard, purpose) {
        let known = setting.known(chain, values);
        let remarks =
            known.scenario.iter().flat_map(|scenario| classes.iter().flat_map(|class| scenario.remarks_in(class.wind)));
        warnings.extend(remarks.map(|remark| format!("`{}`: {}", loc.name.id, remark.message)));
    }
    Ok((outcomes, warnings))
}

/// What a LOC comes to with every `random` input at its nominal value.
pub fn nominal_branches(setting: Setting, loc: &Loc) -> Result<Vec<Branch>, Failure> {
    let formula = if let Hazard::Formula(lethality) = loc.hazard {
        Some(Formula::new(&setting.model.graph, lethality))
    } else {
        None
    };
    branches(setting, loc, &setting.climate.classes, formula.as_ref(), setting.values)
}

fn branches(
    setting: Setting,
    loc: &Loc,
    classes: &[Class],
    formula: Option<&Arc<Formula>>,
    values: &Values,
) -> Result<Vec<Branch>, Failure> {
    let (vulnerability, cache) = (setting.vulnerability(), setting.cache);
    let in_each = |footprint: &(dyn Fn(&Class) -> Arc<dyn Footprint> + Sync)| {
        classes.par_iter().map(footprint).collect::<Vec<_>>()
    };
    Ok(match &loc.hazard {
        Hazard::Formula(_) => vec![(
            None,
            1.0,
            formula.iter().map(|formula| Arc::new(formula.footprint(values, vulnerability.cutoff)) as _).collect(),
        )],
        Hazard::Tables(tables) => {
            let tables: Vec<Table> = tables.iter().map(|table| table.map(&mut |id| values[id])).collect();
            let nearest = |class: &Class| {
                Table::nearest(&tables, class.wind)
                    .map(|table| Arc::new(CutOff(table.clone(), vulnerability.cutoff)) as _)
            };
            vec![(None, 1.0, classes.iter().filter_map(nearest).collect())]
        }
        Hazard::Passive(source) => {
            let inputs = (source.map(&mut |id| values[id]), vulnerability, values[setting.model.grid.height]);
            let cloud = cache.get(&inputs, || PassiveCloud::new(inputs.0, inputs.1, inputs.2));
            vec![(
                Some(Effect::Toxic),
                1.0,
                classes.iter().map(|class| Arc::new(cloud.footprint(class.wind)) as _).collect(),
            )]
        }
        Hazard::Chain(chain) => {
            let known = setting.known(chain, values);
            let scenario = possible(&known, loc)?;
            let branch = |(effect, probability)| {
                (Some(effect), probability, in_each(&|class| cache.footprint(&known, scenario, effect, class.wind)))
            };
            scenario.effects().into_iter().map(branch).collect()
        }
    })
}

/// A table, less what is below the study's cut-off.
struct CutOff(Table, f64);

impl Footprint for CutOff {
    fn harm(&self, downwind: f64, crosswind: f64) -> Harm {
        Some(self.0.harm(downwind, crosswind)).filter(|harm| harm.unprotected >= self.1).unwrap_or(Harm::NONE)
    }

    fn reach(&self) -> f64 {
        self.0.reach()
    }
}

/// How many footprints to spend on a LOC's `random` inputs. Where each node is costly there are
/// many weather classes, and these smooth the result as more nodes would.
fn affordable(model: &Model, loc: &Loc, inputs: usize, shape: Shape, purpose: Purpose) -> usize {
    let has_areas = model.populations.iter().any(|population| matches!(population.area, Area::Polygon(_)));
    match (shape, purpose) {
        _ if matches!(loc.hazard, Hazard::Chain(_)) => 256,
        (Shape::Round, Purpose::Points) if inputs > 1 && !has_areas => 1 << 18,
        (Shape::Round, Purpose::Points) => 8192,
        (Shape::Round, Purpose::Map) => 4096,
        (Shape::Free | Shape::Lobe, Purpose::Points) if !has_areas => 2048,
        (Shape::Free | Shape::Lobe, _) => 128,
        (Shape::Plume, Purpose::Points) if !has_areas => 8192,
        (Shape::Plume, _) => 1024,
    }
}

impl Outcome {
    /// Per second.
    pub fn frequency(&self) -> f64 {
        let of_group =
            |group: &Group| group.rose.total() * group.accidents.iter().map(|accident| accident.frequency).sum::<f64>();
        self.groups.iter().map(of_group).sum()
    }

    /// Into how many rays each direction of the wind is split. The worst accidents may happen
    /// within a degree or two, so a step of the F-N curve needs finer angles, unless there are so
    /// many accidents that their errors cancel.
    pub fn rays_per_direction(&self) -> usize {
        match self.places.len() * self.groups.iter().map(|group| group.accidents.len()).sum::<usize>() {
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
