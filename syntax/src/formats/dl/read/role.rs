//! Roles and data roles, which look alike and are told apart by their declarations.

use super::Parser;
use super::cursor::Cursor;
use crate::document::Parsed;
use crate::document::local_names::Sort;
use crate::formats::dl::lexer::Token;
use crate::{Axiom, DataProperty, ObjectProperty, Role};

#[derive(Clone, Copy)]
pub(super) enum Property {
    Object(Role),
    Data(DataProperty),
}

/// The tokens of a role, as distances from the cursor.
#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub(super) name: usize,
    pub(super) end: usize,
    pub(super) inversions: usize,
}

impl Cursor<'_> {
    /// The role that starts `ahead`, or else where it breaks off and what is expected there.
    ///
    /// Only one bracket may open a role, or each level of `((((A))))` would scan all those below it.
    pub(super) fn role_shape(&self, ahead: usize) -> Result<Shape, (usize, &'static str)> {
        let mut open = usize::from(self.is(ahead, '('));
        let (mut at, mut inversions) = (ahead + open, 0);
        while let Token::Word(word @ ("inv" | "inverse")) = self.peek(at) {
            let bracket = self.is(at + 1, '(') && !self.is(at + 3, ',');
            let bare =
                self.manchester && word == "inverse" && self.is_name(at + 1) && !self.restricts(at + 1);
            if !bracket && !bare {
                break;
            }
            open += usize::from(bracket);
            at += 1 + usize::from(bracket);
            inversions += 1;
        }
        if !self.is_name(at) {
            return Err((at, "a role"));
        }
        let name = at;
        loop {
            at += 1;
            match self.peek(at) {
                Token::Symbol('⁻') => inversions += 1,
                Token::Symbol(')') if open > 0 => open -= 1,
                _ if open > 0 => return Err((at, "`)`")),
                _ => return Ok(Shape { name, end: at, inversions }),
            }
        }
    }

    pub(super) fn eat_composition(&mut self) -> bool {
        self.eat('∘') || self.eat_word("o")
    }
}

impl Parser<'_> {
    pub(super) fn shape(&mut self) -> Parsed<Shape> {
        self.cursor.role_shape(0).map_err(|(ahead, what)| {
            self.cursor.skip(ahead);
            self.cursor.expected(what)
        })
    }

    /// A role or a data role. A name that is declared as both is the data role, unless it is inverted.
    pub(super) fn property(&mut self) -> Parsed<Property> {
        self.property_preferring(true)
    }

    pub(super) fn role(&mut self) -> Parsed<Role> {
        let start = self.cursor.position;
        match self.property_preferring(false)? {
            Property::Object(role) => Ok(role),
            Property::Data(_) => {
                self.cursor.position = start;
                Err(self.cursor.invalid("a data role cannot stand here".to_owned()))
            }
        }
    }

    fn property_preferring(&mut self, data_first: bool) -> Parsed<Property> {
        let (start, shape) = (self.cursor.position, self.shape()?);
        self.cursor.skip(shape.name);
        let property = if self.cursor.eat_word("U") {
            ObjectProperty::TOP
        } else {
            let iri = self.name(Sort::Property, "a role")?;
            let also_object = self.ontology.find_object_property(iri).is_some();
            match self.ontology.find_data_property(iri) {
                Some(data) if shape.inversions == 0 && (data_first || !also_object) => {
                    self.cursor.position = start + shape.end;
                    return Ok(Property::Data(data));
                }
                Some(_) if !also_object => {
                    self.cursor.position = start;
                    return Err(self.cursor.invalid("a data role has no inverse".to_owned()));
                }
                _ => self.ontology.object_property_at(iri),
            }
        };
        self.cursor.position = start + shape.end;
        Ok(Property::Object(if shape.inversions % 2 == 1 {
            property.role().inverse()
        } else {
            property.role()
        }))
    }

    /// The name in a `role` declaration.
    pub(super) fn role_name(&mut self) -> Parsed<ObjectProperty> {
        if self.cursor.eat_word("U") {
            return Ok(ObjectProperty::TOP);
        }
        let iri = self.name(Sort::Property, "a role")?;
        Ok(self.ontology.object_property_at(iri))
    }

    /// A name where only a data role can stand, which makes it one.
    pub(super) fn data_role(&mut self) -> Parsed<DataProperty> {
        if self.cursor.is_word(0, "U") {
            return Err(self.cursor.invalid("`U` is the universal role; write `:U` for a name".to_owned()));
        }
        let iri = self.name(Sort::Property, "a data role")?;
        if self.vocabulary.is_some()
            && self.ontology.find_data_property(iri).is_none()
            && Sort::Property.holds(self.ontology, iri)
        {
            self.cursor.position -= 1;
            return Err(self.cursor.invalid(format!("`{}` is not a data role", self.cursor.spelling(0))));
        }
        Ok(self.ontology.data_property_at(iri))
    }

    /// A property that is followed by data values, if `data` says so. A question needs no declaration then.
    pub(super) fn property_before(&mut self, data: bool) -> Parsed<Property> {
        let plain = self.shape()?.end == 1 && !self.cursor.is_word(0, "U");
        if data && plain && self.vocabulary.is_some() && !self.knows(0, Sort::Property) {
            return self.data_role().map(Property::Data);
        }
        self.property()
    }

    /// `r ⊑ s`, `r ∘ s ⊑ t` or `r ≡ s`, after its first role.
    pub(super) fn role_axiom(&mut self, first: Role) -> Parsed<Axiom> {
        if self.cursor.is(0, '≡') {
            return Ok(Axiom::EquivalentRoles(self.continued(
                first,
                |cursor| cursor.eat('≡'),
                Self::role,
            )?));
        }
        let chain = self.continued(first, Cursor::eat_composition, Self::role)?;
        if !(self.cursor.eat_inclusion() || self.cursor.eat_section(&["SubPropertyOf"]).is_some()) {
            return Err(self.cursor.expected(if chain.len() == 1 {
                "`⊑`, `≡` or `∘`"
            } else {
                "`⊑` or `∘`"
            }));
        }
        Ok(if chain.len() == 1 {
            Axiom::SubRole(first, self.role()?)
        } else {
            Axiom::RoleChain(chain, self.role()?)
        })
    }

    /// `t ⊑ u` or `t ≡ u`, after its first data role.
    pub(super) fn data_role_axiom(&mut self, first: DataProperty) -> Parsed<Axiom> {
        if self.cursor.is(0, '≡') {
            let all = self.continued(first, |cursor| cursor.eat('≡'), Self::data_role)?;
            return Ok(Axiom::EquivalentDataProperties(all));
        }
        self.cursor.expect_inclusion()?;
        Ok(Axiom::SubDataProperty(first, self.data_role()?))
    }
}
