//! The inputs that an analysis varies. The parameters of one may rest on those before it.

use std::borrow::Cow;

use qra_plan::graph::Values;
use qra_plan::{Input, Model, Uncertainty, Variability};
use qra_uncertainty::matrix::Cholesky;
use qra_uncertainty::{Interval, design};

use super::program::Program;
use crate::Failure;

struct Variable<'a> {
    input: &'a Input,
    parameters: Program<'a>,
    /// It at the ends of its parameters, if those rest on nothing but intervals.
    corners: Option<Vec<Uncertainty>>,
}

pub struct Variables<'a> {
    pub model: &'a Model,
    pub slots: &'a [usize],
    pub seed: u64,
    all: Vec<Variable<'a>>,
}

impl<'a> Variables<'a> {
    pub fn new(model: &'a Model, values: &Values, slots: &'a [usize], seed: u64) -> Result<Self, Failure> {
        let (mut variables, mut sides) = (Self { model, slots, seed, all: Vec::new() }, Vec::new());
        for (index, input) in slots.iter().map(|slot| &model.inputs[*slot]).enumerate() {
            let parameters = Program::new(model, values, &input.uncertainty.parameters(), Vec::new(), slots);
            let is_fixed =
                parameters.inputs().all(|own| variables.all[own].corners.is_some() && variables.is_interval(own));
            variables.all.push(Variable { input, parameters, corners: None });
            let corners = is_fixed.then(|| variables.corners(index, &sides).map(Cow::into_owned)).transpose()?;
            sides.push(
                corners.as_ref().map_or(Interval::ALL, |corners| Uncertainty::hull(corners, Uncertainty::support)),
            );
            variables.all[index].corners = corners;
        }
        Ok(variables)
    }

    pub fn count(&self) -> usize {
        self.all.len()
    }

    pub fn name(&self, index: usize) -> &'a str {
        &self.all[index].input.path
    }

    pub fn is_random(&self, index: usize) -> bool {
        self.all[index].input.variability == Variability::Random
    }

    pub fn is_interval(&self, index: usize) -> bool {
        self.all[index].input.uncertainty.is_interval()
    }

    /// The variables that its parameters rest on.
    pub fn parents(&self, index: usize) -> impl Iterator<Item = usize> {
        self.all[index].parameters.inputs()
    }

    /// For those that are wanted, in their order.
    pub fn design(&self, is_wanted: impl Fn(usize) -> bool) -> design::Inputs<'a> {
        let wanted: Vec<usize> = (0..self.count()).filter(|index| is_wanted(*index)).collect();
        let pairs = self.model.correlations_among(&wanted.iter().map(|index| self.slots[*index]).collect::<Vec<_>>());
        let correlations = Cholesky::of_ranks(wanted.len(), &pairs).expect("a part of sound correlations is sound");
        design::Inputs {
            seed: self.seed,
            names: wanted.into_iter().map(|index| self.name(index)).collect(),
            correlations,
        }
    }

    /// One variable at the ends of its parameters, given the sides of those before it.
    pub fn corners(&self, index: usize, sides: &[Interval]) -> Result<Cow<'_, [Uncertainty]>, Failure> {
        let Variable { input, parameters, corners } = &self.all[index];
        if let Some(corners) = corners {
            return Ok(Cow::Borrowed(corners));
        }
        let fail = |fault: &str| {
            Failure::new(
                "uncertainty",
                &input.path,
                format!("the parameters of `{}` take values that it cannot have: {fault}", input.path),
                "narrow their ranges",
            )
        };
        let mut ranges = parameters.over(sides).ok_or_else(|| fail("they have no finite bounds"))?.into_iter();
        input
            .uncertainty
            .map(&mut |_| ranges.next().map_or(Interval::ALL, |own| own.value))
            .corners()
            .map(Cow::Owned)
            .map_err(fail)
    }

    /// A box, each of whose sides holds something of every corner of its variable.
    pub fn sides(&self, of: impl Fn(usize, &Uncertainty) -> Interval) -> Result<Vec<Interval>, Failure> {
        let mut sides = Vec::with_capacity(self.count());
        for index in 0..self.count() {
            sides.push(Uncertainty::hull(&self.corners(index, &sides)?, |corner| of(index, corner)));
        }
        Ok(sides)
    }

    /// The values of distributions at some normal scores.
    pub fn at(&self, scores: &[f64]) -> Result<Vec<f64>, Failure> {
        Ok(self.sides(|index, own| own.at_score(scores[index]))?.into_iter().map(|side| side.low).collect())
    }
}
