//! What a reader says about a file.

use std::ops::Range;

/// A cause and a repair, at a range of bytes in the decoded text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub message: String,
    pub at: Range<usize>,
    pub help: String,
}

impl Problem {
    pub(crate) fn new(message: impl Into<String>, at: Range<usize>, help: impl Into<String>) -> Self {
        Self { message: message.into(), at, help: help.into() }
    }
}

/// What was read, and what was done to it on the way.
#[derive(Clone, Debug)]
pub struct Read<T> {
    pub data: T,
    pub warnings: Vec<Problem>,
    /// Whole sentences for the report.
    pub notes: Vec<String>,
}

pub type Outcome<T> = Result<Read<T>, Vec<Problem>>;

/// Gathers the rows that could be read, or the problems of the first few that could not.
pub(crate) fn all_rows<T>(rows: impl Iterator<Item = Result<T, Problem>>) -> Result<Vec<T>, Vec<Problem>> {
    const SHOWN: usize = 10;
    let (mut good, mut problems, mut more) = (Vec::new(), Vec::new(), 0);
    for row in rows {
        match row {
            Ok(row) => good.push(row),
            Err(problem) if problems.len() < SHOWN => problems.push(problem),
            Err(_) => more += 1,
        }
    }
    if let (Some(last), 1..) = (problems.last_mut(), more) {
        last.message += &format!(" (and {more} more rows are wrong)");
    }
    if problems.is_empty() { Ok(good) } else { Err(problems) }
}
