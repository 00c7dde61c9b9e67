//! The text and the figures of each chapter, as the templates take them.
//!
//! A chapter with nothing to say is null, and its template leaves it out.

mod assumptions;
mod cases;
mod effects;
mod findings;
mod method;
mod risk;
mod site;
mod summary;
mod uncertainty;

use qra_engine::results::Results;
use qra_plan::Plan;
use serde_json::{Value, json};

use crate::figures::Figures;

pub fn context(plan: &Plan, results: &Results, figures: &mut Figures) -> Value {
    let risk = results.nominal.risk.as_ref();
    json!({
        "study": plan.about,
        "version": env!("CARGO_PKG_VERSION"),
        "summary": summary::summary(plan, results),
        "scenarios": risk.map(|risk| site::scenarios(plan, results, risk)),
        "weather": site::weather(plan, results, figures),
        "effects": effects::effects(results),
    "individual": risk.map(|risk| risk::individual(plan, risk, figures)),
        "societal": risk.and_then(|risk| risk::societal(plan, risk, figures)),
        "ranking": risk.and_then(|risk| risk::ranking(risk, figures)),
        "measures": cases::measures(results),
        "variants": cases::variants(results, figures),
        "analyses": cases::analyses(results, figures),
        "uncertainty": uncertainty::chapter(plan, results, figures),
    "method": method::method(plan, results),
        "assumptions": assumptions::assumptions(plan),
    })
}
