//! A model with its inputs filled in. It computes only the risk that is asked of it.

use std::collections::BTreeMap;

use qra_physics::Sigma;
use qra_physics::ignition::Effect;
use qra_plan::geometry::Point;
use qra_plan::graph::{Id, Node, Question, Risk, Values};
use qra_plan::numbers::plain;
use qra_plan::{Frequency, Hazard, Model, Name, Part};
use rayon::prelude::*;

use crate::branches::Setting;
use crate::climate::Climate;
use crate::contour::contour;
use crate::crowd::People;
use crate::curve::Curve;
use crate::expand::{Purpose, outcomes};
use crate::map::{Map, Wanted};
use crate::outcome::Outcome;
use crate::results::Contour;
use crate::{Cache, Failure, links, point, societal};

/// A contour with fewer corners than this loses a per cent or more of its area between them.
const FEW_CORNERS: usize = 26;

pub struct Site<'a> {
    pub model: &'a Model,
    inputs: &'a [f64],
    cache: &'a Cache,
    pub values: Values,
    pub climate: Climate,
    pub people: Vec<People>,
    pub outcomes: Vec<Outcome>,
    /// The half width and the cell of the map, in place of the study's.
    pub grid: Option<[f64; 2]>,
    map: Option<Map>,
    curves: Option<Curves>,
    pub warnings: Vec<String>,
}

pub struct Curves {
    pub total: Curve,
    pub by_loc: Vec<Curve>,
}

impl<'a> Site<'a> {
    pub fn new(model: &'a Model, inputs: &'a [f64], cache: &'a Cache) -> Result<Self, Failure> {
        let mut site = Self::without_risk(model, inputs, cache);
        if model.has_risk() {
            let (outcomes, warnings) = site.outcomes_for(Purpose::Points)?;
            site.outcomes = outcomes;
            warnings.into_iter().for_each(|warning| site.warn(warning));
        }
        Ok(site)
    }

    /// One that is only to be asked about links and properties.
    pub fn without_risk(model: &'a Model, inputs: &'a [f64], cache: &'a Cache) -> Self {
        let values = model.graph.evaluate(inputs);
        let climate = Climate::new(model.weather.as_deref(), values[model.calm], model.grid.directions);
        let people = model.populations.iter().map(|population| People::new(population, &values)).collect();
        let (outcomes, grid, map, curves, warnings) = Default::default();
        Self { model, inputs, cache, values, climate, people, outcomes, grid, map, curves, warnings }
    }

    /// The value of a measure or a requirement.
    pub fn finite(&mut self, name: &Name, id: Id) -> Result<f64, Failure> {
        Some(self.evaluate(&[id])?[0])
            .filter(|value| value.is_finite())
            .ok_or_else(|| Failure::not_finite(name, self.values[id]))
    }

