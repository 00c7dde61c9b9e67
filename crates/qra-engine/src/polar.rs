//! Rings and directions around a source, and a footprint's profile along a ring.

use std::f64::consts::TAU;
use std::sync::LazyLock;

use libm::{exp, log, sincos};
use qra_physics::{Footprint, Harm, Shape};

/// Wind directions, a quarter of a degree apart and clockwise.
pub const DIRECTIONS: usize = 1440;
/// The angle between two directions.
pub const STEP: f64 = TAU / DIRECTIONS as f64;
/// Away from its axis, a plume is followed until it has fallen to this share of the axis's value.
pub const NEGLIGIBLE: f64 = 1e-7;

/// A profile is taken this many directions at a time, and a stretch of it counts as straight if
/// its middle is within this share of the line.
const STRETCH: usize = 16;
const STRAIGHT: f64 = 1e-3;

static SINCOS: LazyLock<Vec<(f64, f64)>> =
    LazyLock::new(|| (0..=DIRECTIONS / 2).map(|k| sincos(k as f64 * STEP)).collect());

/// Where the directions lie: the bearing of the first, in steps from north.
#[derive(Clone, Copy, Debug)]
pub struct Compass(f64);

impl Compass {
    /// Whole degrees fall on directions, so an hour's wind is not blurred.
    pub const FOR_HOURS: Self = Self(0.0);
    /// Whole degrees fall between directions, so the edge of a sector is not blurred.
    pub const FOR_SECTORS: Self = Self(0.5);

    pub fn bearing(self, direction: usize) -> f64 {
        (direction as f64 + self.0) * STEP
    }

    /// A bearing as a place among the directions, from 0 up to their number.
    pub fn place(self, bearing: f64) -> f64 {
        (bearing / STEP - self.0).rem_euclid(DIRECTIONS as f64)
    }
}

/// Radii that are `step` apart near the source, and the share `growth` of the radius apart further out.
#[derive(Clone, Copy, Debug)]
pub struct Rings {
    step: f64,
    growth: f64,
}

impl Rings {
    /// For values that are interpolated in their logarithm.
    pub fn for_risk(shape: Shape) -> Self {
        if shape == Shape::Plume { Self { step: 0.5, growth: 0.04 } } else { Self::for_people(shape) }
    }

    /// For values that are interpolated linearly. A sharp edge needs the closest rings.
    pub fn for_people(shape: Shape) -> Self {
        match shape {
            Shape::Round => Self { step: 0.125, growth: 0.0025 },
            Shape::Free | Shape::Lobe => Self { step: 0.5, growth: 0.01 },
            Shape::Plume => Self { step: 0.5, growth: 0.02 },
        }
    }

    /// Ring 0 lies one step from the source.
    pub fn radius(self, ring: usize) -> f64 {
        let (count, knee) = (ring as f64 + 1.0, 1.0 / self.growth);
        self.step * if count <= knee { count } else { knee * exp((count - knee) * self.growth) }
    }

    /// The ring inside a radius, and the share of the way from it to the next.
    pub fn place(self, radius: f64) -> (usize, f64) {
        let (steps, knee) = (radius / self.step, 1.0 / self.growth);
        let place = (if steps <= knee { steps } else { knee + log(steps / knee) * knee } - 1.0).max(0.0);
        (place as usize, place.fract())
    }
}

/// Fills `profile` with the harm along a ring, from the axis outwards in steps of `stride`
/// directions. It ends where the harm does, or straight upwind.
pub fn profile(footprint: &dyn Footprint, shape: Shape, radius: f64, stride: usize, profile: &mut Vec<Harm>) {
    profile.clear();
    if radius > footprint.reach() {
        return;
    }
    let last = DIRECTIONS / 2 / stride;
    let at = |k: usize| footprint.harm(radius * SINCOS[k * stride].1, radius * SINCOS[k * stride].0);
    match shape {
        Shape::Round => return profile.push(at(0)),
        Shape::Free => profile.extend((0..=last).map(at)),
        Shape::Plume | Shape::Lobe => {
            profile.push(at(0));
            let floor = if shape == Shape::Plume { NEGLIGIBLE * profile[0].greatest() } else { -1.0 };
            while profile.len() <= last && profile[profile.len() - 1].greatest() > floor {
                let end = (profile.len() - 1 + STRETCH / stride).min(last);
                extend_to(end, at(end), &at, floor, profile);
            }
        }
    }
    if shape != Shape::Plume {
        average_over_edges(footprint, radius, stride as f64 * STEP, profile);
    }
    profile.truncate(profile.iter().rposition(|harm| harm.greatest() > 0.0).map_or(0, |last| last + 1));
}

