//! Things on the map: population, outlines and background images, in the site's own frame.

mod backdrop;
mod crs;
mod geojson;
mod grid;
mod layer;
mod outline;
mod points;
mod population;
mod rings;
mod shapes;

pub use backdrop::{read_image, read_outlines};
pub use crs::{Crs, Frame, Placing};
pub use layer::COMPANIONS;
pub use outline::read_shape;
pub use points::{EAST, LATITUDE, LONGITUDE, NORTH};
pub use population::{Counts, Residents, Wanted, read_population};
pub use rings::nested;
