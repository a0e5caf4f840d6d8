//! Seeded generators of small ontologies.
//!
//! Few names and many constraints make axioms interact, so that "no" is about as common as "yes". Each
//! ontology also forgoes a random part of its family's constructs: engines take short cuts where a construct
//! is absent, and those need testing too.
//!
//! Invariant: a seed always gives the same ontology.

mod axiom;
mod concept;
mod family;

use fastrand::Rng;
use sroiq_automata::RBox;
use sroiq_syntax::{Concept, ConceptKind, Individual, ObjectProperty, Ontology, Role};

pub use self::family::Family;
use self::family::{Constructor, Recipe};
use crate::{Case, has_small_model};

/// The namespace of all generated names.
const NAMESPACE: &str = "http://example.org/generated#";

/// How many goals are drawn, for a few to be kept.
const CANDIDATE_GOALS: usize = 40;

/// How much a generated ontology says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// 3 to 8 axioms besides role inclusions, which the textbook engine mostly finishes.
    Tiny,
    /// 10 to 40 of them.
    Larger,
}

/// The case that a seed stands for. It is always in SROIQ: regular, and with simple roles where due.
pub fn generate(family: Family, size: Size, seed: u64) -> Case {
    let mut rng = Rng::with_seed(seed ^ (family as u64) << 56);
    let recipe = family.recipe().thinned(&mut rng);
    let axioms = match size {
        Size::Tiny => rng.usize(3..=8),
        Size::Larger => rng.usize(10..=40),
    };
    let mut generator = Generator::new(rng, recipe, axioms);
    generator.add_role_inclusions();
    generator.add_axioms(axioms);
    let goals = generator.goals();
    Case { ontology: generator.ontology, goals }
}

struct Generator {
    rng: Rng,
    recipe: Recipe,
    ontology: Ontology,
    classes: Vec<Concept>,
    roles: Vec<Role>,
    simple_roles: Vec<Role>,
    individuals: Vec<Individual>,
}

impl Generator {
    fn new(mut rng: Rng, recipe: Recipe, axioms: usize) -> Self {
        let mut ontology = Ontology::new();
        ontology.header_mut().prefixes.insert(String::new(), NAMESPACE.to_owned());
        let names = |letters: &str, count: usize| -> Vec<String> {
            letters.chars().take(count).map(|letter| format!("{NAMESPACE}{letter}")).collect()
        };
        let extra = axioms / 10;
        let classes = names("ABCDEFGHIJKLMNOPQRST", 2 + axioms / 4 + rng.usize(..=1 + 2 * extra));
        let roles = names("rstvwxyz", rng.usize(recipe.roles.clone()) + extra);
        let individuals = names("abcdefgh", rng.usize(1..=3) + extra);
        let classes: Vec<_> = classes.iter().map(|name| ConceptKind::Class(ontology.class(name))).collect();
        Self {
            classes: classes.into_iter().map(|class| ontology.concept(class)).collect(),
            roles: roles.iter().map(|name| ontology.object_property(name).role()).collect(),
            individuals: individuals
                .iter()
                .filter(|_| recipe.has_individuals())
                .map(|name| ontology.individual(name))
                .collect(),
            simple_roles: Vec::new(),
            rng,
            recipe,
            ontology,
        }
    }

    fn pick<T: Copy>(&mut self, from: impl Fn(&Self) -> &[T]) -> T {
        let index = self.rng.usize(..from(self).len());
        from(self)[index]
    }

    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    /// Adds inclusions one at a time, and takes back any that breaks regularity or leaves no simple role.
    fn add_role_inclusions(&mut self) {
        self.simple_roles = self.roles.clone();
        let most = if self.recipe.inclusions.is_empty() { 0 } else { self.roles.len() + 1 };
        for _ in 0..self.rng.usize(most / 3..=most) {
            let axiom = self.role_inclusion();
            let position = self.ontology.add(axiom).index();
            let rbox = RBox::new(&self.ontology).ok();
            let is_simple = |role: &Role| rbox.as_ref().is_some_and(|rbox| rbox.is_simple(*role));
            let simple: Vec<_> = self.roles.iter().copied().filter(is_simple).collect();
            // The bottom role stands in for simple ones, so it must stay one.
            if simple.is_empty() || !is_simple(&ObjectProperty::BOTTOM.role()) {
                self.ontology.split_off(position);
            } else {
                self.simple_roles = simple;
            }
        }
    }

    /// Left alone, many axioms would mostly contradict each other, and then every answer is "no". So most
    /// ontologies have one concept that is kept satisfiable, by taking back any axiom that seems to empty it.
    fn add_axioms(&mut self, count: usize) {
        let (top, class) = (Some(Concept::TOP), Some(self.classes[0]));
        let protected = [None, top, top, class, class][self.rng.usize(..5)];
        let wanted = self.ontology.axioms().len() + count;
        for _ in 0..2 * count {
            let axiom = self.axiom();
            let position = self.ontology.add(axiom).index();
            if protected.is_some_and(|concept| !has_small_model(&self.ontology, &[concept], 3)[0]) {
                self.ontology.split_off(position);
            } else if position + 1 == wanted {
                break;
            }
        }
    }

    /// Consistency, and the same number of goals with a small model as without, as far as there are such.
    /// A goal that has none even without the axioms would test nothing.
    fn goals(&mut self) -> Vec<Concept> {
        let mut candidates = Vec::new();
        for _ in 0..CANDIDATE_GOALS {
            let goal = self.goal();
            if goal != Concept::TOP && !candidates.contains(&goal) {
                candidates.push(goal);
            }
        }
        let has_model = has_small_model(&self.ontology, &candidates, 3);
        let with = |wanted: bool| {
            candidates.iter().zip(&has_model).filter(move |&(_, &has)| has == wanted).map(|(&goal, _)| goal)
        };
        let mut names_only = self.ontology.clone();
        names_only.split_off(0);
        let doubtful = with(false).filter(|&goal| has_small_model(&names_only, &[goal], 4)[0]);
        [Concept::TOP].into_iter().chain(with(true).take(2)).chain(doubtful.take(4)).collect()
    }

    /// A question of satisfiability, subsumption or instance.
    fn goal(&mut self) -> Concept {
        let sub = match self.rng.u32(..10) {
            0 => return self.class(),
            1 | 2 if !self.individuals.is_empty() => self.construct(Constructor::Nominal, 0, true),
            1..7 => self.class(),
            _ => self.concept(2, true),
        };
        let depth = self.rng.u32(..=2);
        let outside = ConceptKind::Not(self.concept(depth, false));
        let outside = self.ontology.concept(outside);
        self.ontology.concept(ConceptKind::And([sub, outside].into()))
    }
}
