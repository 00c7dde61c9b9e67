//! The deaths of every accident, in every wind, by day and at night.

use qra_physics::{Footprint, Harm, Shape};
use rayon::prelude::*;

use crate::climate::{Climate, Rose};
use crate::crowd::{Crowd, Ring};
use crate::curve::Curve;
use crate::outcome::{Accident, Outcome};
use crate::point::totals;
use crate::polar::{self, DIRECTIONS};

/// Accidents in one parallel task. It is fixed, so that sums do not depend on the threads.
const BATCH: usize = 64;

pub fn curve(outcome: &Outcome, crowd: &Crowd, climate: &Climate) -> Curve {
    let classes = outcome.by_class(climate).into_iter();
    let batches: Vec<_> =
        classes.flat_map(|(class, accidents)| accidents.chunks(BATCH).map(move |batch| (class, batch))).collect();
    let curves = batches.into_par_iter().map(|(class, accidents)| match outcome.shape {
        Shape::Round => round(accidents, crowd, &class.rose),
        shape => turning(accidents, shape, outcome.rays_per_direction(), crowd, &class.rose),
    });
    let mut sum = Curve::default();
    curves.collect::<Vec<_>>().iter().for_each(|curve| sum.merge(curve));
    sum
}

fn round(accidents: &[Accident], crowd: &Crowd, rose: &Rose) -> Curve {
    let (mut curve, periods) = (Curve::default(), totals(rose));
    for Accident { frequency, footprint } in accidents {
        let at_points = crowd.points.iter().map(|(fan, heads)| (heads, fan.round(&**footprint)));
        let on_rings = crowd.rings.iter().map(|ring| (&ring.total, footprint.harm(ring.radius, 0.0)));
        let deaths = at_points
            .chain(on_rings)
            .fold([0.0; 2], |sum, (heads, harm)| [0, 1].map(|p| sum[p] + heads.deaths(p, harm)));
        (0..2).for_each(|p| curve.add(deaths[p], frequency * periods[p]));
    }
    curve
}

fn turning(accidents: &[Accident], shape: Shape, parts: usize, crowd: &Crowd, rose: &Rose) -> Curve {
    let mut curve = Curve::default();
    let mut profile = Vec::new();
    for Accident { frequency, footprint } in accidents {
        let mut in_areas = vec![[0.0; 2]; DIRECTIONS];
        for ring in &crowd.rings {
            add_ring(&**footprint, shape, ring, rose, &mut profile, &mut in_areas);
        }
        let mut at_points = vec![[0.0; 2]; DIRECTIONS * parts];
        for (fan, heads) in &crowd.points {
            fan.sweep(&**footprint, rose, |ray, harm| {
                at_points[ray] = [0, 1].map(|p| at_points[ray][p] + heads.deaths(p, harm))
            });
        }
        for (direction, rays) in at_points.chunks(parts).enumerate() {
            for period in (0..2).filter(|period| rose[direction][*period] > 0.0) {
                // Between directions, the deaths in areas are interpolated where the wind blows on both sides.
                let own = in_areas[direction][period];
                let beside = |other: usize| if rose[other][period] > 0.0 { in_areas[other][period] } else { own };
                let sides = [DIRECTIONS - 1, 1].map(|turn| beside((direction + turn) % DIRECTIONS));
                for (ray, deaths) in rays.iter().enumerate() {
                    let off_middle = ray.abs_diff(parts / 2) as f64 / parts as f64;
                    let in_areas = own + off_middle * (sides[usize::from(ray > parts / 2)] - own);
                    curve.add(deaths[period] + in_areas, frequency * rose[direction][period] / parts as f64);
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
    rose: &Rose,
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
