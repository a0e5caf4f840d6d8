//! A document between the two rounds of reading: its header is known, and its declarations are in the ontology.

use std::io::Read;
use std::path::Path;

use super::{Reader, Source};
use crate::document::{Document, Pieces, ReadError, Stage, Warning};
use crate::model::vocabulary::PREDECLARED;
use crate::{Header, Ontology};

pub(crate) struct Draft<'a> {
    source: Source<'a>,
    stage: Stage,
}

impl<'a> Draft<'a> {
    /// Reads the first round of a file, or of standard input if the path is `-`.
    pub(crate) fn open(reader: &Reader, path: &Path, ontology: &mut Ontology) -> Result<Self, ReadError> {
        let Some((source, mut bytes, length)) = Source::large(reader, path) else {
            return Self::begin(Source::open(reader, path)?, ontology);
        };
        match in_pieces(&source, (&mut bytes, length), ontology) {
            Some(stage) => Ok(Self { source, stage }),
            None => Self::whole(Source::open(reader, path)?, ontology),
        }
    }

    pub(crate) fn begin(source: Source<'a>, ontology: &mut Ontology) -> Result<Self, ReadError> {
        match in_pieces(&source, (&mut source.text().as_bytes(), source.text().len()), ontology) {
            Some(stage) => Ok(Self { source, stage }),
            None => Self::whole(source, ontology),
        }
    }

    fn whole(source: Source<'a>, ontology: &mut Ontology) -> Result<Self, ReadError> {
        let file = ontology.add_file(&source.name);
        let stage = source.format.syntax().begin(&source.reader.settings, ontology, file, source.text());
        let stage = stage.map_err(|fault| source.locate(fault))?;
        Ok(Self { source, stage })
    }

    pub(crate) fn name(&self) -> &str {
        &self.source.name
    }

    pub(crate) fn header(&self) -> &Header {
        let (Stage::Read(Document { header, .. }) | Stage::Waiting(header, _)) = &self.stage;
        header
    }

    /// Whether its axioms depend on what other documents declare.
    pub(crate) fn is_waiting(&self) -> bool {
        !matches!(self.stage, Stage::Read(_))
    }

    fn finish(self, ontology: &mut Ontology) -> Result<Document, ReadError> {
        match self.stage {
            Stage::Read(document) => Ok(document),
            Stage::Waiting(_, finish) => finish(&self.source.reader.settings, ontology, self.source.text())
                .map_err(|fault| self.source.locate(fault)),
        }
    }
}

/// The first round over a large document, unless it has to be read in one go. The ontology then stays as it was.
fn in_pieces(
    source: &Source<'_>,
    (bytes, length): (&mut (dyn Read + Send), usize),
    ontology: &mut Ontology,
) -> Option<Stage> {
    let (settings, extent, axioms) = (&source.reader.settings, ontology.extent(), ontology.axioms().len());
    let pieces = Pieces::suit(length).then(|| Pieces::new(bytes, length, settings.threads))?;
    let file = ontology.add_file(&source.name);
    let stage = source.format.syntax().begin_in_pieces(settings, ontology, file, pieces);
    if stage.is_none() {
        ontology.split_off(axioms);
        ontology.shrink_to(extent);
    }
    stage
}

/// The second round over `own` documents that make one, and then their imports. The ontology had `before` axioms without them.
pub(crate) fn complete(
    ontology: &mut Ontology,
    drafts: Vec<Draft<'_>>,
    own: usize,
    before: usize,
) -> Result<Vec<Warning>, ReadError> {
    // Imports go first, so that a name which they use without a declaration has its kind by then.
    let finished = drafts.into_iter().rev().map(|draft| draft.finish(ontology));
    let documents = finished.collect::<Result<Vec<_>, _>>()?;
    let mut warnings = Vec::new();
    for (index, document) in documents.into_iter().rev().enumerate() {
        warnings.extend(document.warnings);
        if index < own {
            adopt(ontology.header_mut(), document.header.clone(), before == 0 && index == 0);
        }
        if index > 0 {
            lend_prefixes(ontology.header_mut(), document.header);
        }
    }
    warnings.extend(super::sets::drop_repeats(ontology, before));
    Ok(warnings)
}

fn adopt(header: &mut Header, new: Header, no_axioms: bool) {
    let blank = header.iri.is_none() && header.prefixes.is_empty() && header.annotations.is_empty();
    if no_axioms && blank && header.imports.is_empty() {
        *header = new;
    } else {
        let known: rustc_hash::FxHashSet<_> = header.imports.iter().copied().collect();
        header.imports.extend(new.imports.into_iter().filter(|import| !known.contains(import)));
    }
}

/// Lets questions use the prefixes of an import, where they are free.
fn lend_prefixes(header: &mut Header, import: Header) {
    let is_free = |name: &str| !name.is_empty() && PREDECLARED.iter().all(|&(taken, _)| taken != name);
    for (name, namespace) in import.prefixes.into_iter().filter(|(name, _)| is_free(name)) {
        header.prefixes.entry(name).or_insert(namespace);
    }
}
