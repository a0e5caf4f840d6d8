//! Labels in place of names that tell a reader nothing.

use rustc_hash::FxHashMap;

use super::{Page, Printer};
use crate::document::is_hidden;
use crate::model::vocabulary::{RDFS_LABEL, split};
use crate::{AnnotationValue, Axiom, Iri, Ontology};

#[derive(Clone, Debug, Default)]
pub(super) struct Labels<'a> {
    /// The best label of each name, with its rank.
    best: FxHashMap<Iri, (u8, &'a str)>,
    /// The name that has each label, unless several do.
    owners: FxHashMap<&'a str, Option<Iri>>,
}

/// Every assertion of `rdfs:label`: its subject, text and language.
pub(crate) fn labels(ontology: &Ontology) -> impl Iterator<Item = (Iri, &str, Option<&str>)> {
    let label = ontology.find_iri(RDFS_LABEL).and_then(|iri| ontology.find_annotation_property(iri));
    ontology.axioms().filter_map(move |(_, axiom)| match *axiom {
        Axiom::AnnotationAssertion(property, subject, AnnotationValue::Literal(text))
            if Some(property) == label =>
        {
            let parts = ontology.literal_parts(text);
            Some((subject, parts.lexical, parts.language))
        }
        _ => None,
    })
}

impl<'a> Printer<'a> {
    /// Shows `'label'` in place of an opaque name, such as `UBERON_0000948`: one that has a digit and does not
    /// spell its label. A label that several things share is not used.
    #[must_use]
    pub fn with_labels(mut self) -> Self {
        for (subject, text, language) in labels(self.ontology) {
            let is_english =
                |tag: &str| tag.split('-').next().is_some_and(|it| it.eq_ignore_ascii_case("en"));
            let ranked = (u8::from(!language.is_none_or(is_english)), text);
            self.labels.best.entry(subject).and_modify(|best| *best = ranked.min(*best)).or_insert(ranked);
            let owner = self.labels.owners.entry(text).or_insert(Some(subject));
            *owner = owner.filter(|&owner| owner == subject);
        }
        self
    }

    /// The label of a name, an English one if there is a choice. Only a printer [`Self::with_labels`] has any.
    pub fn label(&self, iri: Iri) -> Option<&'a str> {
        self.labels.best.get(&iri).map(|best| best.1)
    }

    fn telling_label(&self, iri: Iri) -> Option<&'a str> {
        let (label, local) = (self.label(iri)?, split(&self.ontology[iri]).1);
        let letters =
            |text: &'a str| text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase);
        let is_opaque = local.contains(|c: char| c.is_ascii_digit()) && !letters(local).eq(letters(label));
        (is_opaque && !label.is_empty() && self.labels.owners[label].is_some()).then_some(label)
    }
}

impl Page<'_> {
    /// Puts the label of a name if that is to be shown, and tells whether it did.
    pub(super) fn label(&mut self, iri: Iri) -> bool {
        let label = self.printer.telling_label(iri);
        label.map(|label| self.quote(label, '\'')).is_some()
    }

    pub(super) fn quote(&mut self, text: &str, mark: char) {
        self.text.push(mark);
        for character in text.chars() {
            match character {
                '\\' | '\n' | '\r' | '\t' => self.text.extend(character.escape_default()),
                _ if character == mark => self.text.extend(['\\', mark]),
                _ if is_hidden(character) => self.text.extend(character.escape_unicode()),
                _ => self.text.push(character),
            }
        }
        self.text.push(mark);
    }
}
