//! SPARQL: `SELECT` and `ASK` over a basic graph pattern. spargebra parses it, and this maps triples to atoms.
//!
//! Invariant: whatever goes beyond such a pattern is refused by name, never ignored.

mod guard;

use spargebra::algebra::{GraphPattern, PropertyPathExpression};
use spargebra::term::{NamedNodePattern, TermPattern, TriplePattern};

use crate::document::Fault;
use crate::document::local_names::Sort;
use crate::model::vocabulary::{OWL, PREDECLARED, RDF, RDFS, VARIABLES, split};
use crate::{
    Concept, Iri, Ontology, Query, ReadError, ReadErrorKind, RuleAtom, RuleTerm, Warning, WarningKind,
};

/// The namespace of the variables that blank nodes become.
const BLANKS: &str = "urn:sroiq:blank#_:b";

/// Reads a SPARQL query in the vocabulary of `ontology`. Messages call it `name`.
///
/// A `?variable` is grounded and a blank node existential. The prefixes of the ontology need no declaration.
/// Any feature beyond a basic graph pattern, `DISTINCT`, `LIMIT` and `OFFSET` is refused by name.
pub fn read_sparql(
    ontology: &mut Ontology,
    name: &str,
    text: &str,
) -> Result<(Query, Vec<Warning>), ReadError> {
    guard::check(text).map_err(|fault| fault.locate(name, text))?;
    let mut parser = spargebra::SparqlParser::new();
    let declared = ontology.header().prefixes.iter().map(|(name, namespace)| (&**name, &**namespace));
    for (prefix, namespace) in PREDECLARED.into_iter().chain([("", crate::DEFAULT_NAMESPACE)]).chain(declared)
    {
        parser = parser.clone().with_prefix(prefix, namespace).unwrap_or(parser);
    }
    stacker::grow(guard::stack_for(text), || {
        let parsed = parser.parse_query(text).map_err(|error| syntax_error(text, &error.to_string()))?;
        let mut mapper =
            Mapper { ontology, text, atoms: Vec::new(), blanks: Vec::new(), warnings: Vec::new() };
        mapper.query(&parsed).map(|query| (query, mapper.warnings))
    })
    .map_err(|fault| fault.locate(name, text))
}

/// spargebra gives the place only in its message, `error at LINE:COLUMN: expected …`.
fn syntax_error(text: &str, message: &str) -> Fault {
    let offset = || {
        let mut numbers = message.strip_prefix("error at ")?.split(':').map(str::parse::<usize>);
        let (line, column) = (numbers.next()?.ok()?, numbers.next()?.ok()?);
        let start: usize = text.split_inclusive('\n').take(line.checked_sub(1)?).map(str::len).sum();
        Some(start + text[start..].chars().take(column.checked_sub(1)?).map(char::len_utf8).sum::<usize>())
    };
    let cause = match offset() {
        Some(_) if message.contains("Prefix not found") => "a prefix before this point is not declared",
        Some(_) => "this is not valid SPARQL",
        None => message,
    };
    Fault::new(offset().unwrap_or(0), ReadErrorKind::Invalid(cause.to_owned()))
}

struct Mapper<'a> {
    ontology: &'a mut Ontology,
    text: &'a str,
    atoms: Vec<RuleAtom>,
    /// The parser names unlabelled blank nodes at random, so they are numbered as they come.
    blanks: Vec<String>,
    warnings: Vec<Warning>,
}

