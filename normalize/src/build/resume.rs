//! A rule base made from an earlier one, for a question or after an edit.
//!
//! The builder goes on from where it stopped, with what it remembers of literals and triggers, so every old literal keeps
//! its number and its meaning. Its new rules are merged into a copy of the tables. An axiom is taken out by normalising it
//! once more, which gives just the rules that it gave before. The rules that define its literals stay, and do no harm.
//!
//! Invariant: the result is a rule base of the ontology as it is now, or there is none and the caller starts over.

use std::mem::take;

use rustc_hash::FxHashMap;
use sroiq_syntax::{Axiom, ConceptKind, Entity, Individual, Ontology, Part, Role, Walk};

use super::absorb::Fit;
use super::freeze::Retracted;
use super::paths::Transition;
use super::term::{Term, Terms};
use super::{Builder, Normalizer, Theory};
use crate::table::PerLit;
use crate::{Assertion, Duty, Lit, NormalizeError, Outline, RuleBase};

macro_rules! memory {
    ($($field:ident: $kind:ty,)*) => {
        /// What a builder needs in order to go on.
        pub(crate) struct Memory {
            $($field: $kind,)*
        }

        impl Builder<'_> {
            pub(crate) fn remember(&mut self) -> Memory {
                Memory { $($field: take(&mut self.$field),)* }
            }

            fn recall(&mut self, memory: &Memory) {
                $(self.$field.clone_from(&memory.$field);)*
            }
        }
    };
}

memory! {
    terms: Terms,
    class_room: usize,
    tracks_values: bool,
    translated: Vec<Option<Lit>>,
    disjoint_roles: Vec<(Role, Role)>,
    bands: rustc_hash::FxHashSet<Lit>,
    abbreviations: FxHashMap<Lit, Lit>,
    fits: PerLit<Option<Fit>>,
    trigger_of: FxHashMap<Lit, Lit>,
    neighbour_triggers: FxHashMap<(Role, Lit), Lit>,
    conjunctions: FxHashMap<(Lit, Lit), Lit>,
    choices: FxHashMap<Lit, (Lit, Lit)>,
    filler_markers: Vec<Option<Lit>>,
    states: FxHashMap<(Role, usize, Lit), Lit>,
    reached: PerLit<bool>,
    live_roles: Vec<bool>,
    waiting: Vec<Vec<Transition>>,
    has_nominals: bool,
    has_hub: bool,
    domains: Vec<(Role, Lit)>,
}

impl Normalizer {
    /// `base`, with both signs of each goal. No old literal gets a rule that could fire without one of those, so all that
    /// is known of `base` holds of it too. Each goal comes with its outline.
    #[doc(hidden)]
    pub fn extend(
        &self,
        base: &RuleBase,
        ontology: &Ontology,
        goals: &[ConceptKind],
    ) -> Option<(RuleBase, Vec<Outline>)> {
        // A new trigger would be a rule of an old literal.
        let settings = Self { absorption: false, is_resumable: false, ..self.clone() };
        let (mut builder, memory) = Builder::resume(&settings, base, ontology)?;
        let mut lits = Vec::new();
        for goal in goals {
            base.rbox.is_simple_kind(ontology, goal).then_some(())?;
            let lit = builder.translate_kind(goal).ok()?;
            [lit, !lit].into_iter().for_each(|lit| builder.reach(lit));
            lits.push(lit);
        }
        builder.expand_all().ok()?;
        let has_woken = |(role, waiting): (usize, &Vec<Transition>)| {
            builder.live_roles[role] && waiting.iter().any(|transition| transition.host != Lit::TOP)
        };
        if memory.waiting.iter().enumerate().any(has_woken)
            || ontology.classes().len() != base.classes().len()
        {
            return None;
        }
        let outlines = lits.iter().map(|&lit| builder.outline(base, lit)).collect();
        builder.assertions.clone_from(&base.tables.assertions);
        let mut rules = builder.finish_on(base, memory, &Retracted::default())?;
        rules.goals = lits;
        Some((rules, outlines))
    }

