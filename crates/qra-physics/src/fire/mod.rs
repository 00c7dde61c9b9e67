//! Fires, and the heat that they radiate to the ground.

mod fireball;
mod flame;
pub mod jet;
pub mod pool;

pub use fireball::Fireball;
pub use flame::Flame;
use libm::pow;

/// The share of radiation that passes `path` metres of air with this pressure of water vapour.
pub fn transmissivity(water_pressure: f64, path: f64) -> f64 {
    (2.02 * pow(water_pressure * path, -0.09)).min(1.0)
}
