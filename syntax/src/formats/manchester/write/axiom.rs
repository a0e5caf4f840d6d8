//! The entry that spells an axiom, and where it belongs.

use super::{ENTRY, Home, Writer};
use crate::formats::manchester::read::keyword::{CHARACTERISTICS, Heading as H, Kind};
use crate::formats::manchester::read::restate::{INCLUSION, INVERSE, REMARK, invert};
use crate::model::stack::grow;
use crate::{Axiom as A, *};

impl Writer<'_> {
    pub(super) fn axiom(&mut self, axiom: &A, annotations: &[Annotation]) -> Home {
        let inverted = needs_inverting(axiom).then(|| invert(axiom.clone()));
        match *axiom {
            _ if inverted.is_some() => self.remark(INVERSE),
            A::SubClassOf(sub, sup) if self.named(sub).or(self.named(sup)).is_none() => {
                self.remark(INCLUSION)
            }
            _ => {}
        }
        if !annotations.is_empty() {
            // The grammar has no place for the first, and the OWL API fails on the other two.
            if matches!(axiom, A::Declaration(_) | A::DatatypeDefinition(..) | A::Rule(_)) {
                self.remarked_annotations(annotations);
            } else {
                self.annotations(annotations).put(ENTRY).put("    ");
            }
        }
        self.operands(inverted.as_ref().unwrap_or(axiom))
    }

    pub(super) fn remark(&mut self, words: &str) {
        self.put(REMARK).put(" ").put(words).put(ENTRY);
    }

    fn annotations(&mut self, annotations: &[Annotation]) -> &mut Self {
        grow(|| self.put(H::Annotations.text()).put(" ").list(annotations, ", ", Self::annotation))
    }

    pub(super) fn annotation(&mut self, annotation: &Annotation) {
        if !annotation.annotations.is_empty() {
            self.annotations(&annotation.annotations).put(" ");
        }
        self.property_and_value(annotation.property, annotation.value);
    }

    fn property_and_value(&mut self, property: AnnotationProperty, value: AnnotationValue) -> &mut Self {
        self.entity(Entity::AnnotationProperty(property)).put(" ");
        match value {
            AnnotationValue::Iri(iri) => self.iri(iri),
            AnnotationValue::Literal(literal) => self.literal(literal, None),
        }
    }

    /// Annotations as a remark. A string with line breaks makes it several lines.
    fn remarked_annotations(&mut self, annotations: &[Annotation]) {
        let start = self.text.len();
        let text = self.put(" ").annotations(annotations).text.split_off(start);
        for line in text.split_inclusive(['\n', '\r']) {
            let ends_line_above = line == "\n" && self.text.ends_with('\r');
            self.put(if ends_line_above { "" } else { REMARK }).put(line);
        }
        self.put(ENTRY);
    }

    fn operands(&mut self, axiom: &A) -> Home {
        match *axiom {
            A::Declaration(entity) => Home::Declaration(Kind::of(entity), self.ontology.entity_iri(entity)),

            A::SubClassOf(sub, sup) => match (self.named(sub), self.named(sup)) {
                (Some(class), _) => self.concept(sup).under(class, H::SubClassOf),
                (_, Some(class)) => self.concept(sub).under(class, H::SuperClassOf),
                _ => {
                    self.concept(sub).put(",").put(ENTRY).operand(sub).put(" and ").operand(sup);
                    Home::Alone(H::EquivalentClasses)
                }
            },
            A::EquivalentClasses(ref all) => self.classes(all, [H::EquivalentTo, H::EquivalentClasses]),
            A::DisjointClasses(ref all) => self.classes(all, [H::DisjointWith, H::DisjointClasses]),
            A::DisjointUnion(class, ref parts) => self
                .list(parts, ", ", |w, &part| _ = w.concept(part))
                .under(Entity::Class(class), H::DisjointUnionOf),
            A::HasKey(ref key) => self.key(key),

            A::SubRole(r, s) if r.is_inverse() => self.role(r).under_role(s, H::SuperPropertyOf),
            A::SubRole(r, s) => self.role(s).under_role(r, H::SubPropertyOf),
            A::InverseRoles(r, s) if r.is_inverse() => self.role(r).under_role(s, H::InverseOf),
            A::InverseRoles(r, s) => self.role(s).under_role(r, H::InverseOf),
            A::RoleChain(ref chain, s) => {
                self.list(chain, " o ", |w, &r| _ = w.role(r)).under_role(s, H::SubPropertyChain)
            }
            A::EquivalentRoles(ref all) => self.roles(all, [H::EquivalentTo, H::EquivalentProperties]),
            A::DisjointRoles(ref all) => self.roles(all, [H::DisjointWith, H::DisjointProperties]),
            A::RoleDomain(r, concept) => self.concept(concept).under_role(r, H::Domain),
            A::RoleRange(r, concept) => self.concept(concept).under_role(r, H::Range),
            A::RoleIs(characteristic, r) => {
                self.text.extend(
                    CHARACTERISTICS.iter().filter(|pair| pair.0 == characteristic).map(|pair| pair.1),
                );
                self.under_role(r, H::Characteristics)
            }

            A::SubDataProperty(t, u) => {
                self.data_property(u).under(Entity::DataProperty(t), H::SubPropertyOf)
            }
            A::EquivalentDataProperties(ref all) => {
                self.entities(all, Entity::DataProperty, [H::EquivalentTo, H::EquivalentProperties])
            }
            A::DisjointDataProperties(ref all) => {
                self.entities(all, Entity::DataProperty, [H::DisjointWith, H::DisjointProperties])
            }
            A::DataPropertyDomain(t, domain) => {
                self.concept(domain).under(Entity::DataProperty(t), H::Domain)
            }
            A::DataPropertyRange(t, range) => self.range(range).under(Entity::DataProperty(t), H::Range),
            A::FunctionalDataProperty(t) => {
                self.put("Functional").under(Entity::DataProperty(t), H::Characteristics)
            }
            A::DatatypeDefinition(d, range) => self.range(range).under(Entity::Datatype(d), H::EquivalentTo),
            A::PredicateDefinition(_) => self.homeless("the declaration of a predicate"),

            A::SameIndividual(ref all) => {
                self.entities(all, Entity::Individual, [H::SameAs, H::SameIndividual])
            }
            A::DifferentIndividuals(ref all) => {
                self.entities(all, Entity::Individual, [H::DifferentFrom, H::DifferentIndividuals])
            }
            A::ClassAssertion(concept, a) => self.concept(concept).under(Entity::Individual(a), H::Types),
            A::RoleAssertion(r, a, b) => self.role(r).put(" ").individual(b).fact(a),
            A::NegativeRoleAssertion(r, a, b) => self.put("not ").role(r).put(" ").individual(b).fact(a),
            A::DataAssertion(t, a, v) => self.data_property(t).put(" ").literal(v, None).fact(a),
            A::NegativeDataAssertion(t, a, v) => {
                self.put("not ").data_property(t).put(" ").literal(v, None).fact(a)
            }

            A::Rule(ref rule) => {
                self.rule(rule);
                Home::Alone(H::Rule)
            }
            A::AnnotationAssertion(property, subject, value) => {
                self.property_and_value(property, value);
                Home::Annotations(subject)
            }
            A::SubAnnotationProperty(p, q) => self
                .entity(Entity::AnnotationProperty(q))
                .under(Entity::AnnotationProperty(p), H::SubPropertyOf),
            A::AnnotationPropertyDomain(p, iri) => {
                self.iri(iri).under(Entity::AnnotationProperty(p), H::Domain)
            }
            A::AnnotationPropertyRange(p, iri) => {
                self.iri(iri).under(Entity::AnnotationProperty(p), H::Range)
            }
        }
    }

    fn named(&self, concept: Concept) -> Option<Entity> {
        if let ConceptKind::Class(class) = self.ontology[concept] { Some(Entity::Class(class)) } else { None }
    }

    fn under(&self, subject: Entity, heading: H) -> Home {
        Home::Section(Kind::of(subject), self.ontology.entity_iri(subject), heading)
    }

    /// The role is no inverse; see [`needs_inverting`].
    fn under_role(&self, role: Role, heading: H) -> Home {
        self.under(Entity::ObjectProperty(role.property()), heading)
    }

    fn fact(&self, subject: Individual) -> Home {
        self.under(Entity::Individual(subject), H::Facts)
    }

    fn homeless(&mut self, what: &str) -> Home {
        self.refuse(what);
        Home::Alone(H::Annotations)
    }

    fn key(&mut self, key: &Key) -> Home {
        let Some(class) = self.named(key.concept) else {
            return self.homeless("a key of a class expression that has no name");
        };
        if key.data_properties.is_empty() || !key.roles.is_empty() {
            self.list(&key.roles, ", ", |w, &role| _ = w.role(role));
        }
        if !key.data_properties.is_empty() {
            self.put(if key.roles.is_empty() { "" } else { ", " });
            self.list(&key.data_properties, ", ", |w, &property| _ = w.data_property(property));
        }
        self.under(class, H::HasKey)
    }

    fn classes(&mut self, all: &[Concept], headings: [H; 2]) -> Home {
        self.symmetric(all, Self::named, Self::concept, headings)
    }

    fn roles(&mut self, all: &[Role], headings: [H; 2]) -> Home {
        let named =
            |_: &Self, role: Role| (!role.is_inverse()).then(|| Entity::ObjectProperty(role.property()));
        self.symmetric(all, named, Self::role, headings)
    }

    fn entities<T: Copy>(&mut self, all: &[T], entity: fn(T) -> Entity, headings: [H; 2]) -> Home {
        self.symmetric(all, |_, each| Some(entity(each)), |w, each| w.entity(entity(each)), headings)
    }

    /// A pair goes in the frame of the first member that has one. Any other list stands alone.
    fn symmetric<T: Copy>(
        &mut self,
        all: &[T],
        named: impl Fn(&Self, T) -> Option<Entity>,
        spell: impl Fn(&mut Self, T) -> &mut Self,
        [in_frame, alone]: [H; 2],
    ) -> Home {
        if let [a, b] = *all
            && let Some((subject, other)) = named(self, a).zip(Some(b)).or(named(self, b).zip(Some(a)))
        {
            return spell(self, other).under(subject, in_frame);
        }
        let separator = if all.len() > 4 { format!(",{ENTRY}") } else { ", ".to_owned() };
        self.list(all, &separator, |w, &each| _ = spell(w, each));
        Home::Alone(alone)
    }
}

/// Whether the axiom has only inverses where a frame needs a named property.
fn needs_inverting(axiom: &A) -> bool {
    match *axiom {
        A::SubRole(r, s) | A::InverseRoles(r, s) => r.is_inverse() && s.is_inverse(),
        A::RoleChain(_, r) | A::RoleDomain(r, _) | A::RoleRange(r, _) | A::RoleIs(_, r) => r.is_inverse(),
        _ => false,
    }
}
