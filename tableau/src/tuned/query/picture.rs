//! A finished graph as plain data, for people to look at.

use rustc_hash::FxHashMap;
use sroiq_datatypes::Witness;
use sroiq_syntax::{Class, Individual, ObjectProperty, Role, Stop};

use super::Model;
use super::view::{Link, Sight, View, Way};
use crate::tuned::Solver;
use crate::tuned::graph::{NodeId, Reason};

/// A node of the folded graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pictured {
    /// The individuals that it is.
    pub individuals: Vec<Individual>,
    /// The classes in its label.
    pub classes: Vec<Class>,
    /// Its data values.
    pub values: Vec<Witness>,
    /// The edges from it. Each is listed at one of its ends.
    pub arrows: Vec<Arrow>,
}

/// An edge of the folded graph.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Arrow {
    /// Its role.
    pub role: Role,
    /// The position of the node that it leads to.
    pub to: usize,
    /// If it leads to so many fresh copies of that node, and not to the node itself.
    pub copies: Option<u64>,
    /// The same for the edges of a node that lead to the same neighbours.
    pub slot: usize,
}

impl Solver<'_> {
    /// The model of the last test, which must be [explicit](crate::tuned::Prepared::make_explicit). The subject comes first.
    pub fn picture(&self) -> Result<Vec<Pictured>, Stop> {
        let view = View::new(Model::of(self), Sight::Folded);
        let subject = self.subject_node();
        let roots = view.nodes().filter(|&node| self.graph[node].is_root() && Some(node) != subject);
        let mut order: Vec<NodeId> = subject.into_iter().chain(roots).collect();
        let mut positions: FxHashMap<NodeId, usize> = order.iter().copied().zip(0..).collect();
        let mut pictured = Vec::new();
        while let Some(&node) = order.get(pictured.len()) {
            let (copies, mut arrows, mut slots) = (self.copies(node)?, Vec::new(), indexmap::IndexSet::new());
            for link in view
                .links(node, |role| role.property() != ObjectProperty::TOP)
                .into_iter()
                .filter(|&it| self.is_drawn(node, it))
            {
                let copies = match link.way {
                    Way::Down(child) => {
                        Some(copies(child)).filter(|&count| count != 1 || self.blocking.is_blocked(child))
                    }
                    _ => None,
                };
                if copies != Some(0) {
                    let to = *positions.entry(link.to).or_insert_with(|| {
                        order.push(link.to);
                        order.len() - 1
                    });
                    let (slot, _) =
                        slots.insert_full(if let Way::Down(child) = link.way { child } else { link.to });
                    arrows.push(Arrow { role: link.role, to, copies, slot });
                }
            }
            let classes =
                self.graph[node].label.entries().iter().filter_map(|entry| self.rules.class(entry.0));
            pictured.push(Pictured {
                individuals: Vec::new(),
                classes: classes.collect(),
                values: view.model.values_of(node)?,
                arrows,
            });
        }
        for individual in self.rules.individuals() {
            let position =
                self.graph.node_of(individual, &mut Reason::new()).and_then(|node| positions.get(&node));
            position.into_iter().for_each(|&position| pictured[position].individuals.push(individual));
        }
        Ok(pictured)
    }

    /// Each edge is seen from both ends. It is drawn downwards, or towards a root, or else along its property.
    fn is_drawn(&self, from: NodeId, link: Link) -> bool {
        match link.way {
            Way::Down(_) => true,
            Way::Up(_) => false,
            Way::Across if self.graph[from].is_root() != self.graph[link.to].is_root() => {
                self.graph[link.to].is_root()
            }
            Way::Across | Way::Loop => !link.role.is_inverse(),
        }
    }
}
