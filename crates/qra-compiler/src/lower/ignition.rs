//! How a release ignites.

use qra_physics::ignition::{Delayed, Ignition, Immediate};
use qra_physics::substance::Category;
use qra_plan::graph::Id;
use qra_syntax::Diagnostic;

use super::substance::columns;
use crate::scope::{Owner, Scope, all};
use crate::value::{Checked, Value};

pub fn ignition<'a>(scope: &mut Scope<'a, '_>, loc: Owner<'a>) -> Checked<Ignition<Id>> {
    let immediate = match scope.optional_id(loc, "immediate_ignition")? {
        Some(probability) => Immediate::Fixed(probability),
        None => Immediate::ByCategory {
            probabilities: all(Category::NAMES.map(|category| list(scope, category)))?,
            rates: list(scope, "rate_limits")?,
            masses: list(scope, "mass_limits")?,
        },
    };
    let delayed = match scope.required(loc, "delayed_ignition")? {
        Value::Record(record) if record.spec.name == "moosemiller" => Delayed::Moosemiller(record.id("sources")),
        Value::Record(record) => Delayed::ByRate(columns(&record, "rates", "probabilities")),
        fixed => Delayed::Fixed(fixed.id()),
    };
    let [explosion_share, fireball_share, congestion, blast_strength] =
        scope.ids(loc, ["explosion_share", "fireball_share", "congestion", "blast_strength"])?;
    Ok(Ignition { immediate, delayed, explosion_share, fireball_share, congestion, blast_strength })
}

fn list<const N: usize>(scope: &mut Scope, key: &str) -> Checked<[Id; N]> {
    let owner = scope.block("ignition");
    scope.required(owner, key)?.ids().try_into().map_err(|ids: Vec<Id>| {
        let problem = Diagnostic::error("table", format!("`ignition.{key}` must have {N} items"));
        scope.report(
            scope
                .at_key(problem, owner, key, &format!("this has {}", ids.len()))
                .help("releases are small, middling or large"),
        )
    })
}
