//! Questions about one element: whether it can be in some concepts and outside others.
//!
//! Most axioms come down to a few of those. They need no new axiom, so they share the preparation that is kept. Named classes
//! are in it already, and other concepts add their few rules to a copy.

use indexmap::IndexSet;
use sroiq_normalize::Lit;
use sroiq_syntax::{Axiom, Class, Concept, ConceptKind, DataRange, Entity, Individual, Ontology, Part, Walk};
use sroiq_tableau::{Prepared, Scope, Solver, Subject};

use crate::{Error, Reasoner, workers};

/// An element that would refute an axiom.
pub(crate) struct Refuting {
    /// The individual that it is, if it must be one.
    pub(crate) individual: Option<Individual>,
    /// Each concept with whether it is inside.
    pub(crate) concepts: Vec<(ConceptKind, bool)>,
}

/// The elements of which an axiom says that there are none, if that is all that it says.
pub(crate) fn refuting(ontology: &Ontology, axiom: &Axiom) -> Option<Vec<Refuting>> {
    use ConceptKind::{DataHasValue, DataSome, HasValue, OneOf};
    let kind = |concept: Concept| ontology[concept].clone();
    let some = |first, second, is_inside| Refuting {
        individual: None,
        concepts: vec![(first, true), (second, is_inside)],
    };
    let one = |individual, kind, is_inside| Refuting {
        individual: Some(individual),
        concepts: vec![(kind, is_inside)],
    };
    let outside = |(sub, sup)| some(kind(sub), kind(sup), false);
    Some(match *axiom {
        Axiom::SubClassOf(sub, sup) => vec![outside((sub, sup))],
        Axiom::EquivalentClasses(ref all) => ring(all).map(outside).collect(),
        Axiom::DisjointClasses(ref all) => pairs(all).map(|(a, b)| some(kind(a), kind(b), true)).collect(),
        Axiom::RoleDomain(role, domain) => {
            vec![some(ConceptKind::Some(role, Concept::TOP), kind(domain), false)]
        }
        Axiom::RoleRange(role, range) => {
            vec![some(ConceptKind::Some(role.inverse(), Concept::TOP), kind(range), false)]
        }
        Axiom::DataPropertyDomain(t, domain) => vec![some(DataSome(t, DataRange::TOP), kind(domain), false)],
        Axiom::ClassAssertion(concept, a) => vec![one(a, kind(concept), false)],
        Axiom::RoleAssertion(role, a, b) => vec![one(a, HasValue(role, b), false)],
        Axiom::NegativeRoleAssertion(role, a, b) => vec![one(a, HasValue(role, b), true)],
        Axiom::DataAssertion(t, a, value) => vec![one(a, DataHasValue(t, value), false)],
        Axiom::NegativeDataAssertion(t, a, value) => vec![one(a, DataHasValue(t, value), true)],
        Axiom::SameIndividual(ref all) => {
            ring(all).skip(1).map(|(a, b)| one(a, OneOf([b].into()), false)).collect()
        }
        Axiom::DifferentIndividuals(ref all) => {
            pairs(all).map(|(a, b)| one(a, OneOf([b].into()), true)).collect()
        }
        _ => return None,
    })
}

impl Refuting {
    fn classes(&self) -> Option<Vec<(Class, bool)>> {
        let class = |(kind, sign): &(ConceptKind, bool)| {
            if let ConceptKind::Class(it) = kind { Some((*it, *sign)) } else { None }
        };
        self.concepts.iter().map(class).collect()
    }
}

impl Reasoner {
    /// Whether each axiom follows, or `None` for one that needs a preparation of its own. If that is `all_or_none`, and
    /// one does, then none is tried.
    pub(crate) fn entails_directly(
        &self,
        axioms: &[Axiom],
        all_or_none: bool,
    ) -> Result<Vec<Option<bool>>, Error> {
        let ontology = self.ontology();
        let has_anonymous = |axiom| mentions_anonymous(ontology, axiom);
        let elements = |axiom| {
            refuting(ontology, axiom).filter(|_| self.options.engine.is_none() && !has_anonymous(axiom))
        };
        let lists: Vec<Option<Vec<Refuting>>> = axioms.iter().map(elements).collect();
        let all: Vec<&Refuting> = lists.iter().flatten().flatten().collect();
        let exist = match all_or_none && lists.iter().any(Option::is_none) {
            true => None,
            false => self.can_exist(&all)?,
        };
        let Some(mut exist) = exist.map(Vec::into_iter) else { return Ok(vec![None; axioms.len()]) };
        let mut follows =
            |list: &Vec<Refuting>| exist.by_ref().take(list.len()).filter(|&it| it).count() == 0;
        Ok(lists.iter().map(|list| list.as_ref().map(&mut follows)).collect())
    }

    /// Whether each element can exist, unless the kept preparation cannot tell.
    fn can_exist(&self, elements: &[&Refuting]) -> Result<Option<Vec<bool>>, Error> {
        let known: Vec<Option<bool>> = elements.iter().map(|element| self.look_up(element)).collect();
        let open: Vec<&Refuting> =
            elements.iter().zip(&known).filter(|it| it.1.is_none()).map(|it| *it.0).collect();
        let kinds = open.iter().flat_map(|element| &element.concepts).map(|it| &it.0);
        let goals: IndexSet<&ConceptKind> =
            kinds.filter(|kind| !matches!(kind, ConceptKind::Class(_))).collect();
        let tested = match open.is_empty() {
            true => Some(Vec::new()),
            false => self
                .for_goals(&goals.iter().copied().cloned().collect::<Vec<_>>())?
                .map(|it| self.test_elements(&it, &goals, &open))
                .transpose()?,
        };
        Ok(tested
            .map(Vec::into_iter)
            .map(|mut tested| known.into_iter().filter_map(|it| it.or_else(|| tested.next())).collect()))
    }

