//! Ranges and predicates over values that are known.

use sroiq_datatypes::{DataTheory, Verdict};
use sroiq_syntax::{
    ConceptKind, DataProperty, Literal, Ontology, Quantifier, Relation, RuleAtom, RuleTerm, Stop, Tuples,
};

use crate::questions::fresh;
use crate::{Error, Options};

/// Puts the values on fresh data properties of one element, and asks the data theory about that.
pub(crate) struct Filter<'a> {
    options: &'a Options,
    theory: Option<DataTheory>,
    columns: Vec<DataProperty>,
}

impl<'a> Filter<'a> {
    pub(crate) fn new(options: &'a Options) -> Self {
        Self { options, theory: None, columns: Vec::new() }
    }

    /// Whether a range or predicate atom over literals is certain to hold.
    pub(super) fn holds(&mut self, ontology: &mut Ontology, atom: &RuleAtom) -> Result<bool, Error> {
        let literal = |(term, _)| if let RuleTerm::Literal(literal) = term { Some(literal) } else { None };
        let values: Vec<Literal> = atom.arguments().into_iter().filter_map(literal).collect();
        match *atom {
            RuleAtom::Range(range, _) => {
                self.implies(ontology, &values, |columns| ConceptKind::DataSome(columns[0], range))
            }
            RuleAtom::BuiltIn(name, _) => {
                let relation = Relation::Holds(ontology.predicate_at(name));
                self.relates(ontology, relation, &values)
            }
            _ => Err(Stop::Undecided("this kind of atom is not supported".into()).into()),
        }
    }

    /// Whether a tuple is certain to be in a relation.
    pub(crate) fn relates(
        &mut self,
        ontology: &mut Ontology,
        relation: Relation,
        values: &[Literal],
    ) -> Result<bool, Error> {
        let tuples = |columns: &[DataProperty]| Tuples {
            quantifier: Quantifier::Some,
            properties: columns.into(),
            relation,
        };
        self.implies(ontology, values, |columns| ConceptKind::Tuples(Box::new(tuples(columns))))
    }

    fn implies(
        &mut self,
        ontology: &mut Ontology,
        values: &[Literal],
        restriction: impl FnOnce(&[DataProperty]) -> ConceptKind,
    ) -> Result<bool, Error> {
        let theory = match &mut self.theory {
            Some(theory) => theory,
            empty => empty.insert(DataTheory::new(ontology, self.options.groups.clone())?),
        };
        self.columns.resize_with(values.len().max(self.columns.len()), || fresh::data_property(ontology));
        let given = self
            .columns
            .iter()
            .zip(values)
            .map(|(&column, &value)| theory.has_value(ontology, column, value));
        let given = given.collect::<Result<Vec<_>, _>>()?;
        let concept = ontology.concept(restriction(&self.columns[..values.len()]));
        let wanted = theory.restriction(ontology, concept)?;
        let is_possible = |more: &[_]| {
            theory.check(&[&given, more].concat(), &self.options.budget).map(|it| it == Verdict::Satisfiable)
        };
        Ok(!is_possible(&[wanted[0].negated()])?
            && !is_possible(&[wanted[1].negated()])?
            && is_possible(&[])?)
    }
}
