//! Tests from study text to results. They are one program, so that it is linked once.

mod acceptance;
mod brute_force;
mod clouds;
mod command_line;
mod criteria;
mod docs;
mod equipment;
mod event_trees;
mod fault_trees;
mod field_trials;
mod harm;
mod language;
mod lines;
mod overrides;
mod plant;
mod population;
mod report;
mod robustness;
mod source_terms;
mod substances;
mod support;
mod weather;
mod worked_examples;
mod wrong;
