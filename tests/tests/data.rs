//! Data values against individuals: over four values, an ontology says the same if each is a nominal.

use fastrand::Rng;
use sroiq::{Error, Optimisation, Optimisations, Options, Reasoner, Term};
use sroiq_syntax::{Ontology, Reader};

/// Draws one ontology, in either spelling.
struct Writer {
    rng: Rng,
    as_data: bool,
}

impl Writer {
    fn pick(&mut self, names: &[&'static str]) -> &'static str {
        names[self.rng.usize(..names.len())]
    }

    fn value(&mut self) -> String {
        format!("{}{}", if self.as_data { "" } else { "v" }, self.rng.u8(..4))
    }

    fn range(&mut self) -> String {
        let low = self.rng.u8(..4);
        let (high, not) = (self.rng.u8(low..4), self.pick(&["", "", "¬"]));
        match self.as_data {
            true => format!("{not}integer[>= {low}, <= {high}]"),
            false => {
                format!("{not}{{{}}}", (low..=high).map(|v| format!("v{v}")).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn restriction(&mut self, quantifiers: &[&'static str]) -> String {
        format!("{}{}.{}", self.pick(quantifiers), self.pick(&["s", "t", "u"]), self.range())
    }

    fn axiom(&mut self) -> String {
        let any = ["∃", "∃", "∀", "≥2 ", "≤1 "];
        let (class, who) = (self.pick(&["A", "B", "C"]), self.pick(&["a", "b", "c"]));
        let (t, u) = (self.pick(&["s", "t"]), self.pick(&["u", "t"]));
        let kind = if self.as_data { "data" } else { "role" };
        match self.rng.u8(..14) {
            0 | 1 => format!("{class} ⊑ {}", self.restriction(&any)),
            2 => format!("{class} ⊑ {} ⊔ {}", self.restriction(&any), self.restriction(&any)),
            3 => format!("{} ⊑ {class}", self.restriction(&["∃", "≥2 "])),
            4 => format!("D ⊓ {} ⊑ {class}", self.restriction(&any)),
            5 | 6 => format!("{class}({who})"),
            7 | 8 => format!("{}{t}({who}, {})", self.pick(&["", "", "¬"]), self.value()),
            9 => format!("{kind} {t} ⊑ {u}"),
            10 => format!("functional {u}"),
            11 => format!("key {{{}}} for {}", self.pick(&["s", "t", "u", "s, t"]), self.pick(&["D", "A"])),
            12 => format!("disjoint {kind} s, {u}"),
            _ => format!("{who} ≠ {}", self.pick(&["d", "e"])),
        }
    }

    fn text(mut self) -> String {
        let mut lines =
            vec!["concept A, B, C, D\nD(a)\nD(b)\nD(c)\nA(d)\nB(e)\n⊤ ⊑ ⊤\nA ⊔ B ⊔ C ⊑ D\na ≠ b".to_owned()];
        lines.push(
            if self.as_data {
                "data s, t, u"
            } else {
                "v0 ≠ v1\nv0 ≠ v2\nv0 ≠ v3\nv1 ≠ v2\nv1 ≠ v3\nv2 ≠ v3"
            }
            .into(),
        );
        let values = if self.as_data { "integer[>= 0, <= 3]" } else { "{v0, v1, v2, v3} ⊓ ¬D" };
        lines.extend(["s", "t", "u"].map(|property| format!("range {property} ⊑ {values}")));
        lines.extend((0..self.rng.u8(4..14)).map(|_| self.axiom()));
        lines.join("\n")
    }
}

/// The hierarchy and the types, less what they say of the values.
fn inferences(text: &str, optimisations: Optimisations) -> Option<Vec<String>> {
    let mut ontology = Ontology::new();
    Reader::new().read_str(&mut ontology, "case.dl", text).unwrap();
    let reasoner = Reasoner::new(ontology, Options::new().threads(1).optimisations(optimisations));
    let hierarchy = match reasoner.realize() {
        Err(Error::Inconsistent) => return None,
        outcome => outcome.unwrap(),
    };
    let printer = sroiq_syntax::Printer::new(reasoner.ontology());
    let mut lines: Vec<String> =
        hierarchy.axioms(reasoner.ontology()).map(|axiom| printer.axiom(&axiom)).collect();
    lines.retain(|line| !line.contains("(v"));
    lines.sort();
    Some(lines)
}

#[test]
fn ordered_intervals_act_as_unordered_ones_do() {
    let mut inconsistent = 0;
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let band = |rng: &mut Rng| {
            let (low, kind) = (rng.i8(0..6), ["integer", "decimal", "¬integer"][rng.usize(..5) % 3]);
            let facets = [
                format!("[>= {low}]"),
                format!("[< {low}]"),
                format!("[> {low}, <= {}]", low + rng.i8(1..4)),
            ];
            format!("{}.{kind}{}", ["p", "p", "p", "q"][rng.usize(..4)], facets[rng.usize(..3)])
        };
        let mut lines = vec!["data p, q".to_owned()];
        lines.extend((0..6).map(|class| format!("B{class} ≡ ∃{}", band(&mut rng))));
        for _ in 0..rng.u8(2..7) {
            let (class, who) = (rng.u8(..8), ["a", "b"][rng.usize(..2)]);
            lines.push(match rng.u8(..12) {
                0..3 => format!("functional {}", ["p", "p", "q"][rng.usize(..3)]),
                3 => format!("data {}", ["q ⊑ p", "p ⊑ q"][rng.usize(..2)]),
                4 => format!("B{class} ⊑ {}{}", ["∀", "≥2 ", "≤1 "][rng.usize(..3)], band(&mut rng)),
                5 => format!("U{class} ≡ B{class} {} B{}", ["⊔", "⊓"][rng.usize(..2)], rng.u8(..6)),
                6 => format!("B{class} ⊑ ∃p.{{{}, \"x\"}}", rng.u8(..7)),
                7 => format!("({}B{class})({who})", ["", "¬"][rng.usize(..2)]),
                8 => "range p ⊑ integer[>= 1]".to_owned(),
                _ => format!(
                    "{}({who}, {}{})",
                    ["p", "q"][rng.usize(..2)],
                    rng.u8(..7),
                    ["", ".5"][rng.usize(..2)]
                ),
            });
        }
        // Without absorption the intervals are not ordered.
        let (text, unordered) = (lines.join("\n"), Optimisations::all().without(Optimisation::Absorption));
        let expected = inferences(&text, unordered);
        assert_eq!(inferences(&text, Optimisations::all().audited()), expected, "seed {seed}\n{text}");
        inconsistent += usize::from(expected.is_none());
    }
    assert!((20..300).contains(&inconsistent), "{inconsistent}");
}

#[test]
fn data_values_act_as_nominals_do() {
    let mut inconsistent = 0;
    for seed in 0..1_500 {
        let [data, nominals] =
            [true, false].map(|as_data| Writer { rng: Rng::with_seed(seed), as_data }.text());
        let expected = inferences(&nominals, Optimisations::all());
        for optimisations in [Optimisations::all(), Optimisations::none()] {
            assert_eq!(inferences(&data, optimisations), expected, "seed {seed}\n{data}");
        }
        inconsistent += usize::from(expected.is_none());
    }
    assert!((150..1_000).contains(&inconsistent), "{inconsistent}");
}

fn reasoner(text: &str) -> Reasoner {
    let mut ontology = Ontology::new();
    Reader::new().read_str(&mut ontology, "case.dl", text).unwrap();
    Reasoner::new(ontology, Options::new().threads(1))
}

/// The rows, with a value as its number in either spelling.
fn answers(text: &str, query: &str) -> Result<Vec<String>, Error> {
    let mut reasoner = reasoner(text);
    let (query, _) = reasoner.read_query(query).unwrap();
    let answers = reasoner.answer(&query)?;
    let printer = sroiq_syntax::Printer::new(answers.ontology());
    let show = |term: &Term| match *term {
        Term::Individual(one) => printer.name(answers.ontology().individual_iri(one)).replace('v', ""),
        Term::Literal(value) => printer.literal(value),
    };
    Ok(answers.rows().map(|row| row.iter().map(show).collect()).collect())
}

#[test]
fn queries_find_the_values_that_nominals_have() {
    let queries = [
        "q(?x, ?v) :- u(?x, ?v)",
        "q(?x, ?y, ?v) :- s(?x, ?v), t(?y, ?v)",
        "q(?v) :- A(?x), t(?x, ?v)",
        "q(?x) :- t(?x, ?v), u(?x, ?v)",
    ];
    let (mut rows, mut unknown) = (0, 0);
    for (seed, query) in (0..4_000).zip(queries.into_iter().cycle()) {
        let [data, nominals] =
            [true, false].map(|as_data| Writer { rng: Rng::with_seed(seed), as_data }.text());
        match answers(&data, query) {
            // Only the last query has an existential value, which may be one that no literal is certain to name.
            Err(Error::Stopped(_)) if query == queries[3] => unknown += 1,
            found => {
                assert_eq!(found, answers(&nominals, query), "seed {seed}: {query}\n{data}");
                rows += found.map_or(0, |all| all.len());
            }
        }
    }
    assert!(rows > 300 && unknown < 100, "{rows} rows, {unknown} unknown");
}

#[test]
fn an_inconsistency_of_data_has_a_minimal_explanation() {
    let mut explained = 0;
    for seed in 0..400 {
        let text = Writer { rng: Rng::with_seed(seed), as_data: true }.text();
        let whole = reasoner(&text);
        if whole.is_consistent().unwrap() {
            continue;
        }
        let axioms = &whole.diagnose(1).unwrap()[0].explanations[0].axioms;
        for spare in axioms.iter().map(Some).chain([None]) {
            let mut part = whole.ontology().clone();
            part.retain(|id, _| axioms.contains(&id) && spare != Some(&id));
            assert_eq!(
                Reasoner::new(part, Options::new()).is_consistent().unwrap(),
                spare.is_some(),
                "seed {seed}\n{text}"
            );
        }
        explained += 1;
    }
    assert!(explained > 30, "{explained}");
}
