//! Fills in the templates.
//!
//! Every value is written as a Typst string in quotes, so a user's text is never read as markup.

use std::io::{self, Write};

use tera::{Context, Tera};

macro_rules! templates {
    ($($name:literal),* $(,)?) => {
        [$(($name, include_str!(concat!("../../../templates/", $name)))),*]
    };
}

const TEMPLATES: &[(&str, &str)] = &templates![
    "report.typ",
    "style.typ",
    "summary.typ",
    "scenarios.typ",
    "weather.typ",
    "effects.typ",
    "individual.typ",
    "societal.typ",
    "ranking.typ",
    "measures.typ",
    "variants.typ",
    "sensitivity.typ",
    "uncertainty.typ",
    "method.typ",
    "assumptions.typ",
];

pub fn render(values: &serde_json::Value) -> Result<String, String> {
    let mut tera = Tera::new();
    tera.autoescape_on([".typ"]);
    tera.set_escape_fn(quote);
    tera.add_raw_templates(TEMPLATES.iter().copied())
        .and_then(|()| tera.render("report.typ", &Context::from_serialize(values)?))
        .map_err(|error| error.to_string())
}

fn quote(text: &str, out: &mut dyn Write) -> io::Result<()> {
    let plain = crate::format::printable(text);
    write!(out, "\"{}\"", plain.replace('\\', "\\\\").replace('"', "\\\""))
}
