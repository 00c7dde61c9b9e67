//! Tests from study text to results. They are one program, so that it is linked once.

mod acceptance;
mod brute_force;
mod command_line;
mod criteria;
mod docs;
mod language;
mod overrides;
mod report;
mod robustness;
mod support;
mod weather;
mod wrong;
