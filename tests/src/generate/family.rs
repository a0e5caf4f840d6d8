//! What each family of ontologies is made of. An item that is listed twice is drawn twice as often.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use fastrand::Rng;

/// A kind of ontology, aimed at one part of a reasoner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Boolean constructors, `∃` and `∀`.
    Alc,
    /// No disjunction is ever needed, so saturation should do all the work.
    Horn,
    /// Endless chains of successors that talk back through inverse and functional roles.
    Blocking,
    /// Nominals that count their predecessors, for the o- and NN-rules.
    Nominal,
    /// Qualified number restrictions over a role hierarchy, for choosing and merging.
    Counting,
    /// Role chains and transitivity.
    Chains,
    /// `Self`, and reflexive, irreflexive, asymmetric and disjoint roles.
    Characteristics,
    /// The universal and the bottom role.
    Universal,
    /// Assertions of all kinds, without nominals in the TBox.
    Abox,
    /// Definitions `A ≡ C` whose right-to-left half cannot be absorbed whole.
    Definitions,
    /// Everything at once.
    Sroiq,
    /// Numbers up to 6 among nominals and inverses, where merging and the NN-rule could go on for ever.
    Crowds,
    /// Values that classes point to, with little that flows through them, for the ties of saturation.
    Values,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Constructor {
    Not,
    NotClass,
    And,
    Or,
    Exists,
    All,
    AtLeast,
    AtMost,
    AtMostOne,
    Exactly,
    Nominal,
    OneOf,
    HasValue,
    HasSelf,
}

/// A form of axiom. `A` and `B` are classes, `C` and `D` any concepts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// `A ⊑ C`
    Told,
    /// `C ⊑ A`
    Triggered,
    /// `C ⊑ D`
    General,
    /// `⊤ ⊑ C`
    Everywhere,
    /// `A ≡ C`
    Definition,
    /// `A ⊑ ∃r.(B ⊓ C)`
    Successor,
    /// `A ⊑ ∀r.C` or `A ⊑ ∀r.∀s.C`
    Propagation,
    /// `A ⊑ ∃r.{a}`, where `r` is simple
    Spy,
    /// `{a} ⊑ ≤n r⁻.C`
    Census,
    /// `A ⊑ {a, b}` or `A ≡ {a, b}`
    Enumeration,
    Disjoint,
    DisjointUnion,
    Domain,
    Range,
    Functional,
    Reflexive,
    Irreflexive,
    Asymmetric,
    DisjointRoles,
    Instance,
    Related,
    Unrelated,
    Same,
    Different,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Inclusion {
    Sub,
    Equivalent,
    Inverse,
    Symmetric,
    Transitive,
    Chain,
}

#[derive(Clone, Debug)]
pub(super) struct Recipe {
    pub(super) constructors: Vec<Constructor>,
    /// Whether the left of an inclusion keeps to `⊓`, `⊔` and `∃`.
    pub(super) horn: bool,
    pub(super) shapes: Vec<Shape>,
    pub(super) inclusions: Vec<Inclusion>,
    pub(super) roles: RangeInclusive<usize>,
    /// The chance that a role is inverted, in percent.
    pub(super) inverse: u32,
    /// The chance that a role is the universal or the bottom one, in percent.
    pub(super) built_in: u32,
    /// How much a number may be above the usual few.
    pub(super) more: u32,
}

impl Recipe {
    /// The recipe without some of its ingredients.
    pub(super) fn thinned(mut self, rng: &mut Rng) -> Self {
        fn thin<T: Copy + PartialEq>(items: &mut Vec<T>, rng: &mut Rng) {
            for _ in 0..rng.usize(..=items.len() / 3) {
                let dropped = items[rng.usize(..items.len().max(1))];
                if items.iter().any(|&item| item != dropped) {
                    items.retain(|&item| item != dropped);
                }
            }
        }
        thin(&mut self.constructors, rng);
        thin(&mut self.shapes, rng);
        thin(&mut self.inclusions, rng);
        if rng.u32(..4) == 0 {
            self.inverse = 0;
            self.inclusions
                .retain(|inclusion| !matches!(inclusion, Inclusion::Inverse | Inclusion::Symmetric));
        }
        self
    }

