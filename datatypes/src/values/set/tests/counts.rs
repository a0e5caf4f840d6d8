//! Sizes that can be worked out by hand, examples, and facets that are refused.

use super::{iri, set, shown, try_set, value};
use crate::values::set::ValueSet;
use crate::values::value::Value;

const MANY: u64 = u64::MAX;

#[test]
fn ranges_have_their_exact_size() {
    #[rustfmt::skip]
    let cases = [
        ("integer >= int 1; <= int 2", 2), ("integer > decimal 0.5; < decimal 0.9", 0), ("int", 1 << 32),
        ("unsignedLong > int 1", MANY - 1), ("long", MANY), ("decimal >= int 1; <= int 1", 1),
        ("decimal > int 1; < decimal 1.0000001", MANY), ("decimal >= rational 1/3; <= rational 1/3", 0),
        ("integer totalDigits int 2", 199), ("decimal fractionDigits int 0; > int 0; < int 3", 2),
        ("boolean", 2), ("float", (1 << 32) - (1 << 24) + 3), ("double", MANY - (1 << 53) + 4),
        ("float >= float 0; <= float -0", 2), ("float > float 0; < float 1.401298464324817e-45", 0),
        ("float >= float NaN", 0), ("double >= double INF", 1),
        ("string length int 0", 1), ("string maxLength int 1", 1_112_062), ("string maxLength int 1000000", MANY),
        ("language maxLength int 2", 52 + 52 * 52), ("PlainLiteral length int 0", MANY),
        ("string langRange string en", 0), ("PlainLiteral langRange string en; langRange string de", 0),
        ("string pattern string a(b|c)", 2), ("string pattern string a*; maxLength int 1000000", 1_000_001),
        ("string pattern string (ab)*; minLength int 1001; maxLength long 2000000000000", 1_000_000_000_000 - 500),
        ("string pattern string a*b*; maxLength int 1000000", 1_000_001 * 1_000_002 / 2),
        ("string pattern string a{0,300}b*; length int 1000000", 301),
        ("anyURI pattern string [0-9]{3}|a; minLength int 2", 1000),
        ("hexBinary maxLength int 2", 1 + 256 + 65_536), ("base64Binary length int 8", MANY),
        ("dateTime >= dateTime 2000-01-01T00:00:00Z; <= dateTime 2000-01-01T01:00:00+01:00", 1681),
        ("dateTime >= dateTime 2000-01-01T00:00:00; <= dateTime 2000-01-01T00:00:00", 1),
        ("dateTimeStamp >= dateTime 2000-01-01T00:00:00; <= dateTime 2000-01-02T04:00:00", 0),
        ("date >= date 2000-01-01Z; <= date 2000-01-01Z", 1),
        ("date >= date 2000-01-01+12:00; <= date 2000-01-01+12:00", 2),
        ("date >= date 2000-01-01Z; < date 2000-01-03Z", 2 * 1681 + 1),
        ("time <= time 00:00:00+14:00", 1), ("gYear >= gYear 2000; <= gYear 2002", 3 + 1681),
        ("duration >= duration P1M; <= duration P1M", 1), ("duration >= duration P1M; <= duration P30D", 0),
        ("duration >= duration P100Y; < duration P100YT1S", MANY),
    ];
    for (range, count) in cases {
        let set = set(range);
        assert_eq!(set.count(), count, "{range}");
        assert_eq!(set.is_empty(), count == 0, "{range}");
        if count < 4000 && !range.contains("1000000") {
            assert_eq!(set.values(4000).len() as u64, count, "{range}");
        }
    }
}

#[test]
fn some_values_have_no_literal() {
    let irrational = set("real").difference(&set("rational")).unwrap();
    let foreign = ValueSet::foreign("urn:a");
    for set in [&irrational, &foreign] {
        assert_eq!((set.count(), set.values(1)), (MANY, vec![]));
    }
    assert!(
        foreign.contains(&Value::foreign("urn:a", "x")) && !foreign.contains(&Value::foreign("urn:b", "x"))
    );
    assert!(foreign.intersection(&ValueSet::foreign("urn:b")).unwrap().is_empty());
    assert!(foreign.difference(&ValueSet::all()).unwrap().is_empty());
}

#[test]
fn exceptions_to_a_large_range_are_counted() {
    let listed = ValueSet::of((0..100_000).map(|number| value(&format!("int {number}"))));
    let rest = set("unsignedLong").difference(&listed).unwrap();
    assert_eq!(rest.count(), MANY - 99_999);
    assert_eq!(shown(&rest, 1), "100000");
    assert_eq!(listed.number_intervals().len(), 1);
}

#[test]
fn simple_values_come_first() {
    assert_eq!(shown(&ValueSet::all(), 4), "0 1 -1 2");
    assert_eq!(shown(&set("decimal > decimal -0.21; < decimal -0.2"), 2), "-0.201 -0.202");
    assert_eq!(shown(&set("double > int 0"), 1), r#""1.0"^^xsd:double"#);
    assert_eq!(shown(&set("string"), 3), r#""" "a" "b""#);
    assert_eq!(shown(&set(r#"string pattern string \d["\\]\n"#), 1), r#""0\"\n""#);
    assert_eq!(shown(&set("PlainLiteral langRange string en-GB"), 1), r#"""@en-gb"#);
    assert_eq!(set("token minLength int 100000").values(1)[0].as_str().map(str::len), Some(100_000));
}

#[test]
fn a_bound_of_another_type_is_read_as_its_numeral() {
    for (range, inside, outside) in [
        ("float <= decimal 0.1", "float 0.1", "float 0.10000001"),
        ("float <= double 0.1", "float 0.1", "float 0.10000001"),
        ("float >= decimal 16777217.00000000000001", "float 16777218", "float 16777216"),
        ("double <= float 0.1", "double 0.1", "double 0.100000001"),
        ("decimal >= float 0.1", "decimal 0.1", "decimal 0.09"),
        ("decimal < double INF", "int 1", "double 1"),
        ("integer >= string 5", "int 5", "int 4"),
        ("Literal >= int 5", "float 5", "string 5"),
        ("Literal maxLength int 1", "hexBinary 00", "int 1"),
    ] {
        assert!(set(range).contains(&value(inside)) && !set(range).contains(&value(outside)), "{range}");
    }
}

#[test]
fn a_facet_that_does_not_fit_is_undecided() {
    for (range, cause) in [
        ("string >= int 1", "minInclusive 1 is not supported on"),
        ("integer pattern string 1", "pattern \"1\" is not supported on"),
        ("date >= dateTime 2000-01-01T00:00:00", "is not supported on"),
        ("decimal totalDigits int 3", "is not supported on"),
        ("Literal >= boolean true", "is not supported on"),
        ("string length int -1", "not a natural number"),
        ("string whiteSpace string collapse", "not a supported facet"),
        ("PlainLiteral langRange string en_GB", "not a language range"),
        ("duration < duration P2001Y", "limit of 2,000 years"),
    ] {
        let message = try_set(range).unwrap_err().to_string();
        assert!(message.contains(cause), "{range}: {message}");
    }
    let mixed = set("integer").union(&set("string")).unwrap();
    assert!(mixed.restrict(&iri("pattern"), &value("string 1")).is_err());
}
