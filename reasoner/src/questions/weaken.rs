//! Weakening an ontology whose roles SROIQ does not allow.
//!
//! Invariant: the weakened ontology follows from the original. So all that is derived from it holds, and some consequences
//! can be missed.

mod restrictions;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use sroiq_automata::{RBox, RoleError};
use sroiq_syntax::{
    Annotation, Axiom, AxiomId, Budget, Characteristic, Concept, ObjectProperty, Ontology, Place, Printer,
    Role,
};

use crate::Error;

/// How to weaken. It changes as few axioms as a greedy search finds, and none of them needlessly.
///
/// All that follows from the weakened ontology follows from the original.
///
/// ```
/// use sroiq::syntax::{Ontology, Reader};
/// use sroiq::{Options, Reasoner, Weaken};
///
/// let mut ontology = Ontology::new();
/// Reader::new().read_str(&mut ontology, "parts.dl", "transitive partOf\nfunctional partOf")?;
/// let weakened = Weaken::new().run(&mut ontology)?;
/// assert_eq!(weakened[0].to_string(), "parts.dl:2: functional partOf is left out");
/// assert!(Reasoner::new(ontology, Options::new()).is_consistent()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Weaken {
    keep_chains: bool,
    budget: Budget,
}

/// An axiom that has been weakened. It displays as its place, its text and what is left of it.
#[derive(Clone, Debug)]
pub struct Weakened {
    pub(crate) axiom: Axiom,
    pub(crate) annotations: Box<[Annotation]>,
    pub(crate) place: Place,
    pub(crate) remains: Vec<Axiom>,
    text: String,
}

impl fmt::Display for Weakened {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Weaken {
    /// Weakens whichever is fewer: the axioms that need a role to be simple, or those that keep it from being so.
    pub fn new() -> Self {
        Self::default()
    }

    /// Always weakens the former, so that all is kept that a reasoner for OWL 2 EL would use of chains and transitivity.
    #[must_use]
    pub fn keep_chains(self, keep_chains: bool) -> Self {
        Self { keep_chains, ..self }
    }

    /// The deadline and the cancel switch.
    #[must_use]
    pub fn budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Weakens `ontology`, and lists what it has changed. If that is anything, the axioms get new ids.
    pub fn run(&self, ontology: &mut Ontology) -> Result<Vec<Weakened>, Error> {
        let mut roles = Roles::new(ontology, &self.budget);
        let mut rbox = roles.make_regular(&mut Vec::new())?;
        if !self.keep_chains {
            rbox = roles.make_simple(rbox)?;
        }
        let mut changes: BTreeMap<AxiomId, Vec<Axiom>> =
            roles.dropped.iter().map(|&id| (id, Vec::new())).collect();
        let misuses: Vec<AxiomId> = rbox.misuses(ontology).map(|(id, _)| id).collect();
        let mut weakener = restrictions::Weakener::new(ontology, &rbox);
        changes.extend(misuses.into_iter().map(|id| (id, weakener.axiom(id))));
        if changes.is_empty() {
            return Ok(Vec::new());
        }
        let printer = Printer::new(ontology).with_labels();
        let describe = |(&id, remains): (&AxiomId, &Vec<Axiom>)| {
            let rest: Vec<String> = remains.iter().map(|axiom| printer.axiom(axiom)).collect();
            let fate = if rest.is_empty() {
                "is left out".to_owned()
            } else {
                format!("is weakened to {}", rest.join("; "))
            };
            let text = format!("{}: {} {fate}", ontology.locate(id), printer.axiom(&ontology[id]));
            Weakened {
                axiom: ontology[id].clone(),
                annotations: ontology.annotations(id).into(),
                place: ontology.place(id),
                remains: remains.clone(),
                text,
            }
        };
        let weakened: Vec<Weakened> = changes.iter().map(describe).collect();
        ontology.retain(|id, _| !changes.contains_key(&id));
        for one in &weakened {
            one.remains.iter().for_each(|axiom| _ = ontology.add_at(axiom.clone(), one.place));
        }
        Ok(weakened)
    }

    /// Every reason for which the roles of `ontology` are refused, where a reasoner stops at the first.
    pub fn breaches(&self, ontology: &Ontology) -> Result<Vec<Error>, Error> {
        let mut breaches = Vec::new();
        let mut roles = Roles::new(ontology, &self.budget);
        let mut rbox = roles.make_regular(&mut breaches)?;
        if !roles.dropped.is_empty() {
            // An RBox cites axioms by their ids, so a tautology holds the place of each that is dropped.
            let mut regular = ontology.clone();
            regular.split_off(0);
            for (id, axiom) in ontology.axioms() {
                let is_kept = is_inclusion(axiom) && !roles.dropped.contains(&id);
                regular.add(if is_kept {
                    axiom.clone()
                } else {
                    Axiom::SubClassOf(Concept::TOP, Concept::TOP)
                });
            }
            rbox = RBox::new(&regular)?;
        }
        Ok(breaches.into_iter().chain(rbox.misuse_errors(ontology)).map(Error::from).collect())
    }
}

/// The role inclusions of an ontology, less some that are dropped.
struct Roles<'a> {
    ontology: &'a Ontology,
    budget: &'a Budget,
    inclusions: Vec<AxiomId>,
    dropped: BTreeSet<AxiomId>,
    /// The names and labels of the ontology, to which the inclusions are added for each try.
    scratch: Option<Ontology>,
}

