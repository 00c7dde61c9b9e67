//! Losses of containment.

use qra_plan::{Hazard, Loc};
use qra_syntax::Diagnostic;

use super::{hazard, substance};
use crate::document::Declared;
use crate::scope::{Owner, Scope};
use crate::value::Checked;

pub fn loc<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared) -> Checked<Loc> {
    let owner = Owner::from(declared);
    let (at, frequency) = (scope.required(owner, "at"), scope.required(owner, "frequency"));
    let (substance, hazard) = (scope.optional(owner, "substance"), hazard::hazard(scope, owner));
    for key in scope.unasked_keys(owner) {
        let help = match &hazard {
            Ok(Hazard::Chain(_)) => "ignition applies to a substance that burns, when no `outcome` is given",
            Ok(Hazard::Passive(_)) => {
                "a passive `dispersion` takes the release as it is given; remove it to run the full chain"
            }
            Ok(_) => "a formula or a table replaces the physics",
            Err(_) => break,
        };
        let warning = Diagnostic::warning("no_effect", format!("`{}` has no effect", owner.key_path(key)));
        scope.report(scope.at_key(warning, owner, key, "not used").help(help));
    }
    let substance = substance?.map(|name| substance::name(scope, name.text()));
    Ok(Loc { name: declared.name(), substance, at: at?.point(), frequency: frequency?.id(), hazard: hazard? })
}

/// Refuses questions about the chain of a LOC that has none.
pub fn check_links(scope: &mut Scope, locs: &[Loc]) {
    for (name, span) in std::mem::take(&mut scope.links) {
        if !locs.iter().any(|loc| loc.name.id == name && matches!(loc.hazard, Hazard::Chain(_))) {
            let problem = Diagnostic::error("kind", format!("`{name}` is not computed by the full chain"));
            scope.report(
                problem
                    .at(span, "asks about its chain")
                    .help("give it a `release` and no passive `dispersion`; `plume` gives a passive concentration"),
            );
        }
    }
}
