//! Reads the weather file that a study names.

use std::sync::Arc;

use qra_data::{Problem, Read, Zone};
use qra_plan::Loc;
use qra_plan::graph::{Node, Question};
use qra_plan::weather::Weather;
use qra_syntax::{Diagnostic, Span};

use crate::scope::Scope;
use crate::suggest;
use crate::value::{Checked, Reported, Value};
use crate::workspace::MAX_DATA_BYTES;

const FILES: [&str; 2] = ["table", "hourly"];

/// `needed_by` is a LOC that cannot do without weather.
pub fn weather(scope: &mut Scope, needed_by: Option<&Loc>) -> Checked<Option<Arc<Weather>>> {
    let owner = scope.block("weather");
    let zone = zone(scope);
    if owner.block.is_none() && !FILES.iter().any(|key| scope.is_given(owner, key)) {
        let Some(loc) = needed_by else { return zone.map(|_| None) };
        if scope.document.incomplete || !scope.document.broken_names.is_empty() {
            return Err(Reported);
        }
        let graph = &scope.builder.graph;
        let asks_for_risk = graph.ids().any(|id| matches!(graph[id], Node::Ask(Question::Risk(_), _)));
        let needs_risk = asks_for_risk
            || ["population", "receptor"].iter().any(|kind| scope.document.of_kind(kind).next().is_some());
        let missing = match needs_risk {
            true => Diagnostic::error("missing_block", "the study has no `weather`"),
            false => {
                Diagnostic::warning("missing_block", "the study has no `weather`, so it gives effects but no risk")
            }
        };
        let missing = scope.at_key(missing, scope.block(loc.path()), "release", "this needs wind to disperse");
        scope.report(missing.help("add `weather { table = \"classes.csv\" }` or `weather { hourly = \"hours.csv\" }`"));
        return zone.map(|_| None);
    }
    let (key, Value::Text(name, span)) = scope.either(owner, &FILES)? else { return Err(Reported) };
    let path = scope.workspace.resolve(&name, span);
    let file = scope.workspace.text(&path, MAX_DATA_BYTES, Some(span)).map_err(|problem| scope.report(problem))?;
    let sectors = scope.optional(owner, "sectors")?.and_then(|count| scope.builder.constant_value(count.id()));
    let zone = zone?;
    if key == "hourly" && zone.is_none() {
        let warning = Diagnostic::warning("no_timezone", "the site has no `timezone`, so day and night follow UTC");
        scope.report(
            warning
                .at(span, "hourly weather")
                .help("add `site { timezone = \"Europe/Stockholm\" }`, or the site's own"),
        );
    }

    let text = Arc::clone(scope.workspace.sources.text(file));
    let settings = format!("{key} {sectors:?} {:?}", zone.as_ref().map(|(name, _)| name));
    let outcome = scope.workspace.weather.entry((file, settings)).or_insert_with(|| {
        let Read { data, warnings, notes } = match key {
            "table" => qra_data::read_class_table(&text, sectors.map(|count| count as usize))?,
            _ => qra_data::read_hourly(&text, &zone.map_or(Zone::UTC, |(_, zone)| zone))?,
        };
        Ok(Read { data: Arc::new(data), warnings, notes })
    });
    let point = |make: fn(&'static str, String) -> Diagnostic, problem: &Problem| {
        make("weather", problem.message.clone()).at(Span::new(file, problem.at.clone()), "here").help(&problem.help)
    };
    match outcome {
        Ok(read) => {
            scope.findings.diagnostics.extend(read.warnings.iter().map(|problem| point(Diagnostic::warning, problem)));
            scope.findings.notes.extend(read.notes.iter().cloned());
            Ok(Some(Arc::clone(&read.data)))
        }
        Err(problems) => {
            scope.findings.diagnostics.extend(problems.iter().map(|problem| point(Diagnostic::error, problem)));
            Err(Reported)
        }
    }
}

fn zone(scope: &mut Scope) -> Checked<Option<(String, Zone)>> {
    let Some(Value::Text(name, span)) = scope.optional(scope.block("site"), "timezone")? else { return Ok(None) };
    match Zone::named(&name) {
        Some(zone) => Ok(Some((name, zone))),
        None => {
            let help = suggest::or_else(&name, Zone::names(), "use an IANA name, such as \"Europe/Stockholm\"");
            scope.fail(
                Diagnostic::error("timezone", format!("there is no time zone `{name}`")).at(span, "unknown").help(help),
            )
        }
    }
}
