//! Functions for looking things up in tables. They are several times faster than the exact ones,
//! and give the same bits everywhere.

use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2, FRAC_PI_4, LN_2, LOG2_E, PI};
use std::sync::LazyLock;

/// Of a positive, normal number, to within 1e-10.
pub fn ln(x: f64) -> f64 {
    let power = (x.to_bits().wrapping_sub(FRAC_1_SQRT_2.to_bits()) as i64) >> 52;
    let mantissa = f64::from_bits(x.to_bits().wrapping_sub((power << 52) as u64));
    let s = (mantissa - 1.0) / (mantissa + 1.0);
    let (s2, s4) = (s * s, s * s * (s * s));
    power as f64 * LN_2
        + s * (2.0 + s2 * (2.0 / 3.0) + s4 * (0.4 + s2 * (2.0 / 7.0) + s4 * (2.0 / 9.0 + s2 * (2.0 / 11.0))))
}

/// Of a number up to 700, to within a part in 10⁸. Below −700 it is zero.
pub fn exp(x: f64) -> f64 {
    /// Adding this leaves the nearest whole number in the low bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    let shifted = x * LOG2_E + ROUNDER;
    let r = x - (shifted - ROUNDER) * LN_2;
    let (r2, r4) = (r * r, r * r * (r * r));
    let series = 1.0
        + r
        + r2 * (0.5 + r * (1.0 / 6.0))
        + r4 * (1.0 / 24.0 + r * (1.0 / 120.0) + r2 * (1.0 / 720.0 + r * (1.0 / 5040.0)));
    if x < -700.0 { 0.0 } else { series * f64::from_bits(shifted.to_bits().wrapping_add(1023) << 52) }
}

/// The direction of a step in radians clockwise from north, from 0 to 2π, to within 2e-7.
pub fn bearing(east: f64, north: f64) -> f64 {
    let (short, long) = if east.abs() < north.abs() { (east.abs(), north.abs()) } else { (north.abs(), east.abs()) };
    let (base, t) = if short > 0.4142 * long {
        (FRAC_PI_4, (short - long) / (short + long))
    } else {
        (0.0, short / (long + f64::MIN_POSITIVE))
    };
    let (t2, t4) = (t * t, t * t * (t * t));
    let tail = 0.2 - t2 * (1.0 / 7.0) + t4 * (1.0 / 9.0 - t2 * (1.0 / 11.0) + t4 * (1.0 / 13.0));
    let octant = base + t * (1.0 - t2 * (1.0 / 3.0) + t4 * tail);
    let quadrant = if east.abs() <= north.abs() { octant } else { FRAC_PI_2 - octant };
    let half = if north < 0.0 { PI - quadrant } else { quadrant };
    if east < 0.0 { 2.0 * PI - half } else { half }
}

/// The standard normal distribution function, to within a part in 10⁵ above a score of −7, and
/// zero below it. It is a cubic between the points of a table.
pub fn normal_cdf(z: f64) -> f64 {
    const FIRST: f64 = -7.0;
    const PER_UNIT: f64 = 32.0;
    const POINTS: usize = 513;
    static TABLE: LazyLock<[[f64; 2]; POINTS]> = LazyLock::new(|| {
        std::array::from_fn(|index| {
            let z = FIRST + index as f64 / PER_UNIT;
            [crate::maths::normal_cdf(z), libm::exp(-0.5 * z * z) / (2.0 * PI).sqrt() / PER_UNIT]
        })
    });
    let place = (z - FIRST) * PER_UNIT;
    if !(0.0..(POINTS - 1) as f64).contains(&place) {
        return f64::from(place > 0.0);
    }
    let index = place as u32;
    let (t, [a, slope_a], [b, slope_b]) = (place - f64::from(index), TABLE[index as usize], TABLE[index as usize + 1]);
    let rise = b - a;
    (a + t * (slope_a + t * (3.0 * rise - 2.0 * slope_a - slope_b + t * (slope_a + slope_b - 2.0 * rise)))).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_is_as_close_as_it_says() {
        for x in (-60_000..60_000).map(|i| f64::from(i) * 0.0113) {
            assert!((exp(x) / libm::exp(x) - 1.0).abs() < 1e-8, "{x}");
            assert!((ln(libm::exp(x)) - x).abs() < 1e-10, "{x}");
            let z = 0.01 * x;
            assert!((normal_cdf(z) / crate::maths::normal_cdf(z) - 1.0).abs() < 1e-5, "{z}");
            let (east, north) = libm::sincos(x);
            assert!((bearing(east, north) - libm::atan2(east, north).rem_euclid(2.0 * PI)).abs() < 2e-7, "{x}");
        }
        assert_eq!([exp(f64::NEG_INFINITY), bearing(0.0, 0.0)], [0.0; 2]);
    }
}
