//! Cyclic queries: the search for a model in which a pattern has no match.
//!
//! No concept can say that a path returns to its start. So the denial of the query is checked on each finished
//! graph instead:
//!
//! - A match among the facts is a clash with the assumption, and the search goes on from there.
//! - A match that passes through a blocked child may be the fault of its blocker. That blocker is refused, and
//!   the child finds another or grows.
//! - With neither, the unravelling is a model without a match.
//!
//! Both answers are proved. For simple roles, a blocker that looks like the child as far down as the pattern
//! is wide is never refused without a match among the facts, which is the blocking of the `↓` binder. A cycle
//! through a complex role can be refused for ever, so the refusals are limited.

use sroiq_syntax::Stop;

use super::Model;
use super::join::{Join, Match};
use super::pattern::{Atom, Pattern};
use super::values::Values;
use super::view::{Link, Sight, View, Way};
use crate::tuned::graph::{FactId, NodeId};
use crate::tuned::{Solver, Subject};

/// So many rounds of refusals are tried, and one more for each node of the first graph.
const MOST_ROUNDS: usize = 1_000;

/// The members and the links of a match.
type Grounds = (Vec<FactId>, Vec<Link>);

impl Solver<'_> {
    /// Whether some model has no match for a pattern of [`Sort::Element`](crate::tuned::Sort::Element)s, members
    /// and relations. The graph must be [explicit](crate::tuned::Prepared::make_explicit).
    pub fn can_avoid(&mut self, pattern: &Pattern) -> Result<bool, Stop> {
        let mut is_complete = self.test(Subject::Fresh, &[], &[])?;
        let mut rounds = MOST_ROUNDS + self.graph.len();
        while is_complete {
            let outcome = if let Some((mut facts, links)) = self.find(pattern, Sight::Facts)? {
                facts.extend(links.iter().map(|link| link.fact).chain(self.assumption()));
                self.clash(&facts)
            } else if let Some((_, links)) = self.find(pattern, Sight::Folded)? {
                rounds = rounds.checked_sub(1).ok_or_else(|| self.give_up(pattern))?;
                links.into_iter().for_each(|link| self.refuse_blocker(link));
                self.expand()
            } else {
                break;
            };
            is_complete = self.search_from(outcome)?;
        }
        Ok(is_complete)
    }

    fn find(&self, pattern: &Pattern, sight: Sight) -> Result<Option<Grounds>, Stop> {
        let (mut join, values) = (Join::new(View::new(Model::of(self), sight)), Values::default());
        let mut found =
            Match::new(&join.view, pattern, &vec![None; pattern.sorts.len()], &|_| false, &values);
        if !join.any(&mut found)? {
            return Ok(None);
        }
        let members = pattern.atoms.iter().filter_map(|&atom| match atom {
            Atom::Member(x, lit) => join.view.member(NodeId(found.at[x]), lit),
            _ => None,
        });
        Ok(Some((members.collect(), join.links(&found))))
    }

    fn refuse_blocker(&mut self, link: Link) {
        let (Way::Down(child) | Way::Up(child)) = link.way else { return };
        if self.blocking.refuse_blocker(child) {
            self.revisit(child);
        }
    }

    fn give_up(&self, pattern: &Pattern) -> Stop {
        let is_complex =
            |atom: &Atom| matches!(*atom, Atom::Related(_, role, _) if !self.rules.rbox().is_simple(role));
        Stop::Undecided(match pattern.atoms.iter().any(is_complex) {
            true => {
                "the query has a cycle of existential variables through a transitive or otherwise complex \
                     role, and neither a match nor a model without one was found"
                    .into()
            }
            false => "the model grew past its limit without a match for the cycle in the query".into(),
        })
    }
}
