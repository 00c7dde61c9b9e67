//! Population and receptors.

use qra_plan::graph::{Function, Id};
use qra_plan::{Area, Person, Population, Receptor};
use qra_syntax::Diagnostic;

use super::place::shifted;
use crate::document::Declared;
use crate::schema::DAYTIME;
use crate::scope::{Owner, Scope, all};
use crate::value::{Checked, Value};

pub fn population<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared) -> Checked<Population> {
    let owner = Owner::from(declared);
    let (area, person) = (scope.either(owner, &["at", "polygon"]), scope.optional(owner, "person"));
    let [by_day, at_night] = [("hours_day", DAYTIME), ("hours_night", 1.0 - DAYTIME)].map(|(key, whole)| {
        Ok(match scope.optional_id(owner, key)? {
            Some(hours) => scope.builder.affine(hours, 1.0 / whole, 0.0),
            None => scope.builder.constant(1.0),
        })
    });
    let [day, night, indoors_day, indoors_night] =
        scope.ids(owner, ["day", "night", "indoors_day", "indoors_night"])?;
    let ((key, area), person) = (area?, person?.map_or(Person::Third, |person| person.choice(&Person::ALL)));
    let corners = if key == "at" { vec![area.point()] } else { area.points() };
    let corners = if person == Person::First { shifted(scope, corners)? } else { corners };
    Ok(Population {
        name: declared.name(),
        area: if key == "at" { Area::Point(corners[0]) } else { Area::Polygon(corners) },
        person,
        people: [day, night],
        presence: [by_day?, at_night?],
        indoors: [indoors_day, indoors_night],
    })
}

/// The people in a population's buildings, if it has any. `period` is `day` or `night`.
pub fn in_buildings<'a>(scope: &mut Scope<'a, '_>, owner: Owner<'a>, period: &str) -> Checked<Option<Id>> {
    let Some(buildings) = scope.optional(owner, "buildings")? else { return Ok(None) };
    let counts = all(buildings.items().iter().map(Value::record).map(|record| {
        let building = scope.block_of("building", record.get("building").text());
        let (amount, key, function, other) = match record.spec.name {
            "count_of" => ("count", "people_each", Function::Multiply, "area_of"),
            _ => ("area", "area_each", Function::Divide, "count_of"),
        };
        let Some(each) = scope.optional_id(building, key)? else {
            let problem = Diagnostic::error("missing_key", format!("`{}` has no `{key}`", building.path));
            return scope.fail(problem.at(record.span, "needed here").help(format!("use `{other}`")));
        };
        let (all, [present]) = (
            scope.builder.apply(function, &[record.id(amount), each]),
            scope.ids(building, [&format!("present_{period}")])?,
        );
        Ok(scope.builder.product([all, present]))
    }))?;
    Ok(Some(scope.builder.sum(counts)))
}

pub fn receptor<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared) -> Checked<Receptor> {
    Ok(Receptor { name: declared.name(), at: scope.required(declared.into(), "at")?.point() })
}
