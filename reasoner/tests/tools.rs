//! What other tools write is understood as its author meant it.

use sroiq::Weaken;
use sroiq::syntax::{Ontology, Reader, Stop};
use sroiq::{Error, Options, Reasoner};

fn read(text: &str) -> Ontology {
    let mut ontology = Ontology::new();
    Reader::new().base("http://x/in/file").read_str(&mut ontology, "test", text).unwrap();
    ontology
}

fn consistency(text: &str) -> Result<bool, Error> {
    Reasoner::new(read(text), Options::new()).is_consistent()
}

#[track_caller]
fn assert_verdicts(wrap: impl Fn(&str) -> String, cases: &[(&str, bool)]) {
    for (text, expected) in cases {
        assert_eq!(consistency(&wrap(text)).unwrap(), *expected, "{text}");
    }
}

fn functional(axioms: &str) -> String {
    format!("Prefix(:=<http://x/>) Ontology({axioms})")
}

#[test]
fn lists_are_sets() {
    let defined =
        "DatatypeDefinition(:D DataOneOf(\"a\" \"b\")) DatatypeDefinition(:D DataOneOf(\"b\" \"a\"))";
    assert_verdicts(
        functional,
        &[
            ("DifferentIndividuals(:a :b :a)", true),
            ("DifferentIndividuals(:a :b :a) SameIndividual(:a :b)", false),
            ("DifferentIndividuals(:a :a)", false),
            ("DisjointClasses(ObjectUnionOf(:A :B) :C ObjectUnionOf(:B :A)) ClassAssertion(:A :a)", true),
            ("DisjointObjectProperties(:r :s :r) ObjectPropertyAssertion(:r :a :b)", true),
            (&format!("{defined} DataPropertyRange(:t :D) DataPropertyAssertion(:t :a \"c\")"), false),
        ],
    );
}

