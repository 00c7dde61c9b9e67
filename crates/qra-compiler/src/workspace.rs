//! The files of a study. Each is read once, however many versions of the study use it.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use qra_data::{Files, Outcome};
use qra_physics::Remark;
use qra_plan::weather::Weather;
use qra_syntax::{Diagnostic, FileId, Sources, Span, ast};

use crate::suggest;

pub const MAX_STUDY_BYTES: u64 = 16 << 20;
pub const MAX_DATA_BYTES: u64 = 256 << 20;

pub struct Workspace<'f> {
    files: &'f dyn Files,
    pub sources: Sources,
    /// The folder that paths in each study file are relative to.
    folders: BTreeMap<FileId, PathBuf>,
    texts: BTreeMap<PathBuf, FileId>,
    defaults: BTreeMap<&'static str, Rc<ast::Value>>,
    /// By file, and by what else decides how it is read.
    pub weather: BTreeMap<(FileId, String), Outcome<Arc<Weather>>>,
    /// What was found wrong or doubtful with a source term, by its inputs.
    pub reviews: BTreeMap<String, Result<Vec<Remark>, Remark>>,
}

impl<'f> Workspace<'f> {
    pub fn new(files: &'f dyn Files) -> Self {
        let (folders, texts, defaults, weather, reviews) = Default::default();
        Self { files, sources: crate::built_in::sources(), folders, texts, defaults, weather, reviews }
    }

    /// The path that a text at `span` names. Either kind of slash parts folders, on any system.
    pub fn resolve(&self, text: &str, span: Span) -> PathBuf {
        let joined = self.folders.get(&span.file).cloned().unwrap_or_default().join(text.replace('\\', "/"));
        joined.components().filter(|part| *part != std::path::Component::CurDir).collect()
    }

    /// Reads and decodes a text file. `named_at` is where the study names it.
    pub fn text(&mut self, path: &Path, limit: u64, named_at: Option<Span>) -> Result<FileId, Diagnostic> {
        if let Some(file) = self.texts.get(path) {
            return Ok(*file);
        }
        let shown = path.display().to_string();
        let folder = path.parent().unwrap_or(Path::new(""));
        let fail = |code, message: String, help: String| {
            let problem = Diagnostic::error(code, message).help(help);
            named_at.into_iter().fold(problem, |problem, span| problem.at(span, "named here"))
        };
        let bytes = self.files.read(path, limit).map_err(|error| match error.kind() {
            ErrorKind::NotFound => {
                let name = path.file_name().unwrap_or_default().to_string_lossy();
                let advice =
                    if named_at.is_some() { "a path is relative to the file that names it" } else { "check the path" };
                let help = suggest::or_else(&name, self.files.list(folder), advice);
                fail("missing_file", format!("there is no file `{shown}`"), help)
            }
            _ => fail("unreadable_file", format!("`{shown}` cannot be read: {error}"), "check the path".to_owned()),
        })?;
        let text = qra_data::decode(&bytes).ok_or_else(|| {
            fail("unreadable_file", format!("`{shown}` is not a text file"), "save it as plain text or CSV".to_owned())
        })?;
        let file = self.sources.add(shown, text);
        self.folders.insert(file, folder.to_owned());
        self.texts.insert(path.to_owned(), file);
        Ok(file)
    }

    /// Whether it lies in text that the user did not write.
    pub fn is_default(&self, span: Span) -> bool {
        crate::built_in::holds(span) || self.defaults.values().any(|value| value.expr.span.file == span.file)
    }

    /// A default of the schema, parsed.
    pub fn default_value(&mut self, text: &'static str) -> Rc<ast::Value> {
        let parsed = self.defaults.entry(text).or_insert_with(|| {
            let file = self.sources.add("the default", text);
            Rc::new(qra_syntax::parse_value(file, text).expect("the schema's defaults are valid"))
        });
        Rc::clone(parsed)
    }
}
