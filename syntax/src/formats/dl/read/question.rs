//! Questions: concepts, axioms and queries in the vocabulary of an ontology that is already loaded.

use std::cell::OnceCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Parser;
use crate::document::Parsed;
use crate::document::local_names::{LocalNames, Sort};
use crate::formats::dl::lexer::{Token, unescape};
use crate::model::vocabulary::split;
use crate::{Axiom, Budget, Concept, Iri, Ontology, Query, ReadError, ReadErrorKind, Warning, WarningKind};

/// Looking for near names scans the ontology, so it is done for this many unknown names only.
const SEARCHES: usize = 20;

/// Reads a concept in the `.dl` or the Manchester syntax, with the names of `ontology`.
///
/// A name is a local name, a prefixed name, an `<IRI>` or a `'label'`. One that fits several entities is
/// an error. One that fits none is interned as a fresh name and draws a warning, but a
/// predicate has to be declared.
pub fn read_concept(ontology: &mut Ontology, text: &str) -> Result<(Concept, Vec<Warning>), ReadError> {
    read(ontology, text, "<concept>", |parser| {
        parser.cursor.next_statement(&mut parser.guard)?;
        let concept = parser.concept()?;
        if !parser.cursor.ends(0) || parser.cursor.next_statement(&mut parser.guard)? {
            return Err(parser.cursor.expected("the end of the concept"));
        }
        parser.check_predicates()?;
        Ok(concept)
    })
}

/// Reads one or more statements, with names as in [`read_concept`]. The axioms are not added to `ontology`.
pub fn read_axioms(ontology: &mut Ontology, text: &str) -> Result<(Vec<Axiom>, Vec<Warning>), ReadError> {
    read(ontology, text, "<axiom>", |parser| {
        while parser.cursor.next_statement(&mut parser.guard)? {
            if parser.cursor.is(0, '@') || parser.cursor.keyword() == Some("annotation") {
                return Err(parser.cursor.fault(ReadErrorKind::Unsupported("questions about annotations")));
            }
            parser.statement()?;
        }
        if parser.axioms.is_empty() {
            return Err(parser.cursor.expected("an axiom"));
        }
        parser.check_predicates()?;
        Ok(std::mem::take(&mut parser.axioms))
    })
}

/// Reads a query, `q(?x) :- owns(?x, ?y), Car(?y)`, with names as in [`read_concept`].
pub fn read_query(ontology: &mut Ontology, text: &str) -> Result<(Query, Vec<Warning>), ReadError> {
    query_in(ontology, "<query>", text)
}

/// The same, for a text that messages call `name`. Prefixes may be declared above the query.
pub(crate) fn query_in(
    ontology: &mut Ontology,
    name: &str,
    text: &str,
) -> Result<(Query, Vec<Warning>), ReadError> {
    read(ontology, text, name, |parser| {
        while parser.cursor.next_statement(&mut parser.guard)?
            && parser.cursor.is_word(0, "prefix")
            && !parser.cursor.is(1, '(')
        {
            parser.statement()?;
        }
        let query = parser.query()?;
        if parser.cursor.next_statement(&mut parser.guard)? {
            return Err(parser.cursor.expected("the end of the query"));
        }
        parser.check_predicates()?;
        Ok(query)
    })
}

