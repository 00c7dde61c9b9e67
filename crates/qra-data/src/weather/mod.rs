//! Weather: class tables, wind roses, and time series as they are downloaded.

mod class_table;
mod classes;
mod formats;
mod hourly;
mod netcdf;
mod quantities;
mod series;
mod stability;
mod station;
mod summary;
mod times;
mod titles;
mod wind;

pub use class_table::{read_class_table, read_rose};
pub use classes::{Classes, class_table_text, reduce, with_ips_classes};
pub use hourly::{Site, hourly};
pub use series::{Options, Series, read_series};
pub use summary::{Gap, Summary};
pub use titles::MAPPED;
