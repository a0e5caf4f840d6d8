//! Anonymous individuals, whose labels mean nothing outside their document.

use rustc_hash::FxHashMap;

use crate::{Iri, Ontology};

/// The labels of one document. A label that the ontology already has is renamed.
#[derive(Default)]
pub(crate) struct BlankNodes(FxHashMap<Box<str>, Iri>);

impl BlankNodes {
    /// Interns `name`, as a label of this document if it starts with `_:`.
    #[inline]
    pub(crate) fn intern(&mut self, ontology: &mut Ontology, name: &str) -> Iri {
        if name.starts_with("_:") { self.label(ontology, name) } else { ontology.iri(name) }
    }

    fn label(&mut self, ontology: &mut Ontology, label: &str) -> Iri {
        if let Some(&iri) = self.0.get(label) {
            return iri;
        }
        let iri = match ontology.find_iri(label) {
            None => ontology.iri(label),
            Some(_) => ontology.fresh_iri(&format!("{label}_")),
        };
        self.0.insert(label.into(), iri);
        iri
    }
}
