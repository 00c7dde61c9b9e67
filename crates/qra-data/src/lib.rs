//! Weather and tables in. This crate knows nothing of the language, and is the only user of polars.

mod class_table;
mod clock;
mod files;
mod hourly;
mod problem;
mod table;
mod text;
mod wind;

pub use class_table::read_class_table;
pub use clock::Zone;
pub use files::{Disk, Files, Memory};
pub use hourly::read_hourly;
pub use problem::{Outcome, Problem, Read};
pub use text::decode;
