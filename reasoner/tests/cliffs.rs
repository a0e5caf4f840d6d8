//! Ordinary modelling that must stay cheap. The cost is counted in steps and searches, never in time.

use sroiq::syntax::{Ontology, Printer, Reader};
use sroiq::{Error, Optimisations, Options, Reasoner};

fn reasoner(text: &str, steps: u64) -> Reasoner {
    let mut ontology = Ontology::new();
    Reader::new().read_str(&mut ontology, "generated.dl", text).unwrap();
    Reasoner::new(ontology, Options::new().threads(1).optimisations(Optimisations::all().within_steps(steps)))
}

/// The direct subsumptions and types.
fn inferred(reasoner: &Reasoner) -> Vec<String> {
    let printer = Printer::new(reasoner.ontology());
    reasoner.realize().unwrap().axioms(reasoner.ontology()).map(|axiom| printer.axiom(&axiom)).collect()
}

fn has(lines: &[String], line: &str) -> bool {
    lines.iter().any(|it| it == line)
}

/// One of the counts among the statistics.
fn count(reasoner: &Reasoner, name: &str) -> usize {
    let statistics = reasoner.statistics().to_string();
    statistics.lines().find_map(|line| line.trim().strip_prefix(name)?.trim().parse().ok()).unwrap_or(0)
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

fn list(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

#[test]
fn promotions_come_to_an_end() {
    for limit in 2..=12 {
        let text =
            format!("C4 ⊔ ¬C5 ⊑ ≥2 r1.{{i1, i2}}\n(∃r4.C3)(i1)\n(≤{limit} r1⁻)(i1)\n≤1 r1⁻ ⊑ ∃r0⁻.¬C4");
        assert!(reasoner(&text, 50_000).is_consistent().unwrap(), "{limit}");
    }
}

#[test]
fn a_choice_or_a_nominal_at_the_end_of_a_chain_opens_no_other_class() {
    let ends = [
        "∃source.{o}",
        "∃source.{o}\nrange source ⊑ Source",
        "∃source.{o}\nGood(o)\nTrusted ≡ ∃source.Good",
        "∃source.{o, p}",
        "∃r.(Left ⊔ Right)",
        "=2 s.Leg ⊓ ∃s.Leg",
        "Part\nPure ≡ ∀t.Good",
    ];
    for end in ends {
        let reasoner = reasoner(&(lines(200, |i| format!("C{i} ⊑ ∃r.C{}", i + 1)) + "C200 ⊑ " + end), 10_000);
        let lines = inferred(&reasoner);
        assert_eq!(has(&lines, "C200 ⊑ Trusted"), end.contains("Trusted"), "{end}");
        assert!(count(&reasoner, "open classes") <= 2, "{end}\n{}", reasoner.statistics());
    }
}

#[test]
fn what_flows_through_a_nominal_is_not_lost() {
    let text = "A ⊑ ∃r.B\nB ⊑ ∃s.{o}\nt(o, p)\nGood(p)\n∃t.Good ⊑ ∀s⁻.Fine\n∃r.Fine ⊑ Above";
    assert!(has(&inferred(&reasoner(text, 10_000)), "A ⊑ Above"));
    let counted = "A ⊑ ≥3 r.B\nB ⊑ ∃s.{o}\nt(p, o)\n(∀t.≤2 s⁻)(p)";
    assert!(has(&inferred(&reasoner(counted, 10_000)), "A ⊑ ⊥"));
}

#[test]
fn bands_cost_what_their_overlaps_do() {
    let band = |i| format!("B{i} ≡ ∃v.decimal[>= {i}, < {}]\nv(x{i}, {i}.5)", i + 3);
    let text = "data v\nfunctional v\nHigh ≡ ∃v.decimal[>= 150]\n".to_owned() + &lines(300, band);
    let lines = inferred(&reasoner(&text, 400_000));
    assert!(["B150 ⊑ High", "B8(x10)", "B10(x10)"].iter().all(|line| has(&lines, line)));
    assert!(!["B149 ⊑ High", "B7(x10)", "B11(x10)"].iter().any(|line| has(&lines, line)));
}

#[test]
fn many_fillers_find_their_few_slots() {
    let text = format!(
        "Kit ⊑ {}\nTight ≡ Kit ⊓ ≤2 part\nRoomy ≡ Kit ⊓ ≤3 part\ndisjoint P3, P17, P31",
        list(40, " ⊓ ", |i| format!("∃part.P{i}"))
    );
    let lines = inferred(&reasoner(&text, 100_000));
    assert!(has(&lines, "Tight ⊑ ⊥") && has(&lines, "Roomy ⊑ Kit"));
}

#[test]
fn a_latin_square_is_filled_in() {
    let size = 7;
    let apart = |cell: &dyn Fn(usize) -> String| format!("different {}", list(size, ", ", cell));
    let text = [
        format!("Cell ≡ {{{}}}\nLast ≡ {{d{}}}\n", list(size, ", ", |d| format!("d{d}")), size - 1),
        lines(size * size, |cell| format!("Cell(c{}_{})", cell / size, cell % size)),
        lines(size, |row| apart(&|column| format!("c{row}_{column}"))),
        lines(size, |column| apart(&|row| format!("c{row}_{column}"))),
        lines(size - 1, |column| format!("c3_{column} = d{column}")),
    ];
    let lines = inferred(&reasoner(&text.concat(), 2_000_000));
    assert_eq!(lines.iter().filter(|line| line.starts_with("Last(c")).collect::<Vec<_>>(), ["Last(c3_6)"]);
}

#[test]
fn sizes_multiply() {
    let text = |total| {
        format!(
            "functional p, q, r\nD ≡ {{d}}\nD ≡ =12 p⁻\nD ≡ ={total} r⁻\nN ≡ ∃p.D\nN ≡ =15 q⁻\nM ≡ ∃q.N\nM ≡ ∃r.D\n\
             domain p ⊑ N\ndomain q ⊑ M\ndomain r ⊑ M\nrange p ⊑ D\nrange q ⊑ N\nrange r ⊑ D"
        )
    };
    assert!(reasoner(&text(180), 50_000).is_consistent().unwrap());
    for total in [179, 181] {
        assert!(!reasoner(&text(total), 50_000).is_consistent().unwrap(), "{total}");
    }
}

#[test]
fn the_cost_of_a_family_follows_its_size() {
    let schema = "Person ≡ Man ⊔ Woman\ndisjoint Man, Woman\nPerson ⊑ ∃mother.Woman ⊓ ∃father.Man\n\
        functional mother, father\nrole mother ⊑ parent\nrole father ⊑ parent\nrange parent ⊑ Person\n\
        domain parent ⊑ Person\nBig ≡ ≥3 parent⁻.Person\ndata age\nfunctional age\n";
    let child = |i: usize| {
        let couple = 2 * (i * 7919 % (i / 2 + 1) / 2);
        let age = if i.is_multiple_of(2) { format!("\nage(p{}, {})", i + 2, i % 5) } else { String::new() };
        format!("mother(p{0}, p{couple})\nfather(p{0}, p{1}){age}", i + 2, couple + 1)
    };
    for people in [300, 3_000] {
        let lines = inferred(&reasoner(&(schema.to_owned() + &lines(people, child)), 400 * people as u64));
        assert!((1..people / 4).contains(&lines.iter().filter(|line| line.starts_with("Big(")).count()));
    }
}

#[test]
fn a_small_abox_is_checked_before_the_classes_are_saturated() {
    let reasoner = reasoner(&(lines(500, |i| format!("C{i} ⊑ ∃r.C{}", i + 1)) + "C3 ⊑ ⊥\nC0(a)"), 10_000);
    assert!(matches!(reasoner.classify(), Err(Error::Inconsistent)));
    assert!(!reasoner.statistics().to_string().contains("saturation"));
}

#[test]
fn unions_and_merged_successors_need_no_search() {
    let text = "Limb ≡ Arm ⊔ Leg\nLeftLimb ⊑ Limb ⊓ Left\nJoint ⊑ =2 joins.Bone\nLong ⊑ Bone\nBent ⊑ Bone\n\
        Knee ⊑ Joint ⊓ ≥2 joins.Long ⊓ ≥2 joins.Bent";
    let reasoner = reasoner(text, 1000);
    assert!(has(&inferred(&reasoner), "Knee ⊑ Joint"));
    assert_eq!(count(&reasoner, "open classes"), 0);
}

#[test]
fn successors_that_fill_a_limit_are_not_merged_in_every_order() {
    // The eight successors of `a` are all that there is, so that each has eight predecessors.
    let text = |predecessors: u32, anchor: &str| {
        format!("A(a)\nA ⊑ ≥8 r.A ⊓ ≤8 r ⊓ {anchor} ⊓ ∃r⁻.C\n∃r⁻.C ⊑ ≤{predecessors} r⁻")
    };
    for anchor in ["∃r⁻.{a}", "≥2 r⁻.{a, b}"] {
        assert!(!reasoner(&text(3, anchor), 100_000).is_consistent().unwrap(), "{anchor}");
        assert!(reasoner(&text(8, anchor), 100_000).is_consistent().unwrap(), "{anchor}");
    }
}
