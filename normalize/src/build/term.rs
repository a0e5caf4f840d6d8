//! Concepts in a normal form, each stored once.
//!
//! Only one of a concept and its complement is stored: `C ⊔ D` is `¬(¬C ⊓ ¬D)`, `∃r.C` is `¬∀r.¬C` and
//! `≥n r.C` is `¬≤(n-1) r.C`. The constructors sort, flatten and simplify, so concepts that differ only in
//! such ways get one [`Lit`], and a clash between them is found without expanding either.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use sroiq_datatypes::Constraint;
use sroiq_syntax::{Individual, Role};

use crate::Lit;

pub(crate) type Lits = SmallVec<[Lit; 4]>;

/// What a positive literal stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    /// `⊤`, a named class, or a name that normalisation made up.
    Atom,
    Nominal(Individual),
    And(Box<[Lit]>),
    All(Role, Lit),
    /// The number is at least one and below `u32::MAX`.
    AtMost(u32, Role, Lit),
    HasSelf(Role),
    Data(Constraint),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    terms: Vec<Term>,
    table: HashTable<u32>,
}

impl Terms {
    /// Terms for the named classes, with room for so many `others`.
    pub(crate) fn new(classes: usize, others: usize) -> Self {
        let mut terms = Vec::with_capacity(classes + 2 * others);
        terms.resize(classes, Term::Atom);
        Self { terms, table: HashTable::with_capacity(others) }
    }

    pub(crate) fn lit_count(&self) -> usize {
        2 * self.terms.len()
    }

    /// The term behind a literal of either sign.
    pub(crate) fn get(&self, lit: Lit) -> &Term {
        &self.terms[lit.term()]
    }

    pub(crate) fn find(&self, term: &Term) -> Option<Lit> {
        let found = self.table.find(FxBuildHasher.hash_one(term), |&id| self.terms[id as usize] == *term);
        found.map(|&id| Lit::positive(id as usize))
    }

    fn intern(&mut self, term: Term) -> Lit {
        let Self { terms, table } = self;
        let (hash, id) = (|term: &Term| FxBuildHasher.hash_one(term), terms.len() as u32);
        let entry =
            table.entry(hash(&term), |&id| terms[id as usize] == term, |&id| hash(&terms[id as usize]));
        let found = *entry.or_insert(id).get();
        terms.extend((found == id).then_some(term));
        Lit::positive(found as usize)
    }

    pub(crate) fn fresh(&mut self) -> Lit {
        self.terms.push(Term::Atom);
        Lit::positive(self.terms.len() - 1)
    }

    pub(crate) fn nominal(&mut self, individual: Individual) -> Lit {
        self.intern(Term::Nominal(individual))
    }

    pub(crate) fn and(&mut self, operands: impl IntoIterator<Item = Lit>) -> Lit {
        let mut flat = Lits::new();
        operands.into_iter().for_each(|operand| flat.extend(self.conjuncts(operand)));
        flat.sort_unstable();
        flat.dedup();
        if flat.first() == Some(&Lit::BOTTOM) || flat.windows(2).any(|pair| pair[0] == !pair[1]) {
            return Lit::BOTTOM;
        }
        match *flat {
            [] => Lit::TOP,
            [only] => only,
            _ => self.intern(Term::And(flat.into_boxed_slice())),
        }
    }

    pub(crate) fn or(&mut self, operands: impl IntoIterator<Item = Lit>) -> Lit {
        !self.and(operands.into_iter().map(|operand| !operand))
    }

    pub(crate) fn all(&mut self, role: Role, filler: Lit) -> Lit {
        if filler == Lit::TOP { Lit::TOP } else { self.intern(Term::All(role, filler)) }
    }

    pub(crate) fn some(&mut self, role: Role, filler: Lit) -> Lit {
        !self.all(role, !filler)
    }

    pub(crate) fn at_most(&mut self, count: u32, role: Role, filler: Lit) -> Lit {
        if count == 0 || filler == Lit::BOTTOM {
            self.all(role, !filler)
        } else {
            self.intern(Term::AtMost(count, role, filler))
        }
    }

    pub(crate) fn at_least(&mut self, count: u32, role: Role, filler: Lit) -> Lit {
        count.checked_sub(1).map_or(Lit::TOP, |fewer| !self.at_most(fewer, role, filler))
    }

    pub(crate) fn has_self(&mut self, role: Role) -> Lit {
        self.intern(Term::HasSelf(role.property().role()))
    }

    pub(crate) fn data(&mut self, constraint: Constraint) -> Lit {
        let positive = constraint.min(constraint.negated());
        let lit = if positive == Constraint::TRUE { Lit::TOP } else { self.intern(Term::Data(positive)) };
        if positive == constraint { lit } else { !lit }
    }

    /// The operands of a conjunction; of anything else, itself. `⊤` has none.
    #[inline]
    pub(crate) fn conjuncts(&self, lit: Lit) -> Lits {
        match self.get(lit) {
            Term::And(operands) if !lit.is_negative() => Lits::from_slice(operands),
            _ if lit == Lit::TOP => Lits::new(),
            _ => Lits::from_buf_and_len([lit; 4], 1),
        }
    }

    /// The operands of a disjunction; of anything else, itself. `⊥` has none.
    #[inline]
    pub(crate) fn disjuncts(&self, lit: Lit) -> Lits {
        let mut operands = self.conjuncts(!lit);
        operands.iter_mut().for_each(|operand| *operand = !*operand);
        operands
    }

    /// The number, role and filler of `∃r.C` or `≥n r.C`.
    pub(crate) fn as_existential(&self, lit: Lit) -> Option<(u32, Role, Lit)> {
        match *self.get(lit) {
            Term::All(role, filler) if lit.is_negative() => Some((1, role, !filler)),
            Term::AtMost(count, role, filler) if lit.is_negative() => Some((count + 1, role, filler)),
            _ => None,
        }
    }

    /// The constraint of a data literal, with its sign.
    pub(crate) fn as_data(&self, lit: Lit) -> Option<Constraint> {
        let Term::Data(constraint) = *self.get(lit) else { return None };
        Some(if lit.is_negative() { constraint.negated() } else { constraint })
    }
}
