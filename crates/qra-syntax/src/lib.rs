//! Study text to a tree with spans, and its layout. This crate knows nothing of what a study means.
//!
//! Broken input is normal: [`parse`] returns what it could build and every problem it met.

pub mod ast;
mod cursor;
mod diagnostic;
mod expression;
mod format;
mod lines;
mod mistakes;
mod source;
mod statements;

pub use cursor::{Cursor, cursor};
pub use diagnostic::{Diagnostic, Severity};
pub use format::format;
pub use lines::KEYWORDS;
pub use source::{FileId, Sources, Span};
pub use statements::{parse, parse_entry, parse_unit, parse_value};

/// The version of the language that this parser reads.
pub const LANGUAGE_VERSION: u32 = 1;

mod grammar {
    #[derive(pest_derive::Parser)]
    #[grammar = "../../grammar/qra.pest"]
    pub struct Grammar;
}
