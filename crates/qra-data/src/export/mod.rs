//! Results as files for GIS programs and spreadsheets.

mod contours;
mod raster;
mod tables;

pub use contours::{Region, geojson, kml};
pub use raster::geotiff;
pub use tables::{Cell, Sheet, csv, parquet, workbook};
