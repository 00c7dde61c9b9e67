//! Gathers what the report needs besides the results: its settings, and the analyst's own files.

use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd, TextMergeWithOffset};
use qra_data::MAX_BYTES;
use qra_plan::presentation::{CHAPTERS, Language, Presentation, Prose, asset_beside, quoted};
use qra_syntax::ast::Block;
use qra_syntax::{Diagnostic, FileId, Span};

use crate::document::Declared;
use crate::scope::{Owner, Scope, all};
use crate::value::{Checked, Reported, Value};
use crate::{lower, suggest};

/// The endings of the files that a Typst text may use.
const USED: [&str; 9] = ["png", "jpg", "jpeg", "svg", "pdf", "csv", "json", "txt", "typ"];
/// The most files of the analyst's own.
const MAX_ASSETS: usize = 1000;

pub fn presentation(scope: &mut Scope) -> Checked<Presentation> {
    let (owner, document) = (scope.block("report"), scope.document);
    let [language, paper] = ["language", "paper"].map(|key| scope.required(owner, key));
    let [only, omitted] = ["chapters", "omit"]
        .map(|key| Ok(scope.optional(owner, key)?.map(|own| own.items().iter().map(chapter).collect::<Vec<_>>())));
    let (only, omitted) = (only?, omitted?.unwrap_or_default());
    let mut found = Presentation {
        language: language?.choice(&[Language::En, Language::Sv]),
        paper: paper?.choice(&["a4", "us-letter"]).to_owned(),
        chapters: (0..CHAPTERS.len())
            .filter(|index| only.as_ref().is_none_or(|only| only.contains(index)) && !omitted.contains(index))
            .collect(),
        events: lower::events(scope)?,
        questions: questions(scope),
        ..Presentation::default()
    };
    if let Some(Value::Text(name, span)) = scope.optional(owner, "logo")? {
        let (path, key) = (
            scope.workspace.resolve(&name, span),
            asset_beside("own/logo/", name.rsplit(['/', '\\']).next().unwrap_or_default()),
        );
        asset(scope, &mut found, &key, &path, span)?;
        found.logo = Some(key);
    }
    let own = templates(scope, owner, &mut found);
    all(document.of_kind("text").map(|declared| text(scope, declared, &mut found)))?;
    own.map(|()| found)
}

fn questions(scope: &Scope) -> Vec<(String, String)> {
    fn add(scope: &Scope, outer: &str, block: &Block, all: &mut Vec<(String, String)>) {
        let name = format!("{outer}{}", scope.written(block.header()));
        all.extend(
            block.entries.iter().map(|own| (format!("{name}: {}", own.key.text), scope.written(own.value.expr.span))),
        );
        block.blocks.iter().for_each(|inner| add(scope, &format!("{name}: "), inner, all));
    }
    let document = scope.document;
    let measures = document.measures.iter().map(|(own, _)| (format!("measure {}", own.name.text), &own.value));
    let requirements = document.requirements.iter().enumerate().map(|(index, (label, value))| {
        (format!("require {}", label.as_ref().map_or((index + 1).to_string(), |label| label.text.clone())), value)
    });
    let mut all = measures.chain(requirements).map(|(name, value)| (name, scope.written(value.expr.span))).collect();
    document.variants.iter().chain(document.of_kind("analysis")).for_each(|own| add(scope, "", &own.block, &mut all));
    all
}

fn chapter(word: &Value) -> usize {
    word.choice(&std::array::from_fn::<usize, { CHAPTERS.len() }, _>(|index| index))
}

fn asset(scope: &mut Scope, found: &mut Presentation, key: &str, path: &Path, span: Span) -> Checked<()> {
    if found.assets.len() >= MAX_ASSETS {
        return scope.fail(
            Diagnostic::error("limit", format!("the report uses more than {MAX_ASSETS} files"))
                .at(span, "one too many"),
        );
    }
    let bytes = scope.workspace.bytes(path, MAX_BYTES, Some(span)).map_err(|problem| scope.report(problem))?;
    found.assets.insert(key.to_owned(), bytes.into());
    Ok(())
}

fn templates<'a>(scope: &mut Scope<'a, '_>, owner: Owner<'a>, found: &mut Presentation) -> Checked<()> {
    let Some(Value::Text(name, span)) = scope.optional(owner, "templates")? else { return Ok(()) };
    let folder = scope.workspace.resolve(&name, span);
    for name in
        scope.workspace.list(&folder).into_iter().filter(|name| name.ends_with(".typ") && !name.starts_with('.'))
    {
        let file = scope.workspace.text(&folder.join(&name), Some(span)).map_err(|problem| scope.report(problem))?;
        used_by_typst(scope, found, "", &folder, file)?;
        found.templates.insert(name, scope.workspace.sources.text(file).to_string());
    }
    if found.templates.is_empty() {
        let problem = Diagnostic::error("missing_file", format!("there are no templates in `{}`", folder.display()))
            .at(span, "named here");
        return scope.fail(problem.help("`qra init --templates` writes them"));
    }
    Ok(())
}

