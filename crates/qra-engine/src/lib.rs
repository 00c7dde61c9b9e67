//! Plan to results, in parallel. This crate knows nothing of files or text.
//!
//! Parallel work is split so that no sum depends on the split: each task adds up in a fixed order,
//! and the tasks' results are joined in a fixed order. Any number of threads gives the same bits.

mod answers;
mod assess;
mod batch;
mod blasts;
mod branches;
mod cache;
mod calendar;
mod climate;
mod comparison;
mod contour;
mod crowd;
mod curve;
mod deaths;
pub mod derivation;
pub mod effects;
mod expand;
pub mod explain;
mod failure;
mod field;
pub mod findings;
mod formula;
mod head_counts;
mod ignition;
mod in_time;
mod ledger;
mod line;
mod links;
mod map;
mod nominal;
mod outcome;
mod patches;
mod places;
mod point;
mod polar;
mod profiles;
pub mod results;
mod routes;
mod run;
mod self_check;
mod site;
mod societal;
mod stop;
mod uncertainty;
mod variability;
mod verdict;
mod winds;

pub use cache::Cache;
pub use failure::Failure;
pub use ledger::{Samples, Shard, can_be_shared};
pub use run::{Progress, merge, run, run_shard, run_with};
pub use stop::Stop;
