//! The places where individual risk is judged, each with its highest risk.

use qra_plan::geometry::{Point, Polygon};
use qra_plan::{Area, Frequency, Name, Part, Person, Probability};
use rayon::prelude::*;

use crate::map::Map;
use crate::results::{Place, PlaceKind};
use crate::self_check::{ROWS, patches};
use crate::site::Site;
use crate::{Failure, verdict};

/// Patches that are graded from here are all of one size.
const FAR_AWAY: Point = Point::new(1e12, 1e12);

/// A place, and the point that stands for it.
pub struct Spot {
    pub name: Name,
    pub kind: PlaceKind,
    person: Option<Person>,
    pub at: Point,
    pub is_judged: bool,
    /// For an area, the risk that the map has at the point.
    pub on_map: Option<Frequency>,
}

pub fn places(site: &mut Site) -> Result<Vec<Place>, Failure> {
    Ok(spots(site)?.into_iter().map(|spot| place(site, spot)).collect())
}

/// The receptors, the populations and, if there is a boundary, the worst place outside it.
pub fn spots(site: &mut Site) -> Result<Vec<Spot>, Failure> {
    let model = site.model;
    let boundary = site.boundary().map(Polygon);
    let coarseness = site.climate.compass.coarseness().max(1.0).powi(2);
    let corners = (2000.0 / (coarseness * coarseness)).max(24.0);
    let is_outside = |point: &Point| boundary.as_ref().is_none_or(|boundary| !boundary.contains(*point));

    let receptors = model
        .receptors
        .iter()
        .map(|own| (&own.name, PlaceKind::Receptor, None, Area::Point(own.at.map(&mut |id| site.values[id])).parts()));
    let populations = model.populations.iter().zip(&site.people);
    let populations =
        populations.map(|(own, people)| (&own.name, PlaceKind::Population, Some(own.person), people.parts.clone()));
    let mut places = Vec::new();
    for (name, kind, person, parts) in receptors.chain(populations).collect::<Vec<_>>() {
        let is_area = parts.len() > 1 || !parts[0].is_point();
        let (at, judged) = if is_area {
            let (parts, map) = (reached(site, &parts), site.map()?);
            let share = (1.0 / parts.len() as f64).sqrt();
            let fence: Vec<Point> = boundary.iter().flat_map(|own| outline(own, corners)).collect();
            let within = |points: &[Point]| -> Vec<Point> {
                let holds = |point: &&Point| {
                    parts.iter().any(|part| part.is_near(**point, 0.0) && part.outline.contains(**point))
                };
                points.iter().filter(holds).copied().collect()
            };
            let of_part = |part: &&Part| {
                let inside = patches(&part.outline, FAR_AWAY, coarseness, (ROWS * share).max(1.0));
                outline(&part.outline, corners * share).chain(inside.into_iter().map(|(point, _)| point))
            };
            let all: Vec<Point> = parts.iter().flat_map(of_part).chain(within(&map.crests)).collect();
            let outside: Vec<Point> = all.iter().copied().filter(is_outside).collect();
            match outside.is_empty() {
                true => (worst(map, all), false),
                false => (worst(map, [outside, within(&fence)].concat()), true),
            }
        } else {
            (parts[0].centre, is_outside(&parts[0].centre))
        };
        let on_map = if is_area { Some(site.map()?.risk(at)) } else { None };
        places.push(Spot {
            name: name.clone(),
            kind,
            person,
            at,
            is_judged: judged && person != Some(Person::First),
            on_map,
        });
    }
    if let Some(boundary) = &boundary {
        let map = site.map()?;
        let fence = worst(map, outline(boundary, (4000.0 / (coarseness * coarseness)).max(150.0)).collect());
        let level = map.risk(fence);
        let higher = (0..map.grid.values.len())
            .filter(|index| map.grid.values[*index] > level)
            .map(|index| map.grid.point(index));
        let beyond = higher.chain(map.crests.iter().copied()).filter(is_outside);
        let at = worst(map, beyond.chain([fence]).collect());
        let name = Name { id: "site.boundary".to_owned(), label: "Outside the boundary".to_owned() };
        places.push(Spot {
            name,
            kind: PlaceKind::Outside,
            person: None,
            at,
            is_judged: true,
            on_map: Some(map.risk(at)),
        });
    }
    Ok(places)
}

/// The parts that some accident reaches or, if there are none, the first.
fn reached<'p>(site: &Site, parts: &'p [Part]) -> Vec<&'p Part> {
    let is_reached = |part: &&Part| {
        site.outcomes.iter().any(|own| part.is_near(own.places.whole().at, own.places.whole().radius + own.reach))
    };
    Some(parts.iter().filter(is_reached).collect::<Vec<_>>()).filter(|own| !own.is_empty()).unwrap_or(vec![&parts[0]])
}

fn outline(polygon: &Polygon, points: f64) -> std::vec::IntoIter<Point> {
    let length: f64 = polygon.edges().map(|(a, b)| a.distance(b)).sum();
    polygon.outline(length.max(1e-3) / points).collect::<Vec<_>>().into_iter()
}

/// The first of the points with the highest risk. There is at least one.
fn worst(map: &Map, points: Vec<Point>) -> Point {
    let risks: Vec<Frequency> = points.par_iter().map(|point| map.risk(*point)).collect();
    points[(0..points.len()).fold(0, |best, index| if risks[index] > risks[best] { index } else { best })]
}

fn place(site: &mut Site, Spot { name, kind, person, at, is_judged: judged, .. }: Spot) -> Place {
    let by_loc = site.risk_at(at);
    let risk = Frequency::yearly(by_loc.iter().fold(0.0, |sum, own| sum + own.per_year()));
    let ids = site.model.locs.iter().map(|loc| loc.name.id.clone());
    Place {
        name,
        kind,
        person,
        at,
        risk,
        verdict: verdict::individual(&site.model.criteria, risk).filter(|_| judged),
        on_site: !judged,
        shares: ids.zip(by_loc.iter().map(|own| Probability::share(own.per_year(), risk.per_year()))).collect(),
        expected_fatalities: None,
    }
}
