//! From the IRI of an import to a file.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::catalog::Catalog;
use super::neighbours::{Neighbours, Reach};
use crate::read::file_url;
use crate::{ReadError, Reader, Warning, WarningKind};

/// A file, or else the URL of no file that a catalog gives, if one does.
type Found = Result<PathBuf, Option<String>>;

/// Remembers each catalog and folder that it has read.
#[derive(Debug, Default)]
pub(super) struct Resolver {
    preferred: Vec<Catalog>,
    catalogs: FxHashMap<PathBuf, Catalog>,
    neighbours: Neighbours,
}

impl Resolver {
    pub(super) fn prefer(&mut self, reader: &Reader, path: &Path) -> Result<(), ReadError> {
        self.preferred.push(Catalog::read(reader, path)?);
        Ok(())
    }

    /// Looks for `iri` near the input and the importing file. Standard input is near nothing.
    pub(super) fn find(
        &mut self,
        reader: &Reader,
        iri: &str,
        near: [&Path; 2],
        warnings: &mut Vec<Warning>,
    ) -> Result<Found, ReadError> {
        let files = near.into_iter().filter(|&path| path != Path::new("-"));
        let folders: Vec<_> = files.map(|path| path.parent().unwrap_or(path)).collect();
        let mut targets: Vec<_> = self.preferred.iter().flat_map(|catalog| catalog.targets(iri)).collect();
        for folder in &folders {
            if !targets.iter().any(|url| existing(url).is_some()) {
                targets.extend(self.catalog(reader, folder, warnings)?.targets(iri));
            }
        }
        let own = file_url::of(near[1]).map(|base| file_url::resolve(&base, iri));
        if let Some(path) = targets.iter().chain(&own).find_map(|url| existing(url)) {
            return Ok(Ok(path));
        }
        let reaches =
            [Reach::Folder, Reach::Subfolders].into_iter().take(if is_vocabulary(iri) { 1 } else { 2 });
        for (reach, folder) in reaches.flat_map(|reach| folders.iter().map(move |folder| (reach, folder))) {
            let candidates = self.neighbours.named(reader, folder, reach, iri)?;
            if let [first, _, ..] = &candidates[..] {
                warnings.push(ambiguity(iri, first, &candidates[1..]));
            }
            if let Some(first) = candidates.into_iter().next() {
                return Ok(Ok(first));
            }
        }
        let shown = |url: String| file_url::path(&url).map_or(url, |path| path.display().to_string());
        Ok(Err(targets.into_iter().next().map(shown)))
    }

    /// The catalog of a folder. Nobody has asked for it, so a broken one is only a warning.
    fn catalog(
        &mut self,
        reader: &Reader,
        folder: &Path,
        warnings: &mut Vec<Warning>,
    ) -> Result<&Catalog, ReadError> {
        let path = folder.join("catalog-v001.xml");
        if !self.catalogs.contains_key(folder) && path.is_file() {
            match Catalog::read(reader, &path) {
                Ok(catalog) => _ = self.catalogs.insert(folder.to_owned(), catalog),
                Err(error) if error.stop().is_some() => return Err(error),
                Err(error) => {
                    let cause = error.to_string();
                    let message =
                        format!("{}; this catalog is not used", cause.lines().next().unwrap_or_default());
                    warnings.push(Warning::new(WarningKind::Doubtful, &message));
                }
            }
        }
        Ok(self.catalogs.entry(folder.to_owned()).or_default())
    }
}

/// Whether an IRI names a vocabulary that is built in, and so needs no file.
pub(super) fn is_vocabulary(iri: &str) -> bool {
    const BUILT_IN: [&str; 8] = [
        "www.w3.org/2002/07/owl",
        "www.w3.org/1999/02/22-rdf-syntax-ns",
        "www.w3.org/2000/01/rdf-schema",
        "www.w3.org/2001/XMLSchema",
        "www.w3.org/2003/11/swrl",
        "www.w3.org/2003/11/swrlb",
        "www.daml.org/rules/proposal/swrl.owl",
        "www.daml.org/rules/proposal/swrlb.owl",
    ];
    let path = iri.strip_prefix("http://").or_else(|| iri.strip_prefix("https://"));
    path.is_some_and(|path| BUILT_IN.contains(&path.trim_end_matches(['#', '/'])))
}

/// Only a regular file counts: a document must not be able to make us wait on a pipe or read a device.
fn existing(url: &str) -> Option<PathBuf> {
    file_url::path(url).filter(|path| path.is_file())
}

fn ambiguity(iri: &str, chosen: &Path, others: &[PathBuf]) -> Warning {
    let others: Vec<_> = others.iter().map(|path| path.to_string_lossy()).collect();
    let message = format!(
        "the import of <{iri}> is read from {}, but also fits {}; a catalog can choose",
        chosen.display(),
        others.join(", ")
    );
    Warning::new(WarningKind::Doubtful, &message)
}
