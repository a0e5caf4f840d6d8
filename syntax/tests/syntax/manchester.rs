//! Reading Manchester syntax. Each document is compared with its twin in functional syntax.

use sroiq_syntax::*;

use crate::{read, written};

const HEADER: &str = "Prefix: : <urn:e#>\nOntology:\n";

fn parse(text: &str) -> Result<(Ontology, Vec<Warning>), ReadError> {
    let mut ontology = Ontology::new();
    let warnings = Reader::new().format(Format::Manchester).read_str(&mut ontology, "test.omn", text)?;
    Ok((ontology, warnings))
}

/// The axioms but for declarations, in functional syntax.
fn statements(ontology: &Ontology) -> Vec<String> {
    let text = written(ontology, Format::Functional);
    let lines = text.lines().filter(|line| !line.starts_with("Prefix") && !line.starts_with("Declaration"));
    lines.map(str::to_owned).collect()
}

#[track_caller]
fn means(frames: &str, axioms: &str) {
    let (ontology, _) = parse(&format!("{HEADER}{frames}\n")).unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(statements(&ontology), statements(&read(&format!("Prefix(:=<urn:e#>) Ontology({axioms})"))));
}

#[track_caller]
fn describes(expression: &str, functional: &str) {
    let frames = format!("Class: X SubClassOf: {expression}\nObjectProperty: r DataProperty: d");
    means(&frames, &format!("SubClassOf(:X {functional})"));
}

#[track_caller]
fn fails(frames: &str, message: &str) {
    let error = parse(&format!("{HEADER}{frames}")).map(drop).expect_err(frames).to_string();
    assert!(error.contains(message), "{error}");
}

#[test]
fn class_frames() {
    means(
        "Class: A SubClassOf: B, C EquivalentTo: D DisjointWith: E DisjointUnionOf: B, C
           HasKey: r inverse s d HasKey: r, d SuperClassOf: F Individuals: a
         Class: r some A SubClassOf: B
         Class: (A or B) EquivalentTo: not C
         Class: not A HasKey: d
         DataProperty: d",
        "SubClassOf(:A :B) SubClassOf(:A :C) EquivalentClasses(:A :D) DisjointClasses(:A :E)
         DisjointUnion(:A :B :C) HasKey(:A (:r ObjectInverseOf(:s)) (:d)) HasKey(:A (:r) (:d))
         SubClassOf(:F :A) ClassAssertion(:A :a) SubClassOf(ObjectSomeValuesFrom(:r :A) :B)
         EquivalentClasses(ObjectUnionOf(:A :B) ObjectComplementOf(:C)) HasKey(ObjectComplementOf(:A) () (:d))",
    );
}

#[test]
fn property_frames() {
    means(
        "ObjectProperty: r Domain: A Range: B Characteristics: Transitive, InverseFunctional
           SubPropertyOf: s EquivalentTo: t DisjointWith: inverse (s) InverseOf: s SubPropertyChain: s o o o t
         ObjectProperty: inverse (r) Domain: A SuperPropertyOf: s
         DataProperty: d Domain: A Range: integer Characteristics: Functional
           SubPropertyOf: e EquivalentTo: f DisjointWith: g
         AnnotationProperty: p Domain: A Range: <urn:b> SubPropertyOf: rdfs:label
         Datatype: D EquivalentTo: not string",
        "ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B) TransitiveObjectProperty(:r)
         InverseFunctionalObjectProperty(:r) SubObjectPropertyOf(:r :s) EquivalentObjectProperties(:r :t)
         DisjointObjectProperties(:r ObjectInverseOf(:s)) InverseObjectProperties(:r :s)
         SubObjectPropertyOf(ObjectPropertyChain(:s :o :t) :r)
         ObjectPropertyDomain(ObjectInverseOf(:r) :A) SubObjectPropertyOf(:s ObjectInverseOf(:r))
         DataPropertyDomain(:d :A) DataPropertyRange(:d xsd:integer) FunctionalDataProperty(:d)
         SubDataPropertyOf(:d :e) EquivalentDataProperties(:d :f) DisjointDataProperties(:d :g)
         AnnotationPropertyDomain(:p :A) AnnotationPropertyRange(:p <urn:b>)
         SubAnnotationPropertyOf(:p rdfs:label) DatatypeDefinition(:D DataComplementOf(xsd:string))",
    );
}

