//! Lexical forms, the identity of values, and membership in datatypes.

use sroiq_datatypes::{Constraint, DataTheory, Groups, Verdict};
use sroiq_syntax::{Axiom, Budget, DataRangeKind, Literal, Ontology};

fn iri(name: &str) -> String {
    let namespace = match name {
        "real" | "rational" => "http://www.w3.org/2002/07/owl#",
        "PlainLiteral" | "XMLLiteral" | "langString" | "langRange" => {
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
        }
        _ => "http://www.w3.org/2001/XMLSchema#",
    };
    format!("{namespace}{name}")
}

/// Reads `datatype lexical form`.
fn literal(ontology: &mut Ontology, text: &str) -> Literal {
    let (datatype, lexical) = text.split_once(' ').unwrap();
    let datatype = ontology.datatype(&iri(datatype));
    ontology.literal(lexical, datatype)
}

fn constraints(texts: &[&str]) -> Vec<Constraint> {
    let mut ontology = Ontology::new();
    let property = ontology.data_property("urn:p");
    let literals: Vec<_> = texts.iter().map(|text| literal(&mut ontology, text)).collect();
    let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
    literals.into_iter().map(|literal| theory.has_value(&ontology, property, literal).unwrap()).collect()
}

#[test]
fn each_row_is_one_value_and_no_two_rows_are() {
    let rows: &[&[&str]] = &[
        &[
            "int 1",
            "integer +01",
            "decimal 1.",
            "rational 2/2",
            "byte  1 ",
            "decimal 1.00000000000000000000000",
        ],
        &["integer 0", "integer -0", "decimal .0", "integer 0000000000000000000000000"],
        &["decimal -0.5", "rational -1/2", "decimal -000000000000000000000.50"],
        &["long -9223372036854775808", "decimal -9223372036854775808.0"],
        &["unsignedLong 18446744073709551615", "rational 36893488147419103230/2"],
        &["float 1", "float 1.00000001", "float 10E-1"],
        &["double 1"],
        &["double 1.00000001"],
        &["float 0", "float 1e-99"],
        &["float -0"],
        &["float NaN", "float  NaN"],
        &["float INF", "float +INF", "float 1e99"],
        &["string a", "token a", "NCName a", "PlainLiteral a@"],
        &["PlainLiteral a@en", "PlainLiteral a@EN"],
        &["anyURI a"],
        &["boolean true", "boolean 1"],
        &["hexBinary 6f77", "hexBinary 6F77"],
        &["base64Binary b3c=", "base64Binary b 3 c ="],
        &["dateTime 1999-12-31T24:00:00Z", "dateTimeStamp 2000-01-01T00:00:00.000-00:00"],
        &["dateTime 2000-01-01T01:00:00+01:00"],
        &["dateTime 2000-01-01T00:00:00"],
        &["dateTime 2000-02-29T24:00:00", "dateTime 2000-03-01T00:00:00"],
        &["dateTime -0001-12-31T24:00:00", "dateTime 0000-01-01T00:00:00"],
        &["date 2000-01-01"],
        &["gYear 2000"],
        &["gYear 123456789012345678901234567890"],
        &["time 24:00:00", "time 00:00:00"],
        &["duration P1Y", "duration P12M"],
        &["duration P1D", "duration PT24H", "duration PT1439M60.0S"],
        &["duration -P1D"],
        &["duration P0D", "duration -PT0S"],
        &[
            "XMLLiteral <a x='1' y=\"2\"/>&lt;",
            "XMLLiteral <a y='2'\n x='&#49;' xmlns:n='urn:n'></a><![CDATA[<]]>",
        ],
        &["XMLLiteral <a x='1' y='2' xmlns='urn:n'/>&lt;"],
    ];
    let cells: Vec<_> =
        rows.iter().enumerate().flat_map(|(row, texts)| texts.iter().map(move |t| (row, t))).collect();
    let ids = constraints(&rows.concat());
    for ((row, text), id) in cells.iter().zip(&ids) {
        assert_ne!(*id, Constraint::FALSE, "{text}");
        for ((other_row, other), other_id) in cells.iter().zip(&ids) {
            assert_eq!(id == other_id, row == other_row, "{text} and {other}");
        }
    }
}

