//! An ABox that saturation models by its kinds of individual has the types that a search finds.

use fastrand::Rng;
use sroiq::syntax::{Ontology, Reader};
use sroiq::{Optimisation, Optimisations, Options, Reasoner};

const SEEDS: u64 = 3000;

/// `A`, `r`, `t`, `i` and `1` each stand for any class, role, data property, individual and small number.
const TERMINOLOGY: [&str; 24] = [
    "A ⊑ A",
    "A ⊓ A ⊑ A",
    "A ⊑ ∀r.A",
    "A ⊑ ∀r⁻.A",
    "A ⊑ ∃r.A",
    "A ⊑ ≥1 r⁻.A",
    "∃r.A ⊑ A",
    "A ≡ A ⊓ ∃r.A",
    "A ≡ ∀r.A",
    "A ⊑ ≤1 r",
    "A ⊑ ≤1 r⁻.A",
    "A ⊑ ¬A",
    "A ⊑ A ⊔ A",
    "A ⊑ ∃r.(A ⊔ A)",
    "∃r.Self ⊑ A",
    "A ⊑ ¬∃r.Self",
    "A ⊑ ∃r.Self",
    "r ∘ r ⊑ r",
    "r ⊑ r⁻",
    "⊤ ⊑ ∀r.A",
    "∃t.⊤ ⊑ A",
    "A ≡ ∃t.⊤ ⊓ ∃t.{1}",
    "A ⊑ ∀t.{1, 1}",
    "A ⊑ ≤1 t",
];
const FACTS: [&str; 9] =
    ["A(i)", "A(i)", "r(i, i)", "r(i, i)", "r(i, i)", "t(i, 1)", "i = i", "i ≠ i", "(∀r.A)(i)"];

fn document(seed: u64) -> String {
    let rng = &mut Rng::with_seed(seed);
    let mut patterns: Vec<&str> = (0..rng.usize(2..8)).filter_map(|_| rng.choice(TERMINOLOGY)).collect();
    patterns.extend((0..rng.usize(8..16)).filter_map(|_| rng.choice(FACTS)));
    let mut text = String::from("data t0, t1\n");
    for pattern in patterns {
        text += if pattern.starts_with("r ") { "role " } else { "" };
        for symbol in pattern.chars() {
            text += &match symbol {
                'A' => format!("A{}", rng.u8(..6)),
                'r' | 't' => format!("{symbol}{}", rng.u8(..if symbol == 'r' { 3 } else { 2 })),
                'i' => format!("i{}", rng.u8(..12)),
                '1' => rng.u8(1..3).to_string(),
                _ => symbol.to_string(),
            };
        }
        text += "\n";
    }
    text
}

#[test]
fn kinds_agree_with_a_search() {
    let mut by_kinds = 0;
    for seed in 0..SEEDS {
        let (text, mut ontology) = (document(seed), Ontology::new());
        Reader::new().read_str(&mut ontology, "seeded.dl", &text).unwrap();
        let reasoner =
            |optimisations| Reasoner::new(ontology.clone(), Options::new().optimisations(optimisations));
        let [plain, searching] =
            [Optimisations::all(), Optimisations::all().without(Optimisation::Saturation)];
        let (found, expected) = (reasoner(plain), reasoner(searching));
        assert_eq!(found.realize(), expected.realize(), "{text}");
        assert_eq!(reasoner(plain).is_consistent(), expected.is_consistent(), "{text}");
        by_kinds += u64::from(found.statistics().to_string().contains("kinds"));
    }
    assert!(by_kinds > SEEDS / 4, "only {by_kinds} did without a search");
}
