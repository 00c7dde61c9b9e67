//! What each command does.

use std::path::Path;

use qra_compiler::{Compiled, Options};
use qra_engine::results::Results;
use qra_engine::{Cache, Failure};
use qra_pdf::Typesetter;
use qra_plan::geometry::Point;
use qra_plan::{Loc, Plan};
use qra_syntax::Diagnostic;

use crate::arguments::{Command, Compute, Study};
use crate::messages::{Status, count, fail, print, show, tell};
use crate::output::Destination;
use crate::{exports, summary};

pub fn execute(command: &Command) -> Status {
    let done = match command {
        Command::Check(study) => check(study),
        Command::Init { folder, templates } => crate::init::command(folder, *templates),
        Command::Weather(options) => crate::weather::command(options),
        Command::Effects { compute, loc, json } => effects(compute, loc, *json),
        Command::Plan { compute, json } => plan(compute, *json),
        Command::Explain { compute, at, json } => explain(compute, *at, *json),
        Command::Run { compute, json } => run(compute, *json),
        Command::Build { compute, out, typst } => build(compute, out.as_deref(), typst.as_deref()),
    };
    done.err().unwrap_or(Status::Done)
}

fn check(study: &Study) -> Result<(), Status> {
    let (_, compiled) = compile(study, false)?;
    tell(&format!("{}: no errors, {}", study.path.display(), count(compiled.diagnostics.len(), "warning")));
    Ok(())
}

fn run(options: &Compute, json: bool) -> Result<(), Status> {
    let (_, results) = compute(options)?;
    print(&if json { exports::json(&results) } else { summary::text(&results) })?;
    requirements(&results)
}

/// Nothing is written until everything has been made, so a failure leaves the last report as it was.
fn build(options: &Compute, out: Option<&Path>, typst: Option<&Path>) -> Result<(), Status> {
    let (plan, results) = compute(options)?;
    let typesetter = typst.map_or_else(Typesetter::default, |program| Typesetter::External(program.to_owned()));
    let cannot = |cause: String| {
        fail(
            "typeset",
            format!("the report cannot be typeset: {cause}"),
            "`qra run` gives the results without a report",
        )
    };
    let mut files = qra_report::compose(&plan, &results, &crate::stamp::stamp(&options.study.path)?).map_err(cannot)?;
    let missing = typesetter.missing_letters(&String::from_utf8_lossy(&files[qra_report::MAIN]));
    if !missing.is_empty() {
        tell(&format!("warning: the report's fonts lack these letters, which show as boxes: {missing}"));
    }
    let pdf = typesetter.typeset(&files, qra_report::MAIN).map_err(cannot)?;
    files.extend(exports::files(&plan, &results).map_err(|cause| {
        fail("output", format!("the results cannot be exported: {cause}"), "`qra run --json` gives them")
    })?);
    let destination = Destination::new(&options.study.path, out);
    destination.write(&files, &pdf).map_err(|(path, error)| {
        let help = "close any program that has it open, free some space, or choose another folder with `--out`";
        fail("output", format!("`{}` cannot be written: {error}", path.display()), help)
    })?;
    print(&summary::text(&results))?;
    tell(&format!("Wrote {}, with the results in {}", destination.report.display(), destination.folder.display()));
    requirements(&results)
}

fn compile(study: &Study, nominal: bool) -> Result<(Plan, Compiled), Status> {
    let mut compiled =
        qra_compiler::compile(&qra_data::Disk, &study.path, &Options { set: study.set.clone(), nominal });
    show(&compiled.diagnostics, &compiled.sources);
    let Some(plan) = compiled.plan.take() else {
        let errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        tell(&format!("{}: {}", study.path.display(), count(errors, "error")));
        return Err(Status::Wrong);
    };
    Ok((plan, compiled))
}

/// Runs the engine on the threads that were asked for, and reports its failure at the cause.
fn engine<T: Send>(
    options: &Compute,
    compiled: &Compiled,
    work: impl FnOnce(&Cache) -> Result<T, Failure> + Send,
) -> Result<T, Status> {
    let threads = rayon::ThreadPoolBuilder::new()
        .num_threads(options.threads.map_or(0, usize::from))
        .stack_size(16 << 20)
        .build();
    let threads = threads.map_err(|error| {
        fail("system", format!("the threads cannot start: {error}"), "ask for fewer with `--threads`")
    })?;
    threads.install(|| work(&Cache::default())).map_err(|failure| {
        let mut diagnostic = Diagnostic::error(failure.code, failure.message).help(failure.help);
        diagnostic.labels.extend(compiled.spots.get(&failure.path).map(|span| (*span, "here".to_owned())));
        show(&[diagnostic], &compiled.sources);
        Status::Wrong
    })
}

fn effects(options: &Compute, name: &str, json: bool) -> Result<(), Status> {
    let (plan, compiled) = compile(&options.study, true)?;
    let is_wanted =
        |loc: &Loc| loc.name.id.strip_prefix(name).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '/']));
    if !plan.model.locs.iter().any(is_wanted) {
        let help = qra_compiler::suggest::or_list(name, plan.model.locs.iter().map(Loc::path));
        return Err(fail("unknown_name", format!("the study has no loss of containment `{name}`"), &help));
    }
    let found = engine(options, &compiled, |cache| qra_engine::effects::effects(&plan.model, cache, is_wanted))?;
    print(&if json {
        exports::json(&found)
    } else {
        found.iter().map(crate::effects::text).collect::<Vec<_>>().join("\n")
    })
}

fn plan(options: &Compute, json: bool) -> Result<(), Status> {
    let (plan, compiled) = compile(&options.study, true)?;
    let found = engine(options, &compiled, |cache| qra_engine::derivation::derivations(&plan.model, cache))?;
    print(&if json { exports::json(&found) } else { crate::derivation::text(&found) })
}

fn explain(options: &Compute, at: Point, json: bool) -> Result<(), Status> {
    let (plan, compiled) = compile(&options.study, true)?;
    if !plan.model.has_risk() {
        let help = "risk needs a loss of containment, and `weather` to carry its cloud";
        return Err(fail("missing_block", "the study has no risk to explain".to_owned(), help));
    }
    let found = engine(options, &compiled, |cache| qra_engine::explain::explain(&plan.model, cache, at))?;
    found.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
    print(&if json { exports::json(&found) } else { crate::explain::text(&found) })
}

fn compute(options: &Compute) -> Result<(Plan, Results), Status> {
    let (plan, compiled) = compile(&options.study, options.nominal)?;
    let results = engine(options, &compiled, |cache| {
        let progress = crate::progress::Progress::new();
        qra_engine::run_with(&plan, cache, &|title, done, of| progress.update(title, done, of))
    })?;
    // The compiler's warnings come first, and have been shown with their places.
    for warning in &results.warnings[plan.warnings.len()..] {
        tell(&format!("warning: {warning}"));
    }
    Ok((plan, results))
}

fn requirements(results: &Results) -> Result<(), Status> {
    let failed: Vec<_> = results.requirements.iter().filter(|requirement| !requirement.holds).collect();
    failed.iter().for_each(|requirement| tell(&format!("requirement not met: {}", requirement.label)));
    if failed.is_empty() { Ok(()) } else { Err(Status::RequirementFailed) }
}
