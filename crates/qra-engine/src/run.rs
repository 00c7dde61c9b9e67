//! Runs a plan: the nominal study, its variants and its analyses.

use qra_plan::graph::Id;
use qra_plan::{Method, Model, Name, Plan};

use crate::assess::assess;
use crate::results::{
    Analysed, Case, Evaluation, FORMAT, Measure, Named, Requirement, Results, Sensitivity, Swing, Variant, Varied,
};
use crate::site::Site;
use crate::{Cache, Failure};

pub fn run(plan: &Plan, cache: &Cache) -> Result<Results, Failure> {
    let inputs = plan.model.nominal_inputs();
    let mut site = Site::new(&plan.model, &inputs, cache)?;
    let nominal = evaluate(&mut site)?;
    let requirements = plan.model.requirements.iter().map(|requirement| {
        let holds = finite(&mut site, &requirement.name, requirement.holds)? != 0.0;
        Ok(Requirement { label: requirement.name.label.clone(), holds })
    });
    let requirements = requirements.collect::<Result<_, _>>()?;
    let (weather, scenarios) = (site.climate.summary.take(), crate::derivation::of_site(&site)?);
    let mut runner = Runner { plan, cache, nominal: &nominal, shared: site.warnings.clone(), warnings: site.warnings };

    let variants = plan.variants.iter().map(|variant| {
        let case = runner.case(&variant.case, &format!("variant `{}`", variant.name.id))?;
        Ok((variant.name.id.clone(), Variant { label: variant.name.label.clone(), case }))
    });
    let variants = variants.collect::<Result<_, _>>()?;
    let sensitivity: Named<Sensitivity> =
        plan.analyses.iter().map(|a| Ok((a.name.id.clone(), runner.analysis(a)?))).collect::<Result<_, _>>()?;
    let warnings = [plan.warnings.clone(), runner.warnings].concat();
    Ok(Results {
        format: FORMAT,
        study: plan.about.clone(),
        nominal,
        requirements,
        criteria: plan.model.criteria.clone(),
        weather,
        scenarios,
        effects: crate::effects::effects(&plan.model, cache, |loc| {
            !matches!(loc.hazard, qra_plan::Hazard::Formula(_) | qra_plan::Hazard::Harmless)
        })?,
        variants,
        analyses: sensitivity.0.iter().map(|(name, sensitivity)| (name.clone(), swings(sensitivity))).collect(),
        sensitivity,
        warnings,
        notes: plan.notes.clone(),
    })
}

fn evaluate(site: &mut Site) -> Result<Evaluation, Failure> {
    let risk = assess(site)?;
    let measures = site.model.measures.iter().map(|measure| {
        let nominal = measure.unit.express(finite(site, &measure.name, measure.value)?);
        Ok((
            measure.name.id.clone(),
            Measure { label: measure.name.label.clone(), nominal, unit: measure.unit.name.clone() },
        ))
    });
    Ok(Evaluation { measures: measures.collect::<Result<_, _>>()?, risk })
}

fn finite(site: &mut Site, name: &Name, id: Id) -> Result<f64, Failure> {
    let value = site.evaluate(&[id])?[0];
    if value.is_finite() {
        return Ok(value);
    }
    let message = format!("`{}` is not a finite number: it gives {value}", name.id);
    Err(Failure::new(
        "not_finite",
        format!("measure {}", name.id),
        message,
        "look for a division by a result that is zero, or a property that the substance does not have",
    ))
}

struct Runner<'a> {
    plan: &'a Plan,
    cache: &'a Cache,
    nominal: &'a Evaluation,
    /// The warnings of the nominal study, which its other versions need not repeat.
    shared: Vec<String>,
    warnings: Vec<String>,
}

impl Runner<'_> {
    /// `title` names the case in warnings and errors.
    fn case(&mut self, case: &qra_plan::Case, title: &str) -> Result<Case, Failure> {
        let mut evaluation = self
            .model(&case.model, title)
            .map_err(|failure| Failure { message: format!("in {title}, {}", failure.message), ..failure })?;
        evaluation.risk.iter_mut().for_each(|risk| risk.individual.grid.values = Vec::new());
        let held = case.changes.iter().filter_map(|change| {
            Some(format!(
                "in {title}, `{}` would be {} and is held at its limit, {}",
                change.path,
                change.held_from.as_ref()?,
                change.value
            ))
        });
        self.warnings.extend(held);
        Ok(Case { changes: case.changes.clone(), evaluation })
    }

    fn model(&mut self, model: &Model, title: &str) -> Result<Evaluation, Failure> {
        if *model == self.plan.model {
            return Ok(self.nominal.clone());
        }
        let inputs = model.nominal_inputs();
        let mut site = Site::new(model, &inputs, self.cache)?;
        let evaluation = evaluate(&mut site)?;
        let own = site.warnings.iter().filter(|warning| !self.shared.contains(warning));
        self.warnings.extend(own.map(|warning| format!("in {title}, {warning}")));
        Ok(evaluation)
    }

    fn analysis(&mut self, analysis: &qra_plan::Analysis) -> Result<Sensitivity, Failure> {
        let Method::OneAtATime(rows) = &analysis.method;
        let title = format!("analysis `{}`", analysis.name.id);
        let base = self.case(&analysis.base, &title)?;
        let inputs = rows.iter().map(|row| {
            let low = self.case(&row.low, &format!("{title} with `{}` low", row.name.id))?;
            let high = self.case(&row.high, &format!("{title} with `{}` high", row.name.id))?;
            Ok((row.name.id.clone(), Varied { label: row.name.label.clone(), low, high }))
        });
        Ok(Sensitivity { label: analysis.name.label.clone(), base, inputs: inputs.collect::<Result<_, _>>()? })
    }
}

/// The cases of an analysis, rearranged by measure.
fn swings(sensitivity: &Sensitivity) -> Named<Analysed> {
    let measures = sensitivity.base.evaluation.measures.0.iter().enumerate();
    let by_measure = measures.map(|(index, (name, measure))| {
        let value = |case: &Case| case.evaluation.measures.0[index].1.nominal;
        let held = |case: &Case| case.changes.iter().any(|change| change.held_from.is_some());
        let inputs = sensitivity.inputs.0.iter().map(|(input, Varied { low, high, .. })| {
            (input.clone(), Swing { low: value(low), high: value(high), low_held: held(low), high_held: held(high) })
        });
        (name.clone(), Analysed::OneAtATime { nominal: measure.nominal, inputs: inputs.collect() })
    });
    by_measure.collect()
}
