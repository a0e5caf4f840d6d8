//! The data-property axioms, cores, and what stays undecided.

use sroiq_datatypes::{Constraint, DataError, DataTheory, Groups, Verdict};
use sroiq_syntax::{
    Axiom, Budget, ConceptKind, DataProperty, DataRangeKind, Datatype, Ontology, Place, Stop,
};

fn check(theory: &DataTheory, constraints: &[Constraint]) -> Result<Verdict, Stop> {
    theory.check(constraints, &Budget::unlimited())
}

/// Every set of axioms from a pool, against every model over three properties and two values.
#[test]
fn agrees_with_enumerating_models() {
    let mut base = Ontology::new();
    let properties @ [p, q, r] = ["urn:p", "urn:q", "urn:r"].map(|iri| base.data_property(iri));
    let literals = ["a", "b"].map(|text| base.literal(text, Datatype::STRING));
    let only_a = base.data_range(DataRangeKind::OneOf([literals[0]].into()));
    // A model gives each property its fillers, a bit for each value.
    type Holds = fn([u8; 3]) -> bool;
    let pool: [(Axiom, Holds); 7] = [
        (Axiom::SubDataProperty(p, q), |[p, q, _]| p & !q == 0),
        (Axiom::SubDataProperty(r, q), |[_, q, r]| r & !q == 0),
        (Axiom::EquivalentDataProperties([p, r].into()), |[p, _, r]| p == r),
        (Axiom::DisjointDataProperties([p, r].into()), |[p, _, r]| p & r == 0),
        (Axiom::FunctionalDataProperty(q), |[_, q, _]| q != 3),
        (Axiom::DataPropertyRange(r, only_a), |[_, _, r]| r < 2),
        (Axiom::SubDataProperty(q, DataProperty::BOTTOM), |[_, q, _]| q == 0),
    ];
    for chosen in 0..1 << pool.len() {
        let axioms =
            || pool.iter().enumerate().filter(|(bit, _)| chosen >> bit & 1 == 1).map(|(_, axiom)| axiom);
        let mut ontology = base.clone();
        axioms().for_each(|(axiom, _)| _ = ontology.add(axiom.clone()));
        let models: Vec<u8> =
            (0..64).filter(|m| axioms().all(|(_, holds)| holds([m & 3, m >> 2 & 3, m >> 4]))).collect();
        let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
        let atoms: Vec<_> = (0..6)
            .map(|i| theory.has_value(&ontology, properties[i / 2], literals[i % 2]).unwrap())
            .collect();
        let has_model = |set: &[Constraint]| {
            let broken_by =
                |model: u8, i: usize| if model >> i & 1 == 1 { atoms[i].negated() } else { atoms[i] };
            models.iter().any(|&model| (0..6).all(|i| !set.contains(&broken_by(model, i))))
        };
        let all: Vec<_> = atoms.iter().flat_map(|&atom| [atom, atom.negated()]).collect();
        for code in 0..12 * 12 * 12 {
            let set = [all[code % 12], all[code / 12 % 12], all[code / 144]];
            match check(&theory, &set).unwrap() {
                Verdict::Satisfiable => assert!(has_model(&set), "{chosen:b} {set:?}"),
                Verdict::Unsatisfiable(core) => {
                    assert!(!has_model(&core) && core.iter().all(|c| set.contains(c)), "{chosen:b} {set:?}");
                }
            }
        }
    }
}

#[test]
fn fillers_are_required_of_super_properties() {
    let mut ontology = Ontology::new();
    let [p, q] = ["urn:p", "urn:q"].map(|iri| ontology.data_property(iri));
    let a = ontology.literal("a", Datatype::STRING);
    ontology.add(Axiom::SubDataProperty(p, q));
    ontology.add(Axiom::SubDataProperty(q, DataProperty::TOP));
    let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
    let constraint = theory.has_value(&ontology, p, a).unwrap();
    assert_eq!(theory.required_properties(constraint), [p, q]);
    assert_eq!(theory.required_properties(constraint.negated()), []);
    assert_eq!(theory.has_value(&ontology, DataProperty::TOP, a).unwrap(), Constraint::TRUE);

    ontology.add(Axiom::FunctionalDataProperty(DataProperty::TOP));
    assert!(matches!(
        DataTheory::new(&ontology, Groups::default()),
        Err(DataError::Stopped(Stop::Invalid(_)))
    ));
}

