//! The textbook Gaussian plume and puff, with reflection from the ground.

use std::f64::consts::TAU;
use std::sync::Arc;

use libm::{exp, log};
use serde::{Deserialize, Serialize};

use crate::toxic_load::ToxicLoad;
use crate::{Footprint, Harm, Probit, Release, Sigma, Vulnerability, Wind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Model {
    /// A steady plume that lasts as long as the release.
    Gaussian,
    /// A cloud that also spreads along the wind, with σx = σy.
    Puff,
}

/// The concentration in kg/m³ of a steady plume of `rate` kg/s from `height`, at `[x, y, z]`.
pub fn plume(rate: f64, wind: Wind, sigma: Sigma, height: f64, [x, y, z]: [f64; 3]) -> f64 {
    if x <= 0.0 {
        return 0.0;
    }
    let (sy, sz) = (sigma.y(wind.stability, x), sigma.z(wind.stability, x));
    rate * exp(ln_dilution(wind.speed, sy, sz, height, y, z))
}

/// The logarithm of the concentration for 1 kg/s. It stays finite far from the axis.
fn ln_dilution(speed: f64, sy: f64, sz: f64, height: f64, y: f64, z: f64) -> f64 {
    let reflection = 1.0 + exp(-2.0 * z * height / (sz * sz));
    log(reflection / (TAU * speed * sy * sz)) - 0.5 * (y * y / (sy * sy) + (z - height) * (z - height) / (sz * sz))
}

/// A toxic release that the wind carries as it would carry air.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PassiveRelease<T = f64> {
    pub release: Release<T>,
    pub model: Model,
    pub sigma: Sigma,
    /// Of the source, in metres.
    pub height: T,
    pub probit: Probit<T>,
}

impl<T: Copy> PassiveRelease<T> {
    pub fn map<U>(&self, f: &mut impl FnMut(T) -> U) -> PassiveRelease<U> {
        let (model, sigma) = (self.model, self.sigma);
        PassiveRelease {
            release: self.release.map(f),
            model,
            sigma,
            height: f(self.height),
            probit: self.probit.map(f),
        }
    }
}

/// What the footprints of one release share between winds.
#[derive(Debug)]
pub struct PassiveCloud {
    source: PassiveRelease,
    vulnerability: Vulnerability,
    receptor_height: f64,
    load: ToxicLoad,
    ln_steady_load: f64,
    probit_offset: f64,
}

impl PassiveCloud {
    pub fn new(source: PassiveRelease, vulnerability: Vulnerability, receptor_height: f64) -> Arc<Self> {
        let load = ToxicLoad::new(source.release, source.probit.n, vulnerability.max_exposure);
        let (ln_steady_load, probit_offset) = (load.ln_steady(), source.probit.offset());
        Arc::new(Self { source, vulnerability, receptor_height, load, ln_steady_load, probit_offset })
    }

    /// The logarithm of the dose ∫ Cⁿ dt in SI units, at `x` > 0.
    pub fn ln_dose(&self, wind: Wind, x: f64, y: f64) -> f64 {
        let PassiveRelease { model, sigma, height, probit, .. } = self.source;
        let (sy, sz) = (sigma.y(wind.stability, x), sigma.z(wind.stability, x));
        let ln_load = match model {
            Model::Gaussian => self.ln_steady_load,
            Model::Puff => self.load.ln_smoothed(sy / wind.speed),
        };
        probit.n * ln_dilution(wind.speed, sy, sz, height, y, self.receptor_height) + ln_load
    }

    pub fn footprint(self: &Arc<Self>, wind: Wind) -> impl Footprint + use<> {
        PassiveFootprint { cloud: Arc::clone(self), wind }
    }
}

struct PassiveFootprint {
    cloud: Arc<PassiveCloud>,
    wind: Wind,
}

impl Footprint for PassiveFootprint {
    fn harm(&self, downwind: f64, crosswind: f64) -> Harm {
        let cloud = &*self.cloud;
        if downwind <= 0.0 || cloud.source.release.mass() == 0.0 {
            return Harm::NONE;
        }
        let probit = &cloud.source.probit;
        let score = cloud.probit_offset + probit.b * cloud.ln_dose(self.wind, downwind, crosswind);
        cloud.vulnerability.toxic_harm(probit, score, crate::maths::normal_cdf)
    }
}
