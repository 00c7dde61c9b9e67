//! Turns an interval, a fuzzy number or a distribution into an input of the model.

use std::rc::Rc;

use qra_plan::graph::Id;
use qra_plan::{Input, Uncertainty, Unit, Variability};
use qra_syntax::Diagnostic;
use qra_syntax::ast::{self, Expr};
use qra_uncertainty::Distribution;

use super::Scope;
use super::call::leading_number;
use crate::dimension::Dimension;
use crate::schema::Kind;
use crate::value::{Checked, Number, Record, Reported, Value};

impl Scope<'_, '_> {
    /// `uniform(5, 15) min` is `uniform(5 min, 15 min)`.
    pub(super) fn uncertainty_with_unit(
        &mut self,
        record: &Record,
        dimension: Dimension,
        unit: &Unit,
        written: &ast::Unit,
    ) -> Checked<Value> {
        let mut record = record.clone();
        let difference = Unit { offset: 0.0, ..unit.clone() };
        for param in record.spec.params {
            let Some(value) = record.arguments.get_mut(param.name) else { continue };
            match param.kind {
                Kind::Alike | Kind::Distribution => *value = self.with_unit(value.clone(), dimension, unit, written)?,
                Kind::Spread => *value = self.with_unit(value.clone(), dimension, &difference, written)?,
                _ => {}
            }
        }
        Ok(Value::Record(Rc::new(record)))
    }

    pub(super) fn input(&mut self, record: &Record, nominal: Option<&Expr>) -> Checked<Number> {
        let frame = self.frames.last().ok_or(Reported)?;
        let (variability, path) = (frame.variability, frame.path.trim_start_matches("measure ").to_owned());
        let uncertainty = self.uncertainty(record)?;
        let whole = Value::Record(Rc::new(record.clone()));
        let (like, depends) = (leading_number(&whole), self.depends(&whole));
        let at_nominal = uncertainty.map(&mut |id| self.builder.nominal(id).unwrap_or(f64::NAN));
        let fault = if depends.random || depends.place || depends.results {
            Err(("its parameters are not fixed for the study", "define them with `let`".to_owned()))
        } else if variability == Variability::Random && !matches!(uncertainty, Uncertainty::Distribution(_)) {
            Err(("a `random` value needs a distribution", "use `uniform`, or declare it with `let`".to_owned()))
        } else {
            at_nominal.check().map_err(|fault| (fault, format!("write `{}`", record.spec.signature())))
        };
        if let Err((fault, help)) = fault {
            let problem =
                Diagnostic::error("uncertainty", format!("`{}` cannot be used so: {fault}", record.spec.name));
            return self.fail(problem.at(record.span, "here").help(help));
        }
        let nominal = match (nominal, &at_nominal) {
            (Some(expr), _) => self.stated_nominal(expr, like, record, at_nominal.extremes())?,
            (None, _) if at_nominal.nominal().is_finite() => at_nominal.nominal(),
            // Risk integrates over it, so any value in its range can stand for it.
            (None, Uncertainty::Distribution(distribution)) if variability == Variability::Random => {
                distribution.at_score(0.0)
            }
            (None, _) => {
                let problem = Diagnostic::error("nominal", "this distribution has no finite mean");
                return self.fail(problem.at(record.span, "no nominal value").help("end it with `nominal VALUE`"));
            }
        };
        let taken = |name: &String| self.inputs.iter().any(|input| input.path == *name);
        let numbered = (1..).map(|n| if n == 1 { path.clone() } else { format!("{path}#{n}") });
        let path = numbered.into_iter().find(|name| !taken(name)).unwrap_or_default();
        self.findings.spots.entry(path.clone()).or_insert(record.span);
        let id = self.builder.input(self.inputs.len(), variability, nominal);
        self.inputs.push(Input { path, variability, uncertainty, unit: like.shown_unit(), nominal });
        Ok(Number { id, ..like.clone() })
    }