#[test]
fn ill_typed_literals_have_no_value() {
    #[rustfmt::skip]
    let texts = [
        "integer 1.0", "integer ", "integer 1_0", "byte 128", "unsignedLong 18446744073709551616", "decimal .",
        "positiveInteger 0", "decimal 1e", "rational 1/0", "real pi", "float inf", "float 1e", "double -NaN",
        "boolean True", "token a  b", "language toolongatag", "Name 1a", "NCName a:b", "hexBinary abc",
        "base64Binary b3c", "date 1900-02-29", "date 2001-04-31", "date 2001-00-01", "date 01-01-01",
        "dateTime 2001-01-01", "dateTimeStamp 2001-01-01T00:00:00", "time 24:00:01", "time 12:00:60",
        "time 12:00:00.", "time 12:00:00+14:01", "time 12:00:00+é:00", "gYear 02000", "duration P", "duration P1DT",
        "duration P1M1Y", "duration P1.5D", "duration P-1D", "XMLLiteral <a>", "XMLLiteral <n:a/>", "XMLLiteral &x;",
    ];
    for (text, constraint) in texts.iter().zip(constraints(&texts)) {
        assert_eq!(constraint, Constraint::FALSE, "{text}");
    }
}

/// Tests a range, `datatype` or `datatype facet bound`, on values inside and outside of it.
fn assert_range(range: &str, inside: &[&str], outside: &[&str]) {
    let mut ontology = Ontology::new();
    let property = ontology.data_property("urn:p");
    let words: Vec<_> = range.splitn(3, ' ').collect();
    let datatype = ontology.datatype(&iri(words[0]));
    let kind = match words[..] {
        [_, facet, bound] => DataRangeKind::Restriction(
            datatype,
            [(ontology.iri(&iri(facet)), literal(&mut ontology, bound))].into(),
        ),
        _ => DataRangeKind::Datatype(datatype),
    };
    let id = ontology.data_range(kind);
    ontology.add(Axiom::DataPropertyRange(property, id));
    let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
    for text in inside.iter().chain(outside) {
        let literal = literal(&mut ontology, text);
        let constraint = theory.has_value(&ontology, property, literal).unwrap();
        let verdict = theory.check(&[constraint], &Budget::unlimited()).unwrap();
        assert_eq!(verdict == Verdict::Satisfiable, inside.contains(text), "{text} in {range}");
    }
    assert_eq!(theory.warnings(), [""; 0]);
}

#[test]
fn datatypes_hold_values_whatever_their_spelling() {
    assert_range("real", &["rational 1/3", "int 1"], &["float 1", "string 1"]);
    assert_range("decimal", &["rational 1/40", "decimal 0.00000000000000000000007"], &["rational 1/3"]);
    assert_range("byte", &["decimal -128.0"], &["integer -129", "decimal 0.5"]);
    assert_range("string", &["Name a"], &["PlainLiteral a@en", "anyURI a"]);
    assert_range("langString", &["PlainLiteral a@en"], &["string a"]);
    assert_range("NMTOKEN", &["string 1é"], &["string a b", "string "]);
    assert_range("dateTimeStamp", &["dateTime 2000-01-01T00:00:00Z"], &["dateTime 2000-01-01T00:00:00"]);
}

#[test]
fn facets_narrow_datatypes() {
    assert_range("real minExclusive rational 1/3", &["decimal 0.33333333333333333333334"], &["rational 2/6"]);
    assert_range(
        "float minInclusive integer 0",
        &["float -0", "float INF"],
        &["float NaN", "int 1", "float -1"],
    );
    assert_range("double maxExclusive double 0", &["double -1e-300"], &["double -0"]);
    assert_range("string length int 2", &["string éé"], &["string é", "string abc"]);
    assert_range("hexBinary maxLength int 1", &["hexBinary ff", "hexBinary "], &["hexBinary ffff"]);
    assert_range(
        "PlainLiteral langRange string de-DE",
        &["PlainLiteral a@de-Latn-de"],
        &["PlainLiteral a@de-x-DE", "PlainLiteral a@de", "string a"],
    );
    assert_range(
        "dateTime minInclusive dateTime 2000-01-01T00:00:00Z",
        &["dateTime 1999-12-31T19:00:00-05:00", "dateTime 2000-01-01T14:00:01"],
        &["dateTime 2000-01-01T00:30:00+01:00", "dateTime 2000-01-01T14:00:00"],
    );
    assert_range(
        "duration maxInclusive duration P1M",
        &["duration P27D"],
        &["duration P28D", "duration P32D"],
    );
}
