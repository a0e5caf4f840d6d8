//! Inputs that are large enough for the paths that small ones never take.

use std::sync::{Arc, Mutex};

use sroiq::syntax::{Ontology, Reader};
use sroiq::{Options, Reasoner};

fn reasoner(text: &str, options: Options) -> Reasoner {
    let mut ontology = Ontology::new();
    Reader::new().read_str(&mut ontology, "generated.dl", text).unwrap();
    Reasoner::new(ontology, options)
}

#[test]
fn a_long_chain_is_a_long_hierarchy() {
    let text: String = (0..200_000).map(|i| format!("C{} ⊑ C{i}\n", i + 1)).collect();
    let hierarchy = reasoner(&text, Options::new()).classify().cloned().unwrap();
    let below = std::iter::successors(Some(hierarchy.top()), |&it| hierarchy.children(it).first().copied());
    assert_eq!(below.count(), 200_002);
}

#[test]
fn threads_do_not_change_a_large_hierarchy() {
    let axioms = |i: usize| {
        let (parent, whole) = (i / 3, i * 7919 % 500);
        format!("C{i} ⊑ C{parent} ⊓ ∃r.C{whole}\nD{i} ≡ C{parent} ⊓ ∃r.C{}\n", whole / 3)
    };
    let text: String = (1..10_000).map(axioms).collect();
    let [one, three] =
        [1, 3].map(|threads| reasoner(&text, Options::new().threads(threads)).classify().cloned().unwrap());
    assert!(one == three);
    assert!(one.groups().any(|group| one.parents(group).len() > 1), "something was inferred");
}

#[test]
fn progress_names_the_class_under_test() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&seen);
    let options =
        Options::new().progress(move |it| log.lock().unwrap().extend(it.subject.map(str::to_owned)));
    let reasoner = reasoner("<urn:A> ⊑ ∃r.{a} ⊓ ∀r.∀r⁻.(B ⊔ C) ⊓ ∀r.≤1 r⁻", options);
    reasoner.classify().unwrap();
    assert_eq!(*seen.lock().unwrap(), ["urn:A"]);
    assert!(reasoner.statistics().to_string().contains("<urn:A>"));
}
