//! The place of a class expression in the hierarchy that is known.
//!
//! Its superclasses are found as those of a class are. For its subclasses, the saturation names the few that can be, and
//! those are tested from the top down. Most of them are not, so they go in batches that one model refutes together.

use fixedbitset::FixedBitSet;
use sroiq_normalize::{Lit, Outline, RuleBase};
use sroiq_syntax::{Class, Concept, ConceptKind, DataProperty, DataRange, Role, Stop};
use sroiq_tableau::{Scope, Solver, Subject};

use crate::{Error, Group, Hierarchy, Reasoner};

/// A model of many more classes than this takes longer than it saves.
pub(crate) const LARGEST_BATCH: usize = 256;

/// How named classes can stand to a concept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kin {
    /// They have just its instances.
    Equivalent,
    /// They have all its instances, and can have more.
    Above,
    /// It has all their instances, and can have more.
    Below,
    /// They have none of its instances.
    Disjoint,
}

/// The satisfiable groups around a concept. One that is equivalent to it is in both lists, alone.
#[derive(Default)]
pub(crate) struct Place {
    /// The lowest that subsume it; none if it is unsatisfiable.
    pub(crate) above: Vec<Group>,
    /// The highest that it subsumes.
    pub(crate) below: Vec<Group>,
}

impl Reasoner {
    /// The groups of [the hierarchy](Self::classify) that stand so to a concept, sorted; if `is_direct`, only the nearest.
    ///
    /// Unsatisfiable classes are in no group. They are below and disjoint from every concept, or equivalent to an unsatisfiable one.
    pub fn kin(&self, concept: Concept, kin: Kin, is_direct: bool) -> Result<Vec<Group>, Error> {
        let hierarchy = self.classify()?;
        let kind =
            if kin == Kin::Disjoint { ConceptKind::Not(concept) } else { self.ontology()[concept].clone() };
        let Place { above, below } = self.place(&kind, matches!(kin, Kin::Below | Kin::Disjoint))?;
        let equivalent = above.first().filter(|_| above == below);
        let nearest = match (kin, equivalent) {
            (Kin::Equivalent, _) => return Ok(Vec::from_iter(equivalent.copied())),
            (Kin::Above, Some(&group)) => hierarchy.parents(group).to_vec(),
            (Kin::Below, Some(&group)) => hierarchy.children(group).to_vec(),
            (Kin::Above, None) if above.is_empty() => hierarchy.leaves(),
            (Kin::Above, None) => above,
            (Kin::Below | Kin::Disjoint, _) => below,
        };
        Ok(if is_direct { nearest } else { hierarchy.beyond(nearest, kin == Kin::Above) })
    }

    /// The groups that hold all that has a neighbour along a role; for its range, invert it. If `is_direct`, only the lowest.
    pub fn domains(&self, role: Role, is_direct: bool) -> Result<Vec<Group>, Error> {
        self.holding(&ConceptKind::Some(role, Concept::TOP), is_direct)
    }

    /// The same for all that has a value of a data property.
    pub fn data_domains(&self, property: DataProperty, is_direct: bool) -> Result<Vec<Group>, Error> {
        self.holding(&ConceptKind::DataSome(property, DataRange::TOP), is_direct)
    }

    /// The groups that subsume a concept, an equivalent one included.
    pub(crate) fn holding(&self, kind: &ConceptKind, is_direct: bool) -> Result<Vec<Group>, Error> {
        let (hierarchy, above) = (self.classify()?, self.place(kind, false)?.above);
        let lowest = if above.is_empty() { hierarchy.leaves() } else { above };
        Ok(if is_direct { lowest } else { hierarchy.beyond(lowest, true) })
    }

    /// The groups that a concept subsumes, an equivalent one included.
    pub(crate) fn held(&self, kind: &ConceptKind) -> Result<Vec<Group>, Error> {
        Ok(self.classify()?.beyond(self.place(kind, true)?.below, false))
    }