/// Continues a profile up to the step `end`, where the harm is `last`. Where its middle lies on
/// the line between its ends, a stretch is filled in and not computed. It stops below `floor`.
fn extend_to(end: usize, last: Harm, at: &impl Fn(usize) -> Harm, floor: f64, profile: &mut Vec<Harm>) {
    let (start, first) = (profile.len() - 1, profile[profile.len() - 1]);
    if first.greatest() <= floor {
        return;
    }
    if end == start + 1 {
        return profile.push(last);
    }
    let line = |k: usize| first.plus(last.plus(first, -1.0), (k - start) as f64 / (end - start) as f64);
    let middle = start.midpoint(end);
    let (guess, harm) = (line(middle), if first == last && floor < 0.0 { first } else { at(middle) });
    let is_near = |a: f64, b: f64| (a - b).abs() <= STRAIGHT * b;
    if is_near(guess.unprotected, harm.unprotected)
        && is_near(guess.outdoors, harm.outdoors)
        && is_near(guess.indoors, harm.indoors)
    {
        return profile.extend((start + 1..=end).map(line));
    }
    extend_to(middle, harm, at, floor, profile);
    if profile.len() == middle + 1 {
        extend_to(end, last, at, floor, profile);
    }
}

/// Where the harm jumps between two samples, each becomes the mean over its own angle, so that
/// the edge is placed to a sixteenth of a step.
fn average_over_edges(footprint: &dyn Footprint, radius: f64, step: f64, profile: &mut [Harm]) {
    const PARTS: usize = 16;
    let scale = NEGLIGIBLE * profile.iter().fold(0.0, |most, harm| harm.greatest().max(most));
    let jumps = |a: f64, b: f64| (a - b).abs() > scale + 0.3 * a.max(b);
    let is_edge =
        |pair: &[Harm]| jumps(pair[0].unprotected, pair[1].unprotected) || jumps(pair[0].indoors, pair[1].indoors);
    let mut near_edge: Vec<usize> =
        profile.windows(2).enumerate().filter(|(_, pair)| is_edge(pair)).flat_map(|(k, _)| [k, k + 1]).collect();
    near_edge.dedup();
    for k in near_edge {
        profile[k] = (0..PARTS).fold(Harm::NONE, |sum, part| {
            let (sin, cos) = sincos((k as f64 + (part as f64 + 0.5) / PARTS as f64 - 0.5) * step);
            sum.plus(footprint.harm(radius * cos, radius * sin.abs()), 1.0 / PARTS as f64)
        });
    }
}

/// Both sides of a profile, from one edge through the axis to the other. A profile that goes all
/// the way round a circle of `directions` meets itself upwind, so each end gets half of that value.
pub fn mirrored(profile: &[Harm], directions: usize, part: impl Fn(&Harm) -> f64) -> Vec<f64> {
    let mut both: Vec<f64> = profile.iter().skip(1).rev().chain(profile).map(part).collect();
    if both.len() > directions {
        both[0] *= 0.5;
        both[directions] *= 0.5;
    }
    both
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_radius_is_placed_on_its_own_ring() {
        let rings = Rings::for_risk(Shape::Plume);
        for ring in [0, 10, 24, 25, 200] {
            let (inside, share) = rings.place(rings.radius(ring));
            assert!((inside as f64 + share - ring as f64).abs() < 1e-9);
        }
    }
}
