//! Names and literals.
//!
//! Readers tell `p some X` on objects from the same on data by the kind of `p`, and the OWL API knows that
//! kind by the spelling of `p`. So where an IRI names several things, each is spelled with its own prefix.

use super::Writer;
use crate::document::quote;
use crate::document::words::in_language_tag;
use crate::document::words::is_local;
use crate::formats::manchester::read::keyword::{CHARACTERISTICS, CONNECTIVES, Heading, Kind, RESTRICTIONS};
use crate::formats::manchester::read::literal::bare;
use crate::model::vocabulary::{XSD, datatype_namespace, split};
use crate::{Datatype, Entity, Iri, Literal};

/// The kinds that can open an expression or an atom.
const CONFUSABLE: [Kind; 4] = [Kind::Class, Kind::ObjectProperty, Kind::DataProperty, Kind::Datatype];

/// Beside the keywords of expressions, what some reader takes for more than a name.
const SPECIAL: [&str; 8] = ["o", "inv", "true", "false", "Thing", "Nothing", "SameAs", "DifferentFrom"];

/// What the labels start with that stand in for those that cannot be written.
const STAND_IN: &str = "_:blank.";

impl<'a> Writer<'a> {
    /// Spells an entity, and sees that it gets a frame.
    pub(super) fn entity(&mut self, entity: Entity) -> &mut Self {
        let (kind, iri) = (Kind::of(entity), self.ontology.entity_iri(entity));
        self.frame(kind, iri);
        self.spell(kind, iri)
    }

    pub(super) fn spell(&mut self, kind: Kind, iri: Iri) -> &mut Self {
        let ontology = self.ontology;
        let name = &ontology[iri];
        if name.starts_with("_:") {
            return self.label(iri);
        }
        if CONFUSABLE.contains(&kind)
            && CONFUSABLE.iter().take_while(|&&other| other != kind).any(|other| other.has(ontology, iri))
        {
            return self.alias(kind, name);
        }
        match self.prefixes.shorten(name) {
            Some(("", local)) if can_stand_alone(local) => self.put(local),
            Some((prefix, local)) => self.put(prefix).put(":").put(local),
            None => self.full_iri(name),
        }
    }

    fn label(&mut self, iri: Iri) -> &mut Self {
        let label = &self.ontology[iri];
        let plain = label[2..].chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '.' | '-'));
        if plain && !label.starts_with(STAND_IN) {
            self.put(label)
        } else {
            self.put(STAND_IN).put(&iri.index().to_string())
        }
    }

    fn alias(&mut self, kind: Kind, iri: &'a str) -> &mut Self {
        let (namespace, local) = Some(split(iri)).filter(|(_, local)| is_local(local)).unwrap_or((iri, ""));
        let number = self.aliases.len() + 1;
        let prefix = self.aliases.entry((kind, namespace)).or_insert_with(|| {
            let mut prefix = format!("{kind:?}{number}");
            while self.prefixes.iter().any(|(taken, _)| taken == prefix) {
                prefix.push('_');
            }
            prefix
        });
        self.text.push_str(prefix);
        self.put(":").put(local)
    }

    pub(super) fn prefix_declarations(&mut self) {
        let (prefixes, aliases) = (self.prefixes.clone(), std::mem::take(&mut self.aliases));
        let aliases = aliases.iter().map(|(&(_, namespace), name)| (name.as_str(), namespace));
        for (name, namespace) in prefixes.iter().map(|pair| pair as (&str, &str)).chain(aliases) {
            self.put(Heading::Prefix.text()).put(" ").put(name).put(": ").full_iri(namespace).put("\n");
        }
    }

    pub(super) fn full_iri(&mut self, iri: &str) -> &mut Self {
        if iri.contains(['<', '>', '\n', '\r']) {
            self.refuse(&format!("the IRI {}", quote(iri)));
        }
        self.put("<").put(iri).put(">")
    }

    /// An IRI or anonymous individual in an annotation. The OWL API takes no short name there.
    pub(super) fn iri(&mut self, iri: Iri) -> &mut Self {
        let name = &self.ontology[iri];
        if name.starts_with("_:") {
            self.frame(Kind::Individual, iri);
            self.label(iri)
        } else {
            self.full_iri(name)
        }
    }

    /// A literal. In a facet of the datatype `restricted`, readers give a bare number that datatype.
    pub(super) fn literal(&mut self, literal: Literal, restricted: Option<Datatype>) -> &mut Self {
        let ontology = self.ontology;
        let parts = ontology.literal_parts(literal);
        let datatype = ontology[ontology.datatype_iri(parts.datatype)].strip_prefix(XSD);
        // The OWL API reads only these bare forms back unchanged.
        let survives = match datatype {
            Some("integer") => parts.lexical.parse::<i32>().is_ok_and(|n| n.to_string() == parts.lexical),
            other => matches!(other, Some("decimal" | "boolean")),
        };
        if survives
            && bare(parts.lexical).map(|(_, local)| local) == datatype
            && restricted.is_none_or(|restricted| restricted == parts.datatype)
        {
            return self.put(parts.lexical);
        }
        self.put("\"");
        for character in parts.lexical.chars() {
            self.text.extend(matches!(character, '"' | '\\').then_some('\\').into_iter().chain([character]));
        }
        self.put("\"");
        match parts.language {
            Some(tag) if tag.is_empty() || !tag.chars().all(in_language_tag) => {
                self.refuse(&format!("the language tag {}", quote(tag)))
            }
            Some(tag) => self.put("@").put(tag),
            None if parts.datatype == Datatype::STRING => self,
            None => self.put("^^").entity(Entity::Datatype(parts.datatype)),
        }
    }
}

/// Whether a name in the default namespace can do without its colon.
fn can_stand_alone(local: &str) -> bool {
    let keywords = RESTRICTIONS.into_iter().chain(CONNECTIVES).chain(SPECIAL);
    local.starts_with(char::is_alphabetic)
        && !keywords.chain(CHARACTERISTICS.map(|(_, word)| word)).any(|word| word.eq_ignore_ascii_case(local))
        && datatype_namespace(local).is_none()
        && bare(local).is_none()
}