    pub fn setting(&self) -> Setting<'_> {
        Setting {
            model: self.model,
            inputs: self.inputs,
            values: &self.values,
            climate: &self.climate,
            cache: self.cache,
        }
    }

    fn outcomes_for(&self, purpose: Purpose) -> Result<(Vec<Outcome>, Vec<String>), Failure> {
        let setting = self.setting();
        let (mut all, mut warnings) = (Vec::new(), Vec::new());
        for of_loc in
            (0..self.model.locs.len()).into_par_iter().map(|loc| outcomes(setting, loc, purpose)).collect::<Vec<_>>()
        {
            let (own, own_warnings) = of_loc?;
            all.extend(own);
            warnings.extend(own_warnings);
        }
        Ok((all, warnings))
    }

    pub fn warn(&mut self, warning: String) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// Fails if anything computed so far rests on a lethality that is not a probability.
    pub fn check(&self) -> Result<(), Failure> {
        self.outcomes.iter().try_for_each(Outcome::check)
    }

    /// Each LOC's individual risk at a point.
    pub fn risk_at(&mut self, point: Point) -> Vec<Frequency> {
        let nearest = |outcome: &Outcome| {
            outcome.places.each().map(|place| place.at.distance(point)).fold(f64::INFINITY, f64::min)
        };
        let distances = self.outcomes.iter().map(|outcome| (&self.model.locs[outcome.loc], nearest(outcome)));
        let mut passive = distances.filter(|(loc, _)| matches!(loc.hazard, Hazard::Passive(_)));
        if let Some((loc, distance)) = passive.find(|(_, distance)| !Sigma::TESTED.contains(distance)) {
            let [east, north, distance, near, far] =
                [point.east, point.north, distance, *Sigma::TESTED.start(), *Sigma::TESTED.end()].map(|v| plain(v, 4));
            self.warn(format!(
                "the point ({east} m, {north} m) is {distance} m from `{}`; Briggs's sigmas hold from {near} m to {far} m, and are extrapolated there",
                loc.name.id
            ));
        }
        let risks: Vec<f64> = self
            .outcomes
            .par_iter()
            .map(|outcome| point::individual_risk(&point::exposure(outcome, self.climate.compass, point)))
            .collect();
        let mut by_loc = vec![0.0; self.model.locs.len()];
        self.outcomes.iter().zip(risks).for_each(|(outcome, risk)| by_loc[outcome.loc] += risk);
        by_loc.into_iter().map(Frequency::from_si).collect()
    }

    /// The frequency of each effect that a LOC comes to, in the order of the effects.
    pub fn frequencies(&self, loc: usize) -> BTreeMap<Option<Effect>, f64> {
        let mut frequencies = BTreeMap::new();
        for outcome in self.outcomes.iter().filter(|outcome| outcome.loc == loc) {
            *frequencies.entry(outcome.effect).or_default() += outcome.frequency();
        }
        frequencies
    }

    pub fn curves(&mut self) -> &Curves {
        self.curves.get_or_insert_with(|| {
            let all = self.people.iter().zip(&self.model.populations);
            let counted: Vec<&People> = all.filter(|(_, own)| own.is_counted()).map(|(people, _)| people).collect();
            let by_loc = societal::curves(&self.outcomes, self.model.locs.len(), self.climate.compass, &counted);
            let mut total = Curve::default();
            by_loc.iter().for_each(|curve| total.merge(curve));
            Curves { total, by_loc }
        })
    }

    pub fn map(&mut self) -> Result<&Map, Failure> {
        let map = match self.map.take() {
            Some(map) => map,
            None => {
                let (outcomes, _) = self.outcomes_for(Purpose::Map)?;
                let map = Map::new(&outcomes, &self.climate, &self.wanted_map());
                outcomes.iter().try_for_each(Outcome::check)?;
                map
            }
        };
        Ok(self.map.insert(map))
    }

    fn wanted_map(&self) -> Wanted {
        let (model, value) = (self.model, |id: Id| self.values[id]);
        let asked = model.graph.ids().filter_map(|id| match &model.graph[id] {
            Node::Ask(Question::Risk(Risk::ContourArea), level) => Some(value(level[0])),
            _ => None,
        });
        let areas = self
            .people
            .iter()
            .flat_map(|people| people.parts.iter().filter(|part| people.parts.len() > 1 || !part.is_point()));
        let far_side =
            |part: &Part| Point::new(part.centre.east.abs() + part.radius, part.centre.north.abs() + part.radius);
        Wanted {
            half_width: self.grid.map(|grid| grid[0]).or(model.grid.half_width.map(value)),
            cell: self.grid.map(|grid| grid[1]).or(model.grid.cell.map(value)),
            lowest_level: model
                .contour_levels
                .iter()
                .map(|level| level.si())
                .chain(asked)
                .fold(f64::INFINITY, f64::min),
            is_for_contours: self.grid.is_some(),
            also: areas.map(far_side).chain(self.boundary().into_iter().flatten()).collect(),
        }
    }

    pub fn boundary(&self) -> Option<Vec<Point>> {
        Some(self.model.boundary.as_ref()?.iter().map(|corner| corner.map(&mut |id| self.values[id])).collect())
    }

    pub fn contour(&mut self, level: Frequency) -> Result<Contour, Failure> {
        let contour = contour(self.map()?, level);
        if contour.leaves_grid {
            let level = plain(level.per_year(), 3);
            self.warn(format!(
                "the {level} /yr contour leaves the grid, so its area is too small; raise `grid.half_width`"
            ));
        }
        Ok(contour)
    }

    /// The values of some numbers, with the risk that they need computed.
    pub fn evaluate(&mut self, roots: &[Id]) -> Result<Vec<f64>, Failure> {
        let graph = &self.model.graph;
        for id in graph.needed_by(roots.iter().copied()) {
            match &graph[id] {
                Node::Ask(question, arguments) => {
                    let arguments: Vec<f64> = arguments.iter().map(|id| self.values[*id]).collect();
                    let is_sound = arguments.iter().all(|argument| argument.is_finite());
                    let answer = if is_sound { self.answer(question, &arguments)? } else { f64::NAN };
                    self.values.set(id, answer);
                }
                _ => graph.update([id], self.inputs, &mut self.values),
            }
        }
        self.check()?;
        Ok(roots.iter().map(|id| self.values[*id]).collect())
    }

    fn answer(&mut self, question: &Question, arguments: &[f64]) -> Result<f64, Failure> {
        match question {
            Question::Risk(risk) => self.risk(*risk, arguments),
            Question::Link(link, loc) => links::link(self, *link, loc, arguments),
            Question::Property(property, material) => {
                Ok(links::property(*property, &material.map(&mut |id| self.values[id]).substance(), arguments))
            }
        }
    }

    fn risk(&mut self, risk: Risk, arguments: &[f64]) -> Result<f64, Failure> {
        Ok(match risk {
            Risk::IndividualRisk => {
                self.risk_at(Point::new(arguments[0], arguments[1])).iter().fold(0.0, |sum, risk| sum + risk.si())
            }
            Risk::ExpectedFatalities => self.curves().total.expected_deaths().si(),
            Risk::FnFrequency => self.curves().total.at_least(arguments[0]).si(),
            Risk::ContourArea => {
                let contour = self.contour(Frequency::stated(arguments[0]))?;
                if self.map()?.peaks[0] >= contour.level
                    && contour.rings.iter().map(|ring| ring.0.len()).sum::<usize>() < FEW_CORNERS
                {
                    let level = plain(contour.level.per_year(), 3);
                    self.warn(format!(
                        "the {level} /yr contour spans few cells, so its area is rough; lower `grid.cell`"
                    ));
                }
                contour.area
            }
        })
    }
}
