//! Uncertain numbers and integration over them. This crate knows nothing of chemicals or studies.

mod distribution;
pub mod normal;
pub mod quadrature;

pub use distribution::Distribution;
