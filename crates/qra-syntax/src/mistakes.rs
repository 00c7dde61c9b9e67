//! Turns a failed parse into a message about what the writer probably did.

use pest::error::{Error, ErrorVariant, InputLocation};

use crate::grammar::Rule;
use crate::lines::split_word;
use crate::{Diagnostic, Span};

/// `text` is the logical line that lies at `line`.
pub fn explain(error: &Error<Rule>, text: &str, line: Span) -> Diagnostic {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    let (before, rest) = text.split_at(at);
    let word = split_word(rest).0;
    let found = if word.is_empty() { &rest[..rest.chars().next().map_or(0, char::len_utf8)] } else { word };
    let span = if found.is_empty() {
        let last = text.chars().next_back().map_or(0, char::len_utf8);
        Span::new(line.file, line.end - last..line.end)
    } else {
        Span::new(line.file, line.start + at..line.start + at + found.len())
    };
    let expected: &[Rule] = match &error.variant {
        ErrorVariant::ParsingError { positives, .. } => positives,
        ErrorVariant::CustomError { .. } => &[],
    };
    let digit = |c: char| c.is_ascii_digit();

    if before.ends_with(digit) && rest.strip_prefix(',').is_some_and(|r| r.starts_with(digit)) {
        return Diagnostic::error("decimal_comma", "a study writes decimals with a point")
            .at(span, "decimal comma")
            .help("write `0.5`, not `0,5`; thousands may be grouped as `20_000`");
    }
    let message = match found {
        "" => "this line ends too early".to_owned(),
        _ => format!("`{}` cannot stand here", found.escape_debug()),
    };
    let diagnostic = Diagnostic::error("syntax", message).at(span, format!("expected {}", wanted(expected)));
    let help = match found {
        "in" | "source" | "nominal" | "and" | "or" | "not" if !expected.contains(&Rule::add) => {
            format!("`{found}` is a reserved word")
        }
        "in" => "only a `measure` takes `in UNIT`".to_owned(),
        "“" | "”" | "'" | "’" | "„" => "write text between straight double quotes: \"text\"".to_owned(),
        "=" | "," | ";" if expected.contains(&Rule::EOI) => "write one key to a line".to_owned(),
        ":" => "write `key = value`".to_owned(),
        "×" | "·" => "multiply with `*`, and write powers of ten as `5e-7`".to_owned(),
        _ if found.starts_with(digit) && before.trim_end().ends_with(digit) => {
            "a number has no spaces inside: write `20000` or `20_000`".to_owned()
        }
        _ if found.starts_with(digit) => "add the comma or the operator that is missing before it".to_owned(),
        _ if !word.is_empty() && rest[word.len()..].trim_start().starts_with('=') => {
            "write one key to a line, and a comma between arguments".to_owned()
        }
        _ if !word.is_empty() && expected.contains(&Rule::add) => {
            "a unit has no spaces inside and follows a number, a call or a list; after a name, write `name * 1 kg`"
                .to_owned()
        }
        _ => return diagnostic,
    };
    diagnostic.help(help)
}

fn wanted(expected: &[Rule]) -> String {
    let mut words: Vec<&str> = Vec::new();
    for rule in expected {
        let word = match rule {
            Rule::expression | Rule::operand | Rule::value | Rule::argument => "a value",
            Rule::name | Rule::path => "a name",
            Rule::text => "a text in quotes",
            Rule::equals => "`=`",
            Rule::add => "an operator",
            Rule::comma => "`,`",
            Rule::close_round => "`)`",
            Rule::close_square => "`]`",
            Rule::result_unit => "a unit",
            Rule::number => "a number",
            Rule::EOI => "the end of the line",
            _ => continue,
        };
        if !words.contains(&word) {
            words.push(word);
        }
    }
    if words.is_empty() { "something else".to_owned() } else { words.join(" or ") }
}