impl Mapper<'_> {
    fn query(&mut self, query: &spargebra::Query) -> Result<Query, Fault> {
        use spargebra::Query::{Ask, Construct, Describe, Select};
        let mut pattern = match query {
            Construct { .. } => return Err(self.lacks("CONSTRUCT", "CONSTRUCT")),
            Describe { .. } => return Err(self.lacks("DESCRIBE", "DESCRIBE")),
            Select { dataset: Some(_), .. } | Ask { dataset: Some(_), .. } => {
                return Err(self.lacks("FROM", "FROM"));
            }
            Select { pattern, .. } | Ask { pattern, .. } => pattern,
        };
        let (mut offset, mut limit, mut answers) = (0, None, Vec::new());
        if let GraphPattern::Slice { inner, start, length } = pattern {
            (pattern, offset, limit) = (inner, *start, *length);
        }
        if let GraphPattern::Distinct { inner } | GraphPattern::Reduced { inner } = pattern {
            pattern = inner;
        }
        if let GraphPattern::Project { inner, variables } = pattern {
            let asked = variables.iter().filter(|_| matches!(query, Select { .. }));
            answers.extend(asked.map(|variable| self.variable(variable.as_str())));
            pattern = inner;
        }
        self.pattern(pattern)?;
        let query = Query::new(self.ontology, answers, std::mem::take(&mut self.atoms))
            .map_err(|error| Fault::new(0, ReadErrorKind::Invalid(error.to_string())))?;
        Ok(query.ground(|variable| self.ontology[variable].starts_with(VARIABLES)).page(offset, limit))
    }

    fn pattern(&mut self, pattern: &GraphPattern) -> Result<(), Fault> {
        let (feature, keyword) = match pattern {
            GraphPattern::Bgp { patterns } => return patterns.iter().try_for_each(|it| self.triple(it)),
            GraphPattern::Join { left, right } => {
                return self.pattern(left).and_then(|()| self.pattern(right));
            }
            GraphPattern::Path { path: PropertyPathExpression::Alternative(..), .. } => {
                ("a property path with `|`", "|")
            }
            GraphPattern::Path { .. } => ("a property path with `*`, `+`, `?` or `!`", ""),
            GraphPattern::LeftJoin { .. } => ("OPTIONAL", "OPTIONAL"),
            GraphPattern::Filter { .. } if self.find("FILTER").is_none() => ("HAVING", "HAVING"),
            GraphPattern::Filter { .. } => ("FILTER", "FILTER"),
            GraphPattern::Union { .. } => ("UNION", "UNION"),
            GraphPattern::Graph { .. } => ("GRAPH", "GRAPH"),
            GraphPattern::Extend { inner, .. } => {
                return self.pattern(inner).and_then(|()| Err(self.lacks("BIND or AS", "AS ")));
            }
            GraphPattern::Minus { .. } => ("MINUS", "MINUS"),
            GraphPattern::Values { .. } => ("VALUES", "VALUES"),
            GraphPattern::OrderBy { .. } => ("ORDER BY", "ORDER"),
            GraphPattern::Group { .. } => ("GROUP BY or an aggregate such as COUNT", "GROUP"),
            GraphPattern::Service { .. } => ("SERVICE", "SERVICE"),
            _ => ("a subquery", ""),
        };
        Err(self.lacks(feature, keyword))
    }

    fn triple(&mut self, TriplePattern { subject, predicate, object }: &TriplePattern) -> Result<(), Fault> {
        let NamedNodePattern::NamedNode(predicate) = predicate else {
            return Err(self.lacks("a variable in the place of a property", &predicate.to_string()));
        };
        let (name, subject) = (predicate.as_str(), self.term(subject));
        let iri = self.ontology.iri(name);
        let is_role = self.ontology.find_object_property(iri).is_some();
        let is_literal = matches!(object, TermPattern::Literal(_));
        let atom = match split(name) {
            (RDF, "type") => RuleAtom::Class(self.class(object)?, subject),
            (OWL, "sameAs") => RuleAtom::Same(subject, self.term(object)),
            (OWL, "differentFrom") => RuleAtom::Different(subject, self.term(object)),
            (namespace, local)
                if !Sort::Property.holds(self.ontology, iri)
                    && self.is_not_about_individuals(iri, namespace) =>
            {
                return Err(
                    self.lacks(&format!("a pattern over the schema or annotations, with <{name}>,"), local)
                );
            }
            _ => {
                self.expect(Sort::Property, iri);
                if is_literal || !is_role && self.ontology.find_data_property(iri).is_some() {
                    RuleAtom::Data(self.ontology.data_property_at(iri), subject, self.term(object))
                } else {
                    RuleAtom::Role(self.ontology.object_property_at(iri).role(), subject, self.term(object))
                }
            }
        };
        self.atoms.push(atom);
        Ok(())
    }

    fn is_not_about_individuals(&self, property: Iri, namespace: &str) -> bool {
        [OWL, RDF, RDFS].contains(&namespace) || self.ontology.find_annotation_property(property).is_some()
    }

    fn class(&mut self, term: &TermPattern) -> Result<Concept, Fault> {
        let TermPattern::NamedNode(name) = term else {
            return Err(self.lacks("anything but an IRI in the place of a class", &term.to_string()));
        };
        match split(name.as_str()) {
            (OWL, "Thing" | "NamedIndividual") => Ok(Concept::TOP),
            (OWL, "Nothing") => Ok(Concept::BOTTOM),
            (OWL | RDF | RDFS, local) => {
                Err(self.lacks(&format!("a pattern over the schema, with {name},"), local))
            }
            _ => {
                let iri = self.ontology.iri(name.as_str());
                self.expect(Sort::Class, iri);
                let class = self.ontology.class_at(iri);
                Ok(self.ontology.class_concept(class))
            }
        }
    }

    fn term(&mut self, term: &TermPattern) -> RuleTerm {
        match term {
            TermPattern::Variable(variable) => RuleTerm::Variable(self.variable(variable.as_str())),
            TermPattern::BlankNode(node) => {
                let number = self.blanks.iter().position(|it| it == node.as_str()).unwrap_or_else(|| {
                    self.blanks.push(node.as_str().to_owned());
                    self.blanks.len() - 1
                });
                RuleTerm::Variable(self.ontology.iri(&format!("{BLANKS}{number}")))
            }
            TermPattern::NamedNode(name) => {
                let iri = self.ontology.iri(name.as_str());
                self.expect(Sort::Individual, iri);
                RuleTerm::Individual(self.ontology.individual_at(iri))
            }
            TermPattern::Literal(literal) => RuleTerm::Literal(match literal.language() {
                Some(language) => self.ontology.tagged_literal(literal.value(), language),
                None => {
                    let datatype = self.ontology.datatype(literal.datatype().as_str());
                    self.ontology.literal(literal.value(), datatype)
                }
            }),
        }
    }

    fn variable(&mut self, name: &str) -> Iri {
        self.ontology.iri(&[VARIABLES, name].concat())
    }

    /// Warns of a name that the ontology lacks. The usual cause is a wrong namespace.
    fn expect(&mut self, sort: Sort, iri: Iri) {
        let ontology = &*self.ontology;
        if !sort.holds(ontology, iri) {
            let mut message =
                format!("the ontology has no {} <{}>, so it is a fresh name", sort.noun(), &ontology[iri]);
            let is_namesake =
                |&other: &Iri| split(&ontology[other]).1.eq_ignore_ascii_case(split(&ontology[iri]).1);
            if let Some(other) = sort.members(ontology).into_iter().find(is_namesake) {
                message += &format!("; did you mean <{}>?", &ontology[other]);
            }
            self.warnings.push(Warning::new(WarningKind::UnknownName, &message));
        }
    }

    fn find(&self, word: &str) -> Option<usize> {
        self.text.to_ascii_uppercase().find(&word.to_ascii_uppercase())
    }

    /// The algebra has no places, so the fault is put where `word` first stands.
    fn lacks(&self, feature: &str, word: &str) -> Fault {
        let cause =
            format!("{feature} is not supported: a SPARQL query is SELECT or ASK over triple patterns");
        Fault::new(self.find(word).unwrap_or(0), ReadErrorKind::Invalid(cause))
    }
}
