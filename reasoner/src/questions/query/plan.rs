//! From a query to a pattern for the tableau's graph.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use sroiq_normalize::Lit;
use sroiq_syntax::{
    Axiom, Class, Concept, ConceptKind, Ontology, Part as Mention, Query, RuleAtom, RuleTerm, Stop, Walk,
};
use sroiq_tableau::{Atom, Pattern, Sort};

use super::Term;
use super::shape::Shape;
use super::simplify::{parts, simplify, variables};
use crate::questions::fresh;

/// A class for each concept of a query, which a label has wherever the concept holds.
#[derive(Default)]
pub(super) struct Markers(FxHashMap<(Concept, Sort), Class>);

impl Markers {
    /// `C ⊑ Q` is enough, since nothing else can make `Q` certain. But where `C` cannot be absorbed, `Q ≡ C` is
    /// an abbreviation that costs a choice only at the individuals.
    fn class(&mut self, ontology: &mut Ontology, concept: Concept, sort: Sort) -> Class {
        *self.0.entry((concept, sort)).or_insert_with(|| match (&ontology[concept], sort) {
            (&ConceptKind::Class(class), _) if sort == Sort::Named || class == Class::THING => class,
            (_, Sort::Named) if !is_positive(ontology, concept) => fresh::name_for(ontology, concept),
            _ => fresh::class_with(ontology, |marker| Axiom::SubClassOf(concept, marker)),
        })
    }

    /// The atoms for what is left of a shape. `number` gives the variable of a term, and its sort.
    pub(super) fn atoms(
        &mut self,
        ontology: &mut Ontology,
        shape: &Shape,
        mut number: impl FnMut(RuleTerm) -> (usize, Sort),
    ) -> Vec<Atom> {
        let numbers: FxHashMap<usize, _> =
            shape.core().map(|(position, term, _)| (position, number(term))).collect();
        let mut atoms = Vec::new();
        for (position, _, vertex) in shape.core() {
            let ((x, sort), concept) = (numbers[&position], vertex.concept(ontology));
            if concept != Concept::TOP || vertex.edges.is_empty() {
                atoms.push(Atom::Member(x, Lit::of(self.class(ontology, concept, sort))));
            }
            let forwards = vertex.edges.iter().filter(|(_, role)| !role.is_inverse());
            atoms.extend(forwards.map(|(to, role)| Atom::Related(x, *role, numbers[to].0)));
        }
        atoms
    }
}

fn is_positive(ontology: &Ontology, concept: Concept) -> bool {
    use ConceptKind::{And, Class, HasValue, OneOf, Or, Some};
    let mut is_positive = true;
    Walk::new(ontology).parts(&[concept.into()], |part| {
        is_positive &= !matches!(part, Mention::Concept(it) if !matches!(ontology[it], Class(_) | And(_) | Or(_) | Some(..) | HasValue(..) | OneOf(_)));
    });
    is_positive
}

/// Goals that make the graph hold every edge that the roles of the patterns can pass, the universal role's too.
pub(super) fn role_goals<'p>(
    ontology: &mut Ontology,
    patterns: impl Iterator<Item = &'p Pattern>,
) -> Vec<Concept> {
    let class = fresh::class(ontology);
    let goal = |atom: &Atom| match *atom {
        Atom::Related(_, role, _) => Some(ConceptKind::All(role, ontology.class_concept(class))),
        _ => None,
    };
    let kinds: Vec<_> = patterns.flat_map(|pattern| &pattern.atoms).filter_map(goal).collect();
    kinds.into_iter().map(|kind| ontology.concept(kind)).collect()
}

pub(super) struct Plan {
    /// The terms that the pattern's variables stand for.
    terms: IndexMap<RuleTerm, Sort>,
    pub(super) pattern: Pattern,
    pub(super) parts: Vec<Part>,
    /// The ranges and predicates that the values of a match must pass.
    pub(super) tests: Vec<RuleAtom>,
    /// The answer variables.
    pub(super) columns: Vec<usize>,
}

/// Atoms that share existential elements, and so are proved together.
pub(super) struct Part {
    pub(super) atoms: Vec<RuleAtom>,
    pub(super) pattern: Pattern,
}

impl Part {
    /// Whether it has no grounded variable. Then no match could narrow it down, and it is only tested.
    pub(super) fn is_closed(&self) -> bool {
        self.pattern.atoms.is_empty()
    }
}

impl Plan {
    pub(super) fn new(ontology: &mut Ontology, markers: &mut Markers, query: &Query) -> Result<Self, Stop> {
        let is_existential = |term| matches!(term, RuleTerm::Variable(it) if !query.is_grounded(it));
        let atoms = simplify(ontology, query.atoms().to_vec(), &is_existential)?;
        let (tests, atoms) =
            atoms.into_iter().partition(|it| matches!(it, RuleAtom::Range(..) | RuleAtom::BuiltIn(..)));
        let mut terms = IndexMap::new();
        let mut number = |term, is_value| {
            let sort = [[Sort::Named, Sort::Element], [Sort::Literal, Sort::Value]][usize::from(is_value)]
                [usize::from(is_existential(term))];
            (terms.insert_full(term, sort).0, sort)
        };
        let mut compiled = Vec::new();
        for part in parts(atoms, &is_existential) {
            let mut atoms = Vec::new();
            if part.iter().flat_map(variables).any(|(it, is_value)| is_value || query.is_grounded(it)) {
                let shape = Shape::new(ontology, &part, &is_existential);
                atoms = markers.atoms(ontology, &shape, |term| number(term, false));
                atoms.extend(part.iter().filter_map(|atom| match *atom {
                    RuleAtom::Data(property, x, value) => {
                        Some(Atom::Filled(number(x, false).0, property, number(value, true).0))
                    }
                    RuleAtom::Same(x, y) => Some(Atom::Same(number(x, false).0, number(y, false).0)),
                    RuleAtom::Different(x, y) => {
                        Some(Atom::Different(number(x, false).0, number(y, false).0))
                    }
                    _ => None,
                }));
            }
            compiled.push((part, atoms));
        }
        let sorts: Vec<Sort> = terms.values().copied().collect();
        let pattern = |atoms| Pattern { sorts: sorts.clone(), atoms };
        Ok(Self {
            columns: query
                .answers()
                .iter()
                .filter_map(|&it| terms.get_index_of(&RuleTerm::Variable(it)))
                .collect(),
            pattern: pattern(compiled.iter().flat_map(|(_, atoms)| atoms).copied().collect()),
            parts: compiled
                .into_iter()
                .map(|(atoms, compiled)| Part { atoms, pattern: pattern(compiled) })
                .collect(),
            terms,
            tests,
        })
    }

    /// An atom with the terms of a match in the place of its variables, where the match has any.
    pub(super) fn instance(&self, atom: &RuleAtom, term: impl Fn(usize) -> Option<Term>) -> RuleAtom {
        atom.substitute(|old| match old {
            RuleTerm::Variable(_) => {
                self.terms.get_index_of(&old).and_then(&term).map_or(old, RuleTerm::from)
            }
            _ => old,
        })
    }
}
