//! Names and literals.

use super::{Page, Printer};
use crate::document::is_hidden;
use crate::document::local_names::Sort;
use crate::document::words::in_language_tag;
use crate::document::words::is_word;
use crate::formats::dl::lexer::CLASS_SECTIONS;
use crate::formats::dl::lexer::{Token, follows_less_than, token};
use crate::model::vocabulary::{XSD, split};
use crate::*;

/// Whether the parser can take `word` for a keyword where a name of this sort stands.
fn is_reserved(sort: Sort, word: &str) -> bool {
    match word {
        "and" | "or" | "not" | "that" | "some" | "all" | "inv" | "inverse" => true,
        "top" | "bottom" | "Self" => matches!(sort, Sort::Class | Sort::Datatype),
        "only" => sort == Sort::Predicate,
        "U" => sort == Sort::Property,
        "true" | "false" => sort == Sort::Individual,
        _ => CLASS_SECTIONS.contains(&word),
    }
}

impl Printer<'_> {
    /// The bare word that reads back as `iri`, if there is one.
    fn bare(&self, sort: Sort, iri: Iri) -> Option<&str> {
        let name = &self.ontology[iri];
        let default = self.prefixes.default_namespace();
        let standard = sort == Sort::Datatype && sort.is_standard(name);
        let word =
            if self.locals.is_some() || standard { split(name).1 } else { name.strip_prefix(default)? };
        let fits = match &self.locals {
            Some(locals) => locals.meanings(self.ontology, sort, word).eq((!standard).then_some(iri)),
            None if standard => {
                let namesake = self.ontology.find_iri(&[default, word].concat());
                namesake.is_none_or(|namesake| !sort.holds(self.ontology, namesake))
            }
            None => true,
        };
        (fits && is_word(word) && !is_reserved(sort, word)).then_some(word)
    }
}

impl Page<'_> {
    pub(super) fn name(&mut self, sort: Sort, iri: Iri) {
        match self.printer.bare(sort, iri) {
            _ if self.label(iri) => {}
            Some(word) => self.text.push_str(word),
            None => self.qualified(iri),
        }
    }

    pub(super) fn any_name(&mut self, iri: Iri) {
        let sorts = Sort::ALL.into_iter().filter(|sort| sort.holds(self.ontology, iri));
        match sorts.map(|sort| self.printer.bare(sort, iri)).reduce(Option::and).flatten() {
            _ if self.label(iri) => {}
            Some(word) => self.text.push_str(word),
            None => self.qualified(iri),
        }
    }

    /// A name where any kind of thing can stand, as in an annotation.
    pub(super) fn unsorted(&mut self, iri: Iri) {
        match self.ontology[iri].strip_prefix(self.printer.prefixes.default_namespace()) {
            Some(word) if is_word(word) && !is_reserved(Sort::Individual, word) => self.text.push_str(word),
            _ => self.qualified(iri),
        }
    }

    pub(super) fn qualified(&mut self, iri: Iri) {
        let name = &self.ontology[iri];
        match self.printer.prefixes.shorten(name) {
            Some((prefix, local)) => self.text.extend([prefix, ":", local]),
            None => push_full_iri(&mut self.text, name),
        }
    }

    pub(super) fn class(&mut self, class: Class) {
        match class {
            Class::THING => _ = self.symbol("⊤", "top"),
            Class::NOTHING => _ = self.symbol("⊥", "bottom"),
            _ => self.name(Sort::Class, self.ontology.class_iri(class)),
        }
    }

    pub(super) fn object_property(&mut self, property: ObjectProperty) {
        if property == ObjectProperty::TOP {
            self.put("U");
        } else {
            self.name(Sort::Property, self.ontology.object_property_iri(property));
        }
    }

    pub(super) fn role(&mut self, role: Role) {
        let iri = self.ontology.object_property_iri(role.property());
        // Only an inverse tells a role from a data role of the same name, so such a role is inverted twice.
        let punned = self.ontology.find_data_property(iri).is_some();
        let inversions = if role.is_inverse() { 1 } else { 2 * usize::from(punned) };
        if punned {
            self.to_declare.insert(Entity::ObjectProperty(role.property()));
        }
        (0..inversions).for_each(|_| _ = self.symbol("", "inv("));
        self.object_property(role.property());
        (0..inversions).for_each(|_| _ = self.symbol("⁻", ")"));
    }

    pub(super) fn data_role(&mut self, property: DataProperty) {
        if property != DataProperty::TOP && property != DataProperty::BOTTOM {
            self.to_declare.insert(Entity::DataProperty(property));
        }
        self.name(Sort::Property, self.ontology.data_property_iri(property));
    }

    pub(super) fn individual(&mut self, individual: Individual) {
        self.name(Sort::Individual, self.ontology.individual_iri(individual));
    }

    pub(super) fn datatype(&mut self, datatype: Datatype) {
        let iri = self.ontology.datatype_iri(datatype);
        if !Sort::Datatype.is_standard(&self.ontology[iri])
            && self.printer.bare(Sort::Datatype, iri).is_some()
        {
            self.to_declare.insert(Entity::Datatype(datatype));
        }
        self.name(Sort::Datatype, iri);
    }

    /// A datatype where it is declared or defined. There, a bare word is never a standard datatype.
    pub(super) fn own_datatype(&mut self, datatype: Datatype) {
        let iri = self.ontology.datatype_iri(datatype);
        if Sort::Datatype.is_standard(&self.ontology[iri]) {
            self.qualified(iri)
        } else {
            self.datatype(datatype)
        }
    }

    pub(super) fn literal(&mut self, literal: Literal) {
        let LiteralParts { lexical, datatype, .. } = self.ontology.literal_parts(literal);
        let implied = match token(lexical) {
            ("", Token::Number(number, local)) if number == lexical => Some(local),
            ("", Token::Word("true" | "false")) => Some("boolean"),
            _ => None,
        };
        if implied.is_some()
            && implied == self.ontology[self.ontology.datatype_iri(datatype)].strip_prefix(XSD)
        {
            self.put(lexical);
        } else {
            self.quoted(literal);
        }
    }

    pub(super) fn quoted(&mut self, literal: Literal) {
        let LiteralParts { lexical, datatype, language } = self.ontology.literal_parts(literal);
        self.quote(lexical, '"');
        if let Some(language) = language {
            if language.is_empty() || !language.chars().all(in_language_tag) {
                self.bad_tag = Some(language);
            }
            self.put("@").put(language);
        } else if datatype != Datatype::STRING {
            self.put("^^").datatype(datatype);
        }
    }
}

pub(crate) fn push_full_iri(text: &mut String, iri: &str) {
    text.push('<');
    for (offset, c) in iri.char_indices() {
        if c.is_whitespace() || is_hidden(c) || "<>\\".contains(c) || offset == 0 && follows_less_than(c) {
            text.extend(c.escape_unicode());
        } else {
            text.push(c);
        }
    }
    text.push('>');
}
