//! Risk at one point, computed at the point.

use libm::sincos;
use qra_physics::{Footprint, Harm, Shape};
use qra_plan::geometry::Point;
use rayon::prelude::*;

use crate::climate::{Climate, Rose};
use crate::outcome::Outcome;
use crate::polar::{Compass, DIRECTIONS, NEGLIGIBLE, STEP};

/// A point at the source itself has no bearing, and a plume no width. It is moved this many metres.
const NEAREST: f64 = 1e-3;

/// Frequency of death per second, by day and at night.
pub type Exposure = [Harm; 2];

pub fn individual_risk(exposure: &Exposure) -> f64 {
    exposure[0].unprotected + exposure[1].unprotected
}

/// Where a point lies in the wind's frame, for every direction of the wind.
pub struct Fan {
    distance: f64,
    shape: Shape,
    parts: usize,
    /// The index of the ray, downwind and crosswind, in order of the angle off the axis.
    rays: Vec<(usize, f64, f64)>,
}

impl Fan {
    /// Each direction is split into `parts` rays, an odd number.
    pub fn new(source: Point, point: Point, shape: Shape, compass: Compass, parts: usize) -> Self {
        let distance = source.distance(point);
        if shape == Shape::Round {
            return Self { distance, shape, parts, rays: Vec::new() };
        }
        let (distance, bearing) = (distance.max(NEAREST), source.bearing(point));
        let (count, step) = (DIRECTIONS * parts, STEP / parts as f64);
        // The bearing as a place among the rays, of which each direction has its own in the middle.
        let place = compass.place(bearing) * parts as f64 + (parts / 2 + count) as f64;
        let nearest = place.round() as usize;
        let ray = |index: usize| {
            let (sin, cos) = sincos((index as f64 - place) * step);
            (index % count, distance * cos, distance * sin.abs())
        };
        let mut rays: Vec<_> = (nearest - count / 2..nearest + count / 2).map(ray).collect();
        rays.sort_by(|a, b| b.1.total_cmp(&a.1));
        Self { distance, shape, parts, rays }
    }

    /// The harm of a round footprint, which is the same for every wind.
    pub fn round(&self, footprint: &dyn Footprint) -> Harm {
        footprint.harm(self.distance, 0.0)
    }

    /// Gives the harm for each ray that the wind takes and that does harm.
    pub fn sweep(&self, footprint: &dyn Footprint, rose: &Rose, mut give: impl FnMut(usize, Harm)) {
        if self.distance > footprint.reach() {
            return;
        }
        let floor = if self.shape == Shape::Plume { NEGLIGIBLE * self.round(footprint).greatest() } else { 0.0 };
        for &(index, downwind, crosswind) in self.rays.iter().filter(|ray| rose[ray.0 / self.parts] != [0.0; 2]) {
            let harm = footprint.harm(downwind, crosswind);
            if harm.greatest() > floor {
                give(index, harm);
            } else if self.shape == Shape::Plume {
                break;
            }
        }
    }
}

/// The probabilities of day and of night in a rose.
pub fn totals(rose: &Rose) -> [f64; 2] {
    [0, 1].map(|period| rose.iter().map(|bin| bin[period]).sum())
}

pub fn exposure(outcome: &Outcome, climate: &Climate, point: Point) -> Exposure {
    let parts = outcome.rays_per_direction();
    let fan = Fan::new(outcome.at, point, outcome.shape, climate.compass, parts);
    let by_class = outcome.by_class(climate).into_par_iter().map(|(class, accidents)| {
        let mut sum = [Harm::NONE; 2];
        let mut add =
            |harm, frequency: f64, periods: [f64; 2]| sum = [0, 1].map(|p| sum[p].plus(harm, frequency * periods[p]));
        let periods = totals(&class.rose);
        for accident in accidents {
            if outcome.shape == Shape::Round {
                add(fan.round(&*accident.footprint), accident.frequency, periods);
            } else {
                let frequency = accident.frequency / parts as f64;
                fan.sweep(&*accident.footprint, &class.rose, |ray, harm| add(harm, frequency, class.rose[ray / parts]));
            }
        }
        sum
    });
    by_class.collect::<Vec<_>>().into_iter().fold([Harm::NONE; 2], |sum, own| [0, 1].map(|p| sum[p].plus(own[p], 1.0)))
}
