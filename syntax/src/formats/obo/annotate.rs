//! The clauses and the qualifiers that are annotations. Each is scanned first, so a skipped one interns nothing.

use std::borrow::Cow;

use super::Parser;
use super::ids::{OBO, is_iri};
use super::line::{Line, Qualifiers, Xrefs};
use crate::document::{Keep, Parsed};
use crate::model::vocabulary::{OWL, RDFS, XSD};
use crate::{Annotation, AnnotationProperty, AnnotationValue, Axiom, Datatype, Entity, Iri};

pub(super) const OBO_IN_OWL: &str = "http://www.geneontology.org/formats/oboInOwl#";

/// The tags whose property is not simply theirs in [`OBO_IN_OWL`], or has a label: its namespace, name and label.
const PROPERTIES: [(&str, &str, &str, &str); 29] = [
    ("name", RDFS, "label", ""),
    ("comment", RDFS, "comment", ""),
    ("remark", RDFS, "comment", ""),
    ("seeAlso", RDFS, "seeAlso", ""),
    ("is_obsolete", OWL, "deprecated", ""),
    ("def", OBO, "IAO_0000115", "definition"),
    ("expand_expression_to", OBO, "IAO_0000424", "expand expression to"),
    ("expand_assertion_to", OBO, "IAO_0000425", "expand assertion to"),
    ("is_anti_symmetric", OBO, "IAO_0000427", "antisymmetric property"),
    ("replaced_by", OBO, "IAO_0100001", "term replaced by"),
    ("has_obsolescence_reason", OBO, "IAO_0000231", ""),
    ("alt_id", OBO_IN_OWL, "hasAlternativeId", "has_alternative_id"),
    ("namespace", OBO_IN_OWL, "hasOBONamespace", "has_obo_namespace"),
    ("format-version", OBO_IN_OWL, "hasOBOFormatVersion", "has_obo_format_version"),
    ("xref", OBO_IN_OWL, "hasDbXref", "database_cross_reference"),
    ("subset", OBO_IN_OWL, "inSubset", "in_subset"),
    ("subsetdef", OBO_IN_OWL, "SubsetProperty", "subset_property"),
    ("synonymtypedef", OBO_IN_OWL, "SynonymTypeProperty", "synonym_type_property"),
    ("scope", OBO_IN_OWL, "hasScope", "has_scope"),
    ("has_synonym_type", OBO_IN_OWL, "hasSynonymType", "has_synonym_type"),
    ("EXACT", OBO_IN_OWL, "hasExactSynonym", "has_exact_synonym"),
    ("BROAD", OBO_IN_OWL, "hasBroadSynonym", "has_broad_synonym"),
    ("NARROW", OBO_IN_OWL, "hasNarrowSynonym", "has_narrow_synonym"),
    ("RELATED", OBO_IN_OWL, "hasRelatedSynonym", "has_related_synonym"),
    ("consider", OBO_IN_OWL, "consider", "consider"),
    ("created_by", OBO_IN_OWL, "created_by", "created by"),
    ("creation_date", OBO_IN_OWL, "creation_date", "creation date"),
    ("id", OBO_IN_OWL, "id", "id"),
    ("shorthand", OBO_IN_OWL, "shorthand", "shorthand"),
];

pub(super) const SCOPES: [&str; 4] = ["EXACT", "BROAD", "NARROW", "RELATED"];

