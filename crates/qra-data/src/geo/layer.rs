//! The features of a file of any format, with their fields.

use std::ops::Range;

use qra_plan::geometry::{LatLon, Point};

use super::crs::{Crs, Placing, Transform, Xy};
use super::{geojson, shapes};
use crate::problem::all_rows;
use crate::table::{self, Column, Table, Wanted};
use crate::{Member, Problem, Text, decode, folded};

/// The endings of the files that may belong with another.
pub const COMPANIONS: [&str; 9] = ["dbf", "prj", "cpg", "pgw", "pngw", "jgw", "jpgw", "jpegw", "wld"];
pub const EAST: Wanted = Wanted { names: &["east", "easting", "e", "x", "öst", "xcoord"], shown: "east" };
pub const NORTH: Wanted = Wanted { names: &["north", "northing", "n", "y", "norr", "nord", "ycoord"], shown: "north" };
pub const LONGITUDE: Wanted = Wanted { names: &["longitude", "lon", "long", "lng", "longitud"], shown: "longitude" };
pub const LATITUDE: Wanted = Wanted { names: &["latitude", "lat", "latitud"], shown: "latitude" };

#[derive(Clone, Debug)]
pub enum Figure {
    Point(Xy),
    Line(Vec<Xy>),
    /// Outlines and holes, in any order and turning either way.
    Rings(Vec<Vec<Xy>>),
}

impl Figure {
    pub fn corners(&self) -> Vec<&[Xy]> {
        match self {
            Self::Point(at) => vec![std::slice::from_ref(at)],
            Self::Line(corners) => vec![corners],
            Self::Rings(rings) => rings.iter().map(Vec::as_slice).collect(),
        }
    }
}

#[derive(Clone, Debug)]
pub enum Field {
    Empty,
    Number(f64),
    Text(String),
    /// A number that cannot be read for sure.
    Doubtful(Box<Problem>),
}

pub struct Feature {
    pub figures: Vec<Figure>,
    /// In the order of the layer's titles. Those at the end may be left out.
    pub fields: Vec<Field>,
    /// Its row, in a table.
    pub at: Option<Range<usize>>,
}

pub struct Layer {
    pub source: Text,
    pub crs: Option<Crs>,
    pub titles: Vec<String>,
    pub features: Vec<Feature>,
}

impl Layer {
    pub fn read(files: &[Member], sheet: Option<&str>) -> Result<Self, Vec<Problem>> {
        let is_json = |file: &&Member| file.bytes.iter().take(64).find(|byte| byte.is_ascii_graphic()) == Some(&b'{');
        let is_named = |file: &&Member| sheet.is_none_or(|sheet| file.name.ends_with(sheet));
        let found: Vec<&Member> =
            files.iter().filter(|file| shapes::is_shapefile(file) || is_json(file)).filter(is_named).collect();
        match found[..] {
            [] => of_table(files, sheet),
            [file] if is_json(&file) => Ok(geojson::read(file)?),
            [file] => Ok(Self { crs: marked(file, files)?, ..shapes::read(file, files)? }),
            _ => {
                let names: Vec<&str> = found.iter().map(|file| file.name.as_str()).collect();
                Err(Problem::whole(
                    "the archive holds several layers",
                    format!("name one with `sheet`; there are {}", names.join(", ")),
                )
                .into())
            }
        }
    }

    pub fn transform(&self, placing: Placing) -> Result<Transform, Problem> {
        let figures = self.features.iter().flat_map(|feature| &feature.figures);
        let corners: Vec<Xy> = figures.flat_map(Figure::corners).flatten().copied().collect();
        if placing.stated.or(self.crs).is_none() && look_like_degrees(&corners, placing.origin) {
            let help = "if they are degrees, add `crs = \"WGS 84\"`; if metres from the origin, `crs = \"site\"`";
            return Err(Problem::whole(format!("the coordinates in `{}` look like degrees", self.source.name), help));
        }
        placing.transform(self.crs, corners.iter().flatten().fold(0.0, |most, own| own.abs().max(most)))
    }

    pub fn problem(&self, index: usize, message: String, help: &str) -> Problem {
        match self.features[index].at.clone() {
            Some(row) => self.source.problem(row, message, help),
            None => Problem::whole(format!("in feature {} of `{}`, {message}", index + 1, self.source.name), help),
        }
    }
}

/// Whether all of them are near the site's own degrees, or else so close together that they cannot be metres.
fn look_like_degrees(corners: &[Xy], origin: Option<LatLon>) -> bool {
    let are_near = |centre: Xy| corners.iter().all(|[x, y]| (x - centre[0]).abs().max((y - centre[1]).abs()) < 2.0);
    let Some(first) = corners.first().filter(|own| own.iter().all(|own| own.abs() <= 180.0)) else { return false };
    origin.is_some_and(|own| are_near([own.longitude, own.latitude]) || are_near([own.latitude, own.longitude]))
        || corners.iter().any(|own| own != first) && are_near(*first)
}

