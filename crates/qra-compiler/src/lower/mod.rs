//! Lowers a document to a model, block by block.

mod correlation;
mod criteria;
mod equipment;
mod fault_tree;
mod frequency;
mod hazard;
mod ignition;
mod loc;
mod map;
mod people;
mod place;
mod profile;
mod results;
mod route;
mod schedule;
mod substance;
mod weather;

pub use fault_tree::{events, top_event};
pub use map::{backdrop, origin, positions};
pub use people::head_count;
pub use profile::figure as profile_figure;
use qra_physics::{BlastHarm, FireHarm, IndoorRule, Vulnerability};
use qra_plan::graph::Id;
use qra_plan::numbers::plain;
use qra_plan::{Grid, Model};
use qra_syntax::Diagnostic;
pub use substance::material;

use crate::document::Document;
use crate::overrides::Overrides;
use crate::schema::BLOCKS;
use crate::scope::{Findings, Scope, all};
use crate::value::{Checked, Value};
use crate::workspace::Workspace;

/// One version of a study. It has a model if nothing is wrong with it.
pub struct Lowered {
    pub model: Option<Model>,
    pub findings: Findings,
}

pub fn lower(document: &Document, workspace: &mut Workspace, overrides: &Overrides) -> Lowered {
    let mut scope = Scope::new(document, workspace, overrides);
    let model = model(&mut scope);
    scope.report_idle_overrides();
    let is_sound = !scope.findings.diagnostics.iter().any(Diagnostic::is_error);
    Lowered { model: model.ok().filter(|_| is_sound), findings: scope.findings }
}

fn model(scope: &mut Scope) -> Checked<Model> {
    let document = scope.document;
    let events = fault_tree::check(scope);
    let values =
        all(document.values.iter().map(|(definition, variability)| scope.definition(definition, *variability, None)));
    let locs =
        all(document.blocks.iter().filter(|declared| !declared.path.contains('.')).map(|declared| {
            match declared.spec.kind {
                "loc" => loc::locs(scope, declared, None),
                "equipment" => equipment::locs(scope, declared),
                "route" => route::locs(scope, declared),
                _ => Ok(Vec::new()),
            }
        }))
        .map(|locs| locs.concat());
    let ignition_sources = ignition::sources(scope, locs.as_deref().ok());
    let congested = all(document.of_kind("congested_area").map(|declared| ignition::congested(scope, declared)));
    let populations = all(document.of_kind("population").map(|declared| people::population(scope, declared)));
    let receptors = all(document.of_kind("receptor").map(|declared| people::receptor(scope, declared)));
    let thresholds = all(document.of_kind("threshold").map(|declared| substance::threshold(scope, declared)));
    let schedules = all(document.of_kind("schedule").map(|declared| schedule::schedule(scope, declared)));
    let profiles = all(document.of_kind("profile").map(|declared| profile::profile(scope, declared)));
    let calm = scope.required(scope.block("weather"), "calm");
    let boundary = scope
        .optional(scope.block("site"), "boundary")
        .and_then(|corners| corners.map(|own| place::shifted(scope, own.points())).transpose());
    let grid = grid(scope, locs.as_deref().unwrap_or_default());
    let vulnerability = vulnerability(scope, false);
    let criteria = criteria::criteria(scope);
    let contour_levels = criteria::contour_levels(scope, criteria.as_ref().ok());
    let measures =
        all(document.measures.iter().map(|(definition, unit)| results::measure(scope, definition, unit.as_ref())));
    let requirements = all(document
        .requirements
        .iter()
        .enumerate()
        .map(|(i, (label, value))| results::requirement(scope, i, label.as_ref(), value)));

    let weather = weather::weather(scope, locs.iter().flatten().find(|loc| loc.hazard.needs_weather()));
    locs.iter().for_each(|locs| loc::check_links(scope, locs));

    let singles = BLOCKS.iter().filter(|spec| !spec.named).map(|spec| spec.kind);
    let built_in = BLOCKS
        .iter()
        .filter(|spec| spec.named && spec.kind != "kind")
        .flat_map(|spec| document.built_in_names(spec.kind));
    for path in singles.chain(document.blocks.names()).chain(built_in) {
        scope.unasked_keys(scope.block(path));
    }
    let correlations = correlation::correlations(scope);
    scope.warn_of_ranges();
    values?;
    events?;
    Ok(Model {
        weather: weather?,
        calm: calm?.id(),
        grid: grid?,
        vulnerability: vulnerability?,
        boundary: boundary?,
        routes: route::routes(scope, locs.as_ref().map_err(|reported| *reported)?),
        schedules: schedules?,
        profiles: profiles?,
        locs: locs?,
        thresholds: thresholds?,
        populations: populations?,
        receptors: receptors?,
        ignition_sources: ignition_sources?,
        congested: congested?,
        criteria: criteria?,
        contour_levels: contour_levels?,
        measures: measures?,
        requirements: requirements?,
        correlations: correlations?,
        graph: std::mem::take(&mut scope.builder.graph),
        inputs: std::mem::take(&mut scope.inputs),
        checks: std::mem::take(&mut scope.checks),
    })
}

