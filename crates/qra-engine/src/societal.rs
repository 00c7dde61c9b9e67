//! The deaths of every accident, in every wind, by day and at night.

use qra_physics::{Footprint, Harm, Shape};
use rayon::prelude::*;

use crate::climate::Rose;
use crate::crowd::{Crowd, Heads, People, Ring};
use crate::curve::Curve;
use crate::field::Source;
use crate::outcome::{Accident, Group, Outcome};
use crate::point::Fan;
use crate::polar::{self, Compass, DIRECTIONS};

/// Accidents in one parallel task. It is fixed, so that sums do not depend on the threads.
const BATCH: usize = 64;

/// The curve of each of so many LOCs.
pub fn curves(outcomes: &[Outcome], locs: usize, compass: Compass, people: &[People]) -> Vec<Curve> {
    let sources = Source::group(outcomes);
    let places: Vec<_> =
        sources.iter().flat_map(|source| source.places.iter().map(move |place| (source, place))).collect();
    let mut by_loc = vec![Curve::default(); locs];
    // A few places at a time, so that a long line does not keep all its curves at once.
    for some in places.chunks(BATCH) {
        let found = some.par_iter().flat_map(|(source, (at, share))| {
            let crowd = Crowd::new(*at, source.shape, source.reach, compass, people);
            let reached = source.outcomes.par_iter().filter(|_| !crowd.points.is_empty() || !crowd.rings.is_empty());
            reached.map(|outcome| (outcome.loc, curve(outcome, (*at, *share), &crowd, compass))).collect::<Vec<_>>()
        });
        found.collect::<Vec<_>>().iter().for_each(|(loc, curve)| by_loc[*loc].merge(curve));
    }
    by_loc
}

/// What the accidents at one place meet.
struct View<'a> {
    shape: Shape,
    /// Of the frequency, at this place.
    share: f64,
    /// The rays that each direction is split into.
    parts: usize,
    points: Vec<(Fan, Heads)>,
    rings: &'a [Ring],
}

fn curve(outcome: &Outcome, (at, share): (qra_plan::geometry::Point, f64), crowd: &Crowd, compass: Compass) -> Curve {
    // Deaths in areas change smoothly with the direction, so they need fewer rays.
    let (shape, parts) =
        (outcome.shape, outcome.rays_per_direction().min(if crowd.points.is_empty() { 3 } else { usize::MAX }));
    let points =
        crowd.points.iter().map(|(point, heads)| (Fan::new(at, *point, shape, compass, parts), *heads)).collect();
    let view = View { shape, share, parts, points, rings: &crowd.rings };
    let batches: Vec<_> = outcome
        .groups
        .iter()
        .flat_map(|Group { rose, accidents }| accidents.chunks(BATCH).map(move |batch| (rose, batch)))
        .collect();
    let curves = batches.into_par_iter().map(|(rose, accidents)| {
        if shape == Shape::Round { round(accidents, &view, rose) } else { turning(accidents, &view, rose) }
    });
    let mut sum = Curve::default();
    curves.collect::<Vec<_>>().iter().for_each(|curve| sum.merge(curve));
    sum
}

fn round(accidents: &[Accident], view: &View, rose: &Rose) -> Curve {
    let mut curve = Curve::default();
    for Accident { frequency, footprint } in accidents {
        let at_points = view.points.iter().map(|(fan, heads)| (heads, fan.on_axis(&**footprint)));
        let on_rings = view.rings.iter().map(|ring| (&ring.total, footprint.harm(ring.radius, 0.0)));
        let deaths = at_points
            .chain(on_rings)
            .fold([0.0; 2], |sum, (heads, harm)| [0, 1].map(|p| sum[p] + heads.deaths(p, harm)));
        (0..2).for_each(|p| curve.add(deaths[p], view.share * frequency * rose.periods[p]));
    }
    curve
}

fn turning(accidents: &[Accident], view: &View, rose: &Rose) -> Curve {
    let View { shape, share, parts, .. } = *view;
    let mut curve = Curve::default();
    let mut profile = Vec::new();
    for Accident { frequency, footprint } in accidents {
        let mut in_areas = vec![[0.0; 2]; DIRECTIONS];
        for ring in view.rings {
            add_ring(&**footprint, shape, ring, &rose.bins, &mut profile, &mut in_areas);
        }
        let mut at_points = vec![[0.0; 2]; DIRECTIONS * parts];
        for (fan, heads) in &view.points {
            fan.sweep(&**footprint, rose, |ray, harm| {
                at_points[ray] = [0, 1].map(|p| at_points[ray][p] + heads.deaths(p, harm))
            });
        }
        for ((direction, rays), weights) in at_points.chunks(parts).enumerate().zip(&rose.bins) {
            for period in (0..2).filter(|period| weights[*period] > 0.0) {
                // Between directions, the deaths in areas are interpolated where the wind blows on both sides.
                let own = in_areas[direction][period];
                let beside = |other: usize| if rose.bins[other][period] > 0.0 { in_areas[other][period] } else { own };
                let sides = [DIRECTIONS - 1, 1].map(|turn| beside((direction + turn) % DIRECTIONS));
                for (ray, deaths) in rays.iter().enumerate() {
                    let off_middle = ray.abs_diff(parts / 2) as f64 / parts as f64;
                    let in_areas = own + off_middle * (sides[usize::from(ray > parts / 2)] - own);
                    curve.add(deaths[period] + in_areas, share * frequency * weights[period] / parts as f64);
                }
            }
        }
    }
    curve
}

/// Adds the deaths on one ring for each direction of the wind.
fn add_ring(
    footprint: &dyn Footprint,
    shape: Shape,
    ring: &Ring,
    rose: &[[f64; 2]],
    profile: &mut Vec<Harm>,
    deaths: &mut [[f64; 2]],
) {
    polar::profile(footprint, shape, ring.radius, 1, profile);
    if profile.is_empty() {
        return;
    }
    let across = [
        polar::mirrored(profile, DIRECTIONS, |harm| harm.outdoors),
        polar::mirrored(profile, DIRECTIONS, |harm| harm.indoors),
    ];
    let (width, arc) = (across[0].len(), ring.heads[0][0].len());
    // Slide the profile along the arc, from where its last entry first touches it.
    for shift in 0..(arc + width).saturating_sub(1) {
        let direction = (ring.start + shift + DIRECTIONS - width / 2) % DIRECTIONS;
        let (in_arc, in_profile) = ((shift + 1).saturating_sub(width), (width - 1).saturating_sub(shift));
        for period in (0..2).filter(|period| rose[direction][*period] > 0.0) {
            let [outdoors, indoors] =
                [0, 1].map(|place| dot(&ring.heads[period][place][in_arc..], &across[place][in_profile..]));
            deaths[direction][period] += outdoors + indoors;
        }
    }
}

/// Over the length of the shorter, in eight fixed lanes that vector instructions of any width can follow.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..length].as_chunks::<8>(), b[..length].as_chunks::<8>());
    let lanes = a.iter().zip(b).fold([0.0; 8], |sum, (a, b)| std::array::from_fn(|i| sum[i] + a[i] * b[i]));
    lanes.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