fn read<T>(
    ontology: &mut Ontology,
    text: &str,
    name: &str,
    body: impl FnOnce(&mut Parser<'_>) -> Parsed<T>,
) -> Result<(T, Vec<Warning>), ReadError> {
    let budget = Budget::unlimited();
    let mut parser = Parser::new(ontology, text, &budget);
    parser.prefixes.extend(parser.ontology.header().prefixes.clone());
    parser.cursor.manchester = true;
    parser.vocabulary = Some(Vocabulary {
        locals: LocalNames::new(parser.ontology),
        labels: OnceCell::new(),
        fresh: FxHashSet::default(),
    });
    let result = body(&mut parser).map_err(|fault| fault.locate(name, text))?;
    let mut warnings = parser.document.warnings;
    warnings.extend(parser.doubts.iter().map(|doubt| Warning::new(WarningKind::Doubtful, doubt)));
    Ok((result, warnings))
}

pub(super) struct Vocabulary {
    locals: LocalNames,
    labels: OnceCell<FxHashMap<String, Vec<Iri>>>,
    /// The names that this question brought in.
    fresh: FxHashSet<(Sort, Iri)>,
}

impl Vocabulary {
    fn labels(&self, ontology: &Ontology) -> &FxHashMap<String, Vec<Iri>> {
        self.labels.get_or_init(|| {
            let mut labels = FxHashMap::<String, Vec<Iri>>::default();
            for (subject, text, _) in crate::formats::dl::print::labels(ontology) {
                labels.entry(text.to_owned()).or_default().push(subject);
            }
            labels
        })
    }

    /// Up to three local names and labels that are a few slips away from `name`, the nearest first.
    fn nearest(&self, ontology: &Ontology, sort: Sort, name: &str) -> Vec<String> {
        let name = name.to_lowercase();
        let reach = (name.chars().count() / 3).clamp(1, 4);
        let members = sort.members(ontology).into_iter().filter(|&iri| !self.fresh.contains(&(sort, iri)));
        let locals = members.map(|iri| (split(&ontology[iri]).1, '`'));
        let labels = self.labels(ontology).iter();
        let labels = labels.filter(|(_, iris)| iris.iter().any(|&iri| sort.holds(ontology, iri)));
        let mut near: Vec<_> = (locals.chain(labels.map(|(label, _)| (label.as_str(), '\''))))
            .filter(|(other, _)| other.len().abs_diff(name.len()) <= reach && other.len() <= 200)
            .map(|(other, quote)| (strsim::osa_distance(&name, &other.to_lowercase()), other, quote))
            .filter(|&(distance, ..)| distance <= reach)
            .collect();
        near.sort_unstable();
        near.dedup_by_key(|&mut (_, other, _)| other);
        near.iter().take(3).map(|(_, other, quote)| format!("{quote}{other}{quote}")).collect()
    }
}

impl Parser<'_> {
    /// In a question, the entities that a local name or a label can mean.
    pub(super) fn meanings(&self, sort: Sort) -> Option<Vec<Iri>> {
        let (vocabulary, ontology) = (self.vocabulary.as_ref()?, &*self.ontology);
        let by_local = |local: &str| vocabulary.locals.meanings(ontology, sort, local).collect();
        match self.cursor.peek(0) {
            Token::Word(word) => Some(by_local(word)),
            Token::Label(raw) => {
                let label = unescape(raw);
                let mut iris = vocabulary.labels(ontology).get(&*label).cloned().unwrap_or_default();
                iris.retain(|&iri| sort.holds(ontology, iri));
                iris.sort_unstable();
                iris.dedup();
                Some(if iris.is_empty() { by_local(&label) } else { iris })
            }
            _ => None,
        }
    }

    /// Takes a name in a question.
    pub(super) fn ask(&mut self, sort: Sort) -> Parsed<Iri> {
        let spelling = self.cursor.spelling(0);
        let name = match (self.meanings(sort).as_deref(), self.cursor.peek(0)) {
            (Some(&[iri]), _) => {
                self.cursor.skip(1);
                return Ok(iri);
            }
            (Some(iris @ [_, _, ..]), _) => {
                let mut candidates: Vec<_> =
                    iris.iter().map(|&iri| format!("<{}>", &self.ontology[iri])).collect();
                candidates.sort_unstable();
                return Err(self
                    .cursor
                    .fault(ReadErrorKind::Ambiguous { name: spelling.to_owned(), candidates }));
            }
            (_, Token::Label(raw)) => [&*self.prefixes[""], &unescape(raw)].concat(),
            (_, Token::Word(word)) => {
                [sort.standard_namespace(word).unwrap_or(&self.prefixes[""]), word].concat()
            }
            _ => self.expand("a name")?,
        };
        let iri = self.blank_nodes.intern(self.ontology, &name);
        // A predicate is never fresh: it is declared somewhere, or else refused.
        let exempt = sort == Sort::Predicate || sort.is_standard(&name) || name.starts_with("_:");
        if !(exempt || sort.holds(self.ontology, iri)) {
            self.warn_of_fresh(sort, iri, spelling);
        }
        self.cursor.skip(1);
        Ok(iri)
    }

    fn warn_of_fresh(&mut self, sort: Sort, iri: Iri, spelling: &str) {
        let other = Sort::ALL.into_iter().find(|&other| self.knows(0, other));
        let Some(vocabulary) = &mut self.vocabulary else { return };
        vocabulary.fresh.insert((sort, iri));
        let mut message = format!("the ontology has no {} `{spelling}`, so it is a fresh name", sort.noun());
        if let Some(other) = other {
            message += &format!("; its {} of that name is something else", other.noun());
        }
        if vocabulary.fresh.len() <= SEARCHES {
            let nearest = vocabulary.nearest(self.ontology, sort, split(&self.ontology[iri]).1);
            if !nearest.is_empty() {
                message += &format!("; did you mean {}?", nearest.join(" or "));
            }
        }
        self.document.warnings.push(Warning::new(WarningKind::UnknownName, &message));
    }
}
