//! Random Boolean expressions, against membership worked out value by value.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::ops::{Bound, RangeBounds};

use fastrand::Rng;

use super::{builtin, parts, set, value};
use crate::values::set::ValueSet;
use crate::values::value::{NumberKind, Value};

/// Ranges, and values near their edges. Ranges of one family overlap, so that expressions stay interesting.
#[rustfmt::skip]
const FAMILIES: &[(&[&str], &[&str])] = &[
    (
        &["real", "rational", "decimal", "byte", "nonNegativeInteger", "integer > int -3; <= int 4",
          "decimal >= decimal 0.5; <= int 3", "real < decimal 0.5", "real >= rational 1/3; <= rational 1/3",
          "rational > rational 1/3", "decimal <= decimal 0.5", "real >= int 3", "boolean"],
        &["int -129", "int -3", "int 0", "int 3", "int 4", "int 5", "decimal 0.5", "decimal -0.25", "rational 1/3",
          "rational 22/7", "boolean true", "boolean false", "float 3"],
    ),
    (
        &["float", "double", "float >= float 0", "float <= float -0", "float > float -3e-45; < float 4e-45",
          "float > float 3.4028233e38", "double < double 0", "double >= double NaN", "double >= double -INF",
          "double >= double 1; <= double 1.000000000000001", "float >= float 16777214; <= float 16777220",
          "float >= float -INF"],
        &["float 0", "float -0", "float NaN", "float INF", "float -INF", "float 1e-45", "float 16777216", "double 0",
          "double -0", "double NaN", "double 1", "double -INF", "int 0"],
    ),
    (
        &["string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN", "PlainLiteral", "langString",
          "string maxLength int 2", "PlainLiteral minLength int 2", "PlainLiteral length int 0",
          "string pattern string a*", "PlainLiteral pattern string [ab]{1,3}", "string pattern string .*b",
          "PlainLiteral langRange string en", "PlainLiteral langRange string *-GB", "PlainLiteral langRange string *",
          "anyURI maxLength int 1", "anyURI pattern string a*"],
        &["string ", "string a", "string aa", "string aaaa", "string ab", "string a b", "string  a", "string a\tb",
          "string a:b", "string 1", "string é", "PlainLiteral @en", "PlainLiteral ab@en-GB", "PlainLiteral a@de-latn-gb",
          "PlainLiteral abc@en-x-gb", "PlainLiteral a@eng", "anyURI a", "anyURI ab"],
    ),
    (
        &["dateTime", "dateTimeStamp", "dateTime >= dateTime 2000-01-01T00:00:00Z",
          "dateTime <= dateTime 2000-01-01T01:00:00+01:00", "dateTime <= dateTime 2000-01-01T14:00:00",
          "dateTime >= dateTime 2000-01-01T14:00:00", "date >= date 2000-02-28; <= date 2000-03-01",
          "date < date 2000-02-29Z", "time <= time 00:00:00+14:00", "time > time 12:00:00",
          "gYear >= gYear -0001; < gYear 0002", "gYear > gYear 0000Z"],
        &["dateTime 2000-01-01T00:00:00Z", "dateTime 1999-12-31T19:00:00-05:00", "dateTime 2000-01-01T14:00:00",
          "dateTime 2000-01-01T14:00:00.5", "dateTime 2000-01-02T04:00:00Z", "date 2000-02-29", "date 2000-02-29+00:01",
          "date 2000-02-28-14:00", "time 00:00:00+14:00", "time 23:00:00-05:00", "time 12:00:00", "gYear 0000",
          "gYear 0000-00:01", "gYear 0002+14:00"],
    ),
    (
        &["duration", "duration <= duration P1M", "duration >= duration P1M", "duration > duration P30D",
          "duration <= duration P1Y1D", "duration >= duration P366D", "duration >= duration -P2M",
          "duration <= duration PT0S", "duration >= duration PT0S", "duration < duration -P59D",
          "hexBinary maxLength int 1", "hexBinary minLength int 1", "base64Binary length int 0", "XMLLiteral"],
        &["duration P1M", "duration P27D", "duration P28D", "duration P31D", "duration P32D", "duration P1MT1S",
          "duration P1M3D", "duration P1Y", "duration P13M", "duration P11M35D", "duration -P2M", "duration -P3M",
          "duration -P58D", "duration PT0S", "duration -P9999Y", "duration P9999Y", "hexBinary ", "hexBinary 00",
          "hexBinary 0000", "base64Binary ", "XMLLiteral <p>0</p>"],
    ),
];

