//! Seeded ontologies with every kind of logical axiom, over names chosen to confuse a parser.

mod annotated;

use sroiq_syntax::*;

const WORDS: &str = "A b data role o and or not some all min max exactly top bottom Self U inv inverse true disjoint \
                     union key for functional transitive domain range same prefix concept datatype predicate import \
                     value only that integer Thing Type Domain Class SubClassOf Ontology has-part é 9 a.b a\\u{41} a&b";
const NAMESPACES: [&str; 5] = [DEFAULT_NAMESPACE, DEFAULT_NAMESPACE, "urn:ex#", "http://other/", "=5 "];
const TEXTS: [&str; 10] = ["1", "-2.5", "1e3", "1.5f", "true", "", "a \"b\" \\n #", "x\ty", " 1", "⊑"];
const XSD: &str = "http://www.w3.org/2001/XMLSchema#";

pub(crate) struct Generator {
    random: fastrand::Rng,
    ontology: Ontology,
    /// Few, so that one name often stands for several kinds of thing.
    words: Vec<&'static str>,
    namespaces: &'static [&'static str],
    /// The format whose share of the datatype groups is generated.
    groups: Option<Format>,
    /// The declared predicates, with their arities.
    predicates: Vec<(Predicate, usize)>,
}

impl Generator {
    pub(crate) fn new(seed: u64) -> Self {
        let mut random = fastrand::Rng::with_seed(seed);
        let words = random.choose_multiple(WORDS.split(' '), 3);
        let mut ontology = Ontology::new();
        if let Some(prefix) = [Some("ex"), Some(""), None][random.usize(..3)] {
            ontology.header_mut().prefixes.insert(prefix.into(), "urn:ex#".into());
        }
        // Without the default namespace, the `.dl` writer gives the empty prefix to another.
        let namespaces = &NAMESPACES[if random.u8(..3) == 0 { 2 } else { 0 }..];
        Self { random, ontology, words, namespaces, groups: None, predicates: Vec::new() }
    }

    /// Adds the predicates and comparisons that `format` can hold and give back unchanged.
    pub(crate) fn groups(self, format: Format) -> Self {
        Self { groups: Some(format), ..self }
    }