    fn stated_nominal(&mut self, expr: &Expr, like: &Number, record: &Record, (low, high): (f64, f64)) -> Checked<f64> {
        let stated = self.number(expr)?;
        self.same_dimension((like, record.span), (&stated, expr.span), "a value and its nominal value")?;
        let inside = self.builder.constant_value(stated.id).filter(|value| (low..=high).contains(value));
        inside.ok_or_else(|| {
            let unit = like.shown_unit();
            let help = format!("give a fixed value from {} to {}", unit.show(low), unit.show(high));
            let problem = Diagnostic::error("nominal", "the nominal value is not one that the input can take");
            self.report(problem.at(expr.span, "outside the range").help(help))
        })
    }

    fn uncertainty(&mut self, record: &Record) -> Checked<Uncertainty<Id>> {
        let id = |name: &str| record.id(name);
        let optional = |name: &str| record.arguments.get(name).map(Value::id);
        let first = record.get(record.spec.params[0].name);
        if matches!(record.spec.name, "lognormal" | "pareto") && first.number().offset() != 0.0 {
            let problem =
                Diagnostic::error("offset_scale", format!("`{}` needs a scale that starts at zero", record.spec.name));
            return self.fail(problem.at(record.span, "on an offset scale").help("use `K` or `bar`"));
        }
        Ok(Uncertainty::Distribution(match record.spec.name {
            "interval" => return Ok(Uncertainty::Interval(id("low"), id("high"))),
            "fuzzy" => {
                return Ok(Uncertainty::Fuzzy([
                    id("low"),
                    id("core"),
                    optional("core_end").unwrap_or(id("core")),
                    id("high"),
                ]));
            }
            "uniform" => Distribution::Uniform { low: id("low"), high: id("high") },
            "triangular" => Distribution::Triangular { low: id("low"), mode: id("mode"), high: id("high") },
            "normal" => {
                let sd = record.get("sd").number();
                Distribution::Normal { mean: id("mean"), sd: self.builder.affine(sd.id, 1.0, -sd.offset()) }
            }
            "lognormal" => Distribution::Lognormal { median: id("median"), factor: id("factor") },
            "pareto" => Distribution::Pareto { scale: id("scale"), shape: id("shape") },
            "truncated" => {
                let Uncertainty::Distribution(whole) = self.uncertainty(first.record())? else {
                    let problem = Diagnostic::error("uncertainty", "only a distribution can be truncated");
                    return self
                        .fail(problem.at(first.record().span, "not a distribution").help("change its ends instead"));
                };
                let mut end = |name, open: f64| optional(name).unwrap_or_else(|| self.builder.constant(open));
                Distribution::Truncated {
                    whole: Box::new(whole),
                    low: end("low", f64::MIN),
                    high: end("high", f64::MAX),
                }
            }
            other => unreachable!("`{other}` is not an uncertainty"),
        }))
    }

    /// Warns of each number that one of its inputs, at an end of its range, takes out of bounds.
    pub fn warn_of_ranges(&mut self) {
        let graph = &self.builder.graph;
        let nominal: Vec<f64> = self.inputs.iter().map(|input| input.nominal).collect();
        let at_nominal = graph.evaluate(&nominal);
        let mut warnings = Vec::new();
        for (slot, input) in self.inputs.iter().enumerate() {
            let (low, high) = input.uncertainty.map(&mut |id| at_nominal[id]).extremes();
            let ends =
                [low, high].map(|end| graph.evaluate(&[&nominal[..slot], &[end], &nominal[slot + 1..]].concat()));
            let leaves = |check: &&qra_plan::Check| {
                check.range.contains(at_nominal[check.value])
                    && ends.iter().any(|values| !check.range.contains(values[check.value]))
            };
            if let Some(check) = self.checks.iter().find(leaves) {
                let bounds = check.range.describe(&check.unit);
                let message = format!("`{}` can take {} out of its range: it must be {bounds}", input.path, check.what);
                let warning = Diagnostic::warning("can_leave_range", message)
                    .at(self.findings.spots[&input.path], "this uncertainty");
                warnings.push(warning.help("narrow it, or cut a distribution with `truncated(d, low, high)`"));
            }
        }
        self.findings.diagnostics.extend(warnings);
    }
}