#[test]
fn individuals_and_lone_axioms() {
    means(
        "Individual: _:x Types: A Facts: r a, not inverse r b, d 1, not d \"2\" SameAs: a DifferentFrom: b
         DifferentIndividuals: a, b, c  SameIndividual: a, b, c  EquivalentClasses: A, B, C  DisjointClasses: A, B
         EquivalentProperties: r, s, inverse t  DisjointProperties: e, f, d",
        r#"ClassAssertion(:A _:x) ObjectPropertyAssertion(:r _:x :a)
         NegativeObjectPropertyAssertion(ObjectInverseOf(:r) _:x :b) DataPropertyAssertion(:d _:x "1"^^xsd:integer)
         NegativeDataPropertyAssertion(:d _:x "2") SameIndividual(_:x :a) DifferentIndividuals(_:x :b)
         DifferentIndividuals(:a :b :c) SameIndividual(:a :b :c) EquivalentClasses(:A :B :C) DisjointClasses(:A :B)
         EquivalentObjectProperties(:r :s ObjectInverseOf(:t)) DisjointDataProperties(:e :f :d)"#,
    );
}

#[test]
fn a_symmetric_axiom_in_both_frames_is_one() {
    means("Class: A DisjointWith: B Class: B DisjointWith: A", "DisjointClasses(:A :B)");
    means(
        "Class: A DisjointWith: B Class: B DisjointWith: Annotations: p A A",
        "DisjointClasses(:A :B) DisjointClasses(Annotation(:p :A) :B :A)",
    );
}

#[test]
fn precedence() {
    describes(
        "A or B that not r some C and r min 2",
        "ObjectUnionOf(:A ObjectIntersectionOf(:B ObjectComplementOf(ObjectSomeValuesFrom(:r :C))
         ObjectMinCardinality(2 :r)))",
    );
    describes(
        "inverse r ONLY r max 1 {a, b}",
        "ObjectAllValuesFrom(ObjectInverseOf(:r) ObjectMaxCardinality(1 :r ObjectOneOf(:a :b)))",
    );
    describes("r Self or r some Self", "ObjectUnionOf(ObjectHasSelf(:r) ObjectHasSelf(:r))");
    describes("d some integer and A", "ObjectIntersectionOf(DataSomeValuesFrom(:d xsd:integer) :A)");
    describes(
        "d some xsd:int or not float and {1} or d exactly 1",
        r#"ObjectUnionOf(DataSomeValuesFrom(:d DataUnionOf(xsd:int DataIntersectionOf(DataComplementOf(xsd:float)
         DataOneOf("1"^^xsd:integer)))) DataExactCardinality(1 :d))"#,
    );
    describes(
        "r onlysome [A, <urn:B>]",
        "ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) ObjectSomeValuesFrom(:r <urn:B>)
         ObjectAllValuesFrom(:r ObjectUnionOf(:A <urn:B>)))",
    );
}

#[test]
fn literals_and_facets() {
    describes(
        r#"d some {+1, -2.5, .5e-3F, 1E3, -INFf, true, "a\"\\\d # b", "c"@en-GB, "1"^^integer, "x"^^<urn:t>}"#,
        r#"DataSomeValuesFrom(:d DataOneOf("+1"^^xsd:integer "-2.5"^^xsd:decimal ".5e-3"^^xsd:float
         "1E3"^^xsd:double "-INF"^^xsd:float "true"^^xsd:boolean "a\"\\\\d # b" "c"@en-GB "1"^^xsd:integer
         "x"^^<urn:t>))"#,
    );
    describes(
        r#"d only xsd:double[<5,>=1.5, <= "2"^^<urn:t>, langRange "en"]"#,
        r#"DataAllValuesFrom(:d DatatypeRestriction(xsd:double xsd:maxExclusive "5"^^xsd:double
         xsd:minInclusive "1.5"^^xsd:double xsd:maxInclusive "2"^^<urn:t> rdf:langRange "en"))"#,
    );
}

#[test]
fn names_and_comments() {
    describes("Thing# a comment\n or * another\n 'a b'", "ObjectUnionOf(owl:Thing <urn:e#a b>)");
    describes(":go#x or :a\\(1\\) or 5'-end", "ObjectUnionOf(<urn:e#go#x> <urn:e#a(1)> <urn:e#5'-end>)");
    means("Class: Thing SubClassOf: value, Not, 9 Class: value Class: Not Class: 9", {
        "SubClassOf(:Thing :value) SubClassOf(:Thing :Not) SubClassOf(:Thing :9)"
    });
    means("Prefix: domain: <urn:e#> Class: domain:A SubClassOf: B", "SubClassOf(:A :B)");
}

const ANNOTATED: &str = r#"Annotations: Annotations: q 1 p "o"
    Class: A
        Annotations: Annotations: Annotations: q _:x p B rdfs:label "A", p "1"
        SubClassOf: Annotations: p "2", q "3" B, C
    DisjointClasses: Annotations: p "4" A, B"#;

