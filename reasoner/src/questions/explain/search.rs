//! From axioms that entail the claims to minimal sets of them.

use std::collections::{BTreeSet, VecDeque};

use sroiq_syntax::{Axiom, AxiomId, Rename, Renaming, Stop};

use super::copy::Copier;
use super::module::Index;
use super::{Explanation, breach, order};
use crate::{Error, Reasoner};

/// A pool of no more axioms is minimised sooner than it is ranked.
const FEW: usize = 8;

/// Role axioms that bend the rules of OWL 2 can be regular together and not apart. Such a part proves nothing.
pub(super) fn if_regular<T: Default>(result: Result<T, Error>) -> Result<T, Error> {
    if let Err(Error::Roles(_)) = result { Ok(T::default()) } else { result }
}

pub(super) struct Search<'a> {
    reasoner: &'a Reasoner,
    pub(super) index: &'a Index<'a>,
    pub(super) claims: &'a [Axiom],
}

impl<'a> Search<'a> {
    pub(super) fn new(reasoner: &'a Reasoner, index: &'a Index<'a>, claims: &'a [Axiom]) -> Self {
        Self { reasoner, index, claims }
    }

    /// A reasoner for some of the axioms, and the claims in its ids.
    pub(super) fn copy(&self, axioms: &[AxiomId], with_unique_names: bool) -> (Reasoner, Vec<Axiom>) {
        let ontology = self.index.ontology;
        let mut copier = Copier::new(ontology);
        let definitions = self.definitions(axioms);
        for &id in definitions.iter().chain(axioms.iter().filter(|id| !definitions.contains(id))) {
            let copy = ontology[id].renamed(&mut copier);
            copier.to.add(copy);
        }
        // A rule can need some name, though no axiom that has one.
        if axioms.iter().any(|&id| matches!(ontology[id], Axiom::Rule(_))) {
            self.reasoner.named_individuals().take(1).for_each(|one| _ = copier.individual(one));
        }
        let claims =
            self.claims.iter().filter(|claim| claim.constrains()).map(|claim| claim.renamed(&mut copier));
        let claims = claims.collect();
        let mut options = self.reasoner.options.clone().threads(1).single_use(true);
        options.observer = None;
        options.unique_names &= with_unique_names;
        (Reasoner::new(copier.to, options), claims)
    }

    fn definitions(&self, axioms: &[AxiomId]) -> Vec<AxiomId> {
        self.index.definitions(axioms.iter().map(|&id| &self.index.ontology[id]).chain(self.claims))
    }

    pub(super) fn follow_from(&self, axioms: &[AxiomId]) -> Result<bool, Error> {
        self.reasoner.options.budget.check()?;
        self.reasoner.recorder.count("subsets tested", 1);
        let (reasoner, claims) = self.copy(axioms, true);
        match if_regular(reasoner.entails(&claims)) {
            // A rule that follows by a few axioms may be neither proved nor refuted by fewer.
            Err(Error::Stopped(Stop::Undecided(_)))
                if claims.iter().any(|it| matches!(it, Axiom::Rule(_))) =>
            {
                Ok(false)
            }
            verdict => verdict,
        }
    }

    /// Axioms that entail the claims. If `is_whole` they hold every explanation; if not, the ABox may be spared.
    pub(super) fn pool(&self, is_whole: bool) -> Result<Vec<AxiomId>, Error> {
        if !is_whole && !self.index.assertions.is_empty() {
            let terminology = self.index.module(self.claims, false);
            if self.follow_from(&terminology)? {
                return Ok(terminology);
            }
        }
        Ok(self.index.module(self.claims, true))
    }

    /// One minimal set.
    pub(super) fn first(&self) -> Result<Vec<AxiomId>, Error> {
        self.minimal(self.pool(false)?)
    }