    /// Whether an element can exist, if a hierarchy that is known tells.
    fn look_up(&self, element: &Refuting) -> Option<bool> {
        let (classified, realized) = (self.known.classified.get(), self.known.realized.get());
        match (element.individual, &*element.classes()?) {
            (None, &[(sub, true), (sup, false)]) => {
                Some(!classified.map(|it| &it.hierarchy).or(realized)?.subsumes(sup, sub))
            }
            (Some(one), &[(class, false)]) => {
                let hierarchy = realized?;
                let mut below =
                    hierarchy.group(class).into_iter().flat_map(|group| hierarchy.descendants(group));
                Some(!below.any(|group| hierarchy.instances(group).binary_search(&one).is_ok()))
            }
            _ => None,
        }
    }

    fn test_elements(
        &self,
        prepared: &Prepared,
        goals: &IndexSet<&ConceptKind>,
        elements: &[&Refuting],
    ) -> Result<Vec<bool>, Error> {
        self.recorder.count("tests", elements.len());
        let lit = |(kind, is_inside): &(ConceptKind, bool)| {
            let lit = match *kind {
                ConceptKind::Class(class) => Lit::of(class),
                _ => prepared.rules().goals()[goals.get_index_of(kind).unwrap_or_default()],
            };
            if *is_inside { lit } else { !lit }
        };
        let test = |solver: &mut Solver<'_>, element: &&Refuting| {
            let lits: Vec<Lit> = element.concepts.iter().map(lit).collect();
            solver.test(element.individual.map_or(Subject::Fresh, Subject::Named), &lits, &[])
        };
        // A consistent ABox has no bearing on what no nominal ties to it.
        let is_apart = |it: &&Refuting| {
            it.individual.is_none() && !it.concepts.iter().any(|it| self.mentions_individual(&it.0))
        };
        let is_alone = !prepared.rules().has_nominals()
            && elements.iter().all(is_apart)
            && (self.known.classified.get().is_some() || self.kinds(prepared, false)?.is_some());
        let scope = if is_alone { Scope::Terminology } else { Scope::Ontology };
        Ok(self.recorder.phase("search", || match Solver::new(prepared, scope)? {
            Some(model) => workers::map(&self.options, model, elements, test),
            None => Ok(vec![false; elements.len()]),
        })?)
    }

    pub(crate) fn mentions_individual(&self, kind: &ConceptKind) -> bool {
        let (mut parts, mut found) = (Vec::new(), false);
        kind.push_parts(&mut parts);
        Walk::new(self.ontology()).parts(&parts, |part| {
            found |= matches!(part, Part::Entity(Entity::Individual(_)));
        });
        found
    }

    /// The named instances of a concept, in the order of their ids, unless the kept preparation cannot tell.
    pub(crate) fn instances_directly(&self, concept: Concept) -> Result<Option<Vec<Individual>>, Error> {
        let kind = &self.ontology()[concept];
        if let (&ConceptKind::Class(class), Some(hierarchy)) = (kind, self.known.realized.get()) {
            let groups = hierarchy.group(class).into_iter().flat_map(|group| hierarchy.descendants(group));
            let all: std::collections::BTreeSet<_> =
                groups.flat_map(|group| hierarchy.instances(group)).copied().collect();
            return Ok(Some(all.into_iter().collect()));
        }
        let Some(prepared) = self.for_goals(std::slice::from_ref(kind))? else { return Ok(None) };
        let lit = prepared.rules().goals()[0];
        self.recorder.phase("individual tests", || {
            let mut model = Solver::new(&prepared, Scope::Ontology)?.ok_or(Error::Inconsistent)?;
            // One model refutes the concept of nearly all that it does not hold of.
            model.remodel(self.named_individuals().map(|one| (one, vec![!lit])))?;
            let verdict = |one| {
                model.has(one, !lit).map(|_| false).or(model.has(one, lit).filter(|&is_certain| is_certain))
            };
            let verdicts: Vec<_> = self.named_individuals().map(|one| (one, verdict(one))).collect();
            let settle = |solver: &mut Solver<'_>, &(one, verdict): &(Individual, Option<bool>)| {
                verdict.map_or_else(
                    || solver.test(Subject::Named(one), &[!lit], &[]).map(|is_refuted| !is_refuted),
                    Ok,
                )
            };
            let holds = workers::map(&self.options, model, &verdicts, settle)?;
            Ok(Some(verdicts.into_iter().zip(holds).filter(|it| it.1).map(|it| it.0.0).collect()))
        })
    }
}

pub(crate) fn pairs<T: Copy>(all: &[T]) -> impl Iterator<Item = (T, T)> {
    all.iter()
        .enumerate()
        .flat_map(move |(position, &later)| all[..position].iter().map(move |&one| (one, later)))
}

/// Each member with the next, and the last with the first: inclusions that make them all equivalent.
pub(crate) fn ring<T: Copy>(all: &[T]) -> impl Iterator<Item = (T, T)> {
    all.iter().copied().zip(all.iter().copied().cycle().skip(1))
}

pub(crate) fn mentions_anonymous(ontology: &Ontology, axiom: &Axiom) -> bool {
    let mut found = false;
    Walk::new(ontology).axiom(axiom, |part| {
        found |= matches!(part, Part::Entity(Entity::Individual(one)) if ontology.is_anonymous(one))
    });
    found
}