/// What the `.prj` file beside another says.
pub fn marked(file: &Member, files: &[Member]) -> Result<Option<Crs>, Problem> {
    file.companion(files, &["prj"]).and_then(|prj| decode(&prj.bytes)).map(|text| Crs::named(&text)).transpose()
}

fn of_table(files: &[Member], sheet: Option<&str>) -> Result<Layer, Vec<Problem>> {
    let wanted = [EAST, NORTH, LONGITUDE, LATITUDE];
    let own: Vec<Member> =
        files.iter().filter(|file| !COMPANIONS.contains(&&*file.stem_and_ending().1)).cloned().collect();
    let source = table::choose(&own, sheet, |titles| table::count(titles, &wanted))?;
    let table = Table::read(&source, &wanted)?;
    let is_angles = table.optional(EAST)?.zip(table.optional(NORTH)?).is_none() && table.optional(LATITUDE)?.is_some();
    let axes = table.columns(if is_angles { [LONGITUDE, LATITUDE] } else { [EAST, NORTH] })?;
    let scale = |axis: Column| match axis.unit() {
        Some("km") if !is_angles => Ok(1e3),
        Some(unit) if !is_angles && unit != "m" => Err(axis.at_title(
            format!("`{unit}` is not a unit of a coordinate"),
            "use m or km, or title degrees `latitude` and `longitude`",
        )),
        _ => Ok(1.0),
    };
    let scales = [scale(axes[0])?, scale(axes[1])?];
    let field = |column: Column, row: usize| match column.reading(row, &[]) {
        Some(number) => number.map_or_else(|problem| Field::Doubtful(Box::new(problem)), Field::Number),
        None if column.is_missing(row) => Field::Empty,
        None => column.fault(row).map_or_else(|| Field::Text(column.words(row)), |own| Field::Doubtful(Box::new(own))),
    };
    let features = all_rows((0..table.row_count()).map(|row| {
        let at = [axes[0].number(row, &["°"])? * scales[0], axes[1].number(row, &["°"])? * scales[1]];
        Ok(Feature {
            figures: vec![Figure::Point(at)],
            fields: table.all_columns().map(|column| field(column, row)).collect(),
            at: Some(table.row(row)),
        })
    }))?;
    let titles = table.all_columns().map(|column| source.text[column.title().at.clone()].to_owned()).collect();
    let crs = if is_angles { Some(Crs::DEGREES) } else { marked(&own[0], files)? };
    Ok(Layer { crs, titles, features, source: source.clone() })
}

/// The corners of the one point, line or outline in a file, or of that which has `name` in a field.
/// The rows of a table are the corners of one. An outline does not repeat its first corner.
pub fn read_shape(files: &[Member], name: Option<&str>, placing: Placing) -> Result<Vec<Point>, Vec<Problem>> {
    let layer = Layer::read(files, None)?;
    let words = |feature: &Feature| -> Vec<String> {
        let word = |field: &Field| match field {
            Field::Text(text) => Some(text.clone()),
            Field::Number(number) if name.is_some() => Some(number.to_string()),
            _ => None,
        };
        feature.fields.iter().filter_map(word).collect()
    };
    let is_wanted =
        |feature: &&Feature| name.is_none_or(|name| words(feature).iter().any(|own| folded(own) == folded(name)));
    let found: Vec<&Feature> = layer.features.iter().filter(is_wanted).collect();
    let outlines: Vec<&[Xy]> = found.iter().flat_map(|feature| &feature.figures).flat_map(Figure::corners).collect();
    if outlines.is_empty() || outlines.len() > 1 && found[0].at.is_none() {
        let mut names: Vec<String> =
            layer.features.iter().flat_map(words).filter(|own| own.parse::<f64>().is_err()).take(12).collect();
        names.dedup();
        let message = format!(
            "`{}` has {} outlines, parts or holes{}, and one is needed",
            layer.source.name,
            outlines.len(),
            name.map_or(String::new(), |name| format!(" called `{name}`"))
        );
        return Err(Problem::whole(
            message,
            format!("name one that has a single part and no holes; the fields hold {}", names.join(", ")),
        )
        .into());
    }
    let transform = layer.transform(placing)?;
    let mut corners =
        outlines.concat().into_iter().map(|at| transform.near(at)).collect::<Result<Vec<Point>, Problem>>()?;
    corners.dedup();
    if corners.len() > 3 && corners.first() == corners.last() && !matches!(found[0].figures[0], Figure::Line(_)) {
        corners.pop();
    }
    Ok(corners)
}
