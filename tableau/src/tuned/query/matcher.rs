//! The answers to a query that one model allows, and those among them that it proves.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use sroiq_datatypes::Filler;
use sroiq_normalize::Lit;
use sroiq_syntax::{Individual, Stop};

use super::Model;
use super::join::{Join, Match};
use super::pattern::{Atom, Pattern, Sort};
use super::values::Values;
use super::view::{Sight, View};
use crate::tuned::Solver;
use crate::tuned::graph::{NodeId, Reason};

/// What a variable is in an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Binding {
    /// It is a [`Sort::Element`], or not in the pattern.
    Free,
    /// A named individual.
    Individual(Individual),
    /// A position in [`Matcher::fillers`].
    Value(u32),
}

/// Matches patterns on the first model of a [`Solver`].
///
/// A pattern with a [`Sort::Element`] or a complex role needs an [explicit](crate::tuned::Prepared::make_explicit) graph.
pub struct Matcher<'s, 'a> {
    folded: Join<'s, 'a>,
    certain: Join<'s, 'a>,
    names: FxHashMap<NodeId, SmallVec<[Individual; 1]>>,
    values: Values,
}

impl<'s, 'a> Matcher<'s, 'a> {
    /// A matcher for `patterns` and their parts.
    pub fn new<'p>(
        solver: &'s Solver<'a>,
        named: impl Iterator<Item = Individual>,
        patterns: impl Iterator<Item = &'p Pattern>,
    ) -> Result<Self, Stop> {
        let model = Model::of(solver);
        let mut names = FxHashMap::<_, SmallVec<_>>::default();
        for individual in named {
            model
                .graph
                .node_of(individual, &mut Reason::new())
                .into_iter()
                .for_each(|node| names.entry(node).or_default().push(individual));
        }
        // Values are worked out only for the nodes that have the literals of some subject of a data atom.
        let (mut properties, mut subjects) = (Vec::new(), FxHashSet::<Vec<Lit>>::default());
        for pattern in patterns {
            for &atom in &pattern.atoms {
                let Atom::Filled(subject, property, _) = atom else { continue };
                properties.extend((!properties.contains(&property)).then_some(property));
                subjects.insert(pattern.lits_of(subject).collect());
            }
        }
        let [folded, certain] =
            [Sight::Folded, Sight::Certain].map(|sight| Join::new(View::new(model, sight)));
        let is_subject = |&node: &NodeId| {
            subjects.iter().any(|lits| lits.iter().all(|&lit| folded.view.member(node, lit).is_some()))
        };
        let values = Values::new(model, folded.view.nodes().filter(is_subject), &properties)?;
        Ok(Self { folded, certain, names, values })
    }

    /// The data values that bindings refer to.
    pub fn fillers(&self) -> impl Iterator<Item = &Filler> {
        self.values.fillers.iter()
    }

    /// The answers in this model, and so all certain ones. Each has a binding for every variable.
    pub fn possible(&mut self, pattern: &Pattern) -> Result<Vec<Vec<Binding>>, Stop> {
        let is_named = |node| self.names.contains_key(&node);
        let given = vec![None; pattern.sorts.len()];
        let mut search = Match::new(&self.folded.view, pattern, &given, &is_named, &self.values);
        let (mut seen, mut rows) = (FxHashSet::default(), Vec::new());
        self.folded.each(&mut search, &mut |found| {
            let key = |(&at, &sort)| if sort == Sort::Element { u32::MAX } else { at };
            let key: SmallVec<[u32; 4]> = found.at.iter().zip(&pattern.sorts).map(key).collect();
            if seen.insert(key.clone()) {
                spell(&self.names, &key, &pattern.sorts, &mut rows);
            }
        })?;
        Ok(rows)
    }

    /// Whether facts that hold in every model match a pattern under these bindings.
    pub fn is_certain(&mut self, pattern: &Pattern, row: &[Binding]) -> Result<bool, Stop> {
        let (mut merges, mut given) = (Reason::new(), vec![None; row.len()]);
        for variable in pattern.atoms.iter().flat_map(|atom| atom.ends()) {
            given[variable] = match row[variable] {
                Binding::Individual(one) => {
                    self.certain.view.model.graph.node_of(one, &mut merges).map(|node| node.0)
                }
                Binding::Value(value) => Some(value),
                Binding::Free => None,
            };
        }
        let mut search = Match::new(&self.certain.view, pattern, &given, &|_| true, &self.values);
        Ok(merges.iter().all(|&merge| self.certain.view.admits(merge)) && self.certain.any(&mut search)?)
    }
}

/// Adds a row for each way to name the nodes of a match.
fn spell(
    names: &FxHashMap<NodeId, SmallVec<[Individual; 1]>>,
    at: &[u32],
    sorts: &[Sort],
    rows: &mut Vec<Vec<Binding>>,
) {
    let first = rows.len();
    rows.push(vec![Binding::Free; at.len()]);
    for (variable, (&at, sort)) in at.iter().zip(sorts).enumerate().filter(|(_, (at, _))| **at != u32::MAX) {
        for row in first..rows.len() {
            if *sort != Sort::Named {
                rows[row][variable] = Binding::Value(at);
                continue;
            }
            for (position, &name) in names[&NodeId(at)].iter().enumerate() {
                if position > 0 {
                    rows.push(rows[row].clone());
                }
                rows[row][variable] = Binding::Individual(name);
            }
        }
    }
}