    pub(super) fn has_individuals(&self) -> bool {
        use {Constructor::*, Shape::*};
        self.constructors.iter().any(|constructor| matches!(constructor, Nominal | OneOf | HasValue))
            || self.shapes.iter().any(|shape| {
                matches!(
                    shape,
                    Spy | Census | Enumeration | Instance | Related | Unrelated | Same | Different
                )
            })
    }
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 13] = [
        Self::Alc,
        Self::Horn,
        Self::Blocking,
        Self::Nominal,
        Self::Counting,
        Self::Chains,
        Self::Characteristics,
        Self::Universal,
        Self::Abox,
        Self::Definitions,
        Self::Sroiq,
        Self::Crowds,
        Self::Values,
    ];

    #[rustfmt::skip]
    pub(super) fn recipe(self) -> Recipe {
        use {Constructor::*, Inclusion::*, Shape::*};
        let recipe = |constructors: &[_], shapes: &[_], inclusions: &[_], roles, inverse| Recipe {
            constructors: constructors.to_vec(),
            horn: self == Self::Horn,
            shapes: shapes.to_vec(),
            inclusions: inclusions.to_vec(),
            roles,
            inverse,
            more: if self == Self::Crowds { 3 } else { 0 },
            built_in: match self {
                Self::Universal => 25,
                Self::Sroiq => 2,
                _ => 0,
            },
        };
        match self {
            Self::Alc => recipe(
                &[Not, And, And, Or, Exists, Exists, All, All],
                &[Told, Told, Told, Triggered, General, Everywhere, Definition, Successor, Disjoint,
                  DisjointUnion],
                &[], 1..=2, 0,
            ),
            Self::Horn => recipe(
                &[NotClass, And, And, Exists, Exists, Exists, All, All, AtMostOne, AtLeast],
                &[Told, Told, Triggered, Triggered, General, Successor, Successor, Disjoint, Domain, Range,
                  Functional],
                &[Sub, Sub, Transitive, Chain, Inverse], 1..=3, 30,
            ),
            Self::Blocking => recipe(
                &[NotClass, And, Or, Exists, Exists, All, All, AtMostOne, AtMostOne, AtLeast],
                &[Successor, Successor, Successor, Propagation, Propagation, Told, Told, Triggered,
                  Functional],
                &[Sub, Sub, Transitive], 1..=2, 45,
            ),
            Self::Nominal => recipe(
                &[Not, And, Or, Exists, All, AtLeast, AtMost, Nominal, OneOf, HasValue],
                &[Successor, Successor, Spy, Spy, Census, Census, Enumeration, Told, Told, Triggered,
                  Functional, Instance],
                &[Sub], 1..=2, 25,
            ),
            Self::Counting => recipe(
                &[NotClass, And, Or, Exists, All, AtLeast, AtLeast, AtMost, AtMost, Exactly],
                &[Told, Told, Told, Told, Triggered, Successor, Everywhere, Disjoint, Functional, Range],
                &[Sub], 1..=3, 25,
            ),
            Self::Chains => recipe(
                &[NotClass, And, Or, Exists, Exists, Exists, All, All, HasSelf, HasValue],
                &[Successor, Successor, Successor, Propagation, Propagation, Triggered, Told, Domain, Range,
                  Reflexive, Related, Unrelated],
                &[Chain, Chain, Chain, Transitive, Sub, Sub, Symmetric, Inverse, Equivalent], 2..=4, 20,
            ),
            Self::Characteristics => recipe(
                &[Not, And, Or, Exists, All, HasSelf, HasSelf, AtMostOne, AtLeast, HasValue],
                &[Told, Told, Told, Successor, Triggered, Definition, Reflexive, Irreflexive, Asymmetric,
                  DisjointRoles, Functional, Related],
                &[Sub, Sub, Symmetric, Inverse, Transitive], 2..=3, 35,
            ),
            Self::Universal => recipe(
                &[Not, And, Or, Exists, Exists, All, All, AtMost, HasValue],
                &[Told, Told, Told, Triggered, Successor, Propagation, Definition, Domain, Range, Instance,
                  Unrelated],
                &[Sub, Chain, Equivalent], 1..=3, 20,
            ),
            Self::Abox => recipe(
                &[Not, And, Or, Exists, All, All, AtMost, AtMostOne, AtLeast],
                &[Instance, Instance, Instance, Related, Related, Related, Unrelated, Same, Different, Told,
                  Told, Triggered, Definition, Functional],
                &[Sub, Transitive, Chain, Symmetric], 1..=2, 25,
            ),
            Self::Definitions => recipe(
                &[NotClass, And, And, And, Or, Exists, All, All, AtMost, AtLeast],
                &[Definition, Definition, Definition, Definition, Told, Told, Disjoint, Range],
                &[Sub, Transitive], 1..=2, 15,
            ),
            Self::Crowds => recipe(
                &[Not, And, Or, Exists, Exists, All, AtLeast, AtLeast, AtMost, AtMost, Nominal, OneOf, HasValue],
                &[Successor, Spy, Spy, Census, Census, Told, Told, Told, General, General, Definition, Instance,
                  Functional],
                &[Sub], 1..=2, 40,
            ),
            Self::Values => recipe(
                &[NotClass, And, And, Or, Exists, Exists, All, AtMost, AtLeast, HasValue, HasValue, HasValue],
                &[Successor, Successor, Successor, Spy, Spy, Told, Told, Triggered, Triggered, Definition, Range,
                  Instance, Related, Functional],
                &[Sub, Transitive], 2..=4, 10,
            ),
            Self::Sroiq => recipe(
                &[Not, NotClass, And, And, Or, Exists, Exists, All, All, AtLeast, AtMost, AtMostOne, Exactly,
                  Nominal, OneOf, HasValue, HasSelf],
                &[
                    Told, Told, Told, Told, Triggered, Triggered, General, Everywhere, Definition, Definition,
                    Successor, Successor, Propagation, Spy, Census, Enumeration, Disjoint, DisjointUnion,
                    Domain, Range, Functional, Reflexive, Irreflexive, Asymmetric, DisjointRoles, Instance,
                    Related, Unrelated, Same, Different,
                ],
                &[Sub, Sub, Equivalent, Inverse, Symmetric, Transitive, Chain, Chain], 1..=3, 30,
            ),
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}").to_lowercase())
    }
}

impl FromStr for Family {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let names = Self::ALL.map(|family| family.to_string());
        let position = names.iter().position(|known| known == name);
        position.map(|at| Self::ALL[at]).ok_or_else(|| format!("the families are {}", names.join(", ")))
    }
}
