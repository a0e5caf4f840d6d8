//! Declarations of predicates, and restrictions on tuples of data roles.
//!
//! A predicate can be used above its declaration, so uses are noted and checked when the text ends.

use rustc_hash::FxHashMap;

use super::Parser;
use super::formula::Scope;
use crate::document::local_names::Sort;
use crate::document::{Fault, Parsed};
use crate::formats::dl::lexer::Token;
use crate::model::vocabulary::split;
use crate::*;

/// A place where the text names a predicate.
pub(super) struct Mention<'a> {
    predicate: Predicate,
    offset: usize,
    spelling: &'a str,
    kind: MentionKind,
}

enum MentionKind {
    Declaration(PredicateDefinition),
    Use { arity: usize },
}

impl<'a> Parser<'a> {
    pub(super) fn predicate_name(&mut self) -> Parsed<Predicate> {
        let iri = self.name(Sort::Predicate, "a predicate")?;
        Ok(self.ontology.predicate_at(iri))
    }

    /// `p(x: T, …) = formula`, after the keyword.
    pub(super) fn predicate_definition(&mut self) -> Parsed<Axiom> {
        let (offset, spelling) = (self.cursor.offset(), self.cursor.spelling(0));
        let predicate = self.predicate_name()?;
        let (mut scope, mut parameters) = (Scope::new(format!("the predicate `{spelling}`")), Vec::new());
        self.cursor.expect('(')?;
        while parameters.is_empty() || self.cursor.eat(',') {
            let Token::Heading(name) = self.cursor.peek(0) else {
                let what = format!("a parameter of `{spelling}` with its type, such as `x: integer`");
                return Err(self.cursor.expected(&what));
            };
            scope.bind(&mut self.cursor, name)?;
            parameters.push(Parameter { name: name.into(), range: self.range()? });
        }
        self.cursor.expect(')')?;
        let body =
            (self.cursor.eat('=') || self.cursor.eat('≡')).then(|| self.formula(&scope)).transpose()?;
        let definition = PredicateDefinition { predicate, parameters: parameters.into(), body };
        let kind = MentionKind::Declaration(definition.clone());
        self.mentions.push(Mention { predicate, offset, spelling, kind });
        Ok(Axiom::PredicateDefinition(Box::new(definition)))
    }

    /// `p(?x, 5)` in a query.
    pub(super) fn predicate_atom(&mut self) -> Parsed<crate::RuleAtom> {
        let (offset, spelling) = (self.cursor.offset(), self.cursor.spelling(0));
        let predicate = self.predicate_name()?;
        let values = self.arguments(|this| this.commas(Self::value_term))?;
        self.mentions.push(Mention {
            predicate,
            offset,
            spelling,
            kind: MentionKind::Use { arity: values.len() },
        });
        Ok(crate::RuleAtom::BuiltIn(self.ontology.predicate_iri(predicate), values))
    }

    /// Whether a tuple follows a quantifier. `(r).C` can also be a role in brackets, with a concept.
    pub(super) fn at_tuple(&mut self) -> bool {
        let (true, Ok(shape)) = (self.cursor.is(0, '('), self.cursor.role_shape(1)) else { return false };
        let relation = shape.end + 2;
        let negated = self.cursor.is(relation, '¬') || self.cursor.is_word(relation, "not");
        let relation = relation + usize::from(negated);
        self.cursor.is(shape.end, ',')
            || shape.end == 2 && self.knows_data_role(1)
            || self.cursor.is(shape.end + 1, '.')
                && (self.knows(relation, Sort::Predicate)
                    || self.cursor.is(relation, '{') && self.cursor.is(relation + 2, '|'))
    }

    /// `(t, u).p`, after its quantifier.
    pub(super) fn tuples(&mut self, quantifier: Quantifier) -> Parsed<ConceptKind> {
        self.cursor.expect('(')?;
        let members = self.commas(Self::member)?;
        self.cursor.expect(')')?;
        if !self.cursor.eat('.') {
            return Err(self.cursor.expected("`.` and a predicate"));
        }
        let negated = self.cursor.eat_not();
        let (offset, spelling) = (self.cursor.offset(), self.cursor.spelling(0));
        let (relation, owner) = if self.cursor.is(0, '{') {
            let formula = self.comprehension(members.len())?;
            let formula = if negated { self.ontology.formula(FormulaKind::Not(formula)) } else { formula };
            (Relation::Comparison(formula), "a comparison".to_owned())
        } else {
            let predicate = self.predicate_name()?;
            let kind = MentionKind::Use { arity: members.len() };
            self.mentions.push(Mention { predicate, offset, spelling, kind });
            let relation = if negated { Relation::Fails(predicate) } else { Relation::Holds(predicate) };
            (relation, format!("the predicate `{spelling}`"))
        };
        let properties = members.into_iter().collect::<Result<_, _>>().map_err(|(offset, role)| {
            invalid(offset, format!("{owner} takes data roles, and {role} is not declared with `data`"))
        })?;
        Ok(ConceptKind::Tuples(Box::new(Tuples { quantifier, properties, relation })))
    }

