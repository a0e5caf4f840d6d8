//! Statements: those that open with a keyword, and those that open with a concept.

use super::Parser;
use super::role::Property;
use crate::document::Parsed;
use crate::{Axiom, Characteristic, Concept, Entity, Key};

pub(super) fn characteristic(word: &str) -> Option<Characteristic> {
    Some(match word {
        "functional" | "Functional" => Characteristic::Functional,
        "InverseFunctional" => Characteristic::InverseFunctional,
        "reflexive" | "Reflexive" => Characteristic::Reflexive,
        "irreflexive" | "Irreflexive" => Characteristic::Irreflexive,
        "symmetric" | "Symmetric" => Characteristic::Symmetric,
        "asymmetric" | "Asymmetric" => Characteristic::Asymmetric,
        "transitive" | "Transitive" => Characteristic::Transitive,
        _ => return None,
    })
}

impl Parser<'_> {
    /// Reads the current statement into `self.axioms` and `self.annotations`.
    pub(super) fn statement(&mut self) -> Parsed<()> {
        let (names_ontology, before) = (self.at_header("ontology"), self.axioms.len());
        let is_assertion = self.cursor.is(0, '@');
        self.statement_proper()?;
        self.expect_end()?;
        self.cursor.enter_annotations();
        self.annotations.clear();
        if self.cursor.ends(0) {
            return Ok(());
        }
        let has_subject = names_ontology || is_assertion || self.axioms.len() > before;
        if self.cursor.is(0, '@') && !has_subject {
            return Err(self.cursor.invalid("a prefix or an import cannot have annotations".to_owned()));
        }
        self.annotations = self.annotations()?;
        if names_ontology {
            self.document.header.annotations.append(&mut self.annotations);
        }
        self.expect_end()
    }

    fn expect_end(&self) -> Parsed<()> {
        if self.cursor.ends(0) { Ok(()) } else { Err(self.cursor.expected("the end of the statement")) }
    }

    fn statement_proper(&mut self) -> Parsed<()> {
        let axiom = if self.cursor.contains('←') {
            return Err(self.cursor.invalid("a query is not an axiom; ask it on its own".to_owned()));
        } else if self.cursor.eat('@') {
            return self.annotation_assertion();
        } else if self.cursor.contains('→') {
            self.cursor.eat_word("rule");
            self.rule()?
        } else if self.cursor.declares_predicate() {
            self.cursor.skip(1);
            self.predicate_definition()?
        } else if let Some(axiom) = self.simple_assertion()? {
            axiom
        } else if self.prefix()?
            || self.header()?
            || self.keyword_statement()?
            || self.cursor.manchester && self.manchester()?
        {
            return Ok(());
        } else {
            return self.concept_statement();
        };
        self.axioms.push(axiom);
        Ok(())
    }

    /// Reads as much of the current statement as is header, or declares a data role, datatype or predicate.
    pub(super) fn declaration_ahead(&mut self) -> Parsed<()> {
        if self.cursor.declares_predicate() {
            self.cursor.skip(1);
            self.predicate_name()?;
        } else if self.cursor.eat_keyword("datatype") {
            self.commas(Self::datatype_name)?;
        } else if self.cursor.eat_keyword("role") {
            // This matters for a name that is a data role too.
            if self.at_declaration() {
                self.commas(Self::role_name)?;
            }
        } else if !(self.prefix()? || self.header()?) {
            self.cursor.eat_keyword("disjoint");
            if self.cursor.eat_keyword("data") {
                self.separated(
                    |cursor| cursor.eat(',') || cursor.eat('≡') || cursor.eat_inclusion(),
                    Self::data_role,
                )?;
            }
        }
        Ok(())
    }

    pub(super) fn at_declaration(&self) -> bool {
        self.cursor.is(1, ',') || self.cursor.ends(1)
    }

    pub(super) fn declare<T>(
        &mut self,
        name: fn(&mut Self) -> Parsed<T>,
        entity: fn(T) -> Entity,
    ) -> Parsed<bool> {
        let names = self.commas(name)?;
        self.axioms.extend(names.into_iter().map(|name| Axiom::Declaration(entity(name))));
        Ok(true)
    }

    /// Reads a statement that opens with a keyword, if this is one.
    fn keyword_statement(&mut self) -> Parsed<bool> {
        let Some(keyword) = self.cursor.keyword() else { return Ok(false) };
        // `data(a` is an assertion with a slip in it.
        if self.cursor.is(1, '(') && keyword != "disjoint" {
            return Ok(false);
        }
        let start = self.cursor.position;
        self.cursor.skip(1);
        let axiom = match keyword {
            "concept" => return self.declare(Self::class, Entity::Class),
            "individual" => return self.declare(Self::individual, Entity::Individual),
            "role" if self.at_declaration() => return self.declare(Self::role_name, Entity::ObjectProperty),
            "data" if self.at_declaration() => return self.declare(Self::data_role, Entity::DataProperty),
            "datatype" if self.at_declaration() => {
                return self.declare(Self::datatype_name, Entity::Datatype);
            }
            "role" => self.role().and_then(|first| self.role_axiom(first))?,
            "data" => self.data_role().and_then(|first| self.data_role_axiom(first))?,
            "datatype" => self.datatype_definition()?,
            "disjoint" => self.disjoint()?,
            "same" => Axiom::SameIndividual(self.commas(Self::individual)?),
            "different" => Axiom::DifferentIndividuals(self.commas(Self::individual)?),
            "domain" | "range" => {
                let property = self.property()?;
                self.cursor.expect_inclusion()?;
                self.domain_or_range(keyword == "domain", property)?
            }
            "key" => self.key()?,
            "inverse" if self.cursor.eat_keyword("functional") => {
                return self.characterise(Characteristic::InverseFunctional).map(|()| true);
            }
            "inverse" if self.cursor.role_shape(0).is_ok_and(|shape| self.cursor.is(shape.end, ',')) => {
                let first = self.role()?;
                self.cursor.skip(1);
                Axiom::InverseRoles(first, self.role()?)
            }
            "annotation" => return self.annotation_property_axiom(),
            "predicate" => self.predicate_definition()?,
            _ => {
                let Some(characteristic) = characteristic(keyword) else {
                    self.cursor.position = start;
                    return Ok(false);
                };
                return self.characterise(characteristic).map(|()| true);
            }
        };
        self.axioms.push(axiom);
        Ok(true)
    }

    fn datatype_definition(&mut self) -> Parsed<Axiom> {
        let datatype = self.datatype_name()?;
        if !self.cursor.eat('≡') {
            self.cursor.expect('=')?;
        }
        Ok(Axiom::DatatypeDefinition(datatype, self.range()?))
    }

    fn disjoint(&mut self) -> Parsed<Axiom> {
        Ok(if self.cursor.eat_keyword("role") {
            Axiom::DisjointRoles(self.commas(Self::role)?)
        } else if self.cursor.eat_keyword("data") {
            Axiom::DisjointDataProperties(self.commas(Self::data_role)?)
        } else if self.cursor.eat_keyword("union") {
            let class = self.class()?;
            self.cursor.expect('≡')?;
            Axiom::DisjointUnion(class, self.commas(Self::concept)?)
        } else {
            Axiom::DisjointClasses(self.commas(Self::concept)?)
        })
    }

    /// Gives a characteristic to each role of a list.
    pub(super) fn characterise(&mut self, characteristic: Characteristic) -> Parsed<()> {
        let axioms = self.commas(|this| this.characterised(characteristic))?;
        self.axioms.extend(axioms);
        Ok(())
    }

    pub(super) fn characterised(&mut self, characteristic: Characteristic) -> Parsed<Axiom> {
        if characteristic != Characteristic::Functional {
            return Ok(Axiom::RoleIs(characteristic, self.role()?));
        }
        Ok(match self.property()? {
            Property::Object(role) => Axiom::RoleIs(characteristic, role),
            Property::Data(data) => Axiom::FunctionalDataProperty(data),
        })
    }

    pub(super) fn domain_or_range(&mut self, domain: bool, property: Property) -> Parsed<Axiom> {
        Ok(match (property, domain) {
            (Property::Object(role), true) => Axiom::RoleDomain(role, self.concept()?),
            (Property::Object(role), false) => Axiom::RoleRange(role, self.concept()?),
            (Property::Data(data), true) => Axiom::DataPropertyDomain(data, self.concept()?),
            (Property::Data(data), false) => Axiom::DataPropertyRange(data, self.range()?),
        })
    }

    /// `key {r, t} for C`
    fn key(&mut self) -> Parsed<Axiom> {
        self.cursor.expect('{')?;
        let properties = if self.cursor.is(0, '}') { Box::default() } else { self.commas(Self::property)? };
        self.cursor.expect('}')?;
        if !self.cursor.eat_word("for") {
            return Err(self.cursor.expected("`for` and a concept"));
        }
        Ok(key(self.concept()?, &properties))
    }

    fn concept_statement(&mut self) -> Parsed<()> {
        let first = self.unary()?;
        if self.cursor.is(0, '(') {
            let axiom = self.class_assertion(first)?;
            self.axioms.push(axiom);
            return Ok(());
        }
        let left = self.concept_from(first)?;
        let axiom = if self.cursor.eat_inclusion() {
            Axiom::SubClassOf(left, self.concept()?)
        } else if self.cursor.is(0, '≡') {
            Axiom::EquivalentClasses(self.continued(left, |cursor| cursor.eat('≡'), Self::concept)?)
        } else if self.class_sections(left)? {
            return Ok(());
        } else {
            return Err(self.cursor.expected("`⊑` (`<=`) or `≡` (`==`)"));
        };
        self.axioms.push(axiom);
        Ok(())
    }
}

pub(super) fn key(concept: Concept, properties: &[Property]) -> Axiom {
    let (mut roles, mut data_properties) = (Vec::new(), Vec::new());
    for &property in properties {
        match property {
            Property::Object(role) => roles.push(role),
            Property::Data(data) => data_properties.push(data),
        }
    }
    Axiom::HasKey(Box::new(Key { concept, roles: roles.into(), data_properties: data_properties.into() }))
}
