//! Individual risk over the whole site.

use qra_plan::geometry::Point;
use qra_plan::numbers::round_up;
use qra_plan::{Frequency, Grid};
use rayon::prelude::*;

use crate::climate::Climate;
use crate::field::{Channel, Field, Source};
use crate::outcome::Outcome;
use crate::results::RiskGrid;

/// A fitted grid is at most this many metres from the origin to an edge, beyond its sources.
const FARTHEST: f64 = 30_000.0;
/// A fitted grid has at most this many cells from the origin to an edge.
const FITTED_CELLS: f64 = 300.0;

/// What is known of the grid before the effects are.
pub struct Wanted {
    pub half_width: Option<f64>,
    pub cell: Option<f64>,
    /// The lowest risk per second that a fitted grid must enclose.
    pub lowest_level: f64,
    /// Places off the grid where the map must hold too.
    pub also: Vec<Point>,
}

pub struct Map {
    fields: Vec<Field>,
    pub grid: RiskGrid,
}

impl Map {
    pub fn new(outcomes: &[Outcome], climate: &Climate, wanted: &Wanted) -> Self {
        let from_origin = |point: Point| point.east.abs().max(point.north.abs());
        let widest =
            wanted.half_width.unwrap_or(FARTHEST + outcomes.iter().fold(0.0, |most, o| from_origin(o.at).max(most)));
        let field = |source: &Source| {
            let corner = Point::new(-1.1 * widest.copysign(source.at.east), -1.1 * widest.copysign(source.at.north));
            let farthest =
                wanted.also.iter().fold(source.at.distance(corner), |most, place| source.at.distance(*place).max(most));
            Field::build(source, climate, &[Channel::INDIVIDUAL], 0.0..=farthest)
        };
        let fields: Vec<Field> = Source::group(outcomes).par_iter().flat_map(field).collect();

        let half_width = wanted.half_width.unwrap_or_else(|| fitted(&fields, wanted.lowest_level).min(widest));
        let cell = wanted.cell.unwrap_or(round_up(half_width / FITTED_CELLS));
        let half_cells = (half_width / cell - 1e-6).ceil().clamp(1.0, Grid::MAX_HALF_CELLS) as usize;
        let mut grid =
            RiskGrid { half_width: half_cells as f64 * cell, cell, side: 2 * half_cells + 1, values: Vec::new() };
        let values = (0..grid.side * grid.side)
            .into_par_iter()
            .map(|index| Frequency::from_si(total(&fields, grid.point(index))));
        grid.values = values.collect();
        Self { fields, grid }
    }

    /// Interpolated from the tables, so also between the grid's points.
    pub fn risk(&self, point: Point) -> Frequency {
        Frequency::from_si(total(&self.fields, point))
    }
}

fn total(fields: &[Field], point: Point) -> f64 {
    fields.iter().fold(0.0, |sum, field| sum + field.value(point))
}

/// A half width that encloses the sources and all risk above a level.
fn fitted(fields: &[Field], level: f64) -> f64 {
    let beyond = |field: &Field, level| field.at.east.abs().max(field.at.north.abs()) + field.reach(level);
    let widest = |level| fields.iter().fold(100.0, |most, field| beyond(field, level).max(most));
    // The sum can be above the level only where some source gives its equal share of it.
    let (mut half_width, certain) = (widest(level), widest(level / fields.len().max(1) as f64));
    let crosses_edge = |half_width: f64| {
        let along = (-100..=100).map(|i| f64::from(i) / 100.0 * half_width);
        let mut edge = along.flat_map(|x| [(x, half_width), (x, -half_width), (half_width, x), (-half_width, x)]);
        edge.any(|(east, north)| total(fields, Point::new(east, north)) >= level)
    };
    while half_width < certain && crosses_edge(half_width) {
        half_width *= 1.05;
    }
    let step = round_up(half_width / 30.0);
    (1.05 * half_width / step).ceil() * step
}