    /// `base` after an edit, with a literal of each rule that has come or gone, without which it does not fire.
    /// `ontology` must have the names and the expressions of all these axioms.
    #[doc(hidden)]
    pub fn revise(
        &self,
        base: &RuleBase,
        ontology: &Ontology,
        added: &[Axiom],
        removed: &[Axiom],
    ) -> Option<(RuleBase, Vec<Lit>)> {
        let (mut builder, memory) = Builder::resume(self, base, ontology)?;
        let mut assertions = base.tables.assertions.clone();
        let retracted = builder.retract(removed, memory, &mut assertions)?;
        builder.take_in(added, false).ok()??;
        builder.expand_assertions(&[]).ok()?;
        assertions.append(&mut builder.assertions);
        builder.assertions = assertions;

        let (implied, joins) =
            (builder.implied.iter().chain(&retracted.implied), builder.joins.iter().chain(&retracted.joins));
        let mut changed: Vec<Lit> = implied.map(|rule| rule.0).collect();
        // A disjointness is also a rule of each side alone.
        changed.extend(joins.map(
            |&(lit, (partner, conclusion))| if conclusion == Lit::BOTTOM { lit } else { lit.max(partner) },
        ));
        changed.extend(builder.sends.iter().chain(&retracted.sends).map(|rule| rule.0));
        changed.extend(builder.cases.iter().map(|rule| rule.0));
        for &(lit, duty) in &builder.duties {
            changed.push(lit);
            changed.extend(if let Duty::AtMost(limit) = duty {
                Some(limit.guard).filter(|&it| it != Lit::TOP)
            } else {
                None
            });
        }
        changed.sort_unstable();
        changed.dedup();
        // A rule of `⊤` reaches everything, and a fresh start may find a better place for it.
        (changed.first() != Some(&Lit::TOP)).then_some(())?;
        Some((builder.finish_on(base, memory, &retracted)?, changed))
    }
}

impl<'a> Builder<'a> {
    fn resume(
        settings: &'a Normalizer,
        base: &'a RuleBase,
        ontology: &'a Ontology,
    ) -> Option<(Self, &'a Memory)> {
        let memory = base.memory.as_ref()?;
        let has_new_individual =
            ontology.individuals().len() + usize::from(memory.has_hub) != base.individuals().len();
        let fits = ontology.classes().len() <= memory.class_room
            && 2 * (ontology.object_properties().len() + 1) == base.role_count()
            && !(has_new_individual && (memory.has_hub || base.swrl.is_some() || !base.keys().is_empty()));
        let mut builder =
            fits.then(|| Self::new(settings, ontology, &base.rbox, Theory::Shared(base.data.clone())))?;
        builder.recall(memory);
        builder.translated.resize(ontology.concepts().len(), None);
        builder.filler_markers.resize(ontology.data_properties().len(), None);
        Some((builder, memory))
    }

    /// Normalises axioms, unless one is of a kind that bears on the rule base as a whole.
    fn take_in(&mut self, axioms: &[Axiom], is_retracting: bool) -> Result<Option<()>, NormalizeError> {
        use Axiom::*;
        let ontology = self.ontology;
        for axiom in axioms.iter().filter(|axiom| axiom.constrains()) {
            let is_terminology = match axiom {
                SubClassOf(..) | EquivalentClasses(_) | DisjointClasses(_) | DisjointUnion(..) => true,
                ClassAssertion(..) | RoleAssertion(..) | NegativeRoleAssertion(..) | DataAssertion(..) => {
                    false
                }
                NegativeDataAssertion(..) | SameIndividual(_) | DifferentIndividuals(_) => false,
                _ => return Ok(None),
            };
            let (mut parts, mut fits) = (Vec::new(), true);
            axiom.push_parts(&mut parts);
            fits &= parts.iter().all(|part| !matches!(*part, Part::Concept(it) if !self.rbox.is_simple_kind(ontology, &ontology[it])));
            if is_terminology && !self.has_nominals {
                Walk::new(ontology)
                    .parts(&parts, |part| fits &= !matches!(part, Part::Entity(Entity::Individual(_))));
            }
            if !fits {
                return Ok(None);
            }
            // Only a key or a rule needs to know its place.
            self.read_axiom(sroiq_syntax::AxiomId::from_index(0), axiom)?;
        }
        for (name, body) in take(&mut self.equivalences) {
            // Whether it is an abbreviation depends on all other axioms.
            if self.is_class(name) && (self.fit(body) != Fit::Exact || self.fit(name) != Fit::Exact) {
                return Ok(None);
            }
            // Synonyms were linked anew, each to the first of them.
            if is_retracting && self.is_class(name) && self.is_class(body) {
                return Ok(None);
            }
            self.inclusions.extend([(name, body), (body, name)]);
        }
        self.absorb_inclusions()?;
        Ok(Some(()))
    }

