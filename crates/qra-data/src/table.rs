//! A delimited table whose cells know their place in the text.
//!
//! This file finds the header, the separator and the rows. polars splits the rows into cells.

use std::io::Cursor;
use std::ops::Range;

use polars::prelude::{CsvReadOptions, PolarsResult, SerReader, StringChunked};

use crate::Problem;
use crate::problem::all_rows;

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How far down the header may stand, below a title or a preamble.
const HEADER_SEARCH: usize = 100;

/// A column that a reader looks for.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    /// Its names in lower case with no spaces or underscores, the usual one first.
    pub names: &'static [&'static str],
    /// The usual name as a message spells it.
    pub shown: &'static str,
}

pub struct Table<'t> {
    text: &'t str,
    separator: u8,
    header: Range<usize>,
    titles: Vec<Title>,
    rows: Vec<Range<usize>>,
    cells: Vec<StringChunked>,
}

struct Title {
    name: String,
    unit: Option<String>,
    at: Range<usize>,
}

/// A column that was found.
#[derive(Clone, Copy)]
pub struct Column<'a> {
    table: &'a Table<'a>,
    index: usize,
}

impl<'t> Table<'t> {
    /// The header is the line, among the first, that names most of the wanted columns.
    pub fn read(text: &'t str, wanted: &[Wanted]) -> Result<Self, Vec<Problem>> {
        let lines = || {
            let mut start = 0;
            text.split('\n').map(move |line| {
                start += line.len() + 1;
                start - line.len() - 1..start - 1
            })
        };
        let score = |titles: &[Title]| wanted.iter().filter(|w| titles.iter().any(|t| t.is(w))).count();
        let candidates = lines().take(HEADER_SEARCH).flat_map(|line| SEPARATORS.map(|s| (line.clone(), s)));
        let best = candidates.min_by_key(|(line, s)| std::cmp::Reverse(score(&titles(text, line.clone(), *s))));
        let (header, separator) = best.unwrap_or((0..0, b','));
        let titles = titles(text, header.clone(), separator);
        if score(&titles) == 0 {
            let names: Vec<_> = wanted.iter().map(|w| w.shown).collect();
            let help = format!("the table needs a header line such as `{}`", names.join(","));
            return Err(vec![Problem::new("no header was found in this table", header, help)]);
        }

        let is_blank = |line: &str| line.chars().all(|c| c.is_whitespace() || c == '"' || c == separator as char);
        let is_row = |at: &Range<usize>| {
            let line = &text[at.clone()];
            at.start > header.start && !is_blank(line) && !line.starts_with('#') && line != &text[header.clone()]
        };
        let rows = all_rows(lines().filter(is_row).map(|row| whole_row(text, row, separator, titles.len())))?;
        if rows.is_empty() {
            return Err(vec![Problem::new("the table has no rows", header, "add rows below this header")]);
        }
        let cells = split(text, &rows, separator, titles.len()).map_err(|error| {
            let cause = error.to_string().lines().next().unwrap_or_default().to_owned();
            vec![Problem::new(format!("the table cannot be read: {cause}"), header.clone(), "save it again as CSV")]
        })?;
        Ok(Self { text, separator, header, titles, rows, cells })
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, row: usize) -> Range<usize> {
        self.rows[row].clone()
    }

    /// The column under the first of its names that the header has.
    pub fn optional(&self, wanted: Wanted) -> Result<Option<Column<'_>>, Problem> {
        for name in wanted.names {
            let mut found = self.titles.iter().enumerate().filter(|(_, title)| title.name == *name);
            match (found.next(), found.next()) {
                (_, Some((_, twin))) => {
                    let message = format!("two columns could be `{}`", wanted.shown);
                    return Err(Problem::new(message, twin.at.clone(), "rename or remove one of them"));
                }
                (Some((index, _)), None) => return Ok(Some(Column { table: self, index })),
                (None, None) => {}
            }
        }
        Ok(None)
    }

    pub fn columns<const N: usize>(&self, wanted: [Wanted; N]) -> Result<[Column<'_>; N], Vec<Problem>> {
        let found = all_rows(wanted.iter().map(|wanted| {
            self.optional(*wanted)?.ok_or_else(|| {
                let message = format!("the table has no column `{}`", wanted.shown);
                Problem::new(message, self.header.clone(), "add it, or give that name to the column that holds it")
            })
        }))?;
        Ok(std::array::from_fn(|i| found[i]))
    }
}

impl<'a> Column<'a> {
    pub fn title(self) -> Range<usize> {
        self.table.titles[self.index].at.clone()
    }

