//! Rolling up. `r(x, y), C(y)` says `(∃r.C)(x)` if no other atom mentions the existential `y`, whatever the
//! role. So a query loses its leaves one by one, and a tree becomes a single concept.

use std::collections::{BTreeSet, VecDeque};

use indexmap::IndexMap;
use sroiq_syntax::{Concept, ConceptKind, ObjectProperty, Ontology, Role, RuleAtom, RuleTerm, Stop};

use super::simplify::{parts, simplify};

/// A connected part of a query, as a graph over its terms.
#[derive(Debug, Default)]
pub(crate) struct Shape {
    pub(super) vertices: IndexMap<RuleTerm, Vertex>,
}

#[derive(Debug, Default)]
pub(super) struct Vertex {
    concepts: Vec<Concept>,
    /// Each with the position of the other end. An edge is listed at both ends.
    pub(super) edges: BTreeSet<(usize, Role)>,
    is_pinned: bool,
    is_rolled_up: bool,
}

/// The parts of a conjunction in which every variable is existential.
pub(crate) fn closed_shapes(ontology: &mut Ontology, atoms: Vec<RuleAtom>) -> Result<Vec<Shape>, Stop> {
    let is_existential = |term| matches!(term, RuleTerm::Variable(_));
    let parts = parts(simplify(ontology, atoms, &is_existential)?, &is_existential);
    Ok(parts.iter().map(|atoms| Shape::new(ontology, atoms, &is_existential)).collect())
}

impl Shape {
    /// The shape of simplified atoms, with all rolled up that can be.
    pub(super) fn new(
        ontology: &mut Ontology,
        atoms: &[RuleAtom],
        is_existential: &dyn Fn(RuleTerm) -> bool,
    ) -> Self {
        let mut shape = Self::default();
        for atom in atoms {
            match *atom {
                RuleAtom::Class(concept, x) => shape.vertices.entry(x).or_default().concepts.push(concept),
                RuleAtom::Data(_, x, _) => shape.vertices.entry(x).or_default().is_pinned = true,
                RuleAtom::Role(role, x, y) => {
                    let [x, y] = [x, y].map(|term| {
                        let entry = shape.vertices.entry(term);
                        (entry.index(), entry.or_default()).0
                    });
                    shape.vertices[x].edges.insert((y, role));
                    shape.vertices[y].edges.insert((x, role.inverse()));
                }
                _ => {}
            }
        }
        for (&term, vertex) in &mut shape.vertices {
            vertex.is_pinned |= !is_existential(term);
            if let RuleTerm::Individual(one) = term {
                vertex.concepts.insert(0, ontology.concept(ConceptKind::OneOf([one].into())));
            }
        }
        shape.roll_up(ontology);
        shape
    }

    /// A vertex that is next to an individual goes last, so that a tree is rooted there.
    fn roll_up(&mut self, ontology: &mut Ontology) {
        let mut open: VecDeque<(usize, bool)> =
            (0..self.vertices.len()).map(|position| (position, false)).collect();
        while let Some((leaf, has_waited)) = open.pop_front() {
            let vertex = &self.vertices[leaf];
            let (Some(&(parent, role)), 1, false) =
                (vertex.edges.first(), vertex.edges.len(), vertex.is_pinned)
            else {
                continue;
            };
            if !has_waited && vertex.anchor(ontology).is_some() {
                open.push_back((leaf, true));
                continue;
            }
            let below = vertex.concept(ontology);
            self.vertices[leaf] = Vertex { is_rolled_up: true, ..Vertex::default() };
            self.vertices[parent].edges.remove(&(leaf, role.inverse()));
            self.vertices[parent].concepts.push(ontology.concept(ConceptKind::Some(role.inverse(), below)));
            open.push_front((parent, false));
        }
    }

    /// The vertices that are left, with their positions and terms.
    pub(super) fn core(&self) -> impl Iterator<Item = (usize, RuleTerm, &Vertex)> {
        self.vertices
            .iter()
            .enumerate()
            .filter(|(_, (_, it))| !it.is_rolled_up)
            .map(|(at, (&term, it))| (at, term, it))
    }

    /// A concept that is unsatisfiable just if this closed shape is entailed. There is none if it has a cycle.
    pub(crate) fn counterexample(&self, ontology: &mut Ontology) -> Option<Concept> {
        let (.., root) = self.core().next().filter(|(.., root)| root.edges.is_empty())?;
        let (anchor, mut rest) = (root.anchor(ontology), root.concepts.clone());
        let anchor = anchor.map(|position| ontology[rest.remove(position)].clone());
        let rest = conjunction(ontology, rest);
        let denial = ontology.concept(ConceptKind::Not(rest));
        let (nominal, denial) = match anchor {
            Some(ConceptKind::HasValue(role, one)) => {
                (ConceptKind::OneOf([one].into()), ontology.concept(ConceptKind::All(role.inverse(), denial)))
            }
            Some(nominal) => (nominal, denial),
            None => return Some(ontology.concept(ConceptKind::All(ObjectProperty::TOP.role(), denial))),
        };
        let nominal = ontology.concept(nominal);
        Some(conjunction(ontology, vec![nominal, denial]))
    }
}

impl Vertex {
    pub(super) fn concept(&self, ontology: &mut Ontology) -> Concept {
        conjunction(ontology, self.concepts.clone())
    }

    /// The position of a concept that ties it to an individual.
    fn anchor(&self, ontology: &Ontology) -> Option<usize> {
        self.concepts.iter().position(|&concept| match ontology[concept] {
            ConceptKind::OneOf(ref members) => members.len() == 1,
            ref kind => matches!(kind, ConceptKind::HasValue(..)),
        })
    }
}

fn conjunction(ontology: &mut Ontology, mut concepts: Vec<Concept>) -> Concept {
    concepts.retain(|&concept| concept != Concept::TOP);
    match concepts[..] {
        [] => Concept::TOP,
        [only] => only,
        _ => ontology.concept(ConceptKind::And(concepts.into())),
    }
}
