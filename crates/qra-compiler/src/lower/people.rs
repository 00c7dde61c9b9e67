//! Population and receptors.

use qra_plan::{Area, Population, Receptor};

use crate::document::Declared;
use crate::scope::{Owner, Scope};
use crate::value::Checked;

pub fn population<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared) -> Checked<Population> {
    let owner = Owner::from(declared);
    let area = scope.either(owner, &["at", "polygon"]);
    let [day, night, indoors_day, indoors_night] =
        ["day", "night", "indoors_day", "indoors_night"].map(|key| scope.required(owner, key).map(|value| value.id()));
    let area = match area? {
        ("at", at) => Area::Point(at.point()),
        (_, corners) => Area::Polygon(corners.points()),
    };
    Ok(Population { name: declared.name(), area, people: [day?, night?], indoors: [indoors_day?, indoors_night?] })
}

pub fn receptor<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared) -> Checked<Receptor> {
    Ok(Receptor { name: declared.name(), at: scope.required(declared.into(), "at")?.point() })
}