#[test]
fn pairs_of_literals_are_one_value_or_two() {
    let both = |pair: &str| {
        let values = pair.split(" | ").map(|value| format!("DataPropertyAssertion(:t :a {value})"));
        functional(&format!("FunctionalDataProperty(:t) {}", values.collect::<String>()))
    };
    assert_verdicts(
        both,
        &[
            (r#""1e-07"^^xsd:decimal | "0.0000001"^^xsd:decimal"#, true),
            (r#""1e-07"^^xsd:decimal | "0"^^xsd:decimal"#, false),
            (r#""2.5"^^owl:real | "5/2"^^owl:rational"#, true),
            (r#""Infinityf"^^xsd:float | "INF"^^xsd:float"#, true),
            (r#""oak"^^rdf:langString | "oak""#, true),
            (r#""--01"^^xsd:gMonth | "--02"^^xsd:gMonth"#, false),
            (r#""---01"^^xsd:gDay | "--01"^^xsd:gMonth"#, false),
            (r#""2020-02"^^xsd:gYearMonth | " 2020-02 "^^xsd:gYearMonth"#, true),
            (r#""P1Y"^^xsd:yearMonthDuration | "P12M"^^xsd:duration"#, true),
            (r#""P1D"^^xsd:dayTimeDuration | "PT25H"^^xsd:dayTimeDuration"#, false),
            (r#""[1, 2]"^^rdf:JSON | "[1.0,2]"^^rdf:JSON"#, true),
            (r#""[1, 2]"^^rdf:JSON | "[2, 1]"^^rdf:JSON"#, false),
            (r#""<b>x</b>"^^rdf:HTML | "<B>x"^^rdf:HTML"#, true),
            (r#""<b>x</b>"^^rdf:HTML | "<b>y</b>"^^rdf:HTML"#, false),
        ],
    );
}

#[test]
fn rdf_says_more_than_the_mapping_allows() {
    let bounds = ":r a owl:ObjectProperty . :a a [ a owl:Restriction ; owl:onProperty :r ; owl:minCardinality 2 ; owl:maxCardinality";
    let key = ":t a owl:DatatypeProperty, owl:InverseFunctionalProperty . :a owl:differentFrom :b . :a :t 1 . :b :t";
    assert_verdicts(
        |text| format!("@prefix : <http://x/> . {text} ."),
        &[
            (&format!("{bounds} 1 ]"), false),
            (&format!("{bounds} 2 ]"), true),
            (&format!("{key} 1"), false),
            (&format!("{key} 2"), true),
        ],
    );
}

#[test]
fn rdf_xml_resolves_bases_and_spaces_as_xml_does() {
    let document = |attributes: &str| {
        format!(
            "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:owl='http://www.w3.org/2002/07/owl#'>\
             <owl:Thing {attributes}><owl:differentFrom rdf:resource='http://x/in/a'/></owl:Thing></rdf:RDF>"
        )
    };
    assert_verdicts(
        document,
        &[
            ("xml:base='' rdf:about='a'", false),
            ("xml:base='sub/' rdf:about='../a'", false),
            ("xml:base='sub/' rdf:about='a'", true),
            ("rdf:about='\n  http://x/in/a'", false),
        ],
    );
}

#[test]
fn ordinary_data_ranges_are_decided() {
    let squares = "data u, v\ndatatype S = integer[>= 1, <= 60]\npredicate p(x: S, y: S) = x*x*x*x ==";
    assert_verdicts(
        str::to_owned,
        &[
            (
                r#"data t; (∃t.string[pattern "\\w{1,64}", minLength 64])(a)"#.replace("; ", "\n").as_str(),
                true,
            ),
            (
                r#"data t; (∃t.string[pattern "\\w{1,64}", minLength 65])(a)"#.replace("; ", "\n").as_str(),
                false,
            ),
            (&format!("{squares} 2*y*y\n(∃(u, v).p)(a)"), false),
            (&format!("{squares} 4*y*y\n(∃(u, v).p)(a)"), true),
        ],
    );
}

#[test]
fn a_fault_in_the_input_is_not_called_unknown() {
    let answer = consistency("data t\n(∃t.string[pattern \"(\"])(a)");
    assert!(matches!(answer, Err(Error::Stopped(Stop::Invalid(_)))), "{answer:?}");
}

#[test]
fn what_is_weakened_keeps_the_rest_of_its_meaning() {
    for (text, changes) in [
        ("transitive r\nA ⊑ B ⊓ ≤1 r\n(A ⊓ ¬B)(a)", 1),
        ("transitive r\nA ⊑ ≥2 r.B\nB ⊑ ⊥\nA(a)", 1),
        ("role p ∘ c ∘ q ⊑ c\ntransitive r\nr(a, b)\nr(b, d)\n¬r(a, d)", 1),
    ] {
        assert!(matches!(consistency(text), Err(Error::Roles(_))), "{text}");
        let mut ontology = read(text);
        assert_eq!(Weaken::new().run(&mut ontology).unwrap().len(), changes, "{text}");
        assert!(!Reasoner::new(ontology, Options::new()).is_consistent().unwrap(), "{text}");
    }
}

#[test]
fn an_untyped_part_of_a_date_has_the_type_of_its_property() {
    let month = "DataPropertyRange(:t xsd:gMonth) FunctionalDataProperty(:t) DataPropertyAssertion(:t :a";
    assert_verdicts(
        functional,
        &[
            (&format!(r#"{month} "--04") DataPropertyAssertion(:t :a "--04"^^xsd:gMonth)"#), true),
            (&format!(r#"{month} "--04") DataPropertyAssertion(:t :a "--05"^^xsd:gMonth)"#), false),
            (&format!(r#"{month} "April")"#), false),
            (
                r#"SubClassOf(owl:Thing DataAllValuesFrom(:t xsd:gDay)) ClassAssertion(DataHasValue(:t "---09") :a)"#,
                true,
            ),
            (r#"DataPropertyRange(:t xsd:string) DataPropertyAssertion(:t :a "--04")"#, true),
            (r#"DataPropertyRange(:t xsd:integer) DataPropertyAssertion(:t :a "4")"#, false),
        ],
    );
}