    /// Unless it `wants_below`, that list has only an equivalent group.
    fn place(&self, kind: &ConceptKind, wants_below: bool) -> Result<Place, Error> {
        let hierarchy = self.classify()?;
        if let ConceptKind::Class(class) = *kind {
            let own = Vec::from_iter(hierarchy.group(class));
            return Ok(Place { above: own.clone(), below: own });
        }
        let base = self.known.prepared.get().filter(|_| self.options.engine.is_none());
        let extended = base.and_then(|base| self.extended(base, std::slice::from_ref(kind)));
        let Some((base, (prepared, outlines))) = base.zip(extended) else {
            return self.place_by_name(hierarchy, kind);
        };
        let lit = prepared.rules().goals()[0];
        let has_individuals = prepared.rules().has_nominals() || self.mentions_individual(kind);
        self.recorder.phase("placing", || {
            let scope = if has_individuals { Scope::Ontology } else { Scope::Terminology };
            let mut solver = Solver::new(&prepared, scope)?.ok_or(Error::Inconsistent)?;
            solver.favour_ties()?;
            let broken = solver.broken_ties();
            let Some(classes) = self.classes_of(&prepared, &mut solver, vec![lit, Lit::OBSERVED])? else {
                return Ok(Place::default());
            };
            let above = hierarchy.lowest(classes.into_iter().filter_map(|class| hierarchy.group(class)));
            let sole = if above.len() == 1 { above.clone() } else { Vec::new() };
            let mut below = self.sift(hierarchy, &mut solver, lit, sole, &FixedBitSet::new())?;
            if below.is_empty() && wants_below {
                let [possible, certain] =
                    base.saturation().meeting(base.rules(), &outlines[0], broken, &self.options.budget)?;
                let candidates = candidates_below(hierarchy, base.rules(), &outlines[0], &possible, &above);
                below = self.sift(hierarchy, &mut solver, lit, candidates, &certain)?;
            }
            Ok(Place { above, below })
        })
    }

    /// The highest of some groups that a literal subsumes. Each comes after those above it. The `certain` classes need no test.
    fn sift(
        &self,
        hierarchy: &Hierarchy,
        solver: &mut Solver<'_>,
        lit: Lit,
        candidates: Vec<Group>,
        certain: &FixedBitSet,
    ) -> Result<Vec<Group>, Stop> {
        let (mut highest, mut settled) = (Vec::new(), FixedBitSet::with_capacity(hierarchy.groups().len()));
        let (mut rest, mut size) = (&candidates[..], 1);
        loop {
            let is_open = |group: &Group| !settled.contains(group.index());
            rest = &rest[rest.iter().position(is_open).unwrap_or(rest.len())..];
            let is_certain =
                |group: &Group| hierarchy.members(*group).iter().any(|it| certain.contains(it.index()));
            let Some(&first) = rest.first() else { break };
            let uncertain = rest.iter().copied().filter(is_open).take_while(|it| !is_certain(it));
            let batch: Vec<Group> = uncertain.take(size).collect();
            let lits: Vec<Lit> =
                batch.iter().map(|&it| Lit::of(hierarchy.members(it)[0])).chain([!lit]).collect();
            self.recorder.count("tests", batch.len().min(1));
            if !batch.is_empty() && solver.test(Subject::Fresh, &lits, &[])? {
                rest = &rest[rest.iter().position(|it| batch.last() == Some(it)).map_or(0, |at| at + 1)..];
                size = (2 * size).min(LARGEST_BATCH);
            } else if batch.len() <= 1 {
                highest.push(first);
                hierarchy.mark_below(first, &mut settled);
            } else {
                size = batch.len().div_ceil(4);
            }
        }
        highest.sort_unstable();
        Ok(highest)
    }
}

/// The groups under all of `above` that can meet an outline, each after those above it.
fn candidates_below(
    hierarchy: &Hierarchy,
    rules: &RuleBase,
    outline: &Outline,
    may_meet: &FixedBitSet,
    above: &[Group],
) -> Vec<Group> {
    let mut mentioned = Vec::new();
    outline.each_lit(&mut |lit| mentioned.extend(rules.class(lit)));
    let groups = hierarchy.groups().len();
    let [mut possible, mut outside] = [(); 2].map(|()| FixedBitSet::with_capacity(groups));
    for &group in above.iter().filter(|&&it| it != hierarchy.top()) {
        let mut under = FixedBitSet::with_capacity(groups);
        hierarchy.mark_below(group, &mut under);
        outside.extend(under.zeroes());
    }
    let mut order = hierarchy.top_down();
    for &group in &order {
        // A class without a context has the model of its sole parent, but for its own name.
        let is_possible = |&class: &Class| match rules.sole_parent(class).and_then(|it| hierarchy.group(it)) {
            Some(parent) => {
                parent == group || possible.contains(parent.index()) || mentioned.contains(&class)
            }
            None => may_meet.contains(class.index()),
        };
        let verdict = hierarchy.members(group).iter().all(is_possible);
        possible.set(group.index(), verdict);
    }
    order.retain(|group| possible.contains(group.index()) && !outside.contains(group.index()));
    // A model of a class is one of its parents.
    for &group in order.iter().rev() {
        possible.set(group.index(), hierarchy.children(group).iter().all(|it| possible.contains(it.index())));
    }
    order.retain(|group| possible.contains(group.index()));
    order
}