/// The value of an annotation, not yet interned.
pub(super) enum Said<'a> {
    Text(Cow<'a, str>),
    /// A lexical form and the identifier of its datatype.
    Typed(Cow<'a, str>, Cow<'a, str>),
    Truth(bool),
    Id(Cow<'a, str>),
}

impl<'a> Parser<'a> {
    /// The annotation property that a tag or a qualifier stands for.
    pub(super) fn property(&mut self, tag: &'a str) -> AnnotationProperty {
        if let Some(&property) = self.properties.get(tag) {
            return property;
        }
        let (iri, label) = match PROPERTIES.iter().find(|known| known.0 == tag) {
            Some(&(_, namespace, name, label)) => (self.ontology.iri(&[namespace, name].concat()), label),
            None if tag.contains(':') => (self.iri(tag), ""),
            None => (self.iri(&[OBO_IN_OWL, tag].concat()), ""),
        };
        let property = self.property_at(iri);
        self.properties.insert(tag, property);
        if !label.is_empty() {
            self.say(iri, "name", Said::Text(label.into()));
        }
        property
    }

    pub(super) fn property_at(&mut self, iri: Iri) -> AnnotationProperty {
        let property = self.ontology.annotation_property_at(iri);
        self.declare(Entity::AnnotationProperty(property));
        property
    }

    fn value(&mut self, said: Said<'_>) -> AnnotationValue {
        let (lexical, datatype) = match said {
            Said::Id(id) => return AnnotationValue::Iri(self.iri(&id)),
            Said::Text(text) => (text, Datatype::STRING),
            Said::Truth(truth) => {
                (truth.to_string().into(), self.ontology.datatype(&[XSD, "boolean"].concat()))
            }
            Said::Typed(text, datatype) => {
                let iri = self.iri(&datatype);
                (text, self.ontology.datatype_at(iri))
            }
        };
        AnnotationValue::Literal(self.ontology.literal(&lexical, datatype))
    }

    pub(super) fn annotation(&mut self, tag: &'a str, said: Said<'_>) -> Annotation {
        Annotation { property: self.property(tag), value: self.value(said), annotations: Box::default() }
    }

    /// Asserts a plain annotation, if all are kept.
    pub(super) fn say(&mut self, subject: Iri, tag: &'a str, said: Said<'_>) {
        if self.keeps_all() {
            let annotation = self.annotation(tag, said);
            self.assert(subject, annotation);
        }
    }

    pub(super) fn assert(&mut self, subject: Iri, mut annotation: Annotation) {
        let nested = std::mem::take(&mut annotation.annotations).into();
        self.add(Axiom::AnnotationAssertion(annotation.property, subject, annotation.value), nested);
    }

    /// The qualifiers that are not part of a class expression, as annotations.
    pub(super) fn qualified(&mut self, qualifiers: Qualifiers<'a>) -> Vec<Annotation> {
        const LOGICAL: [&str; 7] = [
            "gci_relation",
            "gci_filler",
            "cardinality",
            "minCardinality",
            "maxCardinality",
            "all_some",
            "all_only",
        ];
        let is_wanted = self.keeps_all();
        let wanted = qualifiers.into_iter().filter(|(name, _)| is_wanted && !LOGICAL.contains(name));
        wanted.map(|(name, value)| self.annotation(name, Said::Text(value))).collect()
    }

    /// An annotation by a relation, as `property_value` and `relationship` make them.
    pub(super) fn related(
        &mut self,
        relation: &str,
        said: Said<'_>,
        qualifiers: Qualifiers<'a>,
    ) -> Option<Annotation> {
        self.keeps_all().then(|| {
            let iri = self.iri(relation);
            Annotation {
                property: self.property_at(iri),
                value: self.value(said),
                annotations: self.qualified(qualifiers).into(),
            }
        })
    }

    /// Reads any clause as an annotation. There is none if it is not to be kept.
    pub(super) fn remark(&mut self, mut line: Line<'a>) -> Parsed<Option<Annotation>> {
        let (mut tag, mut xrefs, mut more) = (line.tag, Xrefs::new(), None);
        let old_scope =
            |scope: &&str| tag.strip_suffix("_synonym").is_some_and(|it| it.eq_ignore_ascii_case(scope));
        let old_scope = SCOPES.into_iter().find(old_scope);
        let said = match tag {
            "property_value" => return self.property_value(line),
            "def" | "expand_expression_to" | "expand_assertion_to" => {
                let text = line.quoted()?;
                xrefs = line.xrefs()?;
                Said::Text(text)
            }
            _ if tag == "synonym" || old_scope.is_some() => {
                let (text, mut word) = (line.quoted()?, line.optional_word());
                let scope = SCOPES.into_iter().find(|scope| word.as_deref() == Some(scope));
                word = if scope.is_some() { line.optional_word() } else { word };
                (tag, xrefs) = (scope.or(old_scope).unwrap_or("RELATED"), line.xrefs()?);
                more = word.map(|kind| ("has_synonym_type", Said::Id(kind)));
                Said::Text(text)
            }
            "xref" | "xref_analog" | "xref_unknown" => {
                let (name, description) = line.xref(false)?;
                (tag, more) = ("xref", description.map(|text| ("name", Said::Text(text))));
                Said::Text(name)
            }
            "subset" | "replaced_by" | "consider" => Said::Id(line.id()?),
            _ if tag == "builtin" || tag.starts_with("is_") && line.clone().boolean().is_ok() => {
                Said::Truth(line.boolean()?)
            }
            _ => Said::Text(line.text()),
        };
        let qualifiers = line.finish()?;
        if !(self.keeps_all() || self.settings.keep == Keep::Labels && tag == "name") {
            return Ok(None);
        }
        let mut nested = self.qualified(qualifiers);
        let others = xrefs.into_iter().map(|xref| ("xref", Said::Text(xref))).chain(more);
        nested.extend(others.map(|(tag, said)| self.annotation(tag, said)));
        let mut annotation = self.annotation(tag, said);
        annotation.annotations = nested.into();
        Ok(Some(annotation))
    }

    /// `relation "text" xsd:type`, or `relation identifier`.
    fn property_value(&mut self, mut line: Line<'a>) -> Parsed<Option<Annotation>> {
        let (relation, quoted) = (line.id()?, line.optional_quoted()?);
        let is_quoted = quoted.is_some();
        let value = quoted.map_or_else(|| line.id(), Ok)?;
        let said = match line.optional_word() {
            Some(datatype) if datatype.contains(':') => Said::Typed(value, datatype),
            Some(datatype) => Said::Typed(value, format!("xsd:{datatype}").into()),
            None if is_quoted && !is_iri(&value) => Said::Text(value),
            None => Said::Id(value),
        };
        Ok(self.related(&relation, said, line.finish()?))
    }
}
