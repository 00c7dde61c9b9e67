//! Typst as a library. It sees the files that it is given and its own fonts, and nothing else.

use std::sync::LazyLock;

use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, RootedPath, Source, VirtualPath, VirtualRoot};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt as _, World, WorldExt as _};
use typst_layout::PagedDocument;

use crate::Files;

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));
static FONTS: LazyLock<Vec<Font>> =
    LazyLock::new(|| typst_assets::fonts().flat_map(|data| Font::iter(Bytes::new(data))).collect());
static BOOK: LazyLock<LazyHash<FontBook>> = LazyLock::new(|| LazyHash::new(FontBook::from_fonts(&*FONTS)));

pub fn typeset(files: &Files, main: &str) -> Result<Vec<u8>, String> {
    let path = VirtualPath::new(main).map_err(|error| format!("{main}: {error:?}"))?;
    let world = Closed { files, main: RootedPath::new(VirtualRoot::Project, path).intern() };
    let describe =
        |errors: &[SourceDiagnostic]| errors.iter().map(|error| world.describe(error)).collect::<Vec<_>>().join("; ");
    let document: PagedDocument = typst::compile(&world).output.map_err(|errors| describe(&errors))?;
    // What the last two documents used is kept, which makes a rebuild quick and its memory bounded.
    typst::comemo::evict(2);
    typst_pdf::pdf(&document, &typst_pdf::PdfOptions::default()).map_err(|errors| describe(&errors))
}

pub fn has_glyph(letter: char) -> bool {
    FONTS.iter().any(|font| font.info().coverage.contains(letter.into()))
}

struct Closed<'a> {
    files: &'a Files,
    main: FileId,
}

impl Closed<'_> {
    /// With the file and the line.
    fn describe(&self, error: &SourceDiagnostic) -> String {
        let place = || {
            let (id, start) = (error.span.id()?, self.range(error.span)?.start);
            let line = self.bytes(id).ok()?.get(..start)?.iter().filter(|byte| **byte == b'\n').count() + 1;
            Some(format!("{}:{line}: ", id.vpath().get_without_slash()))
        };
        format!("{}{}", place().unwrap_or_default(), error.message)
    }

    fn bytes(&self, id: FileId) -> FileResult<&Vec<u8>> {
        let path = id.vpath().get_without_slash();
        self.files
            .get(path)
            .filter(|_| *id.root() == VirtualRoot::Project)
            .ok_or_else(|| FileError::NotFound(path.into()))
    }
}

impl World for Closed<'_> {
    fn library(&self) -> &LazyHash<Library> {
        &LIBRARY
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &BOOK
    }

    fn main(&self) -> FileId {
        self.main
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        Ok(Source::new(id, std::str::from_utf8(self.bytes(id)?)?.to_owned()))
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        Ok(Bytes::new(self.bytes(id)?.clone()))
    }

    fn font(&self, index: usize) -> Option<Font> {
        FONTS.get(index).cloned()
    }

    /// A report has no clock time, so that the same study gives the same bytes.
    fn today(&self, _offset: Option<Duration>) -> Option<Datetime> {
        None
    }
}
