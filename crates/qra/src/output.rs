//! Writes the outputs of a build, so that a failure leaves the old ones whole.

use std::fs;
use std::io::{self, Write as _};
use std::path::{Path, PathBuf};

use qra_pdf::Files;
use tempfile::NamedTempFile;

pub struct Destination {
    pub report: PathBuf,
    pub folder: PathBuf,
}

impl Destination {
    pub fn new(study: &Path, out: Option<&Path>) -> Self {
        // Only `.qra` is replaced, so that no other name can make the study its own report.
        let beside = |ending| {
            if study.extension().is_some_and(|own| own == "qra") {
                study.with_extension(ending)
            } else {
                study.with_added_extension(ending)
            }
        };
        match out {
            Some(folder) => Self { report: folder.join("report.pdf"), folder: folder.to_owned() },
            None => Self { report: beside("pdf"), folder: beside("out") },
        }
    }

    /// Every file is written in full under another name before any takes its place. The report
    /// goes first: it is the one that a viewer may have locked.
    pub fn write(&self, files: &Files, pdf: &[u8]) -> Result<(), (PathBuf, io::Error)> {
        let others = files.iter().map(|(name, bytes)| (self.folder.join(name), &bytes[..]));
        let staged =
            [(self.report.clone(), pdf)].into_iter().chain(others).map(|(path, bytes)| match stage(&path, bytes) {
                Ok(file) => Ok((path, file)),
                Err(error) => Err((path, error)),
            });
        for (path, file) in staged.collect::<Result<Vec<_>, _>>()? {
            file.persist(&path).map_err(|failure| (path, failure.error))?;
        }
        Ok(())
    }
}

fn stage(path: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    // Made as any other file is, since a temporary file could be read by its owner alone.
    let mut file = tempfile::Builder::new().prefix(".qra-").make_in(folder, |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}
