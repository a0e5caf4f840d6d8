//! A large ABox, without a node for each individual.
//!
//! Millions of individuals are of a few kinds. So each has only the number of its *core*: what is asserted of it, and what its
//! edges bring. Each core is saturated once. Where a label sends something new along an asserted edge, the individual at the other
//! end moves to a larger core, until none does.
//!
//! Invariant: an individual has all of its core in every model. If in the end all contexts are complete and the edges break no
//! limit, then the individuals, each with the tree of its context, are a model. Anything less is left to a search.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;
use petgraph::unionfind::UnionFind;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;
use sroiq_datatypes::{Constraint, Verdict};
use sroiq_normalize::{Assertion, Duty, Lit, RuleBase};
use sroiq_syntax::{Budget, Class, Individual, Role, Stop};

use crate::context::{ContextId, Core, Status};
use crate::saturate::{Saturation, Saturator, share};

/// A round takes a literal across one edge. Along longer paths a search is quicker.
const MOST_ROUNDS: usize = 16;
/// Nor do contexts pay unless so many individuals share each, beyond the first few.
const LEAST_SHARING: usize = 8;
const FEW_CONTEXTS: usize = 64;

/// The classes that each individual has in a model of the ABox. They are all entailed.
#[derive(Debug)]
pub struct Kinds {
    kind_of: Vec<u32>,
    classes: Vec<Vec<Class>>,
}

impl Kinds {
    /// Builds that model, if saturation alone can. Only if the individuals are `observed` do they have all their classes.
    pub fn find(
        rules: &RuleBase,
        is_observed: bool,
        threads: usize,
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let is_plain = rules.keys().is_empty()
            && rules.swrl().is_none()
            && rules.individuals().all(|it| rules.nominal(it).is_none());
        if !is_plain || rules.individuals().len() == 0 {
            return Ok(None);
        }
        let mut abox = Abox::new(Saturator::new(Saturation::empty(), rules, budget), is_observed);
        match abox.assert().and_then(|values| abox.spread().and_then(|()| abox.check(&values, threads))) {
            Ok(()) => Ok(Some(abox.kinds())),
            Err(Some(Stop::Undecided(_)) | None) => Ok(None),
            Err(Some(stop)) => Err(stop),
        }
    }

    /// How many kinds there are.
    pub fn count(&self) -> usize {
        self.kind_of.iter().map(|&kind| kind as usize).collect::<FixedBitSet>().count_ones(..)
    }

    /// In no particular order.
    pub fn classes(&self, individual: Individual) -> &[Class] {
        &self.classes[self.kind_of[individual.index()] as usize]
    }
}

/// An error without a stop gives up.
type Step<T = ()> = Result<T, Option<Stop>>;

fn ensure(holds: bool) -> Step {
    if holds { Ok(()) } else { Err(None) }
}

struct Abox<'a> {
    saturator: Saturator<'a>,
    /// For each individual, the one that stands for all that are asserted to be the same.
    leaders: Vec<u32>,
    /// The core of each leader.
    core_of: Vec<u32>,
    cores: IndexSet<Core, FxBuildHasher>,
    /// What each core becomes with one more literal.
    larger: FxHashMap<(u32, Lit), u32>,
    /// The context of each core that an individual has had at the end of a round.
    contexts: Vec<Option<ContextId>>,
}

impl<'a> Abox<'a> {
    fn new(saturator: Saturator<'a>, is_observed: bool) -> Self {
        let count = saturator.rules.individuals().len();
        let mut same = UnionFind::<u32>::new(count);
        for assertion in saturator.rules.assertions() {
            if let Assertion::Same(a, b) = *assertion {
                same.union(a.index() as u32, b.index() as u32);
            }
        }
        let cores = IndexSet::from_iter([Core::from_iter(is_observed.then_some(Lit::OBSERVED))]);
        let (larger, contexts) = Default::default();
        Self { saturator, leaders: same.into_labeling(), core_of: vec![0; count], cores, larger, contexts }
    }

    fn leader(&self, individual: Individual) -> usize {
        self.leaders[individual.index()] as usize
    }