enum Expression {
    Range(&'static str),
    OneOf(Vec<Value>),
    Not(Box<Expression>),
    And(Box<[Expression; 2]>),
    Or(Box<[Expression; 2]>),
}

impl Expression {
    fn random(rng: &mut Rng, depth: u32, ranges: &[&'static str], values: &[Value]) -> Self {
        let choice = rng.u32(if depth == 0 { 0..4 } else { 3..10 });
        let mut operand = || Self::random(rng, depth - 1, ranges, values);
        match choice {
            0 => Self::OneOf(values.iter().filter(|_| rng.u8(..3) == 0).cloned().collect()),
            1..4 => Self::Range(ranges[rng.usize(..ranges.len())]),
            4..6 => Self::Not(Box::new(operand())),
            6..9 => Self::And(Box::new([operand(), operand()])),
            _ => Self::Or(Box::new([operand(), operand()])),
        }
    }

    fn set(&self) -> ValueSet {
        match self {
            Self::Range(range) => set(range),
            Self::OneOf(values) => ValueSet::of(values.iter().cloned()),
            Self::Not(operand) => operand.set().complement(),
            Self::And(pair) => pair[0].set().intersection(&pair[1].set()).unwrap(),
            Self::Or(pair) => pair[0].set().union(&pair[1].set()).unwrap(),
        }
    }

    fn holds(&self, value: &Value) -> bool {
        match self {
            Self::Range(range) => {
                let (base, facets) = parts(range);
                base.contains(value) && facets.iter().all(|(facet, bound)| meets(value, facet, bound))
            }
            Self::OneOf(values) => values.contains(value),
            Self::Not(operand) => !operand.holds(value),
            Self::And(pair) => pair.iter().all(|operand| operand.holds(value)),
            Self::Or(pair) => pair.iter().any(|operand| operand.holds(value)),
        }
    }
}

/// The facets by their definitions.
fn meets(value: &Value, facet: &str, bound: &Value) -> bool {
    let (text, tag, length) = match value {
        Value::String(text) | Value::Uri(text) => (&**text, None, text.chars().count()),
        Value::Tagged(text, tag) => (&**text, Some(tag), text.chars().count()),
        Value::HexBinary(bytes) | Value::Base64Binary(bytes) => ("", None, bytes.len()),
        _ => ("", None, 0),
    };
    let length = || order(&Value::from_rational(num_bigint::BigInt::from(length).into()), bound);
    match (facet, bound.as_str()) {
        (">=", _) => order(value, bound).is_some_and(Ordering::is_ge),
        (">", _) => order(value, bound).is_some_and(Ordering::is_gt),
        ("<=", _) => order(value, bound).is_some_and(Ordering::is_le),
        ("<", _) => order(value, bound).is_some_and(Ordering::is_lt),
        ("length", _) => length().is_some_and(Ordering::is_eq),
        ("minLength", _) => length().is_some_and(Ordering::is_ge),
        ("maxLength", _) => length().is_some_and(Ordering::is_le),
        (_, Some("a*")) => text.chars().all(|c| c == 'a'),
        (_, Some("[ab]{1,3}")) => (1..=3).contains(&text.len()) && text.chars().all(|c| "ab".contains(c)),
        (_, Some(".*b")) => text.ends_with('b') && !text.contains(['\n', '\r']),
        (_, Some("*")) => tag.is_some(),
        (_, Some("en")) => tag.is_some_and(|tag| tag.split('-').next() == Some("en")),
        (_, Some("*-GB")) => tag.is_some_and(|tag| {
            tag.split('-').skip(1).take_while(|part| part.len() > 1).any(|part| part == "gb")
        }),
        _ => panic!("no definition of {facet} {bound}"),
    }
}

fn order(value: &Value, bound: &Value) -> Option<Ordering> {
    match (value, bound) {
        (Value::Number(own), Value::Number(other)) => Some(own.cmp(other)),
        (Value::DateTime(own), Value::DateTime(other))
        | (Value::Date(own), Value::Date(other))
        | (Value::Time(own), Value::Time(other))
        | (Value::Year(own), Value::Year(other)) => {
            let gap = num_traits::Signed::abs(&(own.seconds().to_big() - other.seconds().to_big()));
            let comparable =
                own.has_offset() == other.has_offset() || gap > num_bigint::BigInt::from(14 * 3600).into();
            comparable.then(|| own.seconds().cmp(other.seconds()))
        }
        (Value::Duration(own), Value::Duration(other)) => {
            let orders: HashSet<_> =
                own.ends().iter().zip(&other.ends()).map(|(own, other)| own.cmp(other)).collect();
            orders.iter().next().copied().filter(|_| orders.len() == 1)
        }
        _ => value.as_f64()?.partial_cmp(&bound.as_f64()?),
    }
}

fn for_random_pairs(rounds: usize, check: impl Fn(&Expression, &Expression, &[Value], &str)) {
    for (family, (ranges, values)) in FAMILIES.iter().enumerate() {
        let mut values: Vec<_> = values.iter().map(|text| value(text)).collect();
        values.extend([Value::foreign("urn:x", "1"), Value::from_string("\0")]);
        for seed in 0..rounds {
            let mut rng = Rng::with_seed(seed as u64);
            let [first, second] = [3, 2].map(|depth| Expression::random(&mut rng, depth, ranges, &values));
            check(&first, &second, &values, &format!("family {family}, seed {seed}"));
        }
    }
}

#[test]
fn membership_count_and_values_agree_with_the_definitions() {
    const LIMIT: usize = 40;
    for_random_pairs(200, |expression, _, samples, case| {
        let set = expression.set();
        let members = set.values(LIMIT);
        for value in samples.iter().chain(&members) {
            assert_eq!(set.contains(value), expression.holds(value), "{value} in {case}");
        }
        assert!(members.iter().all(|member| set.contains(member)), "{case}");
        assert_eq!(members.iter().collect::<HashSet<_>>().len(), members.len(), "{case}");
        assert_eq!(set.is_empty(), set.count() == 0, "{case}");
        let intervals = set.number_intervals();
        let irrational = intervals.iter().any(|interval| interval.kind == NumberKind::Irrational);
        if !irrational && !set.contains(&Value::foreign("urn:unlisted", "")) {
            assert_eq!(members.len() as u64, set.count().min(LIMIT as u64), "{case}");
        }
        if members.len() < LIMIT {
            assert!(
                samples.iter().all(|value| members.contains(value) == set.contains(value)
                    || irrational
                    || set.count() == u64::MAX),
                "{case}"
            );
        }
        for value in samples.iter().chain(&members) {
            let Some(number) = value.rational() else { continue };
            let is_float_zero = value.as_f64() == Some(0.0);
            let zeros = [0.0, -0.0].map(|zero| match value {
                Value::Float(_) => Value::from_f32(zero as f32),
                _ => Value::from_f64(zero),
            });
            let expected =
                set.contains(value) || is_float_zero && zeros.iter().any(|zero| set.contains(zero));
            let covering = intervals.iter().filter(|interval| {
                Some(interval.kind) == value.number_kind()
                    && (interval.lower.clone(), interval.upper.clone()).contains(&number)
            });
            assert_eq!(covering.count(), usize::from(expected), "{value} in {case}");
        }
    });
}

#[test]
fn the_laws_of_boolean_algebra_hold() {
    for_random_pairs(60, |first, second, _, case| {
        let (first, second) = (first.set(), second.set());
        let (both, either) = (first.intersection(&second).unwrap(), first.union(&second).unwrap());
        let (only_first, only_second) =
            (first.difference(&second).unwrap(), second.difference(&first).unwrap());
        let same = |a: &ValueSet, b: &ValueSet| {
            a.difference(b).unwrap().is_empty() && b.difference(a).unwrap().is_empty()
        };
        assert!(same(&both.complement(), &first.complement().union(&second.complement()).unwrap()), "{case}");
        assert!(same(&first, &only_first.union(&both).unwrap()), "{case}");
        assert!(same(&first, &first.intersection(&either).unwrap()), "{case}");
        assert!(only_first.intersection(&second).unwrap().is_empty(), "{case}");
        let sum = only_first.count().saturating_add(both.count()).saturating_add(only_second.count());
        assert_eq!(either.count(), sum, "{case}");
    });
}

#[test]
fn numbers_between_goes_by_exact_value() {
    let huge = format!("integer 1{}", "0".repeat(400));
    let texts =
        ["decimal 0.1", "float 0.1", "double 0.1", "int 0", "float -0", "float 1e-45", "double -5e-324"];
    let texts = texts.into_iter().chain([
        "int 16777217",
        "float 16777216",
        "float 3.4028235e38",
        "double -1e300",
        &huge,
    ]);
    let samples: Vec<_> = texts.chain(["rational 1/3", "float NaN", "double INF"]).map(value).collect();
    let numbers: Vec<_> = samples
        .iter()
        .filter_map(Value::rational)
        .flat_map(|at| [-&at, &at / &at.denom().clone(), at])
        .collect();
    let bounds = numbers.iter().flat_map(|at| [Bound::Included(at), Bound::Excluded(at)]);
    for bounds in
        bounds.flat_map(|bound| [(bound, Bound::Unbounded), (Bound::Unbounded, bound), (bound, bound)])
    {
        let set = ValueSet::numbers_between(bounds.0, bounds.1);
        for sample in &samples {
            let expected = sample.rational().is_some_and(|number| bounds.contains(&number));
            assert_eq!(set.contains(sample), expected, "{sample} in {bounds:?}");
        }
    }
}

#[test]
fn printed_values_read_back() {
    let listed = FAMILIES.iter().flat_map(|(_, values)| values.iter().map(|text| value(text)));
    let made = FAMILIES.iter().flat_map(|(ranges, _)| ranges.iter().flat_map(|range| set(range).values(5)));
    let odd = [
        "XMLLiteral <a xmlns='urn:a' xmlns:n='urn:n' n:x='&#9;'><b xmlns=''/>&#13;</a>",
        "duration -P1Y2M3DT4H5M6.7S",
    ];
    for original in listed.chain(made).chain(odd.map(value)) {
        let printed = original.to_string();
        let Some((quoted, name)) = printed.rsplit_once("^^") else { continue };
        let lexical = quoted[1..quoted.len() - 1].replace("\\\"", "\"");
        assert_eq!(builtin(&name[4..]).parse(&lexical), Some(original), "{printed}");
    }
}
