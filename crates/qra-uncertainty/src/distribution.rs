//! Probability distributions, addressed by normal score so that both tails stay accurate.

use libm::{exp, log, pow, sqrt};
use serde::{Deserialize, Serialize};

use crate::normal;
use crate::quadrature::{Reach, rule};

/// The normal score of the 95th percentile.
const Z_95: f64 = 1.644_853_626_951_472_2;

/// A distribution with parameters of type `T`: numbers, or references to them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Distribution<T = f64> {
    Uniform {
        low: T,
        high: T,
    },
    Triangular {
        low: T,
        mode: T,
        high: T,
    },
    Normal {
        mean: T,
        sd: T,
    },
    /// `factor` is the 95th percentile over the median.
    Lognormal {
        median: T,
        factor: T,
    },
    Pareto {
        scale: T,
        shape: T,
    },
    Truncated {
        whole: Box<Distribution<T>>,
        low: T,
        high: T,
    },
}

impl<T: Copy> Distribution<T> {
    pub fn map<U>(&self, f: &mut impl FnMut(T) -> U) -> Distribution<U> {
        match *self {
            Self::Uniform { low, high } => Distribution::Uniform { low: f(low), high: f(high) },
            Self::Triangular { low, mode, high } => {
                Distribution::Triangular { low: f(low), mode: f(mode), high: f(high) }
            }
            Self::Normal { mean, sd } => Distribution::Normal { mean: f(mean), sd: f(sd) },
            Self::Lognormal { median, factor } => Distribution::Lognormal { median: f(median), factor: f(factor) },
            Self::Pareto { scale, shape } => Distribution::Pareto { scale: f(scale), shape: f(shape) },
            Self::Truncated { ref whole, low, high } => {
                Distribution::Truncated { whole: Box::new(whole.map(f)), low: f(low), high: f(high) }
            }
        }
    }
}

