//! From identifiers to IRIs. That takes the header and the `[Typedef]` frames, which come last, so they are surveyed first.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use rustc_hash::FxHashMap;

use super::Parser;
use super::line::Lines;
use crate::document::{Guard, Names, Parsed};
use crate::model::vocabulary::PREDECLARED;
use crate::{Concept, Entity, Individual, Iri, Role};

pub(super) const OBO: &str = "http://purl.obolibrary.org/obo/";

/// What an IRI cannot hold.
const ESCAPED: &AsciiSet = &CONTROLS
    .add(b' ')
    .add(b'"')
    .add(b'<')
    .add(b'>')
    .add(b'\\')
    .add(b'^')
    .add(b'`')
    .add(b'{')
    .add(b'|')
    .add(b'}');

/// What the frames of a relation say of it.
#[derive(Default)]
pub(super) struct Typedef {
    /// The identifier that it is a shorthand for.
    pub(super) expansion: Option<String>,
    /// Whether it is an annotation property.
    pub(super) is_metadata: bool,
    /// Whether it relates a class to another as a value, and not their instances.
    pub(super) is_class_level: bool,
}

#[derive(Default)]
pub(super) struct Ids {
    ontology: Option<String>,
    version: Option<String>,
    pub(super) spaces: FxHashMap<String, String>,
    pub(super) typedefs: FxHashMap<String, Typedef>,
}

impl Ids {
    pub(super) fn survey(text: &str, guard: &mut Guard<'_>) -> Parsed<Self> {
        let (mut this, mut header) = (Self::default(), Lines::new(text));
        while let Some(mut line) = header.clause()? {
            guard.poll(line.start)?;
            match line.tag {
                "ontology" => this.ontology = Some(line.text().into()),
                "data-version" => this.version = Some(line.text().into()),
                "idspace" => _ = this.spaces.insert(line.id()?.into(), line.id()?.into()),
                _ => {}
            }
        }
        let opens_line = |&start: &usize| {
            text[..start]
                .trim_end_matches([' ', '\t'])
                .bytes()
                .next_back()
                .is_none_or(|it| matches!(it, b'\n' | b'\r'))
        };
        for start in memchr::memmem::find_iter(text.as_bytes(), "[Typedef]").filter(opens_line) {
            guard.poll(start)?;
            // A fault is met again, and placed, when the frame is read.
            let mut lines = Lines::new(&text[start + "[Typedef]".len()..]);
            let (mut id, mut typedef) = (None, Typedef::default());
            while let Ok(Some(mut line)) = lines.clause() {
                match (line.tag, line.optional_word()) {
                    ("id", word) => id = word,
                    ("is_metadata_tag", Some(word)) => typedef.is_metadata = word == "true",
                    ("is_class_level", Some(word)) => typedef.is_class_level = word == "true",
                    // Of several, one from the Relations Ontology or BFO wins.
                    ("xref", Some(word))
                        if typedef.expansion.is_none()
                            || word.starts_with("BFO:")
                            || word.starts_with("RO:") =>
                    {
                        typedef.expansion = Some(word.into());
                    }
                    _ => {}
                }
            }
            let Some(id) = id else { continue };
            let expansion = typedef.expansion.filter(|_| !id.contains(':'));
            let known = this.typedefs.entry(id.into()).or_default();
            known.expansion = known.expansion.take().or(expansion);
            known.is_metadata |= typedef.is_metadata;
            known.is_class_level |= typedef.is_class_level;
        }
        Ok(this)
    }

    pub(super) fn names(&self) -> Names {
        let Some(id) = &self.ontology else { return [None, None] };
        let version = self.version.as_ref().map(|version| match is_iri(version) {
            true => escaped(version),
            false => escaped(&format!("{OBO}{id}/{version}/{id}.owl")),
        });
        [Some(ontology_iri(id)), version]
    }

    fn spell(&self, id: &str, iri: &mut String) {
        iri.clear();
        let id = if id.contains(':') {
            id
        } else {
            self.typedefs.get(id).and_then(|it| it.expansion.as_deref()).unwrap_or(id)
        };
        let Some((space, local)) = id.split_once(':') else {
            let ontology = self.ontology.as_deref().unwrap_or("TEMP");
            return iri.extend(
                [OBO, ontology, "#", id].into_iter().flat_map(|part| utf8_percent_encode(part, ESCAPED)),
            );
        };
        let standard = || PREDECLARED.iter().find(|known| known.0 == space).map(|known| known.1);
        let parts = match self.spaces.get(space).map(String::as_str).or_else(standard) {
            _ if is_iri(id) => [id, "", "", ""],
            Some(namespace) => [namespace, local, "", ""],
            None => [OBO, space, if local.contains('_') { "_#" } else { "_" }, local],
        };
        for part in parts {
            match part
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte > b'~' || b"_-./:#".contains(&byte))
            {
                true => iri.push_str(part),
                false => iri.extend(utf8_percent_encode(part, ESCAPED)),
            }
        }
    }
}

fn escaped(iri: &str) -> String {
    utf8_percent_encode(iri, ESCAPED).to_string()
}

pub(super) fn is_iri(id: &str) -> bool {
    ["http:", "https:", "ftp:", "urn:", "file:"].iter().any(|scheme| id.starts_with(scheme))
}

pub(super) fn is_built_in(iri: &str) -> bool {
    PREDECLARED.iter().any(|(_, namespace)| iri.starts_with(namespace))
}

/// The IRI of the ontology with this identifier.
pub(super) fn ontology_iri(id: &str) -> String {
    if id.contains(':') { escaped(id) } else { escaped(&format!("{OBO}{id}.owl")) }
}

impl Parser<'_> {
    pub(super) fn iri(&mut self, id: &str) -> Iri {
        self.ids.spell(id, &mut self.buffer);
        self.ontology.iri(&self.buffer)
    }

    pub(super) fn class(&mut self, id: &str) -> Concept {
        let iri = self.iri(id);
        let class = self.ontology.class_at(iri);
        self.declare(Entity::Class(class));
        self.ontology.class_concept(class)
    }

    pub(super) fn role(&mut self, id: &str) -> Role {
        let iri = self.iri(id);
        let property = self.ontology.object_property_at(iri);
        self.declare(Entity::ObjectProperty(property));
        property.role()
    }

    pub(super) fn individual(&mut self, id: &str) -> Individual {
        let iri = self.iri(id);
        let individual = self.ontology.individual_at(iri);
        self.declare(Entity::Individual(individual));
        individual
    }

    pub(super) fn is_metadata(&self, relation: &str) -> bool {
        self.ids.typedefs.get(relation).is_some_and(|typedef| typedef.is_metadata)
    }
}
