//! Following imports.
//!
//! A closure is read in two rounds. The first visits each document once, to learn what it imports and
//! declares. The second reads the axioms, which in RDF mean nothing until all declarations are known.
//!
//! Invariant: only local files are opened, and each at most once as a document of the closure.

mod catalog;
mod neighbours;
mod resolve;

use std::collections::VecDeque;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;

use crate::read::{Draft, complete};
use crate::{Header, Iri, Ontology, ReadError, ReadErrorKind, Reader, Warning, WarningKind};
use resolve::{Resolver, is_vocabulary};

/// Reads files into an ontology, with everything that they import. It never uses the network.
///
/// An import is looked for in the catalogs, then at its IRI if that is a `file:` URL, and then among the files
/// beside the input and beside the importing file, and in the folders below those, by their ontology and version IRIs.
///
/// ```no_run
/// use sroiq_syntax::{Loader, Reader};
///
/// let mut loader = Loader::new(Reader::new());
/// let warnings = loader.load("ro-edit.owl".as_ref())?;
/// let ontology = loader.finish();
/// # Ok::<(), sroiq_syntax::ReadError>(())
/// ```
#[derive(Debug)]
pub struct Loader {
    reader: Reader,
    resolver: Resolver,
    ignore_missing: bool,
    /// The files that the next call reads as parts of its own.
    merged: Vec<PathBuf>,
    ontology: Ontology,
    /// What earlier calls have read.
    loaded: Visited,
}

/// Documents, by their canonical paths and by the IRIs that they go under.
#[derive(Debug, Default)]
struct Visited {
    paths: FxHashSet<PathBuf>,
    names: FxHashSet<String>,
}

/// The first round over one closure.
#[derive(Default)]
struct Closure {
    /// The file that was asked for comes first.
    drafts: Vec<Draft<'static>>,
    visited: Visited,
    /// The imports that have been looked for, with or without success.
    sought: FxHashSet<String>,
    /// Imports to follow, each with the file that states it and the name of that in messages.
    pending: VecDeque<(String, PathBuf, String)>,
    warnings: Vec<Warning>,
}

impl Loader {
    /// A loader with an empty ontology. A format or base that `reader` fixes does not apply to imports.
    pub fn new(reader: Reader) -> Self {
        let (resolver, ontology, loaded) = Default::default();
        Self { reader, resolver, ignore_missing: false, merged: Vec::new(), ontology, loaded }
    }

    /// Consults this catalog before any `catalog-v001.xml`.
    pub fn catalog(mut self, path: &Path) -> Result<Self, ReadError> {
        self.resolver.prefer(&self.reader, path)?;
        Ok(self)
    }

    /// Makes an import that cannot be found a warning instead of an error.
    #[must_use]
    pub fn ignore_missing(mut self, ignore: bool) -> Self {
        self.ignore_missing = ignore;
        self
    }

    /// Has the next file that is loaded take in this one too, as if they were one document. So each may use what the
    /// other declares. It gets the [`FileId`](crate::FileId) after that file and those merged before.
    #[must_use]
    pub fn merge(mut self, path: &Path) -> Self {
        self.merged.push(path.to_owned());
        self
    }

    /// Adds a file and its imports, but for imports that an earlier call has added. `-` is standard input.
    ///
    /// The header is that of the first file. After an error there are the axioms that there were before.
    pub fn load(&mut self, path: &Path) -> Result<Vec<Warning>, ReadError> {
        let before = self.ontology.axioms().len();
        self.try_load(path, before).inspect_err(|_| _ = self.ontology.split_off(before))
    }

    fn try_load(&mut self, path: &Path, before: usize) -> Result<Vec<Warning>, ReadError> {
        let mut closure = self.begin(path)?;
        let own = closure.drafts.len();
        while let Some((iri, importer, name)) = closure.pending.pop_front() {
            match self.follow(&mut closure, &iri, [path, &importer], &name) {
                Err(error)
                    if self.ignore_missing && matches!(error.kind(), ReadErrorKind::MissingImport { .. }) =>
                {
                    let message = format!(
                        "{name}: the import of <{iri}> is left out; whatever is derived holds, but its \
                         consequences, an inconsistency included, can be missed"
                    );
                    closure.warnings.push(Warning::new(WarningKind::MissingImport, &message));
                }
                outcome => outcome?,
            }
        }
        closure.warnings.extend(complete(&mut self.ontology, closure.drafts, own, before)?);
        self.loaded.paths.extend(closure.visited.paths);
        self.loaded.names.extend(closure.visited.names);
        Ok(closure.warnings)
    }

