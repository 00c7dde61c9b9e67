//! Losses of containment.

use qra_physics::passive::{Model, PassiveRelease};
use qra_physics::{Probit, Release, Sigma};
use qra_plan::graph::Id;
use qra_plan::{Hazard, Loc};
use qra_syntax::Diagnostic;

use crate::document::Declared;
use crate::scope::{Owner, Scope};
use crate::value::{Checked, Record, Value};

pub fn loc<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared) -> Checked<Loc> {
    let owner = Owner::from(declared);
    let (at, frequency) = (scope.required(owner, "at"), scope.required(owner, "frequency"));
    let substance = scope.optional(owner, "substance");
    let hazard = scope.either(owner, &["release", "lethality"]).and_then(|(key, value)| match key {
        "lethality" => Ok(Hazard::Formula(value.id())),
        _ => passive(scope, owner, value.record()).map(Hazard::Passive),
    });
    let idle = scope.unasked_keys(owner);
    if hazard.is_ok() {
        for key in idle {
            let warning = Diagnostic::warning("no_effect", format!("`{}` has no effect", owner.key_path(key)));
            scope.report(
                scope.at_key(warning, owner, key, "not used").help("a `lethality` formula replaces the physics"),
            );
        }
    }
    let label = |name: Value| scope.document.blocks.get(name.text()).map(|substance| substance.name().label);
    Ok(Loc {
        name: declared.name(),
        substance: substance?.and_then(label),
        at: at?.point(),
        frequency: frequency?.id(),
        hazard: hazard?,
    })
}

fn passive<'a>(scope: &mut Scope<'a, '_>, owner: Owner<'a>, release: &Record) -> Checked<PassiveRelease<Id>> {
    let (dispersion, height) = (scope.required(owner, "dispersion"), scope.required(owner, "height"));
    let substance = scope.required(owner, "substance")?;
    let toxic = scope.required(scope.block(substance.text()), "toxic");
    let dispersion = dispersion?;
    let model = if dispersion.record().spec.name == "puff" { Model::Puff } else { Model::Gaussian };
    let release = match release.spec.name {
        "continuous" => Release::Continuous { rate: release.id("rate"), duration: release.id("duration") },
        "instantaneous" if model == Model::Gaussian => {
            let problem = Diagnostic::error("conflict", "a steady plume cannot carry an instantaneous release");
            let problem = scope.at_key(problem, owner, "dispersion", "steady").at(release.span, "all at once");
            return scope.fail(problem.help("use `puff(sigma = …)`"));
        }
        "instantaneous" => Release::Instantaneous { mass: release.id("mass") },
        _ => {
            let [inventory, plateau, until, decay] =
                ["inventory", "plateau", "until", "decay"].map(|name| release.id(name));
            Release::PlateauDecay { inventory, plateau, until, decay }
        }
    };
    let sigma = dispersion.record().get("sigma").choice(&Sigma::ALL);
    Ok(PassiveRelease { release, model, sigma, height: height?.id(), probit: probit(toxic?.record()) })
}

fn probit(record: &Record) -> Probit<Id> {
    let [a, b, n, concentration, time] = ["a", "b", "n", "concentration", "time"].map(|name| record.id(name));
    Probit { a, b, n, concentration, time }
}