fn grid(scope: &mut Scope, locs: &[qra_plan::Loc]) -> Checked<Grid> {
    let owner = scope.block("grid");
    let [half_width, cell] = ["half_width", "cell"].map(|key| Ok(scope.optional(owner, key)?.as_ref().map(Value::id)));
    let is_wide = locs.iter().all(|loc| matches!(loc.hazard, qra_plan::Hazard::Chain(_) | qra_plan::Hazard::Harmless));
    let usual = if is_wide { 1.0 } else { 0.25 };
    let degrees = match scope.optional_id(owner, "angle")? {
        Some(angle) => scope.builder.constant_value(angle).map_or(f64::NAN, f64::to_degrees),
        None => {
            let (path, value) = (owner.key_path("angle"), format!("{usual} deg"));
            let told = qra_plan::Assumption { path, value, source: None, origin: qra_plan::Origin::Default };
            scope.findings.assumptions.extend(locs.first().map(|_| told));
            usual
        }
    };
    let is_step = |count: &usize| (degrees * *count as f64 - 360.0).abs() < 1e-6;
    let Some(directions) = Grid::DIRECTIONS.into_iter().find(is_step) else {
        let problem = Diagnostic::error("kind", "`grid.angle` is not one of the steps that the engine has");
        return scope.fail(scope.at_key(problem, owner, "angle", "this").help("use 0.125, 0.25, 0.5, 1, 2 or 3 deg"));
    };
    let coarseness = if directions < 360 { 2.0 } else { (360.0 / directions as f64 / usual).sqrt() };
    let grid = Grid {
        directions,
        coarseness,
        height: scope.required(owner, "height")?.id(),
        half_width: half_width?,
        cell: cell?,
    };
    let nominal = |id: Option<Id>| scope.builder.nominal(id?);
    if let (Some(half_width), Some(cell)) = (nominal(grid.half_width), nominal(grid.cell)) {
        let cells = half_width / cell;
        if !(1.0..=Grid::MAX_HALF_CELLS).contains(&cells) {
            let message = format!("`grid.half_width` must be from 1 to {} cells", Grid::MAX_HALF_CELLS);
            let problem =
                Diagnostic::error("limit", message).help(format!("try `cell = {} m`", plain(half_width / 200.0, 1)));
            return scope.fail(scope.at_key(problem, owner, "cell", &format!("this gives {}", plain(cells, 3))));
        }
    }
    Ok(grid)
}

/// `is_hot` tells that something burns or bursts, so that the figures for that are assumptions too.
fn vulnerability(scope: &mut Scope, is_hot: bool) -> Checked<Vulnerability<Id>> {
    const HOT: [&str; 9] = [
        "heat_probit_a",
        "heat_probit_b",
        "max_fire_exposure",
        "fatal_heat_flux",
        "indoors_in_fire",
        "clothing_factor",
        "fatal_overpressure",
        "damaging_overpressure",
        "indoors_in_blast",
    ];
    let owner = scope.block("vulnerability");
    let (indoor_rule, toxic) =
        (scope.required(owner, "indoor_rule"), scope.ids(owner, ["max_exposure", "indoor_factor", "cutoff"]));
    let hot = if is_hot { scope.ids(owner, HOT) } else { scope.aside(|scope| scope.ids(owner, HOT)) };
    let (
        [max_exposure, indoor_factor, cutoff],
        [a, b, in_fire, fatal_flux, indoors, clothing, fatal, damaging, in_blast],
    ) = (toxic?, hot?);
    Ok(Vulnerability {
        max_exposure,
        indoor_rule: indoor_rule?.choice(&IndoorRule::ALL),
        indoor_factor,
        cutoff,
        fire: FireHarm { probit: [a, b], max_exposure: in_fire, fatal_flux, indoors, clothing, cutoff },
        blast: BlastHarm { fatal_overpressure: fatal, damaging_overpressure: damaging, indoors: in_blast },
    })
}