    /// What the title has in brackets, in lower case and without spaces.
    pub fn unit(self) -> Option<&'a str> {
        self.table.titles[self.index].unit.as_deref()
    }

    pub fn text(self, row: usize) -> &'a str {
        trim(self.table.cells[self.index].get(row).unwrap_or_default())
    }

    /// Whether the cell is empty, or holds one of the usual words for that.
    pub fn is_missing(self, row: usize) -> bool {
        let text = self.text(row);
        ["", "-", "na", "n/a", "#n/a", "nan", "null", "none"].iter().any(|word| text.eq_ignore_ascii_case(word))
    }

    /// A number with a decimal point or a decimal comma, and optionally one of some suffixes.
    pub fn number(self, row: usize, suffixes: &[&str]) -> Result<f64, Problem> {
        let text = self.text(row);
        let bare = suffixes.iter().find_map(|suffix| text.strip_suffix(suffix)).unwrap_or(text).trim_end();
        let number = bare.parse().or_else(|_| bare.replace(',', ".").replace('−', "-").parse());
        number.ok().filter(|number: &f64| number.is_finite()).ok_or_else(|| match text {
            "" => self.problem(row, "this cell is empty", "write a number"),
            _ => self.problem(row, format!("`{text}` is not a number"), "write a plain number, such as 4.5"),
        })
    }

    pub fn problem(self, row: usize, message: impl Into<String>, help: impl Into<String>) -> Problem {
        let line = self.table.row(row);
        let cell = fields(self.table.text, line.clone(), self.table.separator).into_iter().nth(self.index);
        Problem::new(message, cell.unwrap_or(line), help)
    }
}

impl Title {
    fn is(&self, wanted: &Wanted) -> bool {
        wanted.names.contains(&self.name.as_str())
    }
}

fn trim(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\u{200b}' | '\u{feff}'))
}

fn titles(text: &str, line: Range<usize>, separator: u8) -> Vec<Title> {
    let title = |at: Range<usize>| {
        let written = trim(&text[at.clone()]).to_lowercase();
        let (name, unit) = written.split_once(['(', '[']).map_or((&written[..], None), |(n, u)| (n, Some(u)));
        let unit = unit.map(|unit| unit.replace([')', ']', ' '], ""));
        Title { name: name.chars().filter(|c| c.is_alphanumeric()).collect(), unit, at }
    };
    fields(text, line, separator).into_iter().map(title).collect()
}

fn fields(text: &str, line: Range<usize>, separator: u8) -> Vec<Range<usize>> {
    let (mut fields, mut start, mut quoted) = (Vec::new(), line.start, false);
    for (at, byte) in line.clone().zip(text[line.clone()].bytes()) {
        quoted ^= byte == b'"';
        if byte == separator && !quoted {
            fields.push(start..at);
            start = at + 1;
        }
    }
    fields.push(start..line.end);
    fields
}

/// Refuses a row whose cells would land in the wrong columns.
fn whole_row(text: &str, row: Range<usize>, separator: u8, width: usize) -> Result<Range<usize>, Problem> {
    if text[row.clone()].matches('"').count() % 2 == 1 {
        return Err(Problem::new("this row has a quote that is not closed", row, "keep each row on one line"));
    }
    let cells = fields(text, row.clone(), separator);
    if cells.iter().skip(width).any(|cell| !trim(&text[cell.clone()]).is_empty()) {
        let message = format!("this row has {} cells, but the header has {width}", cells.len());
        return Err(Problem::new(message, row, "with decimal commas, separate the cells with semicolons"));
    }
    Ok(row)
}

fn split(text: &str, rows: &[Range<usize>], separator: u8, width: usize) -> PolarsResult<Vec<StringChunked>> {
    let names: Vec<String> = (0..width).map(|i| format!("c{i}")).collect();
    let mut body = names.join(&(separator as char).to_string());
    for row in rows {
        body.push('\n');
        body.push_str(&text[row.clone()]);
    }
    let frame = CsvReadOptions::default()
        .with_infer_schema_length(Some(0))
        .with_rechunk(true)
        .map_parse_options(|options| options.with_separator(separator).with_truncate_ragged_lines(true))
        .into_reader_with_file_handle(Cursor::new(body.into_bytes()))
        .finish()?;
    polars::prelude::polars_ensure!(frame.height() == rows.len(), ComputeError: "its quotes join some rows");
    names.iter().map(|name| Ok(frame.column(name)?.str()?.clone())).collect()
}
