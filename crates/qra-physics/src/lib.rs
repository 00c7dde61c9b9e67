//! Release, dispersion and harm as pure functions in SI units. This crate knows nothing of files
//! or frequencies.
//!
//! Every model ends as a [`Footprint`]. Transcendental functions come from `libm`, so that results
//! have the same bits on every platform.

mod footprint;
mod maths;
pub mod passive;
mod probit;
mod release;
mod sigma;
mod stability;
mod toxic_load;
mod vulnerability;

pub use footprint::{Footprint, Harm, Shape};
pub use probit::Probit;
pub use release::Release;
pub use sigma::Sigma;
pub use stability::{Stability, Wind};
pub use vulnerability::{IndoorRule, Vulnerability};
