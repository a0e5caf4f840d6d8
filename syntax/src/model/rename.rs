//! The axioms and expressions of one ontology, in the ids of another.

use super::stack::grow;
use super::*;

macro_rules! renaming {
    ($($method:ident $id:ident,)*) => {
        /// Gives each id of one ontology its counterpart in another.
        #[allow(missing_docs)]
        pub trait Renaming {
            $(fn $method(&mut self, id: $id) -> $id;)*
        }

        $(impl Rename for $id {
            #[inline]
            fn renamed(&self, by: &mut impl Renaming) -> Self {
                by.$method(*self)
            }
        })*
    };
}

renaming! {
    iri Iri,
    class Class,
    object_property ObjectProperty,
    data_property DataProperty,
    annotation_property AnnotationProperty,
    individual Individual,
    datatype Datatype,
    predicate Predicate,
    literal Literal,
    concept Concept,
    range DataRange,
    formula Formula,
    operand Operand,
}

/// Something that is made of ids.
pub trait Rename {
    /// The same of their counterparts, which are asked for from left to right.
    fn renamed(&self, by: &mut impl Renaming) -> Self;
}

macro_rules! compounds {
    (
        plain { $($plain:ty,)* }
        structs { $($struct:ident { $($field:ident)* })* }
        enums { $($enum:ident { $($variant:ident($($part:ident)*))* })* }
    ) => {
        $(impl Rename for $plain {
            fn renamed(&self, _: &mut impl Renaming) -> Self {
                Clone::clone(self)
            }
        })*

        $(impl Rename for $struct {
            fn renamed(&self, by: &mut impl Renaming) -> Self {
                grow(|| Self { $($field: self.$field.renamed(by),)* })
            }
        })*

        $(impl Rename for $enum {
            #[inline]
            fn renamed(&self, by: &mut impl Renaming) -> Self {
                match self {
                    $(Self::$variant($($part),*) => Self::$variant($($part.renamed(by)),*),)*
                }
            }
        })*
    };
}

compounds! {
    plain { u32, Box<str>, Characteristic, Comparator, Quantifier, }
    structs {
        Annotation { property value annotations }
        Key { concept roles data_properties }
        Parameter { name range }
        PredicateDefinition { predicate parameters body }
        Rule { body head }
        Tuples { quantifier properties relation }
    }
    enums {
        Axiom {
            Declaration(entity) SubClassOf(sub sup) EquivalentClasses(all) DisjointClasses(all) DisjointUnion(class all)
            SubRole(sub sup) RoleChain(chain sup) EquivalentRoles(all) DisjointRoles(all) InverseRoles(r s)
            RoleDomain(r c) RoleRange(r c) RoleIs(characteristic r)
            SubDataProperty(sub sup) EquivalentDataProperties(all) DisjointDataProperties(all) DataPropertyDomain(t c)
            DataPropertyRange(t d) FunctionalDataProperty(t) DatatypeDefinition(name d) PredicateDefinition(it) HasKey(key)
            SameIndividual(all) DifferentIndividuals(all) ClassAssertion(c a) RoleAssertion(r a b)
            NegativeRoleAssertion(r a b) DataAssertion(t a v) NegativeDataAssertion(t a v) Rule(rule)
            AnnotationAssertion(p subject value) SubAnnotationProperty(sub sup) AnnotationPropertyDomain(p iri)
            AnnotationPropertyRange(p iri)
        }
        ConceptKind {
            Class(class) And(all) Or(all) Not(c) OneOf(all) Some(r c) All(r c) HasValue(r a) HasSelf(r) AtLeast(n r c)
            AtMost(n r c) Exactly(n r c) DataSome(t d) DataAll(t d) DataHasValue(t v) DataAtLeast(n t d) DataAtMost(n t d)
            DataExactly(n t d) Tuples(tuples)
        }
        DataRangeKind { Datatype(name) And(all) Or(all) Not(d) OneOf(all) Restriction(name facets) }
        FormulaKind { Compare(left comparator right) And(all) Or(all) Not(inner) }
        OperandKind { Parameter(position) Constant(v) Sum(all) Product(all) Negative(inner) }
        Relation { Holds(predicate) Fails(predicate) Comparison(formula) }
        RuleAtom { Class(c x) Range(d v) Role(r x y) Data(t x v) BuiltIn(name all) Same(x y) Different(x y) }
        RuleTerm { Variable(name) Individual(a) Literal(v) }
        AnnotationValue { Iri(iri) Literal(v) }
        Entity { Class(it) ObjectProperty(it) DataProperty(it) AnnotationProperty(it) Individual(it) Datatype(it) }
    }
}

impl Rename for Role {
    #[inline]
    fn renamed(&self, by: &mut impl Renaming) -> Self {
        let role = by.object_property(self.property()).role();
        if self.is_inverse() { role.inverse() } else { role }
    }
}

impl<T: Rename> Rename for Box<[T]> {
    fn renamed(&self, by: &mut impl Renaming) -> Self {
        self.iter().map(|item| item.renamed(by)).collect()
    }
}

impl<T: Rename> Rename for Box<T> {
    fn renamed(&self, by: &mut impl Renaming) -> Self {
        Self::new(T::renamed(self, by))
    }
}

impl<T: Rename> Rename for Option<T> {
    fn renamed(&self, by: &mut impl Renaming) -> Self {
        self.as_ref().map(|it| it.renamed(by))
    }
}

impl<A: Rename, B: Rename> Rename for (A, B) {
    fn renamed(&self, by: &mut impl Renaming) -> Self {
        (self.0.renamed(by), self.1.renamed(by))
    }
}