#[test]
fn annotations() {
    means(
        ANNOTATED,
        r#"Annotation(Annotation(:q "1"^^xsd:integer) :p "o")
         AnnotationAssertion(Annotation(Annotation(:q _:x) :p :B) rdfs:label :A "A") AnnotationAssertion(:p :A "1")
         SubClassOf(Annotation(:p "2") Annotation(:q "3") :A :B) SubClassOf(:A :C)
         DisjointClasses(Annotation(:p "4") :A :B)"#,
    );
}

#[test]
fn skipped_annotations_leave_no_trace() {
    for (keep, labels) in [(Keep::Labels, 1), (Keep::None, 0)] {
        let mut ontology = Ontology::new();
        Reader::new()
            .annotations(keep)
            .read_str(&mut ontology, "t", &format!("{HEADER}{ANNOTATED}"))
            .unwrap();
        assert_eq!(written(&ontology, Format::Functional).matches("Annotation").count(), labels);
        assert_eq!(ontology.find_iri("urn:e#p"), None);
    }
}

#[test]
fn rules() {
    let text = "Prefix: : <urn:e#>
        Rule: A(?x), (r some A)(?<urn:y>), inverse (r)(?x, a), d(?x, ?v), xsd:int[> 1](?v), lessThan(?v, 9),
          swrlb:abs(?v, ?v), <urn:own>(?v, a)->SameAs (?x, a), DifferentFrom(?x, b)
        Rule: -> r(a, b)  Rule: A(a) ->
        DataProperty: d";
    let expected = r#"Ontology( DLSafeRule(Body(ClassAtom(:A ?x)
        ClassAtom(ObjectSomeValuesFrom(:r :A) Variable(<urn:y>)) ObjectPropertyAtom(ObjectInverseOf(:r) ?x :a)
        DataPropertyAtom(:d ?x ?v) DataRangeAtom(DatatypeRestriction(xsd:int xsd:minExclusive "1"^^xsd:integer) ?v)
        BuiltInAtom(<http://www.w3.org/2003/11/swrlb#lessThan> ?v "9"^^xsd:integer)
        BuiltInAtom(<http://www.w3.org/2003/11/swrlb#abs> ?v ?v) BuiltInAtom(<urn:own> ?v :a))
        Head(SameIndividualAtom(?x :a) DifferentIndividualsAtom(?x :b)))
        DLSafeRule(Body() Head(ObjectPropertyAtom(:r :a :b))) DLSafeRule(Body(ClassAtom(:A :a)) Head()) )"#;
    let expected =
        expected.replace("?x", "Variable(<urn:swrl:var#x>)").replace("?v", "Variable(<urn:swrl:var#v>)");
    let found = statements(&parse(text).unwrap().0).join(" ");
    assert_eq!(Vec::from_iter(found.split_whitespace()), Vec::from_iter(expected.split_whitespace()));
}

#[test]
fn kinds_follow_from_use_anywhere_in_the_document() {
    means(
        "Class: A SubClassOf: u min 1, u some D, t only D, t value 1, r some B, v some (not (E or xsd:int))",
        r#"SubClassOf(:A DataMinCardinality(1 :u)) SubClassOf(:A DataSomeValuesFrom(:u :D))
         SubClassOf(:A DataAllValuesFrom(:t :D)) SubClassOf(:A DataHasValue(:t "1"^^xsd:integer))
         SubClassOf(:A ObjectSomeValuesFrom(:r :B))
         SubClassOf(:A DataSomeValuesFrom(:v DataComplementOf(DataUnionOf(:E xsd:int))))"#,
    );
}

#[test]
fn kinds_come_from_the_ontology_too() {
    let mut ontology = read("Ontology(Declaration(DataProperty(<urn:d>)))");
    let text = "Ontology: Class: <urn:A> SubClassOf: <urn:d> min 1";
    assert_eq!(Reader::new().read_str(&mut ontology, "t", text).unwrap(), []);
    assert!(written(&ontology, Format::Functional).contains("DataMinCardinality(1 <urn:d>"));
}

#[test]
fn a_pun_is_told_by_its_filler() {
    means(
        "ObjectProperty: p DataProperty: p Class: p SubClassOf: p some p, p some xsd:int",
        "SubClassOf(:p ObjectSomeValuesFrom(:p :p)) SubClassOf(:p DataSomeValuesFrom(:p xsd:int))",
    );
}

