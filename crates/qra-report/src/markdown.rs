//! The analyst's Markdown as Typst. Its words become strings, so none is read as markup.

use pulldown_cmark::{Alignment, Event, Options, Parser, Tag, TagEnd, TextMergeStream};
use qra_plan::presentation::{asset_beside, quoted as measures};

use crate::template::quoted;

/// `path` is that of the text among the assets, and `shown` gives a measure with its unit.
pub fn typst(markdown: &str, path: &str, shown: &dyn Fn(&str) -> String) -> String {
    let (mut out, mut is_code) = (String::new(), false);
    for event in TextMergeStream::new(Parser::new_ext(markdown, Options::ENABLE_TABLES)) {
        is_code ^= matches!(event, Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock));
        out += &match event {
            Event::Text(text) if is_code => text.lines().map(|line| format!("#code({});\\\n", quoted(line))).collect(),
            Event::Text(text) => {
                let (mut filled, found): (_, Vec<_>) = (text.to_string(), measures(&text).collect());
                found.into_iter().rev().for_each(|(range, name)| filled.replace_range(range, &shown(name)));
                format!("#{};", quoted(&filled))
            }
            Event::Code(text) => format!("#code({});", quoted(&text)),
            Event::Html(text) | Event::InlineHtml(text) if !text.trim_start().starts_with("<!--") => {
                format!("#{};", quoted(&text))
            }
            Event::SoftBreak => " ".to_owned(),
            Event::HardBreak => "#linebreak();".to_owned(),
            Event::Rule => "#line(length: 100%);\n\n".to_owned(),
            Event::Start(tag) => opening(&tag, path),
            Event::End(tag) => closing(tag).to_owned(),
            _ => String::new(),
        };
    }
    out
}

fn opening(tag: &Tag, path: &str) -> String {
    match tag {
        Tag::Heading { level, .. } => format!("#heading(level: {})[", *level as usize + 1),
        Tag::Link { dest_url, .. } if !dest_url.is_empty() => format!("#link({})[", quoted(dest_url)),
        Tag::Image { dest_url, .. } => format!("#own-picture({})[", quoted(&asset_beside(path, dest_url))),
        Tag::List(Some(start)) => format!("#enum(start: {start}, "),
        Tag::Table(columns) => {
            let side = |own: &Alignment| if *own == Alignment::Right { "right, " } else { "left, " };
            format!("#plain-table(auto, ({}), ", columns.iter().map(side).collect::<String>())
        }
        other => match other {
            Tag::List(None) => "#list(",
            Tag::TableHead => "(",
            Tag::Item | Tag::TableCell => "[",
            Tag::Emphasis => "#emph[",
            Tag::Strong => "#strong[",
            Tag::BlockQuote(_) => "#quote(block: true)[",
            Tag::CodeBlock(_) => "#block[",
            Tag::Link { .. } => "#[",
            _ => "",
        }
        .to_owned(),
    }
}

fn closing(tag: TagEnd) -> &'static str {
    match tag {
        TagEnd::Paragraph | TagEnd::HtmlBlock => "\n\n",
        TagEnd::Heading(_) | TagEnd::BlockQuote(_) | TagEnd::CodeBlock => "];\n\n",
        TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link | TagEnd::Image => "];",
        TagEnd::List(_) | TagEnd::Table => ");\n\n",
        TagEnd::TableHead => "), ",
        TagEnd::Item | TagEnd::TableCell => "], ",
        _ => "",
    }
}
