//! Results to figures and Typst source. This crate computes no risk.
//!
//! Each chapter has a file that prepares its text and figures, and a template in `templates/`
//! that lays them out.

mod chapters;
mod figures;
mod format;
mod template;

use std::collections::BTreeMap;

use qra_engine::results::Results;
use qra_plan::Plan;

/// The file that the report starts in.
pub const MAIN: &str = "report.typ";

/// The Typst source of the report and its figures, by their paths.
pub fn compose(plan: &Plan, results: &Results) -> Result<BTreeMap<String, Vec<u8>>, String> {
    let mut figures = figures::Figures::default();
    let context = chapters::context(plan, results, &mut figures);
    let mut files = figures.into_files();
    files.insert(MAIN.to_owned(), template::render(&context)?.into_bytes());
    Ok(files)
}
