//! Reading the OBO format.

use sroiq_syntax::{Format, WriteError, write};

use crate::errors::error;
use crate::{read, written};

/// The document in functional syntax, with short IRIs.
fn mapped(frames: &str) -> String {
    let text = written(&read(&format!("format-version: 1.4\nontology: t\n{frames}")), Format::Functional);
    let namespaces = [
        "<http://purl.obolibrary.org/obo/",
        "<http://www.geneontology.org/formats/oboInOwl#",
        "oboInOwl:",
        "obo:",
        ">",
    ];
    namespaces.iter().fold(text, |text, namespace| text.replace(namespace, ""))
}

#[track_caller]
fn assert_maps(frames: &str, axioms: &[&str]) {
    let text = mapped(frames);
    for axiom in axioms {
        assert!(text.lines().any(|line| line.trim() == *axiom), "{axiom} is not in\n{text}");
    }
}

#[test]
fn terms_become_class_axioms() {
    assert_maps(
        "[Term]\nid: T:1 ! one\nis_a: T:2\nintersection_of: T:3\nintersection_of: R:1 T:4\ndisjoint_from: T:5\n\
         relationship: R:1 T:6 {all_only=\"true\"}\nrelationship: R:1 T:7 {minCardinality=\"2\"}\n",
        &[
            "SubClassOf(T_1 T_2)",
            "EquivalentClasses(T_1 ObjectIntersectionOf(T_3 ObjectSomeValuesFrom(R_1 T_4)))",
            "DisjointClasses(T_1 T_5)",
            "SubClassOf(T_1 ObjectAllValuesFrom(R_1 T_6))",
            "SubClassOf(T_1 ObjectMinCardinality(2 R_1 T_7))",
        ],
    );
}

#[test]
fn a_shorthand_stands_for_its_cross_reference_before_it_is_defined() {
    assert_maps(
        "[Term]\nid: T:1\nrelationship: part_of T:2\n\n[Typedef]\nid: part_of\nxref: X:1\nxref: BFO:0000050\n\
         xref: RO_old:part_of\nis_transitive: true\ntransitive_over: R:1\n",
        &[
            "SubClassOf(T_1 ObjectSomeValuesFrom(BFO_0000050 T_2))",
            "TransitiveObjectProperty(BFO_0000050)",
            "SubObjectPropertyOf(ObjectPropertyChain(BFO_0000050 R_1) BFO_0000050)",
        ],
    );
}

#[test]
fn other_clauses_become_annotations() {
    assert_maps(
        "[Term]\nid: T:1\nname: one \\! two ! a comment\ndef: \"The first.\" [PMID:1]\nsynonym: \"uno\" EXACT []\n",
        &[
            r#"AnnotationAssertion(rdfs:label T_1 "one ! two")"#,
            r#"AnnotationAssertion(Annotation(hasDbXref "PMID:1") IAO_0000115 T_1 "The first.")"#,
            r#"AnnotationAssertion(hasExactSynonym T_1 "uno")"#,
        ],
    );
}

#[test]
fn a_fault_has_its_line() {
    for clause in ["def: \"open", "no tag", "is_a:", "relationship: R:1 T:2 {cardinality=\"many\"}", "[Term"]
    {
        let message = error(&format!("format-version: 1.4\n\n[Term]\nid: T:1\n{clause}\n"));
        assert!(message.starts_with("test:5:"), "{clause}: {message}");
    }
}

#[test]
fn it_is_not_written() {
    assert!(matches!(write(&read("A ⊑ B"), Format::Obo, &mut Vec::new()), Err(WriteError::ReadOnly(_))));
}
