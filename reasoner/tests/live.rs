//! A reasoner that is kept through many questions and edits.

use sroiq::syntax::{Budget, Ontology, Printer, Reader, Stop};
use sroiq::{Edit, Error, Kin, Options, Reasoner};

fn reasoner() -> Reasoner {
    let mut ontology = Ontology::new();
    let text = "data age\nAdult ≡ ∃age.integer[>= 18]\nParent ≡ ∃child.⊤\nMother ⊑ Woman ⊓ ∃child.⊤\nfunctional child";
    Reader::new().read_str(&mut ontology, "family.dl", text).unwrap();
    Reasoner::new(ontology, Options::new().threads(1))
}

fn spent() -> Budget {
    let budget = Budget::unlimited();
    budget.cancel();
    budget
}

#[test]
fn a_stopped_question_leaves_the_reasoner_working() {
    let reasoner = reasoner();
    assert_eq!(reasoner.within(spent(), |it| it.classify().map(drop)), Err(Stop::Cancelled.into()));
    assert_eq!(reasoner.classify().unwrap().groups().len(), 5);
}

#[test]
fn a_refused_or_cancelled_edit_changes_nothing() {
    let mut reasoner = reasoner();
    let (before, count) = (reasoner.classify().unwrap().clone(), reasoner.ontology().axioms().len());
    let [irregular, plain] =
        ["transitive child", "Woman ⊑ Adult"].map(|text| reasoner.read_axioms(text).unwrap().0);
    assert!(matches!(
        reasoner.edit(Edit::new().adding(irregular).adding(plain.clone())),
        Err(Error::Roles(_))
    ));
    assert_eq!(reasoner.edit(Edit::new().adding(plain.clone()).budget(spent())), Err(Stop::Cancelled.into()));
    assert!(matches!(
        reasoner.edit(Edit::new().removing(plain.clone())),
        Err(Error::Stopped(Stop::Invalid(_)))
    ));
    assert_eq!((reasoner.classify().unwrap(), reasoner.ontology().axioms().len()), (&before, count));

    reasoner.edit(Edit::new().adding(plain)).unwrap();
    let (ontology, gained) = (reasoner.ontology(), reasoner.classify().unwrap().subsumptions_beyond(&before));
    let name = |class| Printer::new(ontology).name(ontology.class_iri(class));
    let gained: Vec<_> =
        gained.into_iter().map(|(sub, sup)| format!("{} ⊑ {}", name(sub), name(sup))).collect();
    assert_eq!(gained, ["Mother ⊑ Adult", "Woman ⊑ Adult"]);
}

#[cfg(target_os = "linux")]
#[test]
fn questions_do_not_grow_the_memory() {
    let resident_pages = || -> usize {
        std::fs::read_to_string("/proc/self/statm").unwrap().split(' ').nth(1).unwrap().parse().unwrap()
    };
    let (mut reasoner, mut warm) = (reasoner(), 0);
    reasoner.classify().unwrap();
    for round in 0..100_000 {
        let above = reasoner.briefly(|it| {
            let concept = it.read_concept(&format!("Mother ⊓ ∃child.∃age.{{{round}}}")).unwrap().0;
            it.kin(concept, Kin::Above, false).unwrap().len()
        });
        assert_eq!(above, 4);
        if round == 10_000 {
            warm = resident_pages();
        }
    }
    // A leak of 24 bytes a question would exceed this.
    assert!(resident_pages() < warm + 512);
}

#[test]
fn an_edit_that_gives_a_role_its_first_successors_reaches_old_restrictions() {
    let mut ontology = Ontology::new();
    // The edit reaches `Whole` only through its successor, so its label is not derived again.
    let text = "Whole ⊑ ∀r⁻.Small ⊓ ∃s.Piece\nOther ⊑ ∃r.Part\nSmall ⊓ Large ⊑ ⊥";
    Reader::new().read_str(&mut ontology, "parts.dl", text).unwrap();
    let mut reasoner = Reasoner::new(ontology, Options::new().threads(1));
    assert_eq!(reasoner.classify().unwrap().unsatisfiable().len(), 0);
    let added = reasoner.read_axioms("Part ⊑ ∃r⁻.Large\nPiece ⊑ ∀s⁻.Part").unwrap().0;
    reasoner.edit(Edit::new().adding(added)).unwrap();
    let ontology = reasoner.ontology();
    let name = |&class| Printer::new(ontology).name(ontology.class_iri(class));
    assert_eq!(Vec::from_iter(reasoner.classify().unwrap().unsatisfiable().iter().map(name)), ["Whole"]);
}
