//! The toxic dose ∫ Cⁿ dt that a cloud leaves on the map, as a table.
//!
//! A slumping cloud reaches a place beside its path only when it is old and dilute, so the dose
//! is summed over the cloud's ages at every point, and not just along the axis.

use libm::sinh;

use super::{Cloud, Measure, Sampling, Seen, Spread, TOXIC_TIME};
use crate::fast::{exp, ln};

/// The points of the table are this share of their distance apart, along the wind and across it.
const SPACING: [f64; 2] = [0.08, 0.08];
/// The dose falls this far below the least of interest before the table ends, in its logarithm.
const MARGIN: f64 = 2.0;
/// The logarithm of a share that is taken for none.
const FAINTEST: f64 = -30.0;

/// Points at `scale` × sinh(i × `spacing`): evenly spaced near zero, and geometrically further out.
#[derive(Clone, Copy, Debug)]
struct Axis {
    scale: f64,
    spacing: f64,
    first: f64,
    count: usize,
}

impl Axis {
    fn new(low: f64, high: f64, scale: f64, spacing: f64) -> Self {
        let whole = Self { scale, spacing, first: 0.0, count: 0 };
        let first = whole.place(low).floor();
        Self { first, count: (whole.place(high).ceil() - first) as usize + 2, ..whole }
    }

    fn point(&self, index: usize) -> f64 {
        self.scale * sinh((index as f64 + self.first) * self.spacing)
    }

    fn place(&self, x: f64) -> f64 {
        let ratio = x.abs() / self.scale;
        ln(ratio + (ratio * ratio + 1.0).sqrt()).copysign(x) / self.spacing - self.first
    }
}

#[derive(Clone, Debug)]
pub struct Dose {
    axes: [Axis; 2],
    /// Logarithms in SI units, a row for each point along the wind.
    table: Vec<f32>,
    pub reach: f64,
}

/// One age of the cloud, as it adds to the dose.
struct Term {
    x: f64,
    along: Spread,
    across: Spread,
    /// The seconds that it spends over a point at its middle.
    time: f64,
    /// The logarithm of Cⁿ there.
    ln_rate: f64,
}

impl Dose {
    /// Where a cloud is thinner than this in kg/m³, it adds nothing to the table.
    pub fn thinnest(n: f64, max_exposure: f64, ln_least: f64) -> f64 {
        libm::exp((ln_least - MARGIN - libm::log(max_exposure)) / n)
    }

    /// There is none if the dose is nowhere above e to the power `ln_least`.
    pub fn new(cloud: &Cloud, height: f64, n: f64, max_exposure: f64, ln_least: f64, coarseness: f64) -> Option<Self> {
        let spacing = SPACING.map(|usual| usual * coarseness.min(2.0));
        let terms = terms(cloud, height, n, max_exposure, ln_least - MARGIN);
        let fall = |term: &Term| (term.ln_rate + ln(term.time.min(max_exposure)) - ln_least + MARGIN).max(0.0);
        let most = |of: &dyn Fn(&Term) -> f64| terms.iter().map(of).reduce(f64::max);
        let (back, front) = (
            most(&|term| term.along.reach(fall(term)) - term.x)?,
            most(&|term| term.x + term.along.reach(fall(term)))?,
        );
        let side = most(&|term| term.across.reach(fall(term)))?;
        let scale = (front / 500.0).clamp(0.2, 10.0);
        let axes = [Axis::new(-back.max(0.0), front, scale, spacing[0]), Axis::new(0.0, side, 0.2 * scale, spacing[1])];

        // Rates are kept relative to the least dose, so that none underflows.
        let ys: Vec<f64> = (0..axes[1].count).map(|index| axes[1].point(index)).collect();
        let (mut rates, mut ends) = (Vec::with_capacity(terms.len() * ys.len()), vec![0]);
        for term in &terms {
            let logarithms = ys.iter().map(|y| term.ln_rate - ln_least + term.across.ln_at(*y));
            rates.extend(logarithms.take_while(|value| *value > FAINTEST).map(|value| exp(value.min(600.0))));
            ends.push(rates.len());
        }
        let reaches: Vec<f64> = terms.iter().map(|term| term.along.reach(-FAINTEST)).collect();
        let mut row = vec![0.0; ys.len()];
        let mut table = Vec::with_capacity(axes[0].count * ys.len());
        for x in (0..axes[0].count).map(|index| axes[0].point(index)) {
            let mut left = max_exposure;
            row.fill(0.0);
            for (index, term) in terms.iter().enumerate() {
                if (x - term.x).abs() < reaches[index] && left > 0.0 {
                    let time = (term.time * exp(term.along.ln_at(x - term.x))).min(left);
                    left -= time;
                    row.iter_mut()
                        .zip(&rates[ends[index]..ends[index + 1]])
                        .for_each(|(dose, rate)| *dose += time * rate);
                }
            }
            table.extend(row.iter().map(|dose| (ln_least + if *dose > 1e-13 { ln(*dose) } else { FAINTEST }) as f32));
        }
        Some(Self { axes, table, reach: crate::maths::hypot(front.max(back), side) })
    }

    /// The logarithm of the dose, which is minus infinity outside the table.
    pub fn ln_at(&self, x: f64, y: f64) -> f64 {
        let [along, across] = &self.axes;
        let (i, j) = (along.place(x), across.place(y));
        if i < 0.0 || i >= (along.count - 1) as f64 || j >= (across.count - 1) as f64 {
            return f64::NEG_INFINITY;
        }
        crate::maths::bilinear(&self.table, across.count, i, j)
    }
}

fn terms(cloud: &Cloud, height: f64, n: f64, max_exposure: f64, ln_least: f64) -> Vec<Term> {
    let sections = &cloud.sections;
    let sampling = Sampling { heights: [height; 2], averaging: TOXIC_TIME, measure: Measure::Mass };
    let term = |index: usize| {
        let (before, after) = (&sections[index.saturating_sub(1)], &sections[(index + 1).min(sections.len() - 1)]);
        let Seen { section, ln_peak, across } = cloud.seen(&sections[index], sampling);
        // Where the ages lie far apart for their spread, they are blurred until they overlap.
        let own = section.of_one_age.raised(n);
        let along = Spread { flank: own.flank.max(0.38 * (after.x - before.x)), ..own };
        // What is released after the longest exposure does not add to the dose.
        let too_late = 0.5 * section.speed * (cloud.emission.duration - max_exposure).max(0.0);
        let time = 0.5
            * (after.age - before.age)
            * (section.along.raised(n).half() - too_late)
                .max(0.5 * section.speed * max_exposure.min(cloud.emission.duration))
            / along.half();
        Term { x: section.x, along, across: across.raised(n), time, ln_rate: n * ln_peak }
    };
    (0..sections.len())
        .map(term)
        .filter(|term| term.time > 0.0 && term.ln_rate + ln(term.time.min(max_exposure)) > ln_least)
        .collect()
}
