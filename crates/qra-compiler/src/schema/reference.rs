//! The schema as a page of the manual.

use std::fmt::Write as _;

use qra_plan::Unit;

use super::{BLOCKS, BlockSpec, Kind, Need, Param, functions};
use crate::document::Document;
use crate::workspace::Workspace;
use crate::{load, units};

/// The reference of blocks, functions, built-in data and units, in Markdown.
pub fn reference() -> String {
    let files = qra_data::Memory::default();
    let mut workspace = Workspace::new(&files);
    let built_in = load::built_in(&mut workspace, &mut Vec::new());
    let mut page = String::from(
        "# Reference\n\nThis page is generated from the schema: `QRA_BLESS=1 cargo test --release` rewrites it.\n\
         [The language](language.md) explains the notation.\n\n## Blocks\n",
    );
    for spec in BLOCKS {
        block(&mut page, spec, "", &built_in, &workspace);
    }
    page += "\n## Functions\n\n| Function | Gives | Arguments |\n|---|---|---|\n";
    for spec in functions() {
        let told = spec.params.iter().filter(|param| !matches!(param.kind, Kind::Alike | Kind::Spread));
        let told =
            told.map(|param| format!("`{}`: {}. {}", param.name, takes(&param.kind), param.help).trim().to_owned());
        let _ = writeln!(page, "| `{}` | {} | {} |", spec.signature(), spec.help, told.collect::<Vec<_>>().join(" "));
    }
    let names: Vec<_> = units::names().collect();
    let _ = writeln!(page, "\n## Units\n\n`{}`", names.join("`, `"));
    page
}

fn block(page: &mut String, spec: &BlockSpec, parent: &str, built_in: &Document, workspace: &Workspace) {
    let name = if spec.named { " NAME" } else { "" };
    let _ = writeln!(page, "\n### `{}{name}`{parent}\n\n{}", spec.kind, spec.help);
    let presets = built_in.built_in_names(spec.kind);
    if !presets.is_empty() {
        let _ = writeln!(page, "\nBuilt in: `{}`.", presets.join("`, `"));
    }
    if spec.keys.is_some() {
        *page += "\n| Key | Takes | Default | Meaning |\n|---|---|---|---|\n";
    }
    for Param { name, kind, need, may_be_random, help, .. } in spec.params() {
        let given = built_in.defaults(spec.kind).and_then(|defaults| defaults.entry(name));
        let default = match (given, need) {
            (Some(entry), _) => format!("`{}`", workspace.sources.snippet(entry.value.expr.span)),
            (None, Need::Default(text)) => format!("`{text}`"),
            (None, Need::Required) if spec.base.is_some() => format!("from `{}`", spec.base.unwrap_or_default()),
            (None, Need::Required) => "required".to_owned(),
            (None, Need::Optional) => String::new(),
        };
        let random = if *may_be_random { " It may be `random`." } else { "" };
        let _ = writeln!(page, "| `{name}` | {} | {default} | {help}{random} |", takes(kind));
    }
    for nested in spec.nested {
        block(page, nested, &format!(", inside `{}`", spec.kind), built_in, workspace);
    }
}

fn takes(kind: &Kind) -> String {
    let (range, unit) = match kind {
        Kind::Quantity(dimension, range) => (range, dimension.usual_unit()),
        Kind::Count(range) => (range, Unit::pure()),
        _ => return kind.describe(),
    };
    match range.low.or(range.high) {
        Some(_) => format!("{}, {}", kind.describe(), range.describe(&unit)),
        None => kind.describe(),
    }
}