    /// Both ends of each asserted edge: a leader, a role and its neighbour.
    fn each_edge(&mut self, mut each: impl FnMut(&mut Self, usize, Role, usize) -> Step) -> Step {
        for some in self.saturator.rules.assertions().chunks(1 << 16) {
            self.saturator.budget.check()?;
            for assertion in some {
                if let Assertion::Related(a, role, b) = *assertion {
                    let (a, b) = (self.leader(a), self.leader(b));
                    each(self, a, role, b)?;
                    each(self, b, role.inverse(), a)?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, leader: usize, lits: &[Lit]) -> Step {
        let Self { core_of, cores, larger, .. } = self;
        for &lit in lits {
            let core = core_of[leader];
            core_of[leader] = *larger.entry((core, lit)).or_insert_with(|| {
                let mut lits = cores[core as usize].clone();
                if let Err(position) = lits.binary_search(&lit) {
                    lits.insert(position, lit);
                }
                cores.insert_full(lits).0 as u32
            });
        }
        ensure(cores.len() <= 16 * FEW_CONTEXTS + core_of.len())
    }

    /// Gives each individual its first core. Data values would make all cores differ, so they are returned instead, in the order
    /// of their leaders, and only what they imply goes in.
    fn assert(&mut self) -> Step<Vec<(u32, Lit)>> {
        let (rules, mut values) = (self.saturator.rules, Vec::new());
        for assertion in rules.assertions() {
            match *assertion {
                Assertion::Member(one, lit) if rules.is_mere_data(lit) => {
                    values.push((self.leader(one) as u32, lit));
                    self.add(self.leader(one), rules.implied(lit))?;
                }
                Assertion::Member(one, lit) => self.add(self.leader(one), &[lit])?,
                Assertion::Different(ref all) => ensure(
                    all.iter().map(|&it| self.leader(it)).collect::<FxHashSet<_>>().len() == all.len(),
                )?,
                Assertion::Related(..) | Assertion::Same(..) => {}
            }
        }
        self.each_edge(|this, from, role, to| {
            ensure(rules.disjoint_roles(role).is_empty())?;
            this.add(from, rules.domain(role))?;
            this.add(from, if from == to { rules.loops(role) } else { &[] })
        })?;
        values.sort_by_key(|value| value.0);
        Ok(values)
    }

    /// Passes literals along the edges until nothing is new.
    fn spread(&mut self) -> Step {
        let (rules, mut count) = (self.saturator.rules, 0);
        for _ in 0..MOST_ROUNDS {
            self.contexts.resize(self.cores.len(), None);
            let used: FixedBitSet = self.core_of.iter().map(|&core| core as usize).collect();
            count += used.ones().filter(|&core| self.contexts[core].is_none()).count();
            ensure(count <= FEW_CONTEXTS + self.core_of.len() / LEAST_SHARING)?;
            for core in used.ones() {
                self.contexts[core] = Some(self.saturator.context(&self.cores[core]));
                self.saturator.run()?;
            }
            self.saturator.finish_rounds()?;
            ensure(
                used.ones().all(|core| self.saturator[self.context(core as u32)].status == Status::Complete),
            )?;

            let (before, mut has_grown) = (self.core_of.clone(), false);
            let mut news = FxHashMap::<(u32, Role, u32), Core>::default();
            let has_senders = |it: &ContextId| !self.saturator[*it].senders.is_empty();
            let sends: Vec<bool> =
                self.contexts.iter().map(|it| it.as_ref().is_some_and(has_senders)).collect();
            self.each_edge(|this, from, role, to| {
                if !sends[before[from] as usize] {
                    return Ok(());
                }
                let new = news.entry((before[from], role, before[to])).or_insert_with(|| {
                    let [source, target] = [from, to].map(|it| &this.saturator[this.context(before[it])]);
                    let sent =
                        source.senders.iter().flat_map(|&it| rules.sent(it, std::slice::from_ref(&role)));
                    sent.filter(|&lit| !target.label.contains(lit)).collect()
                });
                has_grown |= !new.is_empty();
                this.add(to, new)
            })?;
            if !has_grown {
                return Ok(());
            }
        }
        Err(None)
    }

    fn context(&self, core: u32) -> ContextId {
        self.contexts[core as usize].expect("each round starts with the contexts of all cores in use")
    }

    /// Whether the contexts make a model, with the edges and the values.
    fn check(&mut self, values: &[(u32, Lit)], threads: usize) -> Step {
        self.saturator.conclude(&[])?;
        let used: FixedBitSet = self.leaders.iter().map(|&it| self.core_of[it as usize] as usize).collect();
        let context = |core: usize| &self.saturator[self.context(core as u32)];
        ensure(used.ones().all(|core| context(core).status == Status::Complete))?;
        if used.ones().any(|core| !context(core).rare().limits.is_empty()) {
            self.check_limits(&used)?;
        }
        let check = |batches: &mut dyn Iterator<Item = &[&[(u32, Lit)]]>| {
            batches.flatten().try_for_each(|values| self.check_values(values))
        };
        let owners: Vec<_> = values.chunk_by(|a, b| a.0 == b.0).collect();
        share::among(threads, &owners, check).into_iter().collect()
    }

    /// Counts each edge against every limit on its role, whatever the guard, beside the context's own successors.
    fn check_limits(&mut self, used: &FixedBitSet) -> Step {
        let mut loads = vec![Vec::new(); self.cores.len()];
        used.ones().for_each(|core| loads[core] = self.saturator.neighbours(self.context(core as u32)));
        let mut counts = FxHashMap::<(u32, u32), u64>::default();
        self.each_edge(|this, from, role, _| {
            let core = this.core_of[from];
            let limits = this.saturator[this.context(core)].rare().limits.iter().zip(&loads[core as usize]);
            for (position, (limit, &load)) in (0..).zip(limits) {
                if this.saturator.rules.is_sub_role(role, limit.role) {
                    let count = counts.entry((from as u32, position)).or_insert(load);
                    *count += 1;
                    ensure(*count <= limit.count.into())?;
                }
            }
            Ok(())
        })
    }

    /// The values of one individual must meet the data constraints of its context.
    fn check_values(&self, values: &[(u32, Lit)]) -> Step {
        let Saturator { rules, budget, .. } = self.saturator;
        let context = &self.saturator[self.context(self.core_of[values[0].0 as usize])];
        ensure(values.iter().all(|value| !context.label.contains(!value.1)))?;
        let lits = values.iter().map(|value| value.1).chain(context.rare().data.iter().copied());
        let constraint = |lit| if let Duty::Data(it) = rules.duty(lit) { Some(it) } else { None };
        let constraints: SmallVec<[Constraint; 16]> = lits.filter_map(constraint).collect();
        ensure(rules.data().check(&constraints, budget)? == Verdict::Satisfiable)
    }

    fn kinds(self) -> Kinds {
        let classes = |context: &Option<ContextId>| {
            let label = context.iter().flat_map(|&it| self.saturator[it].label.iter());
            label.filter_map(|lit| self.saturator.rules.class(lit)).collect()
        };
        let kind_of = self.leaders.iter().map(|&it| self.core_of[it as usize]).collect();
        Kinds { kind_of, classes: self.contexts.iter().map(classes).collect() }
    }
}
