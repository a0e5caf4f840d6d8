//! The ontologies of a folder and of those below it, by the IRIs that they give themselves.
//!
//! A folder can hold gigabytes, so only the start of each file is read. Triples have no order, though: if
//! that finds nothing, the RDF files whose start had no name are searched to their end. What is learned of a file is
//! kept, whichever import or folder it was read for.

use std::collections::VecDeque;
use std::fs;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use crate::read::{Source, extension};
use crate::{Format, ReadError, ReadErrorKind, Reader};

/// How many bytes make the start of a file.
const HEAD: u64 = 256 << 10;

/// So many entries of subfolders are looked at, the nearest first. The input may well lie in a home folder.
const MOST_ENTRIES: usize = 10_000;

/// How far below a folder to look.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Reach {
    Folder,
    Subfolders,
}

#[derive(Debug, Default)]
pub(super) struct Neighbours {
    listings: FxHashMap<(PathBuf, Reach), Vec<PathBuf>>,
    files: FxHashMap<PathBuf, Neighbour>,
}

#[derive(Debug)]
struct Neighbour {
    iri: Option<String>,
    version: Option<String>,
    /// How much of the file is worth reading next, if any.
    next: Option<u64>,
}

impl Neighbours {
    /// The files with this version IRI, or else with this ontology IRI. One that is named after it comes first.
    pub(super) fn named(
        &mut self,
        reader: &Reader,
        folder: &Path,
        reach: Reach,
        iri: &str,
    ) -> Result<Vec<PathBuf>, ReadError> {
        let paths = &*self.listings.entry((folder.to_owned(), reach)).or_insert_with(|| list(folder, reach));
        for length in [HEAD, u64::MAX] {
            for path in paths {
                let unread = Neighbour { iri: None, version: None, next: Some(HEAD) };
                let neighbour = self.files.entry(path.clone()).or_insert(unread);
                if neighbour.next == Some(length) {
                    neighbour.read(reader, path, length)?;
                }
            }
            let having = |field: fn(&Neighbour) -> &Option<String>| {
                let fits =
                    |path: &&PathBuf| field(&self.files[*path]).as_deref().map(trimmed) == Some(trimmed(iri));
                Some(paths.iter().filter(fits).cloned().collect::<Vec<_>>()).filter(|found| !found.is_empty())
            };
            if let Some(mut found) = having(|it| &it.version).or_else(|| having(|it| &it.iri)) {
                let last = trimmed(iri).rsplit('/').next().unwrap_or(iri);
                found.sort_by_key(|path| {
                    [path.file_name(), path.file_stem()].map(|name| name != Some(last.as_ref()))
                });
                return Ok(found);
            }
        }
        Ok(Vec::new())
    }
}

/// The files that may be ontologies, in order. Hidden folders and links to folders are not entered.
fn list(folder: &Path, reach: Reach) -> Vec<PathBuf> {
    let (mut files, mut folders, mut seen) = (Vec::new(), VecDeque::from([folder.to_owned()]), 0);
    while let Some(next) = folders.pop_front().filter(|_| seen < MOST_ENTRIES) {
        let entries = fs::read_dir(next.join(".")).into_iter().flatten().flatten();
        let mut entries: Vec<_> =
            entries.map(|it| (it.file_name(), it.file_type().is_ok_and(|it| it.is_dir()))).collect();
        entries.sort_unstable();
        let is_top = next == folder;
        seen += if is_top { 0 } else { entries.len() };
        for (name, is_folder) in entries {
            let path = next.join(&name);
            if is_folder && reach == Reach::Subfolders && !name.as_encoded_bytes().starts_with(b".") {
                folders.push_back(path);
            } else if is_top == (reach == Reach::Folder)
                && (is_top || path.extension().is_some())
                && may_be_ontology(&path)
            {
                files.push(path);
            }
        }
    }
    files
}

impl Neighbour {
    /// A file that cannot be read has no name. Nobody has asked for it, so that is no error.
    fn read(&mut self, reader: &Reader, path: &Path, length: u64) -> Result<(), ReadError> {
        let source =
            if length == HEAD { Source::peek(reader, path, HEAD) } else { Source::open(reader, path).ok() };
        [self.iri, self.version] = source.as_ref().and_then(Source::names).unwrap_or_default();
        let stopped = |stop| ReadError::of_file(&path.to_string_lossy(), ReadErrorKind::Stopped(stop));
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