    pub(crate) fn ontology(mut self, axioms: usize) -> Ontology {
        let count = if self.groups == Some(Format::Dl) { 2 } else { 0 };
        let mut all: Vec<_> = (0..count).filter_map(|_| self.definition()).collect();
        all.extend((0..axioms).map(|_| self.axiom()));
        self.random.shuffle(&mut all);
        for axiom in all {
            self.ontology.add(axiom);
        }
        self.ontology
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())]
    }

    fn several<T>(&mut self, least: usize, item: impl Fn(&mut Self) -> T) -> Box<[T]> {
        (0..self.random.usize(least..=least + 1)).map(|_| item(self)).collect()
    }

    /// Two things, or three different ones, since a reader drops repeats from such a list.
    fn apart<T: Copy + Eq>(&mut self, item: impl Fn(&mut Self) -> T) -> Box<[T]> {
        match *self.several(2, item) {
            [a, b, c] if a == b || b == c || a == c => [a, b].into(),
            ref all => all.into(),
        }
    }

    fn iri(&mut self) -> Iri {
        let name = [self.pick(self.namespaces), self.words[self.random.usize(..3)]].concat();
        self.ontology.iri(&name)
    }

    fn class(&mut self) -> Class {
        let iri = self.iri();
        let named = self.ontology.class_at(iri);
        self.pick(&[named, named, named, named, Class::THING, Class::NOTHING])
    }

    fn role(&mut self) -> Role {
        let iri = self.iri();
        let role = self.ontology.object_property_at(iri).role();
        self.pick(&[
            role,
            role,
            role,
            role.inverse(),
            ObjectProperty::TOP.role(),
            ObjectProperty::BOTTOM.role(),
        ])
    }

    fn data_role(&mut self) -> DataProperty {
        let iri = self.iri();
        let named = self.ontology.data_property_at(iri);
        self.pick(&[named, named, named, DataProperty::TOP])
    }

    fn individual(&mut self) -> Individual {
        let iri = self.iri();
        self.ontology.individual_at(iri)
    }

    fn datatype(&mut self) -> Datatype {
        let local = self.pick(&["integer", "decimal", "float", "double", "boolean", "string"]);
        let iri =
            if self.random.u8(..4) == 0 { self.iri() } else { self.ontology.iri(&[XSD, local].concat()) };
        self.ontology.datatype_at(iri)
    }

    fn literal(&mut self) -> Literal {
        let (text, datatype) = (self.pick(&TEXTS), self.datatype());
        match self.random.u8(..6) {
            0 => self.ontology.tagged_literal(text, "en-GB"),
            _ => self.ontology.literal(text, datatype),
        }
    }

    fn facet(&mut self) -> (Iri, Literal) {
        let local = self.pick(&["minInclusive", "maxExclusive", "pattern", "whiteSpace"]);
        (self.ontology.iri(&[XSD, local].concat()), self.literal())
    }

    fn range(&mut self) -> DataRange {
        use DataRangeKind as D;
        let kind = match self.random.u8(..9) {
            0 => D::And(self.several(2, Self::range)),
            1 => D::Or(self.several(2, Self::range)),
            2 => D::Not(self.range()),
            3 => D::OneOf(self.several(1, Self::literal)),
            4 => D::Restriction(self.datatype(), self.several(1, Self::facet)),
            5 => return DataRange::TOP,
            _ => D::Datatype(self.datatype()),
        };
        self.ontology.data_range(kind)
    }

    fn operand(&mut self, arity: usize) -> Operand {
        use OperandKind as O;
        let kind = match self.random.u8(..10) {
            0 => O::Sum(self.several(2, |this| this.operand(arity))),
            1 => O::Product(self.several(2, |this| this.operand(arity))),
            2 | 3 if self.groups == Some(Format::Dl) => O::Negative(self.operand(arity)),
            4..7 => O::Constant(self.literal()),
            _ => O::Parameter(self.random.u32(..arity as u32)),
        };
        self.ontology.operand(kind)
    }

    fn formula(&mut self, arity: usize) -> Formula {
        use {Comparator::*, FormulaKind as F};
        let comparator = self.pick(&[Equal, NotEqual, Less, AtMost, Greater, AtLeast]);
        let kind = match self.random.u8(..9) {
            0 => F::And(self.several(2, |this| this.formula(arity))),
            1 => F::Or(self.several(2, |this| this.formula(arity))),
            2 => F::Not(self.formula(arity)),
            _ => F::Compare(self.operand(arity), comparator, self.operand(arity)),
        };
        self.ontology.formula(kind)
    }

    fn definition(&mut self) -> Option<Axiom> {
        let (iri, arity) = (self.iri(), self.random.usize(1..=4));
        let predicate = self.ontology.predicate_at(iri);
        if self.predicates.iter().any(|&(other, _)| other == predicate) {
            return None;
        }
        self.predicates.push((predicate, arity));
        let names = self.random.choose_multiple(["x", "e", "f", "some", "xsd", "top", "é_1", "_"], arity);
        let parameters =
            names.iter().map(|&name| Parameter { name: name.into(), range: self.range() }).collect();
        let body = (self.random.u8(..4) > 0).then(|| self.formula(arity));
        Some(Axiom::PredicateDefinition(Box::new(PredicateDefinition { predicate, parameters, body })))
    }

    fn tuples(&mut self, n: u32) -> Tuples {
        use Quantifier::*;
        let (arity, relation) = if self.predicates.is_empty() || self.random.bool() {
            let arity = self.random.usize(1..=4);
            (arity, Relation::Comparison(self.formula(arity)))
        } else {
            let (predicate, arity) = self.pick(&self.predicates.clone());
            (arity, self.pick(&[Relation::Holds(predicate), Relation::Fails(predicate)]))
        };
        let choices = if arity == 1 || self.groups == Option::Some(Format::Dl) { 5 } else { 2 };
        let quantifier = self.pick(&[Some, All, AtLeast(n), AtMost(n), Exactly(n)][..choices]);
        Tuples { quantifier, properties: (0..arity).map(|_| self.data_role()).collect(), relation }
    }

    fn concept(&mut self) -> Concept {
        use ConceptKind as C;
        let n = self.pick(&[0, 2, u32::MAX]);
        let kind = match self.random.u8(..30) {
            0 | 1 => C::And(self.several(2, Self::concept)),
            2 | 3 => C::Or(self.several(2, Self::concept)),
            4 | 5 => C::Not(self.concept()),
            6 => C::OneOf(self.several(1, Self::individual)),
            7 => C::Some(self.role(), self.concept()),
            8 => C::All(self.role(), self.concept()),
            9 => C::HasValue(self.role(), self.individual()),
            10 => C::HasSelf(self.role()),
            11 => C::AtLeast(n, self.role(), self.concept()),
            12 => C::AtMost(n, self.role(), self.concept()),
            13 => C::Exactly(n, self.role(), self.concept()),
            14 => C::DataSome(self.data_role(), self.range()),
            15 => C::DataAll(self.data_role(), self.range()),
            16 => C::DataHasValue(self.data_role(), self.literal()),
            17 => C::DataAtLeast(n, self.data_role(), self.range()),
            18 => C::DataAtMost(n, self.data_role(), self.range()),
            19 => C::DataExactly(n, self.data_role(), self.range()),
            20..24 if self.groups.is_some() => C::Tuples(Box::new(self.tuples(n))),
            _ => C::Class(self.class()),
        };
        self.ontology.concept(kind)
    }

    fn characteristic(&mut self) -> Characteristic {
        use Characteristic::*;
        self.pick(&[Functional, InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric, Transitive])
    }

    fn axiom(&mut self) -> Axiom {
        use Axiom as A;
        match self.random.u8(..30) {
            0 => A::EquivalentClasses(self.several(2, Self::concept)),
            1 => A::DisjointClasses(self.apart(Self::concept)),
            2 => A::DisjointUnion(self.class(), self.apart(Self::concept)),
            3 => A::SubRole(self.role(), self.role()),
            4 => A::RoleChain(self.several(2, Self::role), self.role()),
            5 => A::EquivalentRoles(self.several(2, Self::role)),
            6 => A::DisjointRoles(self.apart(Self::role)),
            7 => A::InverseRoles(self.role(), self.role()),
            8 => A::RoleDomain(self.role(), self.concept()),
            9 => A::RoleRange(self.role(), self.concept()),
            10 => A::RoleIs(self.characteristic(), self.role()),
            11 => A::SubDataProperty(self.data_role(), self.data_role()),
            12 => A::EquivalentDataProperties(self.several(2, Self::data_role)),
            13 => A::DisjointDataProperties(self.apart(Self::data_role)),
            14 => A::DataPropertyDomain(self.data_role(), self.concept()),
            15 => A::DataPropertyRange(self.data_role(), self.range()),
            16 => A::FunctionalDataProperty(self.data_role()),
            17 => A::DatatypeDefinition(self.datatype(), self.range()),
            18 => A::HasKey(Box::new(Key {
                concept: self.concept(),
                roles: self.several(0, Self::role),
                data_properties: self.several(0, Self::data_role),
            })),
            19 => A::SameIndividual(self.several(2, Self::individual)),
            20 => A::DifferentIndividuals(self.apart(Self::individual)),
            21 => A::ClassAssertion(self.concept(), self.individual()),
            22 => A::RoleAssertion(self.role(), self.individual(), self.individual()),
            23 => A::NegativeRoleAssertion(self.role(), self.individual(), self.individual()),
            24 => A::DataAssertion(self.data_role(), self.individual(), self.literal()),
            25 => A::NegativeDataAssertion(self.data_role(), self.individual(), self.literal()),
            _ => A::SubClassOf(self.concept(), self.concept()),
        }
    }
}
