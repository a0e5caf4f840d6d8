//! The inferred axioms of each kind.

use sroiq_automata::RBox;
use sroiq_syntax::{
    Axiom, Characteristic, Class, Concept, ConceptKind, DataProperty, ObjectProperty, Ontology, Role,
    RuleAtom,
};

use crate::questions::fresh;
use crate::questions::properties::BUILT_IN;
use crate::questions::retrieve::{X, Y};
use crate::{Error, Group, Hierarchy, PropertyHierarchy, Reasoner, Term};

macro_rules! generators {
    ($($(#[$doc:meta])* $variant:ident,)*) => {
        /// A kind of axiom to infer, under the name that ROBOT gives it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Generator {
            $($(#[$doc])* $variant,)*
        }

        impl Generator {
            /// Every generator.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// The name of the variant.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($variant),)*
                }
            }
        }
    };
}

generators! {
    /// The superclasses of each class.
    SubClass,
    /// Each set of equivalent classes.
    EquivalentClass,
    /// Each pair of disjoint classes.
    DisjointClasses,
    /// The classes of each individual.
    ClassAssertion,
    /// The named values of each individual's object and data properties.
    PropertyAssertion,
    /// The super-properties of each object property.
    SubObjectProperty,
    /// Each set of equivalent object properties.
    EquivalentObjectProperty,
    /// Each pair of inverse object properties.
    InverseObjectProperties,
    /// Which object properties are functional, symmetric, transitive and so on.
    ObjectPropertyCharacteristic,
    /// The named domains of each object property.
    ObjectPropertyDomain,
    /// The named ranges of each object property.
    ObjectPropertyRange,
    /// The super-properties of each data property.
    SubDataProperty,
    /// Each set of equivalent data properties.
    EquivalentDataProperties,
    /// Which data properties are functional.
    DataPropertyCharacteristic,
}

/// The axioms of some generators, in the ids of `extended`, which may gain literals.
pub(super) fn axioms(
    reasoner: &Reasoner,
    extended: &mut Ontology,
    generators: &[Generator],
    is_indirect: bool,
) -> Result<Vec<Axiom>, Error> {
    use Generator::*;
    let wants = |any: &[Generator]| any.iter().any(|it| generators.contains(it));
    let roles = wants(&[SubObjectProperty, EquivalentObjectProperty, InverseObjectProperties])
        .then(|| reasoner.role_hierarchy())
        .transpose()?;
    let data = wants(&[SubDataProperty, EquivalentDataProperties])
        .then(|| reasoner.data_property_hierarchy())
        .transpose()?;
    let ontology = reasoner.ontology();
    let source = Source { reasoner, ontology, rbox: RBox::new(ontology)?, is_indirect };
    let (mut axioms, concept) = (Vec::new(), |class| ontology.class_concept(class));
    for &generator in Generator::ALL.iter().filter(|it| generators.contains(it)) {
        axioms.extend(match generator {
            SubClass => source.subclasses(reasoner.classify()?),
            EquivalentClass => reasoner
                .classify()?
                .axioms(ontology)
                .filter(|it| matches!(it, Axiom::EquivalentClasses(_)))
                .collect(),
            DisjointClasses => super::disjoint::pairs(reasoner)?
                .into_iter()
                .map(|(a, b)| Axiom::DisjointClasses([a, b].map(concept).into()))
                .collect(),
            ClassAssertion => source.types(reasoner.realize()?),
            PropertyAssertion => source.values(extended)?,
            SubObjectProperty | EquivalentObjectProperty | InverseObjectProperties => {
                roles.iter().flat_map(|it| source.role_axioms(it, generator)).collect()
            }
            ObjectPropertyCharacteristic => source.entailed(source.characteristics())?,
            ObjectPropertyDomain => source.domains(|role| role, Axiom::RoleDomain)?,
            ObjectPropertyRange => source.domains(Role::inverse, Axiom::RoleRange)?,
            SubDataProperty | EquivalentDataProperties => {
                data.iter().flat_map(|it| source.data_axioms(it, generator)).collect()
            }
            DataPropertyCharacteristic => {
                source.entailed(source.data_properties().map(Axiom::FunctionalDataProperty).collect())?
            }
        });
    }
    Ok(super::regular::filter(ontology, &source.rbox, axioms))
}

struct Source<'a> {
    reasoner: &'a Reasoner,
    ontology: &'a Ontology,
    rbox: RBox,
    is_indirect: bool,
}

