//! The figures, as SVG.

pub mod axes;
mod backdrop;
pub mod bars;
mod canvas;
pub mod compared;
mod features;
pub mod fn_chart;
mod labels;
pub mod lines;
pub mod map;
pub mod spread;
pub mod trees;
pub mod wind_rose;

use std::collections::BTreeMap;

#[derive(Debug, Default)]
pub struct Figures(BTreeMap<String, Vec<u8>>);

impl Figures {
    /// Keeps a figure, and returns the path that the report knows it by.
    pub fn add(&mut self, name: &str, svg: String) -> String {
        let path = format!("figures/{name}.svg");
        self.0.insert(path.clone(), svg.into_bytes());
        path
    }

    pub fn into_files(self) -> BTreeMap<String, Vec<u8>> {
        self.0
    }
}