    /// A minimal set within the shortest beginning of the pool that is tried and found to be enough.
    pub(super) fn minimal(&self, mut pool: Vec<AxiomId>) -> Result<Vec<AxiomId>, Error> {
        let likely = if pool.len() > FEW { if_regular(self.rank(&mut pool))? } else { Vec::new() };
        let longer =
            std::iter::successors(Some(likely.last().map_or(0, |&last| 2 * last).max(4 * FEW)), |length| {
                Some(2 * length)
            });
        let mut enough = &pool[..];
        for length in likely.iter().copied().chain(longer).take_while(|&length| length < pool.len()) {
            if self.follow_from(&pool[..length])? {
                enough = &pool[..length];
                break;
            }
        }
        let mut needed = self.needed(&mut Vec::new(), true, enough)?;
        // An irregular subset on the way can have made an axiom look needed.
        let has_chain = enough.iter().any(|&id| matches!(self.index.ontology[id], Axiom::RoleChain(..)));
        for position in (0..needed.len()).rev().filter(|_| has_chain) {
            let others = [&needed[..position], &needed[position + 1..]].concat();
            if self.follow_from(&others)? {
                needed = others;
            }
        }
        Ok(needed)
    }

    /// QuickXplain: what is needed of `open`, if `kept` and `open` are enough together. It prefers early axioms.
    fn needed(
        &self,
        kept: &mut Vec<AxiomId>,
        has_grown: bool,
        open: &[AxiomId],
    ) -> Result<Vec<AxiomId>, Error> {
        if open.is_empty() || has_grown && self.follow_from(kept)? {
            return Ok(Vec::new());
        }
        if open.len() == 1 {
            return Ok(open.to_vec());
        }
        let ((early, late), before) = (open.split_at(open.len() / 2), kept.len());
        kept.extend(early);
        let of_late = self.needed(kept, true, late)?;
        kept.truncate(before);
        kept.extend(&of_late);
        let of_early = self.needed(kept, !of_late.is_empty(), early)?;
        kept.truncate(before);
        Ok([of_early, of_late].concat())
    }

    /// Up to `most` explanations, of which the first may be known.
    pub(super) fn explanations(
        &self,
        first: Option<Vec<AxiomId>>,
        most: usize,
    ) -> Result<Vec<Explanation>, Error> {
        let mut found = vec![first.map_or_else(|| self.first(), Ok)?];
        if most > 1 {
            self.add_others(&mut found, most)?;
        }
        found.into_iter().map(|axioms| self.describe(axioms)).collect()
    }

    /// Reiter's hitting-set tree: any other minimal set lacks an axiom of each one that is known.
    fn add_others(&self, found: &mut Vec<Vec<AxiomId>>, most: usize) -> Result<(), Error> {
        let whole = self.pool(true)?;
        let (mut open, mut seen) = (VecDeque::from([BTreeSet::new()]), BTreeSet::new());
        let mut repairs: Vec<BTreeSet<AxiomId>> = Vec::new();
        while let Some(removed) = open.pop_front().filter(|_| found.len() < most) {
            self.reasoner.options.budget.check()?;
            if repairs.iter().any(|repair| repair.is_subset(&removed)) {
                continue;
            }
            let known = found.iter().position(|axioms| !axioms.iter().any(|id| removed.contains(id)));
            if known.is_none() {
                let pool: Vec<AxiomId> = whole.iter().copied().filter(|id| !removed.contains(id)).collect();
                if !self.follow_from(&pool)? {
                    repairs.push(removed);
                    continue;
                }
                found.push(self.minimal(pool)?);
            }
            let children = found[known.unwrap_or(found.len() - 1)]
                .iter()
                .map(|&id| removed.iter().copied().chain([id]).collect());
            open.extend(children.filter(|child: &BTreeSet<_>| seen.insert(child.clone())));
        }
        Ok(())
    }

    fn describe(&self, axioms: Vec<AxiomId>) -> Result<Explanation, Error> {
        let ontology = self.index.ontology;
        let needs_unique_names = self.reasoner.options.unique_names && {
            let (reasoner, claims) = self.copy(&axioms, false);
            !if_regular(reasoner.entails(&claims))?
        };
        let definitions = self.definitions(&axioms);
        Ok(Explanation {
            breaches: breach::find(ontology, &self.reasoner.options, &axioms, &definitions)?,
            axioms: order::as_argument(ontology, self.claims, axioms),
            definitions,
            needs_unique_names,
        })
    }
}