    /// The rules that some axioms gave. Their assertions are taken out of `assertions`.
    fn retract(
        &mut self,
        axioms: &[Axiom],
        memory: &Memory,
        assertions: &mut Vec<Assertion>,
    ) -> Option<Retracted> {
        self.take_in(axioms, true).ok()??;
        let is_as_before = self.terms.lit_count() == memory.terms.lit_count()
            && self.domains.len() == memory.domains.len()
            && self.duties.is_empty();
        is_as_before.then_some(())?;
        for (waiting, before) in self.waiting.iter_mut().zip(&memory.waiting) {
            for transition in waiting.split_off(before.len()) {
                waiting.remove(waiting.iter().position(|&it| it == transition)?);
            }
        }
        let mut gone = FxHashMap::<Assertion, usize>::default();
        for assertion in take(&mut self.assertions) {
            // Where a class can lead to its individual, it has become a rule too.
            let is_shared = matches!(assertion, Assertion::Member(one, _) if self.is_reached_nominal(one));
            (!is_shared).then_some(())?;
            *gone.entry(assertion).or_default() += 1;
        }
        if !gone.is_empty() {
            assertions
                .retain(|it| gone.get_mut(it).filter(|left| **left > 0).map(|left| *left -= 1).is_none());
        }
        gone.values().all(|&left| left == 0).then_some(())?;
        Some(Retracted {
            implied: take(&mut self.implied),
            joins: take(&mut self.joins),
            sends: take(&mut self.sends),
        })
    }

    fn is_reached_nominal(&mut self, individual: Individual) -> bool {
        self.terms.find(&Term::Nominal(individual)).is_some_and(|nominal| *self.reached.at(nominal))
    }

    /// The new rule base, unless something has come up that the passes over a whole rule base would have to see.
    fn finish_on(mut self, base: &RuleBase, memory: &Memory, retracted: &Retracted) -> Option<RuleBase> {
        let markers = |all: &[Option<Lit>]| all.iter().flatten().count();
        let has_new_data = self.duties.iter().any(|duty| matches!(duty.1, Duty::Data(_)));
        let fits = self.has_hub == memory.has_hub
            && markers(&self.filler_markers) == markers(&memory.filler_markers)
            && !(has_new_data && self.tracks_values);
        fits.then_some(())?;
        self.has_nominals = memory.has_nominals;
        self.keys.compiled = base.tables.keys.clone();
        let tables = self.freeze(Some(&base.tables), retracted)?;
        let is_as_before = |role: usize| {
            tables.domains.get(role) == base.tables.domains.get(role)
                && tables.loops.get(role) == base.tables.loops.get(role)
        };
        (0..base.role_count()).filter(|&role| memory.live_roles[role]).all(is_as_before).then_some(())?;
        Some(self.into_rule_base(tables, base.swrl.clone(), Vec::new()))
    }

    /// A literal, in the literals of `base`.
    fn outline(&mut self, base: &RuleBase, lit: Lit) -> Outline {
        super::deep(|| {
            if let Some((count, role, filler)) = self.terms.as_existential(lit) {
                let path = Outline::Path(role, Box::new(self.outline(base, filler)));
                return if count == 1 { path } else { Outline::All(vec![path, Outline::Unknown]) };
            }
            if let Some(constraint) = self.terms.as_data(lit) {
                let fills = |it: &Lit, property| matches!(base.duty(*it), Duty::Data(other) if base.data.required_properties(other).contains(property));
                let lits = || (0..base.lit_count()).map(Lit::from_index);
                let properties = self.data.required_properties(constraint).iter();
                let filled =
                    properties.map(|it| Outline::Label(lits().filter(|lit| fills(lit, it)).collect()));
                return Outline::All(filled.chain([Outline::Unknown]).collect());
            }
            let abbreviation =
                self.abbreviations.get(&lit).copied().filter(|&body| self.fit(body) != Fit::Exact);
            match (self.terms.get(lit), lit.is_negative(), abbreviation) {
                (_, _, Some(body)) => self.outline(base, body),
                (Term::And(_), false, _) => {
                    Outline::All(self.terms.conjuncts(lit).iter().map(|&it| self.outline(base, it)).collect())
                }
                (Term::And(_), true, _) => {
                    Outline::Any(self.terms.disjuncts(lit).iter().map(|&it| self.outline(base, it)).collect())
                }
                (Term::Atom, false, _) if lit != Lit::TOP => Outline::Label(vec![lit]),
                (Term::Nominal(_), false, _) => {
                    Outline::Label(Vec::from_iter((lit.index() < base.lit_count()).then_some(lit)))
                }
                _ if lit == Lit::TOP => Outline::All(Vec::new()),
                _ => Outline::Unknown,
            }
        })
    }
}
