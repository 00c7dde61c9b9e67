//! The population as a source sees it: by ring and direction.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use qra_physics::{Harm, Shape};
use qra_plan::geometry::{Point, Polygon};
use qra_plan::graph::Values;
use qra_plan::{Area, Population};

use crate::polar::{Compass, DIRECTIONS, Rings, STEP};

/// People outdoors and indoors, by day and at night.
#[derive(Clone, Copy, Debug, Default)]
pub struct Heads(pub [[f64; 2]; 2]);

impl Heads {
    pub fn deaths(&self, period: usize, harm: Harm) -> f64 {
        self.0[period][0] * harm.outdoors + self.0[period][1] * harm.indoors
    }

    fn add(&mut self, other: &Heads, share: f64) {
        self.0.as_flattened_mut().iter_mut().zip(other.0.as_flattened()).for_each(|(sum, own)| *sum += share * own);
    }
}

/// A population with its numbers filled in.
pub struct People {
    pub area: Area,
    pub heads: Heads,
}

impl People {
    pub fn new(population: &Population, values: &Values) -> Self {
        let period = |p: usize| {
            let (all, indoors) = (values[population.people[p]], values[population.indoors[p]].min(1.0));
            [all * (1.0 - indoors), all * indoors]
        };
        Self { area: population.area.map(&mut |id| values[id]), heads: Heads([period(0), period(1)]) }
    }
}

/// The people of the polygons on one ring.
pub struct Ring {
    pub radius: f64,
    pub total: Heads,
    /// The direction of the first entry. The entries may run on past north.
    pub start: usize,
    /// By period, outdoors or indoors, and direction.
    pub heads: [[Vec<f64>; 2]; 2],
}

pub struct Crowd {
    pub points: Vec<(Point, Heads)>,
    pub rings: Vec<Ring>,
}

impl Crowd {
    /// Leaves out the people who are beyond `reach`.
    pub fn new(source: Point, shape: Shape, reach: f64, compass: Compass, people: &[People]) -> Self {
        let rings = Rings::for_people(shape);
        let directions = if shape == Shape::Round { 1 } else { DIRECTIONS };
        let mut points = Vec::new();
        let mut table: BTreeMap<usize, Vec<Heads>> = BTreeMap::new();
        for People { area, heads } in people {
            match area {
                Area::Point(at) => points.extend(Some((*at, *heads)).filter(|_| source.distance(*at) <= reach)),
                Area::Polygon(corners) => {
                    lay_out(source, &Polygon(corners.clone()), rings, compass, reach, |ring, direction, share| {
                        table.entry(ring).or_insert_with(|| vec![Heads::default(); directions])[direction % directions]
                            .add(heads, share);
                    })
                }
            }
        }
        Self { points, rings: table.into_iter().map(|(ring, heads)| Ring::new(rings.radius(ring), &heads)).collect() }
    }
}

impl Ring {
    /// Keeps the arc that is left when the longest stretch with no people is taken out.
    fn new(radius: f64, all_round: &[Heads]) -> Self {
        let count = all_round.len();
        let (mut gap, mut longest, mut start) = (0, 0, 0);
        for index in 0..2 * count {
            gap = if all_round[index % count].0 == [[0.0; 2]; 2] { gap + 1 } else { 0 };
            if gap > longest {
                (longest, start) = (gap, (index + 1) % count);
            }
        }
        let arc = || (start..start + count.saturating_sub(longest)).map(|index| &all_round[index % count]);
        let mut total = Heads::default();
        arc().for_each(|heads| total.add(heads, 1.0));
        Self {
            radius,
            total,
            start,
            heads: [0, 1].map(|p| [0, 1].map(|place| arc().map(|heads| heads.0[p][place]).collect())),
        }
    }
}

/// Gives the share of a polygon that each ring and direction stands for. The shares sum to 1.
///
/// Rays from the source cut the polygon into thin wedges. Each piece of a wedge between two rings
/// goes to the rings and directions around its centre.
fn lay_out(
    source: Point,
    polygon: &Polygon,
    rings: Rings,
    compass: Compass,
    reach: f64,
    mut give: impl FnMut(usize, usize, f64),
) {
    let (low, high) = polygon.bounds();
    if source.distance(Point::new(source.east.clamp(low.east, high.east), source.north.clamp(low.north, high.north)))
        > reach
    {
        return;
    }
    let (start, width) = bearings(source, polygon);
    let rays = ((2.0 * width / STEP).ceil() as usize).max(256);
    let bearing = |ray: usize| start + (ray as f64 + 0.5) / rays as f64 * width;
    let stretches = |ray: usize| -> Vec<(f64, f64)> {
        let crossings = polygon.crossings(source, bearing(ray));
        crossings.chunks_exact(2).filter(|pair| pair[1] > 0.0).map(|pair| (pair[0].max(0.0), pair[1])).collect()
    };
    let stretches: Vec<_> = (0..rays).map(stretches).collect();
    let total: f64 = stretches.iter().flatten().map(|(near, far)| far * far - near * near).sum();
    let outermost = stretches.iter().flatten().fold(0.0, |most, (_, far)| far.max(most));
    let radii: Vec<f64> = (0..rings.place(outermost).0 + 3).map(|ring| rings.radius(ring)).collect();
    for (ray, stretches) in stretches.iter().enumerate() {
        let direction = compass.place(bearing(ray));
        for &(mut near, end) in stretches {
            let mut ring = rings.place(near).0;
            while near < end && radii[ring.saturating_sub(1)] <= reach {
                let far = radii[ring + 1].clamp(near, end);
                let share = (far * far - near * near) / total;
                let centre = 2.0 / 3.0 * (near + far * far / (near + far));
                let outwards = ((centre - radii[ring]) / (radii[ring + 1] - radii[ring])).clamp(0.0, 1.0);
                for (ring, part) in [(ring, 1.0 - outwards), (ring + 1, outwards)] {
                    give(ring, direction as usize % DIRECTIONS, share * part * (1.0 - direction.fract()));
                    give(ring, (direction as usize + 1) % DIRECTIONS, share * part * direction.fract());
                }
                (near, ring) = (far, ring + 1);
            }
        }
    }
}

/// The first bearing at which the source sees the polygon, and the angle that it covers.
fn bearings(source: Point, polygon: &Polygon) -> (f64, f64) {
    let mut bearing = source.bearing(polygon.0[0]);
    let (mut least, mut greatest) = (bearing, bearing);
    for (a, b) in polygon.edges() {
        let turn = (source.bearing(b) - source.bearing(a) + PI).rem_euclid(TAU) - PI;
        // An edge through the source itself could turn either way.
        if turn.abs() > PI - 1e-6 || source.distance(a) < 1e-6 {
            return (0.0, TAU);
        }
        bearing += turn;
        (least, greatest) = (least.min(bearing), greatest.max(bearing));
    }
    (least, (greatest - least).min(TAU))
}
