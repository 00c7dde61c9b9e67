//! Uncertain numbers, and their sampling, propagation and ranking over any function of a vector.
//! This crate knows nothing of chemicals or studies.

pub mod bounds;
mod branching;
pub mod counts;
pub mod design;
mod distribution;
pub mod frechet;
mod function;
mod interval;
pub mod matrix;
pub mod normal;
mod number;
pub mod quadrature;
pub mod ranking;
mod search;
pub mod sobol;
mod special;
pub mod summary;

pub use distribution::Distribution;
pub use function::{Enclosure, Function, in_order};
pub use interval::Interval;
pub use number::Uncertainty;