impl<'a> Roles<'a> {
    fn new(ontology: &'a Ontology, budget: &'a Budget) -> Self {
        let inclusions =
            ontology.axioms().filter(|(_, axiom)| is_inclusion(axiom)).map(|(id, _)| id).collect();
        Self { ontology, budget, inclusions, dropped: BTreeSet::new(), scratch: None }
    }

    /// The RBox or, if it is irregular, the error and the axioms that it cites.
    fn rbox(&mut self) -> Result<Result<RBox, (RoleError, Vec<AxiomId>)>, Error> {
        self.budget.check()?;
        let (outcome, ids) = if self.dropped.is_empty() {
            (RBox::new(self.ontology), None)
        } else {
            let scratch = self.scratch.get_or_insert_with(|| {
                let mut copy = self.ontology.clone();
                let is_of_role = |&subject: &_| self.ontology.find_object_property(subject).is_some();
                copy.retain(|_, axiom| matches!(axiom, Axiom::AnnotationAssertion(_, subject, _) if is_of_role(subject)));
                copy
            });
            let (labels, kept) =
                (scratch.axioms().len(), self.inclusions.iter().filter(|id| !self.dropped.contains(id)));
            let ids: BTreeMap<AxiomId, AxiomId> = kept
                .map(|&id| (scratch.add_at(self.ontology[id].clone(), self.ontology.place(id)), id))
                .collect();
            let outcome = RBox::new(scratch);
            scratch.split_off(labels);
            (outcome, Some(ids))
        };
        match outcome {
            Ok(rbox) => Ok(Ok(rbox)),
            Err(ref error @ RoleError::Irregular { ref cycle, .. }) => {
                let cited = cycle.iter().map(|it| ids.as_ref().map_or(it.axiom(), |ids| ids[&it.axiom()]));
                Ok(Err((error.clone(), cited.collect())))
            }
            Err(other) => Err(other.into()),
        }
    }

    /// Drops an axiom of each cycle, and tells `breaches` of the cycles.
    fn make_regular(&mut self, breaches: &mut Vec<RoleError>) -> Result<RBox, Error> {
        loop {
            let (error, cycle) = match self.rbox()? {
                Ok(rbox) => return self.restore(rbox, |_| true),
                Err(breach) => breach,
            };
            // One that ends all cycles is best. Otherwise the first, which is a chain that does not fit.
            let mut chosen = *cycle.first().ok_or_else(|| error.clone())?;
            for &candidate in &cycle {
                self.dropped.insert(candidate);
                let is_enough = self.rbox()?.is_ok();
                self.dropped.remove(&candidate);
                if is_enough {
                    chosen = candidate;
                    break;
                }
            }
            self.dropped.insert(chosen);
            breaches.push(error);
        }
    }

    /// Drops the chains below each role that more axioms than those need to be simple.
    fn make_simple(&mut self, mut rbox: RBox) -> Result<RBox, Error> {
        let misused: BTreeSet<Role> =
            rbox.misuses(self.ontology).map(|(_, role)| role.property().role()).collect();
        for role in misused.into_iter().filter(|role| role.property() != ObjectProperty::TOP) {
            let is_below =
                |head: Role| rbox.is_sub_role(head, role) || rbox.is_sub_role(head.inverse(), role);
            let is_cause = |id: &AxiomId| {
                !self.dropped.contains(id) && chain_head(&self.ontology[*id]).is_some_and(is_below)
            };
            let causes: Vec<AxiomId> = self.inclusions.iter().copied().filter(is_cause).collect();
            let before = rbox.misuses(self.ontology).count();
            self.dropped.extend(&causes);
            match self.rbox()? {
                Ok(without) if without.misuses(self.ontology).count() + causes.len() < before => {
                    rbox = without
                }
                _ => self.dropped.retain(|id| !causes.contains(id)),
            }
        }
        let (ontology, misuses) = (self.ontology, rbox.misuses(self.ontology).count());
        self.restore(rbox, |with| with.misuses(ontology).count() <= misuses)
    }

    /// Takes back each dropped axiom with which the RBox is regular and `is_fine`.
    fn restore(&mut self, mut rbox: RBox, is_fine: impl Fn(&RBox) -> bool) -> Result<RBox, Error> {
        for id in self.dropped.clone() {
            self.dropped.remove(&id);
            match self.rbox()? {
                Ok(with) if is_fine(&with) => rbox = with,
                _ => _ = self.dropped.insert(id),
            }
        }
        Ok(rbox)
    }
}

/// The role that an axiom makes a chain imply, if it does.
fn chain_head(axiom: &Axiom) -> Option<Role> {
    match *axiom {
        Axiom::RoleChain(ref chain, head) if chain.len() > 1 => Some(head),
        Axiom::RoleIs(Characteristic::Transitive, head) => Some(head),
        _ => None,
    }
}

/// Whether an axiom bears on which paths imply a role.
pub(crate) fn is_inclusion(axiom: &Axiom) -> bool {
    match *axiom {
        Axiom::SubRole(_, sup) => sup.property() != ObjectProperty::TOP,
        Axiom::RoleIs(characteristic, _) => {
            matches!(characteristic, Characteristic::Symmetric | Characteristic::Transitive)
        }
        _ => matches!(axiom, Axiom::RoleChain(..) | Axiom::EquivalentRoles(_) | Axiom::InverseRoles(..)),
    }
}
