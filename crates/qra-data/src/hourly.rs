//! Weather as a series of equally likely moments.

use jiff::Timestamp;
use qra_physics::Wind;
use qra_plan::Probability;
use qra_plan::numbers::plain;
use qra_plan::weather::{Layout, Record, Weather};

use crate::clock::{Order, Spelt};
use crate::problem::all_rows;
use crate::table::{Column, Table, Wanted};
use crate::wind::{self, DIRECTION_NAMES, SPEED, STABILITY, Speeds};
use crate::{Outcome, Problem, Read, Zone};

const TIME: Wanted = Wanted { names: &["time", "datetime", "timestamp", "validtime", "date"], shown: "time" };
const DATE: Wanted = Wanted { names: &["date"], shown: "date" };
const DIRECTION: Wanted = Wanted { names: DIRECTION_NAMES, shown: "wind_direction" };

/// A record shorter than this many days cannot stand for a year.
const SHORT_DAYS: f64 = 330.0;

pub fn read_hourly(text: &str, zone: &Zone) -> Outcome<Weather> {
    let wanted = [TIME, SPEED, DIRECTION, STABILITY];
    let table = Table::read(text, &wanted)?;
    let [time, speed, direction, stability] = table.columns(wanted)?;
    let speeds = Speeds::new(speed)?;
    let times = times(&table, time)?;
    let mut warnings = Vec::new();
    let step = step(&times, time, &mut warnings);

    let rows = all_rows((0..table.row_count()).map(|row| {
        if speed.is_missing(row) || stability.is_missing(row) {
            return Ok(None);
        }
        let wind = Wind { speed: speeds.get(row)?, stability: wind::stability(stability, row)? };
        let has_direction = wind.speed > 0.0 && !direction.is_missing(row);
        let from = has_direction.then(|| wind::direction(direction, row)).transpose()?;
        Ok(Some(Record { wind, from, day: zone.day_share(times[row], step), probability: Probability::ONE }))
    }))?;
    let mut records: Vec<Record> = rows.iter().flatten().copied().collect();
    if let Some(first) = rows.iter().position(Option::is_none) {
        let (left_out, all) = (rows.len() - records.len(), rows.len());
        let message = format!("{left_out} of the {all} weather rows have no speed or no stability and are left out");
        let problem = Problem::new(message, table.row(first), "fill them in if they are not like the other hours");
        if records.is_empty() {
            return Err(vec![problem]);
        }
        warnings.push(problem);
    }
    if records.len() > 200 && records.iter().all(|record| record.from.is_none_or(|from| from <= 36.0)) {
        let message = "every wind direction is 36 or less, as if they were radians or tens of degrees";
        warnings.push(Problem::new(message, direction.title(), "give directions in degrees, from 0 to 360"));
    }
    let days = records.len() as f64 * step / 86_400.0;
    if days < SHORT_DAYS {
        let message = format!("the weather covers {} days, too few to stand for a year", plain(days, 3));
        warnings.push(Problem::new(message, time.title(), "use whole years"));
    }
    let each = Probability::share(1.0, records.len() as f64);
    records.iter_mut().for_each(|record| record.probability = each);
    Ok(Read { data: Weather { layout: Layout::Hourly, records }, warnings, notes: Vec::new() })
}

fn times(table: &Table, time: Column) -> Result<Vec<Timestamp>, Vec<Problem>> {
    if let Some(zone) = time.unit().filter(|unit| !matches!(*unit, "utc" | "gmt" | "z")) {
        let message = format!("the times are marked `{zone}`, but a time with no zone is read as UTC");
        return Err(vec![Problem::new(message, time.title(), "give UTC, or end each time with its offset: +01:00")]);
    }
    let date = table.optional(DATE).map_err(|problem| vec![problem])?.filter(|date| date.title() != time.title());
    let not_a_time = |row| {
        let message = format!("`{}` is not a date and time", time.text(row));
        time.problem(row, message, "write it as 2024-01-31 13:00")
    };
    let spelt = all_rows((0..table.row_count()).map(|row| {
        let joined = || Spelt::parse(&format!("{} {}", date?.text(row), time.text(row)));
        Spelt::parse(time.text(row)).or_else(joined).ok_or_else(|| not_a_time(row))
    }))?;
    let mut orders = spelt.iter().filter_map(|spelt| spelt.order);
    let order = orders.next().filter(|first| orders.all(|order| order == *first));
    if let (None, Some(row)) = (order, spelt.iter().position(|spelt| spelt.order.is_none())) {
        let message = "this date could have the day or the month first";
        return Err(vec![date.unwrap_or(time).problem(row, message, "write dates as 2024-01-31")]);
    }
    let order = order.unwrap_or(Order::MonthFirst);
    all_rows(spelt.iter().enumerate().map(|(row, spelt)| spelt.resolve(order).ok_or_else(|| not_a_time(row))))
}

/// The median time between records, in seconds.
fn step(times: &[Timestamp], column: Column, warnings: &mut Vec<Problem>) -> f64 {
    let mut rows: Vec<usize> = (0..times.len()).collect();
    rows.sort_by_key(|row| times[*row]);
    let mut gaps: Vec<(i64, usize)> =
        rows.windows(2).map(|w| (times[w[1]].as_second() - times[w[0]].as_second(), w[1])).collect();
    gaps.sort_unstable();
    let (repeats, gaps) = gaps.split_at(gaps.partition_point(|(gap, _)| *gap == 0));
    if let Some((_, row)) = repeats.first() {
        let message = format!("{} weather rows repeat an earlier time, and each counts as a record", repeats.len());
        warnings.push(column.problem(*row, message, "remove repeated rows, and give times in UTC"));
    }
    gaps.get(gaps.len().saturating_sub(1) / 2).map_or(3600.0, |(gap, _)| *gap as f64)
}