fn text<'a>(scope: &mut Scope<'a, '_>, declared: &'a Declared, found: &mut Presentation) -> Checked<()> {
    let [own_chapter, place, file] = ["chapter", "place", "file"].map(|key| scope.required(declared.into(), key));
    let (chapter, is_first, Value::Text(name, span)) = (chapter(&own_chapter?), place?.choice(&[true, false]), file?)
    else {
        return Err(Reported);
    };
    let path = scope.workspace.resolve(&name, span);
    let key = asset_beside(&format!("own/{}/", declared.path), &path.file_name().unwrap_or_default().to_string_lossy());
    let file = decoded(scope, found, &key, &path, span)?;
    let folder = path.parent().unwrap_or(Path::new(""));
    if key.ends_with(".typ") {
        used_by_typst(scope, found, &key, folder, file)
    } else {
        used_by_markdown(scope, found, &key, folder, file)
    }?;
    if !found.chapters.contains(&chapter) {
        scope.warn_of_no_effect(declared.into(), "file", "the report leaves its chapter out");
    }
    found.texts.push(Prose { chapter, is_first, path: key });
    Ok(())
}

/// Keeps a text as UTF-8, however it was saved.
fn decoded(scope: &mut Scope, found: &mut Presentation, key: &str, path: &Path, span: Span) -> Checked<FileId> {
    let file = scope.workspace.text(path, Some(span)).map_err(|problem| scope.report(problem))?;
    found.assets.insert(key.to_owned(), scope.workspace.sources.text(file).as_bytes().into());
    Ok(file)
}

fn known_measure(scope: &mut Scope, name: &str, span: Span) -> Checked<()> {
    if scope.document.measures.get(name).is_some() {
        return Ok(());
    }
    let problem =
        Diagnostic::error("unknown_name", format!("the study has no measure `{name}`")).at(span, "quoted here");
    scope.fail(problem.help(suggest::or_list(name, scope.document.measures.names())))
}

fn used_by_markdown(
    scope: &mut Scope,
    found: &mut Presentation,
    key: &str,
    folder: &Path,
    file: FileId,
) -> Checked<()> {
    let (text, mut is_code) = (scope.workspace.sources.text(file).clone(), false);
    let (parser, mut cell_end) = (Parser::new_ext(&text, Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES), 0);
    let checked = TextMergeWithOffset::new(parser.into_offset_iter()).map(|(event, range)| match event {
        Event::End(TagEnd::TableCell) => {
            cell_end = range.end;
            Ok(())
        }
        Event::End(TagEnd::TableRow)
            if text.get(cell_end..range.end).is_some_and(|rest| rest.contains(char::is_alphanumeric)) =>
        {
            let problem = Diagnostic::error("table", "this row has more cells than its table has columns");
            scope.fail(
                problem
                    .at(Span::new(file, range), "its end would be lost")
                    .help("add a column, or write `\\|` for a bar"),
            )
        }
        Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
            is_code = !is_code;
            Ok(())
        }
        Event::Text(words) if !is_code => all(quoted(&words).map(|(at, name)| {
            let start = text[range.clone()].find(&words[at.clone()]).map(|own| range.start + own);
            known_measure(scope, name, Span::new(file, start.map_or(range.clone(), |start| start..start + at.len())))
        }))
        .map(drop),
        Event::Start(Tag::Image { dest_url, .. }) => asset(
            scope,
            found,
            &asset_beside(key, &dest_url),
            &folder.join(dest_url.replace("%20", " ")),
            Span::new(file, range),
        ),
        _ => Ok(()),
    });
    all(checked).map(drop)
}

/// Typst sees only the files that are gathered here: those in the text's folder that it names in quotes.
fn used_by_typst(scope: &mut Scope, found: &mut Presentation, key: &str, folder: &Path, file: FileId) -> Checked<()> {
    let text = scope.workspace.sources.text(file).clone();
    let marks: Vec<usize> = text.match_indices('"').map(|(at, _)| at).collect();
    let checked = marks.windows(2).map(|ends| {
        let (before, name, span) =
            (text[..ends[0]].trim_end(), &text[ends[0] + 1..ends[1]], Span::new(file, ends[0]..ends[1] + 1));
        let is_after = |words: &[&str]| words.iter().any(|word| before.ends_with(word));
        let is_commented = before
            .rsplit('\n')
            .next()
            .is_some_and(|line| line.trim_start().starts_with("//") || line.ends_with("{% include"));
        let own = asset_beside(key, name).trim_start_matches('/').to_owned();
        match name.rsplit_once('.').map(|(_, ending)| ending.to_lowercase()) {
            _ if is_commented => Ok(()),
            _ if is_after(&["result("]) => known_measure(scope, name, span),
            _ if is_after(&["import", "include"]) && name.starts_with('@') => {
                let problem =
                    Diagnostic::error("package", "a report cannot use Typst packages, since they would be downloaded");
                scope.fail(problem.at(span, "a package").help("copy what is needed beside this file"))
            }
            Some(ending)
                if USED.contains(&&*ending)
                    && is_after(&["(", "import", "include"])
                    && !found.assets.contains_key(&own) =>
            {
                if name.contains("..") || name.starts_with('/') {
                    let problem = Diagnostic::error(
                        "missing_file",
                        "a Typst text can use only the files in its own folder, and below it",
                    );
                    return scope.fail(problem.at(span, "outside it").help("move the file there"));
                }
                let path = folder.join(name);
                if ending != "typ" {
                    return asset(scope, found, &own, &path, span);
                }
                let inner = decoded(scope, found, &own, &path, span)?;
                used_by_typst(scope, found, &own, path.parent().unwrap_or(folder), inner)
            }
            _ => Ok(()),
        }
    });
    all(checked).map(drop)
}