impl Distribution {
    /// Says what is wrong with the parameters, if anything is.
    pub fn check(&self) -> Result<(), &'static str> {
        let need = |holds: bool, fault| if holds { Ok(()) } else { Err(fault) };
        match *self {
            Self::Uniform { low, high } => need(low < high, "`low` must be below `high`"),
            Self::Triangular { low, mode, high } => {
                need(low <= mode && mode <= high && low < high, "the order must be `low`, `mode`, `high`")
            }
            Self::Normal { sd, .. } => need(sd > 0.0, "`sd` must be above 0"),
            Self::Lognormal { median, factor } => {
                need(median > 0.0, "`median` must be above 0")?;
                need(factor > 1.0, "`factor`, the 95th percentile over the median, must be above 1")
            }
            Self::Pareto { scale, shape } => need(scale > 0.0 && shape > 0.0, "`scale` and `shape` must be above 0"),
            Self::Truncated { ref whole, low, high } => {
                whole.check()?;
                need(low < high, "`low` must be below `high`")?;
                need(whole.between(low, high) > 1e-12, "no probability lies between `low` and `high`")
            }
        }
    }

    /// The least and the greatest possible value, which may be infinite.
    pub fn support(&self) -> (f64, f64) {
        match *self {
            Self::Uniform { low, high } | Self::Triangular { low, high, .. } => (low, high),
            Self::Normal { .. } => (f64::NEG_INFINITY, f64::INFINITY),
            Self::Lognormal { .. } => (0.0, f64::INFINITY),
            Self::Pareto { scale, .. } => (scale, f64::INFINITY),
            Self::Truncated { ref whole, low, high } => (whole.support().0.max(low), whole.support().1.min(high)),
        }
    }

    /// How far into each tail a quadrature must go.
    pub fn reach(&self) -> Reach {
        match self {
            Self::Uniform { .. } | Self::Triangular { .. } => Reach::Bounded,
            _ => Reach::Tails,
        }
    }

    /// The value whose cumulative probability is that of the normal score `z`.
    pub fn at_score(&self, z: f64) -> f64 {
        let (below, above) = (normal::cdf(z), normal::cdf(-z));
        match *self {
            Self::Uniform { low, high } => (low * above + high * below).clamp(low, high),
            Self::Triangular { low, mode, high } if below * (high - low) <= mode - low => {
                low + sqrt(below * (high - low) * (mode - low))
            }
            Self::Triangular { low, mode, high } => high - sqrt(above * (high - low) * (high - mode)),
            Self::Normal { mean, sd } => mean + sd * z,
            Self::Lognormal { median, factor } => median * exp(z * log(factor) / Z_95),
            Self::Pareto { scale, shape } => scale * pow(above, -1.0 / shape),
            Self::Truncated { ref whole, low, high } => {
                let kept = whole.between(low, high);
                let z = normal::score(whole.split(low).0 + below * kept, whole.split(high).1 + above * kept);
                whole.at_score(z).clamp(low, high)
            }
        }
    }

    /// The mean, which is infinite for a Pareto distribution of shape 1 or less.
    pub fn mean(&self) -> f64 {
        match *self {
            Self::Uniform { low, high } => 0.5 * (low + high),
            Self::Triangular { low, mode, high } => (low + mode + high) / 3.0,
            Self::Normal { mean, .. } => mean,
            Self::Lognormal { median, factor } => median * exp(0.5 * pow(log(factor) / Z_95, 2.0)),
            Self::Pareto { scale, shape } if shape > 1.0 => scale * shape / (shape - 1.0),
            Self::Pareto { .. } => f64::INFINITY,
            Self::Truncated { .. } => {
                rule(&[Reach::Tails], 801).iter().map(|node| node.weight * self.at_score(node.scores[0])).sum()
            }
        }
    }

    /// The value that stands for the distribution: its mean, or a lognormal's median.
    pub fn nominal(&self) -> f64 {
        match *self {
            Self::Lognormal { median, .. } => median,
            _ => self.mean(),
        }
    }

    /// The probabilities below and above `x`.
    fn split(&self, x: f64) -> (f64, f64) {
        let (least, greatest) = self.support();
        if x <= least {
            return (0.0, 1.0);
        }
        if x >= greatest {
            return (1.0, 0.0);
        }
        let from_below = |p: f64| (p, 1.0 - p);
        let from_above = |p: f64| (1.0 - p, p);
        let from_score = |z: f64| (normal::cdf(z), normal::cdf(-z));
        match *self {
            Self::Uniform { low, high } => from_below((x - low) / (high - low)),
            Self::Triangular { low, mode, high } if x <= mode => {
                from_below((x - low) * (x - low) / ((high - low) * (mode - low)))
            }
            Self::Triangular { low, mode, high } => {
                from_above((high - x) * (high - x) / ((high - low) * (high - mode)))
            }
            Self::Normal { mean, sd } => from_score((x - mean) / sd),
            Self::Lognormal { median, factor } => from_score(log(x / median) * Z_95 / log(factor)),
            Self::Pareto { scale, shape } => from_above(pow(scale / x, shape)),
            Self::Truncated { ref whole, low, high } => {
                let kept = whole.between(low, high);
                (whole.between(low, x) / kept, whole.between(x, high) / kept)
            }
        }
    }

    fn between(&self, low: f64, high: f64) -> f64 {
        let (low, high) = (self.split(low), self.split(high));
        if low.0 < 0.5 { high.0 - low.0 } else { low.1 - high.1 }
    }
}

#[cfg(test)]
mod tests {
    use super::Distribution::*;
    use super::*;

    #[test]
    fn a_half_normal_has_its_known_mean() {
        let half = Truncated { whole: Box::new(Normal { mean: 0.0, sd: 2.0 }), low: 0.0, high: f64::INFINITY };
        assert!((half.mean() - 2.0 * (2.0 / std::f64::consts::PI).sqrt()).abs() < 1e-9);
    }

    #[test]
    fn the_lognormal_factor_is_the_95th_percentile_over_the_median() {
        assert!((Lognormal { median: 2.0, factor: 3.0 }.at_score(normal::quantile(0.95)) - 6.0).abs() < 1e-9);
    }

    #[test]
    fn scores_and_probabilities_are_inverses_far_into_both_tails() {
        let pareto = Pareto { scale: 1.0, shape: 2.0 };
        let cut = Truncated { whole: Box::new(pareto.clone()), low: 2.0, high: 1e9 };
        for d in [Uniform { low: 0.0, high: 3.0 }, Triangular { low: 1.0, mode: 2.0, high: 5.0 }, pareto, cut] {
            for z in [-5.0, -1.0, 0.0, 0.3, 5.0] {
                let (below, above) = d.split(d.at_score(z));
                assert!((normal::score(below, above) - z).abs() < 1e-6, "{d:?} at {z}");
            }
        }
    }
}