#[test]
fn an_unknown_datatype_clashes_only_with_its_complement() {
    let mut ontology = Ontology::new();
    let [inside, outside] = ["urn:inside", "urn:outside"].map(|iri| ontology.data_property(iri));
    let metre = ontology.datatype("urn:metre");
    let range = ontology.data_range(DataRangeKind::Datatype(metre));
    let complement = ontology.data_range(DataRangeKind::Not(range));
    ontology.add(Axiom::DataPropertyRange(inside, range));
    ontology.add(Axiom::DataPropertyRange(outside, complement));
    ontology.add(Axiom::FunctionalDataProperty(inside));
    let literals =
        [("1", metre), ("01", metre), ("1", Datatype::STRING)].map(|(s, t)| ontology.literal(s, t));
    let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
    let [one, padded, text] = literals.map(|literal| theory.has_value(&ontology, inside, literal).unwrap());
    let [one_outside, _, text_outside] =
        literals.map(|literal| theory.has_value(&ontology, outside, literal).unwrap());
    assert_eq!(check(&theory, &[one, padded.negated()]), Ok(Verdict::Satisfiable));
    assert_eq!(check(&theory, &[text]), Ok(Verdict::Satisfiable));
    assert_eq!(check(&theory, &[one, padded]), Ok(Verdict::Satisfiable));
    assert_eq!(check(&theory, &[text_outside]), Ok(Verdict::Satisfiable));
    assert!(matches!(check(&theory, &[one, one.negated()]), Ok(Verdict::Unsatisfiable(_))));
    assert_eq!(check(&theory, &[text_outside, one_outside]), Ok(Verdict::Unsatisfiable(vec![one_outside])));
    assert_eq!(theory.warnings().len(), 1);
}

#[test]
fn definitions_may_be_deep_and_shared_but_not_cyclic() {
    let mut ontology = Ontology::new();
    let p = ontology.data_property("urn:p");
    let mut range = ontology.data_range(DataRangeKind::Datatype(Datatype::STRING));
    for level in 0..20_000 {
        let datatype = ontology.datatype(&format!("urn:d{level}"));
        let twice = ontology.data_range(DataRangeKind::Or([range, range].into()));
        ontology.add(Axiom::DatatypeDefinition(datatype, twice));
        range = ontology.data_range(DataRangeKind::Datatype(datatype));
    }
    ontology.add(Axiom::DataPropertyRange(p, range));
    let literals = [ontology.literal("a", Datatype::STRING), ontology.tagged_literal("a", "en")];
    let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
    let [plain, tagged] = literals.map(|literal| theory.has_value(&ontology, p, literal).unwrap());
    assert_eq!(check(&theory, &[plain, tagged]), Ok(Verdict::Unsatisfiable(vec![tagged])));

    let liar = ontology.datatype("urn:liar");
    let itself = ontology.data_range(DataRangeKind::Datatype(liar));
    let complement = ontology.data_range(DataRangeKind::Not(itself));
    ontology.add(Axiom::DatatypeDefinition(liar, complement));
    assert!(DataTheory::new(&ontology, Groups::default()).unwrap_err().to_string().contains("itself"));
}

#[test]
fn an_ill_typed_literal_is_reported_with_its_place() {
    let mut ontology = Ontology::new();
    let (p, ann) = (ontology.data_property("urn:p"), ontology.individual("urn:ann"));
    let byte = ontology.datatype("http://www.w3.org/2001/XMLSchema#byte");
    let literal = ontology.literal("300", byte);
    let concept = ontology.concept(ConceptKind::DataHasValue(p, literal));
    let file = ontology.add_file("ages.dl");
    ontology.add_at(Axiom::ClassAssertion(concept, ann), Place { file, line: 7, column: 1 });
    let mut theory = DataTheory::new(&ontology, Groups::default()).unwrap();
    let [constraint, _] = theory.restriction(&ontology, concept).unwrap();
    assert_eq!(check(&theory, &[constraint]), Ok(Verdict::Unsatisfiable(vec![constraint])));
    assert_eq!(theory.warnings(), ["ages.dl:7: \"300\" is not a valid xsd:byte, so nothing has this value"]);
}
