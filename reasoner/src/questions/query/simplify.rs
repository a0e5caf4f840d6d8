//! Turns every atom that a concept can say into a concept atom, and splits a query into its independent parts.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;
use sroiq_syntax::RuleTerm::{Individual, Literal, Variable};
use sroiq_syntax::{
    Concept, ConceptKind, DataProperty, DataRange, DataRangeKind, Iri, ObjectProperty, Ontology, Quantifier,
    Relation, RuleAtom, RuleTerm, Stop, Tuples,
};

pub(super) fn variables(atom: &RuleAtom) -> impl Iterator<Item = (Iri, bool)> + use<> {
    atom.arguments().into_iter().filter_map(|(term, is_value)| match term {
        Variable(variable) => Some((variable, is_value)),
        _ => None,
    })
}

/// Afterwards an individual is only ever the subject of a concept or data atom, `=` and `≠` join grounded
/// variables, and an existential data value is left only where several atoms share it.
pub(super) fn simplify(
    ontology: &mut Ontology,
    mut atoms: Vec<RuleAtom>,
    is_existential: &dyn Fn(RuleTerm) -> bool,
) -> Result<Vec<RuleAtom>, Stop> {
    let equation = |atom: &RuleAtom| match *atom {
        RuleAtom::Same(x, y) if is_existential(x) => Some((x, y)),
        RuleAtom::Same(x, y) if is_existential(y) => Some((y, x)),
        _ => None,
    };
    while let Some((position, (gone, kept))) =
        atoms.iter().enumerate().find_map(|(at, it)| Some((at, equation(it)?)))
    {
        atoms[position] = RuleAtom::Class(Concept::TOP, kept);
        atoms =
            atoms.iter().map(|atom| atom.substitute(|term| if term == gone { kept } else { term })).collect();
    }
    roll_up_values(ontology, &mut atoms, is_existential);
    let mut simple = Vec::new();
    for atom in atoms {
        let (kind, subject) = match atom {
            RuleAtom::Role(role, x, y) if role.property() == ObjectProperty::TOP => {
                simple.extend([x, y].map(|term| RuleAtom::Class(Concept::TOP, term)));
                continue;
            }
            RuleAtom::Role(role, x, Individual(b)) => (ConceptKind::HasValue(role, b), x),
            RuleAtom::Role(role, Individual(a), y) => (ConceptKind::HasValue(role.inverse(), a), y),
            RuleAtom::Data(property, x, Literal(value)) => (ConceptKind::DataHasValue(property, value), x),
            RuleAtom::Same(x, Individual(b)) | RuleAtom::Same(Individual(b), x) => {
                (ConceptKind::OneOf([b].into()), x)
            }
            RuleAtom::Different(x, Individual(b)) | RuleAtom::Different(Individual(b), x) => {
                (ConceptKind::Not(ontology.concept(ConceptKind::OneOf([b].into()))), x)
            }
            RuleAtom::Different(x, y) if is_existential(x) || is_existential(y) => {
                return Err(Stop::Undecided(
                    "`≠` between an existential variable and another is undecidable".into(),
                ));
            }
            RuleAtom::Data(DataProperty::TOP, ..) => {
                return Err(Stop::Undecided("owl:topDataProperty has every literal for an answer".into()));
            }
            _ => {
                simple.push(atom);
                continue;
            }
        };
        simple.push(RuleAtom::Class(ontology.concept(kind), subject));
    }
    Ok(simple)
}

/// `t(x, v), d(v)` is `∃t.d`, and `t(x, v), u(x, w), p(v, w)` is `∃(t, u).p`, if no other atom has those values.
fn roll_up_values(
    ontology: &mut Ontology,
    atoms: &mut Vec<RuleAtom>,
    is_existential: &dyn Fn(RuleTerm) -> bool,
) {
    let mut uses: FxHashMap<RuleTerm, Vec<RuleAtom>> = FxHashMap::default();
    for atom in atoms.iter() {
        let values =
            atom.arguments().into_iter().filter(|&(term, is_value)| is_value && is_existential(term));
        values.for_each(|(value, _)| uses.entry(value).or_default().push(atom.clone()));
    }
    let uses = |value: RuleTerm| uses.get(&value).map_or(&[][..], |all| all);
    let source = |value: &RuleTerm| match uses(*value) {
        [RuleAtom::Data(property, subject, _), _] | [_, RuleAtom::Data(property, subject, _)] => {
            Some((*property, *subject))
        }
        _ => None,
    };
    let mut gone = Vec::new();
    for atom in atoms.iter_mut() {
        match *atom {
            RuleAtom::Data(property, subject, value) => {
                let ranges = uses(value)
                    .iter()
                    .filter_map(|it| if let RuleAtom::Range(range, _) = *it { Some(range) } else { None });
                let ranges: Box<[_]> = ranges.chain([DataRange::TOP]).collect();
                if ranges.len() == uses(value).len() {
                    let range = ontology.data_range(DataRangeKind::And(ranges));
                    *atom =
                        RuleAtom::Class(ontology.concept(ConceptKind::DataSome(property, range)), subject);
                    gone.push(value);
                }
            }
            RuleAtom::BuiltIn(name, ref values) => {
                let sources: Vec<_> = values.iter().map_while(source).collect();
                if let Some(&(_, subject)) = sources
                    .first()
                    .filter(|first| sources.len() == values.len() && sources.iter().all(|it| it.1 == first.1))
                {
                    gone.extend(values);
                    let (properties, relation) = (
                        sources.iter().map(|it| it.0).collect(),
                        Relation::Holds(ontology.predicate_at(name)),
                    );
                    let tuples = Tuples { quantifier: Quantifier::Some, properties, relation };
                    *atom = RuleAtom::Class(ontology.concept(ConceptKind::Tuples(Box::new(tuples))), subject);
                }
            }
            _ => {}
        }
    }
    atoms.retain(|atom| !atom.arguments().iter().any(|(term, _)| gone.contains(term)));
}

/// The atoms, grouped by the existential elements that they share. A conjunction is entailed if each group is.
pub(super) fn parts(atoms: Vec<RuleAtom>, is_existential: &dyn Fn(RuleTerm) -> bool) -> Vec<Vec<RuleAtom>> {
    let (mut groups, mut first) = (UnionFind::<usize>::new(atoms.len()), FxHashMap::default());
    for (position, atom) in atoms.iter().enumerate() {
        for (variable, _) in
            variables(atom).filter(|&(it, is_value)| !is_value && is_existential(Variable(it)))
        {
            groups.union(position, *first.entry(variable).or_insert(position));
        }
    }
    let mut parts = vec![Vec::new(); atoms.len()];
    atoms.into_iter().enumerate().for_each(|(position, atom)| parts[groups.find(position)].push(atom));
    parts.retain(|part| !part.is_empty());
    parts
}