    /// Reads one file for conversion: its imports stay statements, and lend only their declarations.
    ///
    /// If the format needs those, an import that cannot be read is a warning.
    pub fn load_alone(mut self, path: &Path) -> Result<(Ontology, Vec<Warning>), ReadError> {
        let before = self.ontology.axioms().len();
        let mut closure = self.begin(path)?;
        let (own, own_axioms) = (closure.drafts.len(), self.ontology.axioms().len());
        while closure.drafts[..own].iter().any(Draft::is_waiting)
            && let Some((iri, importer, name)) = closure.pending.pop_front()
        {
            let cause = match self.follow(&mut closure, &iri, [path, &importer], &name) {
                Ok(()) => continue,
                Err(error) if error.stop().is_some() => return Err(error),
                Err(error) if matches!(error.kind(), ReadErrorKind::MissingImport { .. }) => {
                    "found".to_owned()
                }
                Err(error) => format!("read ({})", error.kind()),
            };
            let message = format!(
                "{name}: the import of <{iri}> cannot be {cause}, so what it declares is guessed from use"
            );
            closure.warnings.push(Warning::new(WarningKind::MissingImport, &message));
        }
        self.ontology.split_off(own_axioms);
        closure.drafts.truncate(own);
        closure.warnings.extend(complete(&mut self.ontology, closure.drafts, own, before)?);
        Ok((self.ontology, closure.warnings))
    }

    /// What has been read so far.
    pub fn ontology(&self) -> &Ontology {
        &self.ontology
    }

    /// All that has been read.
    pub fn finish(self) -> Ontology {
        self.ontology
    }

    /// Visits a file and those that are merged into it.
    fn begin(&mut self, path: &Path) -> Result<Closure, ReadError> {
        let mut closure = Closure::default();
        closure.visit(&self.reader, &mut self.ontology, path)?;
        for other in std::mem::take(&mut self.merged) {
            closure.visit(&self.reader.for_imports(), &mut self.ontology, &other)?;
        }
        Ok(closure)
    }

    /// Visits the document that `iri` names, unless that has been done. It is sought `near` two files.
    fn follow(
        &mut self,
        closure: &mut Closure,
        iri: &str,
        near: [&Path; 2],
        importer: &str,
    ) -> Result<(), ReadError> {
        if closure.visited.names.contains(iri) || !closure.sought.insert(iri.to_owned()) {
            return Ok(());
        }
        let reader = self.reader.for_imports();
        match self.resolver.find(&reader, iri, near, &mut closure.warnings)? {
            Ok(path)
                if [&closure.visited, &self.loaded]
                    .iter()
                    .any(|read| read.paths.contains(&canonical(&path))) =>
            {
                Ok(())
            }
            Ok(path) => closure.visit(&reader, &mut self.ontology, &path),
            // Only now, since two inputs may each have their own version of an import.
            Err(_) if self.loaded.names.contains(iri) || is_vocabulary(iri) => Ok(()),
            Err(dead_end) => {
                let kind = ReadErrorKind::MissingImport { iri: iri.to_owned(), dead_end };
                Err(ReadError::of_file(importer, kind))
            }
        }
    }
}

impl Closure {
    fn visit(&mut self, reader: &Reader, ontology: &mut Ontology, path: &Path) -> Result<(), ReadError> {
        let draft = Draft::open(reader, path, ontology)?;
        let Header { iri, version, imports, .. } = draft.header();
        self.visited.paths.insert(canonical(path));
        self.visited.names.extend(iri.iter().chain(version).map(|&name| ontology[name].to_owned()));
        let import = |&iri: &Iri| (ontology[iri].to_owned(), path.to_owned(), draft.name().to_owned());
        self.pending.extend(imports.iter().map(import));
        self.drafts.push(draft);
        Ok(())
    }
}

fn canonical(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}
