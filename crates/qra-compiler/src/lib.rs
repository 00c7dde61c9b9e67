//! Names, units, the schema of blocks and lowering to the plan. This crate knows nothing of how
//! risk is computed.
//!
//! A study is loaded into a document once. Each version of it (the nominal one, a variant, a case
//! of a sensitivity analysis) is that document lowered under a list of overrides.

mod analysis;
mod assets;
pub mod assist;
mod builder;
mod built_in;
mod decision;
mod dimension;
mod document;
mod expand;
mod list;
mod load;
mod lower;
mod overrides;
mod presentation;
mod propagation;
pub mod schema;
mod scope;
mod structure;
mod study;
pub mod suggest;
mod units;
mod value;
mod workspace;

pub use study::{Compiled, Options, compile};