#[test]
fn the_header_and_places() {
    let (ontology, _) =
        parse("Ontology: <urn:o> <urn:v> Import: <urn:a>\nClass: A\n  SubClassOf: B,\n é Import: <urn:b>")
            .unwrap();
    let header = ontology.header();
    let names: Vec<_> =
        header.iri.iter().chain(&header.version).chain(&header.imports).map(|&i| &ontology[i]).collect();
    assert_eq!(names, ["urn:o", "urn:v", "urn:a", "urn:b"]);
    let places: Vec<_> =
        ontology.axioms().map(|(id, _)| ontology.place(id)).map(|p| (p.line, p.column)).collect();
    assert_eq!(places, [(2, 1), (3, 15), (4, 2)]);
}

#[test]
fn errors_say_where_and_what() {
    fails("Class: A\n  SubClassOf: r some and B", "test.omn:4:22: expected a class expression, found `and`");
    fails("Class: A SubClasOf: B", "test.omn:3:10: expected `Annotations:`, `SubClassOf:`");
    fails("Class: A Domain: B", "or a new frame, found `Domain:`");
    fails("Class: A SubClassOf: SubClassOf:B", "`SubClassOf:` needs a space");
    fails("Class: ex:A", "the prefix `ex:` is not declared");
    fails("ObjectProperty: r Range: xsd:int", "expected a class, found `xsd:int`, which is a datatype");
    fails("DataProperty: d Class: A SubClassOf: d some A", "found `A`, which is a class");
    fails("ObjectProperty: r Individual: a Facts: r 5", "expected an individual, found `5`");
    fails("Class: A SubClassOf: r min 99999999999", "beyond the limit");
    fails("Class: A Prefix: : <urn:other#>", "another meaning");
    fails("Class: A Ontology: <urn:one> Ontology: <urn:two>", "different IRIs");
}

#[test]
fn a_file_cut_short_is_an_error_where_that_shows() {
    let endings = "B and|(B|B,|r|r some|r min|inverse|{a|d some xsd:int[>|d value \"a|d value \"a\"^|d value \"a\"@|\
                   <urn:|Annotations: p 1|Anim|B Disjoint|B DisjointWith:|B Class:|B DisjointUnionOf: C|\
                   B DisjointClasses: C|B Rule: B(?x)|B Rule: B(?x) ->|B ObjectProperty: r SubPropertyChain: r";
    for ending in endings.split('|') {
        fails(&format!("ObjectProperty: r Class: Animal SubClassOf: {ending}"), "test.omn:3:");
    }
    assert!(parse("Prefix: : <urn:e#>\n").is_err());
}

#[test]
fn names_without_a_frame_draw_one_warning() {
    let (_, warnings) = parse("Ontology:\nClass: A SubClassOf: Thing, C,\n r some B\nClass: C\n").unwrap();
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    assert!(warning.to_string().starts_with("test.omn:3: `r` and 1 other name have no frame"), "{warning}");
    assert_eq!(
        warning.details(),
        ["test.omn:3: `r` is read as an object property", "test.omn:3: `B` is read as a class"]
    );
}

#[test]
fn nesting_is_safe_up_to_the_limit() {
    let shapes = [
        ("", "r some (", "B", ")"),
        ("", "not ", "B", ""),
        ("d some ", "not (", "xsd:int", ")"),
        ("", "inverse ", "r Self", ""),
        ("", "Annotations: ", "", " p 1"),
    ];
    for (lead, open, core, close) in shapes {
        let tail = if core.is_empty() { " B" } else { "" };
        let text =
            |n| format!("Class: A SubClassOf: {lead}{}{core}{}{tail}", open.repeat(n), close.repeat(n));
        let (ontology, _) = parse(&text(NESTING_LIMIT - 1)).unwrap_or_else(|error| panic!("{error}"));
        assert!(parse(&written(&ontology, Format::Manchester)).is_ok());
        assert!(matches!(parse(&text(NESTING_LIMIT + 1)).unwrap_err().kind(), ReadErrorKind::TooDeep));
    }
}

#[test]
fn damaged_documents_never_panic() {
    let text =
        format!("{HEADER}{ANNOTATED}\nRule:\n#| Annotations: p \"é\n#|\"\nA(?x) -> (d some int[<1])(é:\\a)");
    let characters: Vec<_> = text.chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    let refused = (0..3000).filter(|_| {
        let mut damaged = characters[..random.usize(1..=characters.len())].to_vec();
        for _ in 0..3 {
            damaged.insert(random.usize(..damaged.len()), random.choice(&characters).copied().unwrap());
        }
        parse(&String::from_iter(damaged)).is_err()
    });
    assert!(refused.count() > 2000);
}
