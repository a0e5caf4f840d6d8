//! The ontologies of a folder, by the IRIs that they give themselves.
//!
//! A folder can hold gigabytes, so only the start of each file is read. Triples have no order, though: if
//! that finds nothing, the RDF files whose start had no name are searched to their end.

use std::fs;
use std::path::{Path, PathBuf};

use crate::read::{Source, extension};
use crate::{Format, ReadError, ReadErrorKind, Reader};

/// How many bytes make the start of a file.
const HEAD: u64 = 256 << 10;

#[derive(Debug)]
pub(super) struct Neighbours(Vec<Neighbour>);

#[derive(Debug)]
struct Neighbour {
    path: PathBuf,
    iri: Option<String>,
    version: Option<String>,
    /// How much of the file is worth reading next, if any.
    next: Option<u64>,
}

impl Neighbours {
    pub(super) fn list(folder: &Path) -> Self {
        let entries = fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
        let mut paths: Vec<_> = entries.map(|entry| folder.join(entry.file_name())).collect();
        paths.retain(|path| may_be_ontology(path));
        paths.sort_unstable();
        Self(
            paths
                .into_iter()
                .map(|path| Neighbour { path, iri: None, version: None, next: Some(HEAD) })
                .collect(),
        )
    }

    /// The files with this version IRI, or else with this ontology IRI. One that is named after it comes first.
    pub(super) fn named(&mut self, reader: &Reader, iri: &str) -> Result<Vec<PathBuf>, ReadError> {
        for length in [HEAD, u64::MAX] {
            for neighbour in self.0.iter_mut().filter(|neighbour| neighbour.next == Some(length)) {
                neighbour.read(reader, length)?;
            }
            let mut found = self.having(|neighbour| &neighbour.version, iri);
            if found.is_empty() {
                found = self.having(|neighbour| &neighbour.iri, iri);
            }
            if !found.is_empty() {
                let last = trimmed(iri).rsplit('/').next().unwrap_or(iri);
                found.sort_by_key(|path| {
                    [path.file_name(), path.file_stem()].map(|name| name != Some(last.as_ref()))
                });
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }

    fn having(&self, field: fn(&Neighbour) -> &Option<String>, iri: &str) -> Vec<PathBuf> {
        let fits = |neighbour: &&Neighbour| field(neighbour).as_deref().map(trimmed) == Some(trimmed(iri));
        self.0.iter().filter(fits).map(|neighbour| neighbour.path.clone()).collect()
    }
}

impl Neighbour {
    /// A file that cannot be read has no name. Nobody has asked for it, so that is no error.
    fn read(&mut self, reader: &Reader, length: u64) -> Result<(), ReadError> {
        let source = if length == HEAD {
            Source::peek(reader, &self.path, HEAD)
        } else {
            Source::open(reader, &self.path).ok()
        };
        [self.iri, self.version] = source.as_ref().and_then(Source::names).unwrap_or_default();
        let stopped = |stop| ReadError::of_file(&self.path.to_string_lossy(), ReadErrorKind::Stopped(stop));
        reader.settings.budget.check().map_err(stopped)?;
        let unordered = source.is_some_and(|source| source.format.syntax().is_unordered());
        self.next = (length == HEAD && unordered && self.iri.is_none()).then_some(u64::MAX);
        Ok(())
    }
}

fn may_be_ontology(path: &Path) -> bool {
    let extension = extension(path);
    (Format::from_extension(&extension).is_some() || ["", "xml", "n3", "rdfs"].contains(&&*extension))
        && path.file_name().is_some_and(|name| name != "-")
        && path.is_file()
}

/// People import an ontology by its namespace.
fn trimmed(iri: &str) -> &str {
    iri.trim_end_matches(['#', '/'])
}
