//! Risk against the criteria. A risk that equals a limit does not exceed it.

use qra_plan::{Criteria, Frequency, SocietalLimit};

use crate::curve::Curve;
use crate::results::{Approach, Verdict};

/// A ratio to a limit that is above 1 by no more than this is rounding.
const ROUNDING: f64 = 1e-9;

/// There is no verdict if there are no limits.
fn judge(to_upper: Option<f64>, to_lower: Option<f64>) -> Option<Verdict> {
    let exceeds = |ratio: Option<f64>| ratio.is_some_and(|ratio| ratio > 1.0 + ROUNDING);
    to_upper.or(to_lower)?;
    Some(match (exceeds(to_upper), exceeds(to_lower)) {
        (true, _) => Verdict::NotTolerable,
        (false, true) => Verdict::Alarp,
        (false, false) => Verdict::Tolerable,
    })
}

pub fn individual(criteria: &Criteria, risk: Frequency) -> Option<Verdict> {
    let ratio = |limit: Frequency| risk.per_year() / limit.per_year();
    judge(criteria.individual_upper.map(ratio), criteria.individual_lower.map(ratio))
}

pub fn societal(criteria: &Criteria, curve: &Curve) -> Option<Verdict> {
    let ratio = |limit: SocietalLimit| approach(&limit, curve).ratio;
    let most = curve.steps().next().map_or(0.0, |step| step.deaths);
    let to_upper = [criteria.societal_upper.map(ratio), criteria.max_deaths.map(|limit| most / limit)];
    judge(to_upper.into_iter().flatten().reduce(f64::max), criteria.societal_lower.map(ratio))
}

/// Where the curve is highest in relation to a limit. Along a step, that is at its end.
pub fn approach(limit: &SocietalLimit, curve: &Curve) -> Approach {
    let start = Approach { deaths: limit.n, ratio: curve.at_least(limit.n).per_year() / limit.frequency.per_year() };
    let ends = curve.steps().filter_map(|step| {
        Some(Approach { deaths: step.deaths, ratio: step.frequency.per_year() / limit.at(step.deaths)?.per_year() })
    });
    ends.fold(start, |worst, end| if end.ratio > worst.ratio { end } else { worst })
}