impl Source<'_> {
    fn roles(&self) -> impl Iterator<Item = Role> + Clone + use<> {
        self.ontology.object_properties().skip(BUILT_IN).map(ObjectProperty::role)
    }

    fn data_properties(&self) -> impl Iterator<Item = DataProperty> + Clone + use<> {
        self.ontology.data_properties().skip(BUILT_IN)
    }

    /// The classes of some groups, and of all above them if that is asked for.
    fn classes(&self, hierarchy: &Hierarchy, direct: &[Group]) -> Vec<Concept> {
        let groups =
            direct.iter().flat_map(|&it| if self.is_indirect { hierarchy.ancestors(it) } else { vec![it] });
        let mut classes: Vec<Class> = groups.flat_map(|group| hierarchy.members(group)).copied().collect();
        classes.sort_unstable();
        classes.dedup();
        classes.into_iter().map(|class| self.ontology.class_concept(class)).collect()
    }

    fn subclasses(&self, hierarchy: &Hierarchy) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        for group in hierarchy.groups() {
            let above = self.classes(hierarchy, hierarchy.parents(group));
            for &class in hierarchy.members(group) {
                axioms.extend(
                    above.iter().map(|&sup| Axiom::SubClassOf(self.ontology.class_concept(class), sup)),
                );
            }
        }
        axioms
    }

    fn types(&self, hierarchy: &Hierarchy) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        for group in hierarchy.groups().filter(|&group| !hierarchy.instances(group).is_empty()) {
            for class in self.classes(hierarchy, &[group]) {
                axioms
                    .extend(hierarchy.instances(group).iter().map(|&one| Axiom::ClassAssertion(class, one)));
            }
        }
        axioms
    }

    fn values(&self, extended: &mut Ontology) -> Result<Vec<Axiom>, Error> {
        let atoms = self
            .roles()
            .map(|role| RuleAtom::Role(role, X, Y))
            .chain(self.data_properties().map(|t| RuleAtom::Data(t, X, Y)));
        let queries = atoms.map(|atom| self.reasoner.query_for(2, atom)).collect::<Result<Vec<_>, _>>()?;
        let (mut scratch, mut axioms) = (self.ontology.clone(), Vec::new());
        for (query, rows) in queries.iter().zip(self.reasoner.answer_all(&mut scratch, &queries)?) {
            axioms.extend(rows.iter().filter_map(|row| match (&query.atoms()[0], &**row) {
                (&RuleAtom::Role(role, ..), &[Term::Individual(a), Term::Individual(b)]) => {
                    Some(Axiom::RoleAssertion(role, a, b))
                }
                (&RuleAtom::Data(t, ..), &[Term::Individual(a), Term::Literal(value)]) => {
                    Some(Axiom::DataAssertion(
                        t,
                        a,
                        crate::questions::explain::copy_literal(&scratch, extended, value),
                    ))
                }
                _ => None,
            }));
        }
        Ok(axioms)
    }

    fn role_axioms(&self, hierarchy: &PropertyHierarchy<Role>, generator: Generator) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        for role in self.roles() {
            let (inverse, same): (Vec<Role>, Vec<Role>) =
                hierarchy.equivalents(role).into_iter().partition(|other| other.is_inverse());
            match generator {
                Generator::SubObjectProperty => {
                    let above = hierarchy.above(
                        role,
                        self.is_indirect,
                        |it| !it.is_inverse(),
                        ObjectProperty::TOP.role(),
                    );
                    axioms.extend(above.into_iter().map(|sup| Axiom::SubRole(role, sup)));
                }
                Generator::InverseObjectProperties => {
                    axioms.extend(
                        inverse
                            .into_iter()
                            .filter(|&it| it > role)
                            .map(|it| Axiom::InverseRoles(role, it.inverse())),
                    );
                }
                _ => axioms
                    .extend((same.len() > 1 && same[0] == role).then(|| Axiom::EquivalentRoles(same.into()))),
            }
        }
        axioms
    }

    fn data_axioms(&self, hierarchy: &PropertyHierarchy<DataProperty>, generator: Generator) -> Vec<Axiom> {
        let mut axioms = Vec::new();
        for property in hierarchy.properties() {
            let same = hierarchy.equivalents(property);
            if generator == Generator::SubDataProperty {
                let above = hierarchy.above(property, self.is_indirect, |_| true, DataProperty::TOP);
                axioms.extend(above.into_iter().map(|sup| Axiom::SubDataProperty(property, sup)));
            } else if same.len() > 1 && same[0] == property {
                axioms.push(Axiom::EquivalentDataProperties(same.into()));
            }
        }
        axioms
    }

    /// What OWL 2 DL allows to be said of each role, without making a simple one complex.
    fn characteristics(&self) -> Vec<Axiom> {
        use Characteristic::*;
        let allowed = |role| match self.rbox.is_simple(role) {
            true => &[Functional, InverseFunctional, Symmetric, Asymmetric, Reflexive, Irreflexive][..],
            false => &[Symmetric, Reflexive, Transitive],
        };
        self.roles().flat_map(|role| allowed(role).iter().map(move |&it| Axiom::RoleIs(it, role))).collect()
    }

    fn entailed(&self, axioms: Vec<Axiom>) -> Result<Vec<Axiom>, Error> {
        let verdicts = self.reasoner.entails_each(&axioms)?;
        Ok(axioms.into_iter().zip(verdicts).filter(|it| it.1).map(|it| it.0).collect())
    }

    /// The domains of a role are the classes above a fresh one that has nothing but a neighbour along it.
    fn domains(
        &self,
        read: fn(Role) -> Role,
        axiom: fn(Role, Concept) -> Axiom,
    ) -> Result<Vec<Axiom>, Error> {
        let mut ontology = self.ontology.clone();
        let probe = |role| {
            let source = ontology.concept(ConceptKind::Some(read(role), Concept::TOP));
            (role, fresh::class_with(&mut ontology, |probe| Axiom::SubClassOf(probe, source)))
        };
        let probes: Vec<(Role, Class)> = self.roles().map(probe).collect();
        let reasoner = self.reasoner.over(ontology);
        let hierarchy = reasoner.classify()?;
        let parents = |probe| hierarchy.group(probe).map_or(&[][..], |group| hierarchy.parents(group));
        Ok(probes
            .into_iter()
            .flat_map(|(role, probe)| {
                self.classes(hierarchy, parents(probe))
                    .into_iter()
                    .filter(|&it| it != Concept::TOP)
                    .map(move |it| axiom(role, it))
            })
            .collect())
    }
}