    /// A data role, or else the offset and description of the other role that stands there.
    fn member(&mut self) -> Parsed<Result<DataProperty, (usize, String)>> {
        let shape = self.shape()?;
        let plain = shape.end == 1 && !self.cursor.is_word(0, "U");
        if plain && (self.knows_data_role(0) || self.vocabulary.is_some() && !self.knows(0, Sort::Property)) {
            return self.data_role().map(Ok);
        }
        let name = self.cursor.spelling(shape.name);
        let role =
            if shape.inversions == 0 { format!("`{name}`") } else { format!("the inverse of `{name}`") };
        let offset = self.cursor.offset();
        self.cursor.skip(shape.end);
        Ok(Err((offset, role)))
    }

    /// `{x, y | x < y}`
    fn comprehension(&mut self, arity: usize) -> Parsed<Formula> {
        let (offset, mut scope, mut count) =
            (self.cursor.offset(), Scope::new("this comparison".to_owned()), 0);
        self.cursor.expect('{')?;
        while count == 0 || self.cursor.eat(',') {
            let Token::Word(name) = self.cursor.peek(0) else {
                return Err(self.cursor.expected("a parameter, as in `{x, y | x < y}`"));
            };
            scope.bind(&mut self.cursor, name)?;
            count += 1;
        }
        self.cursor.expect('|')?;
        if count != arity {
            return Err(Fault::arity(offset, "this comparison", count, arity));
        }
        let formula = self.formula(&scope)?;
        self.cursor.expect('}').map(|()| formula)
    }

    /// Checks each mention against the first declaration, in the text or in the ontology before it.
    pub(super) fn check_predicates(&self) -> Parsed<()> {
        if self.mentions.is_empty() {
            return Ok(());
        }
        let mut first = FxHashMap::default();
        let stored = self.ontology.axioms().map(|(id, axiom)| (Some(id), axiom));
        for (id, axiom) in stored.chain(self.axioms.iter().map(|axiom| (None, axiom))) {
            if let Axiom::PredicateDefinition(definition) = axiom {
                first.entry(definition.predicate).or_insert((id, &**definition));
            }
        }
        for &Mention { predicate, offset, spelling, ref kind } in &self.mentions {
            let name = || format!("the predicate `{spelling}`");
            let Some(&(id, declared)) = first.get(&predicate) else {
                let hint = self.nearest_predicate(predicate, first.keys().copied());
                let hint = hint.map_or_else(String::new, |near| format!("; did you mean `{near}`?"));
                return Err(invalid(offset, format!("{} is not declared{hint}", name())));
            };
            match *kind {
                MentionKind::Use { arity } if arity != declared.parameters.len() => {
                    return Err(Fault::arity(offset, &name(), declared.parameters.len(), arity));
                }
                MentionKind::Declaration(ref again) if !agree(declared, again) => {
                    let place =
                        id.map_or("above".to_owned(), |id| format!("at {}", self.ontology.locate(id)));
                    return Err(invalid(offset, format!("{} is declared differently {place}", name())));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn nearest_predicate(&self, slip: Predicate, declared: impl Iterator<Item = Predicate>) -> Option<&str> {
        let local = |predicate| split(&self.ontology[self.ontology.predicate_iri(predicate)]).1;
        let slip = local(slip);
        let near =
            declared.map(local).filter(|name| name.len() <= 200 && name.len().abs_diff(slip.len()) <= 2);
        let (distance, name) = near.map(|name| (strsim::osa_distance(slip, name), name)).min()?;
        (1..=(slip.len() / 3).min(2)).contains(&distance).then_some(name)
    }
}

/// Whether two declarations differ in no more than the names of their parameters.
fn agree(one: &PredicateDefinition, other: &PredicateDefinition) -> bool {
    let range = |parameter: &Parameter| parameter.range;
    one.body == other.body && one.parameters.iter().map(range).eq(other.parameters.iter().map(range))
}

fn invalid(offset: usize, reason: String) -> Fault {
    Fault::new(offset, ReadErrorKind::Invalid(reason))
}
