//! A flame as a glowing solid: a cone or a cylinder that leans with the wind.

use std::f64::consts::TAU;

use libm::sincos;

use super::transmissivity;
use crate::maths::hypot;

const SLICES: u32 = 12;
const SIDES: usize = 16;

type Vector = [f64; 3];

#[derive(Clone, Debug)]
pub struct Flame {
    /// The centres of its two ends, as distance downwind and height.
    ends: [[f64; 2]; 2],
    radii: [f64; 2],
    /// A unit vector in the plane of its sections and in that of the wind.
    section: [f64; 2],
    /// In W/m².
    pub emissive_power: f64,
    /// For each ring of pieces of its surface: the three coordinates of their middles, and those of
    /// their outward normals as long as their areas. A piece below the ground has no area.
    rings: Vec<[[f32; SIDES]; 6]>,
}

impl Flame {
    /// A pool's flame has level sections. A jet's are square to its axis.
    pub fn new(ends: [[f64; 2]; 2], radii: [f64; 2], has_level_sections: bool, emissive_power: f64) -> Self {
        let axis = [ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]];
        let length = hypot(axis[0], axis[1]);
        let section = if has_level_sections { [1.0, 0.0] } else { [axis[1] / length, -axis[0] / length] };
        let surface = |along: f64, share: f64, (sin, cos): (f64, f64)| -> Vector {
            let radius = share * (radii[0] + along * (radii[1] - radii[0]));
            [
                ends[0][0] + along * axis[0] + radius * cos * section[0],
                radius * sin,
                ends[0][1] + along * axis[1] + radius * cos * section[1],
            ]
        };
        // The outline from the middle of the base, up the side, to the middle of the tip. Slices
        // are thinnest at the base, which is nearest to people.
        let side = (0..=SLICES)
            .map(|slice| f64::from(slice) / f64::from(SLICES))
            .map(|share| (0.5 * share * (1.0 + share), 1.0));
        let outline: Vec<(f64, f64)> = [(0.0, 0.0)].into_iter().chain(side).chain([(1.0, 0.6), (1.0, 0.0)]).collect();
        let step = TAU / SIDES as f64;
        let angles: [(f64, f64); SIDES] = std::array::from_fn(|side| sincos((side as f64 + 0.5) * step));
        let mut rings = vec![[[0.0; SIDES]; 6]; outline.len() - 1];
        for (ring, side) in (0..rings.len()).flat_map(|ring| (0..SIDES).map(move |side| (ring, side))) {
            let (pair, angle) = (&outline[ring..], angles[side]);
            let (along, share) = (0.5 * (pair[0].0 + pair[1].0), 0.5 * (pair[0].1 + pair[1].1));
            let (middle, from, to) = (
                surface(along, share, angle),
                surface(pair[0].0, pair[0].1, angle),
                surface(pair[1].0, pair[1].1, angle),
            );
            let (centre, quarter) = (surface(along, 0.0, angle), surface(along, share, (angle.1, -angle.0)));
            let (a, b): (Vector, Vector) =
                (std::array::from_fn(|i| step * (quarter[i] - centre[i])), std::array::from_fn(|i| to[i] - from[i]));
            let normal = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
            for (row, value) in rings[ring].iter_mut().zip(middle.into_iter().chain(normal)).filter(|_| middle[2] > 0.0)
            {
                row[side] = value as f32;
            }
        }
        Self { ends, radii, section, emissive_power, rings }
    }

    /// The numbers that tell it from any other flame.
    pub(crate) fn numbers(&self) -> Vec<f64> {
        [&self.ends[0][..], &self.ends[1], &self.radii, &self.section, &[self.emissive_power]].concat()
    }

    pub fn length(&self) -> f64 {
        hypot(self.ends[1][0] - self.ends[0][0], self.ends[1][1] - self.ends[0][1])
    }

    /// How far upwind and downwind of the source it lies, and how far to the side.
    pub fn extent(&self) -> [f64; 3] {
        let widest = self.radii[0].max(self.radii[1]);
        [self.ends[0][0].min(self.ends[1][0]) - widest, self.ends[0][0].max(self.ends[1][0]) + widest, widest]
    }

    pub fn contains(&self, [x, y, z]: Vector) -> bool {
        let (axis, from) =
            ([0, 1].map(|i| self.ends[1][i] - self.ends[0][i]), [x - self.ends[0][0], z - self.ends[0][1]]);
        let cross = |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0];
        let (along, aside) =
            (cross(from, self.section) / cross(axis, self.section), cross(axis, from) / cross(axis, self.section));
        (0.0..=1.0).contains(&along) && hypot(aside, y) <= self.radii[0] + along * (self.radii[1] - self.radii[0])
    }

    /// The view factor of a surface that faces the flame, and the distance to its nearest part.
    pub fn view(&self, target: Vector) -> (f64, f64) {
        crate::vector::widest(
            #[inline(always)]
            || self.summed_view(target),
        )
    }

    #[inline(always)]
    fn summed_view(&self, target: Vector) -> (f64, f64) {
        // Each side has its own sums, so vector instructions of any width give the same bits.
        let (mut sums, mut nearest) = ([[0.0_f32; SIDES]; 3], [f32::INFINITY; SIDES]);
        let target = target.map(|own| own as f32);
        for ring in &self.rings {
            for side in 0..SIDES {
                let ray = [target[0] - ring[0][side], target[1] - ring[1][side], target[2] - ring[2][side]];
                let facing = ray[0] * ring[3][side] + ray[1] * ring[4][side] + ray[2] * ring[5][side];
                let squared = ray[0] * ray[0] + ray[1] * ray[1] + ray[2] * ray[2] + 1e-9;
                let seen = if facing > 0.0 { facing } else { 0.0 };
                // The second term bounds what one piece can give from close by.
                let weight = seen * squared / (std::f32::consts::PI * squared * squared * squared + seen * seen);
                for axis in 0..3 {
                    sums[axis][side] += weight * ray[axis];
                }
                nearest[side] = if facing > 0.0 && squared < nearest[side] { squared } else { nearest[side] };
            }
        }
        let sum = sums.map(|lanes| f64::from(lanes.iter().sum::<f32>()));
        (
            hypot(hypot(sum[0], sum[1]), sum[2]).min(1.0),
            f64::from(nearest.into_iter().fold(f32::INFINITY, f32::min)).sqrt(),
        )
    }

    /// In W/m².
    pub fn flux(&self, target: Vector, water_pressure: f64) -> f64 {
        if self.contains(target) {
            return self.emissive_power;
        }
        let (view_factor, distance) = self.view(target);
        self.emissive_power * view_factor * transmissivity(water_pressure, distance.min(1e6))
    }
}
