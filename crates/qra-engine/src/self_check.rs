//! Expected fatalities by a second route: risk at each place, times the people there.
//!
//! The F-N curve lays the people out in rings around each source and counts the deaths of each
//! accident. This route sums risk over all accidents first, and walks over each polygon in rows.

use std::f64::consts::FRAC_PI_2;

use qra_plan::Part;
use qra_plan::geometry::{Point, Polygon};
use rayon::prelude::*;

use crate::climate::Climate;
use crate::crowd::{Heads, People};
use crate::field::{Channel, Field, Source};
use crate::outcome::Outcome;
use crate::point;

/// The two routes agree if they are within this share of each other.
pub const TOLERANCE: f64 = 0.02;

/// The fewest rows and columns that a lone polygon is cut in.
pub const ROWS: f64 = 50.0;
/// In the order of the numbers in [`Heads`].
const CHANNELS: [Channel; 4] = [
    Channel { harm: |harm| harm.outdoors, periods: [1.0, 0.0] },
    Channel { harm: |harm| harm.indoors, periods: [1.0, 0.0] },
    Channel { harm: |harm| harm.outdoors, periods: [0.0, 1.0] },
    Channel { harm: |harm| harm.indoors, periods: [0.0, 1.0] },
];

/// The deaths per second in each population.
pub fn deaths(outcomes: &[Outcome], climate: &Climate, people: &[People]) -> Vec<f64> {
    let by_source: Vec<Vec<f64>> =
        Source::group(outcomes).par_iter().map(|source| from_source(source, climate, people)).collect();
    (0..people.len()).map(|index| by_source.iter().fold(0.0, |sum, deaths| sum + deaths[index])).collect()
}

fn from_source(source: &Source, climate: &Climate, people: &[People]) -> Vec<f64> {
    let places = || source.places.each().map(|place| place.at);
    let near = |point: Point| source.places.seen_from(point, 1.1 * source.reach, 0.1);
    let whole = source.places.whole();
    let reached = |part: &&Part| part.is_near(whole.at, whole.radius + 1.1 * source.reach);
    let patches = |people: &People| {
        let of_part = |part: &Part| {
            let nearest = places()
                .min_by(|a, b| a.distance(part.centre).total_cmp(&b.distance(part.centre)))
                .unwrap_or(part.centre);
            let (heads, all) =
                (people.mean_heads().times(part.shares), patches(&part.outline, nearest, 1.0, people.fineness(ROWS)));
            all.into_iter()
                .filter(|(point, _)| near(*point).next().is_some())
                .map(move |(point, share)| (point, heads.times([share; 2])))
        };
        people.parts.iter().filter(reached).filter(|part| !part.is_point()).flat_map(of_part).collect::<Vec<_>>()
    };
    let patches: Vec<_> = people.iter().map(patches).collect();
    let spans = patches.iter().flatten().flat_map(|(point, _)| {
        near(*point).map(|place| {
            (place.at.distance(*point) - 2.0 * place.radius, place.at.distance(*point) + 2.0 * place.radius)
        })
    });
    let covered = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let fields = covered.map(|(near, far)| Field::build(source, climate, &CHANNELS, near..=far)).unwrap_or_default();

    let in_patch = |heads: &Heads, point| {
        fields.iter().zip(heads.0.as_flattened()).map(|(field, heads)| heads * field.value(point)).sum::<f64>()
    };
    let at_point = |heads: &Heads, point, outcome| {
        let exposure = point::exposure(outcome, climate.compass, point);
        heads.deaths(0, exposure[0]) + heads.deaths(1, exposure[1])
    };
    let deaths = |(people, patches): (&People, &Vec<(Point, Heads)>)| {
        let points = people.parts.iter().filter(|part| part.is_point()).flat_map(|part| {
            source
                .outcomes
                .iter()
                .map(|outcome| at_point(&people.mean_heads().times(part.shares), part.centre, outcome))
        });
        points.chain(patches.iter().map(|(point, heads)| in_patch(heads, *point))).fold(0.0, |sum, deaths| sum + deaths)
    };
    people.iter().zip(&patches).map(deaths).collect()
}

/// Points in a polygon, each with the share of its area that it stands for. They are closest near `focus`.
pub fn patches(polygon: &Polygon, focus: Point, coarseness: f64, fewest: f64) -> Vec<(Point, f64)> {
    let (low, high) = polygon.bounds();
    let beside = (low.east - focus.east).max(focus.east - high.east).max(0.0);
    let mut patches = Vec::new();
    for (north, height) in graded(low.north, high.north, focus.north, beside, [coarseness, fewest]) {
        for pair in polygon.crossings(Point::new(0.0, north), FRAC_PI_2).chunks_exact(2) {
            let row = graded(pair[0], pair[1], focus.east, north - focus.north, [coarseness, fewest]);
            patches.extend(row.map(|(east, width)| (Point::new(east, north), width * height)));
        }
    }
    let total: f64 = patches.iter().map(|(_, area)| area).sum();
    patches.into_iter().map(|(point, area)| (point, area / total)).collect()
}

/// The middles and widths of steps from `start` to `end`, no fewer than `fewest`, and each at most a
/// fiftieth of its distance from a focus that lies `aside` from the line at `focus`.
fn graded(
    start: f64,
    end: f64,
    focus: f64,
    aside: f64,
    [coarseness, fewest]: [f64; 2],
) -> impl Iterator<Item = (f64, f64)> {
    let mut at = start;
    std::iter::from_fn(move || {
        let distance = (at - focus).abs().max(aside.abs());
        let width = (coarseness * (0.02 * distance.max(10.0)).min((end - start) / fewest)).max(1e-3).min(end - at);
        at += width;
        (width > 1e-6).then_some((at - 0.5 * width, width))
    })
}
