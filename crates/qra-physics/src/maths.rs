//! Numerical helpers that several models share.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use libm::{erfc, log};

pub fn normal_cdf(z: f64) -> f64 {
    0.5 * erfc(-z * FRAC_1_SQRT_2)
}

/// The logarithm of [`normal_cdf`], also where that underflows.
pub fn ln_normal_cdf(z: f64) -> f64 {
    if z > -30.0 { log(normal_cdf(z)) } else { -0.5 * z * z - log(-z) - 0.5 * log(TAU) - 1.0 / (z * z) }
}

/// The integral of `f` from `a` to `b` by five-point Gauss-Legendre quadrature.
pub fn gauss(a: f64, b: f64, f: impl Fn(f64) -> f64) -> f64 {
    const NODES: [(f64, f64); 2] =
        [(0.538_469_310_105_683_1, 0.478_628_670_499_366_5), (0.906_179_845_938_664, 0.236_926_885_056_189_1)];
    let (middle, half) = (0.5 * (a + b), 0.5 * (b - a));
    let sides: f64 = NODES.iter().map(|(x, w)| w * (f(middle - half * x) + f(middle + half * x))).sum();
    half * (sides + 128.0 / 225.0 * f(middle))
}
