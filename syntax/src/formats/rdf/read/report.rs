//! What was left out and what was repaired, each summed up in one warning.

use rustc_hash::FxHashMap;

use super::mapper::Mapper;
use super::triples::term::{Term, Terms};
use super::triples::vocabulary::{
    FIRST, ON_PROPERTIES, ON_PROPERTY, REST, RESTRICTION, SWRL, TYPE, makes_concept,
};
use super::triples::{At, Triple, Triples};
use crate::document::{Fault, Parsed};
use crate::model::vocabulary::{PREDECLARED, split};
use crate::{Warning, WarningKind};

/// How many characters of a literal are quoted.
const EXCERPT: usize = 40;
/// How many nodes above a broken restriction the class that has it is sought.
const MOST_ABOVE: usize = 256;

/// A liberty that was taken with a name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Repair {
    /// It is read as this.
    Undeclared(&'static str),
    /// It is read as this, though it is declared as something that excludes it.
    Punned(&'static str),
    /// An object property has a literal for a value, or a data property has something else.
    WrongValue,
    /// A qualified cardinality on this property lacks its qualifier.
    Unqualified,
    /// It stands where `rdf:nil` should.
    ListEnd,
    /// One restriction on this property has several constructors.
    SeveralBounds,
    /// A data property is said to be inverse-functional.
    DataKey,
    /// It is a cell of a list that no axiom uses.
    StrayCell,
}

impl Mapper<'_> {
    pub(super) fn repair(&mut self, term: Term, repair: Repair) {
        self.repairs.entry((term, repair)).or_insert(self.line);
    }

    /// The warnings, or the fault that ended the reading.
    pub(super) fn finish(mut self) -> Parsed<Vec<Warning>> {
        if let Some((line, kind)) = self.failure {
            return Err(Fault::on_line(line, kind));
        }
        let triples = self.triples;
        let mut unused: Vec<(At, Triple)> = triples.iter().filter(|(at, _)| !self.used[at.index()]).collect();
        // A list can matter only through a triple that points to it, and that would be unused too.
        if unused.iter().all(|(_, triple)| matches!(triple.predicate, FIRST | REST)) {
            for (at, triple) in unused.drain(..) {
                self.repairs.entry((triple.subject, Repair::StrayCell)).or_insert(triples.line(at));
            }
        }
        let file = self.ontology.file_name(self.file);
        let mut speller = Speller { terms: &triples.terms, blank_nodes: FxHashMap::default() };
        let holders: FxHashMap<Term, Term> = unused.iter().map(|(_, it)| (it.object, it.subject)).collect();
        let unused = unused.iter().map(|&(at, triple)| match lack(triples, triple.object) {
            Some(lack) => {
                let above = std::iter::successors(Some(triple.subject), |term| holders.get(term).copied());
                let owner = above.take(MOST_ABOVE).find(|&term| triples.terms.is_iri(term));
                let of = owner.map_or_else(String::new, |owner| format!(" of {}", speller.spell(owner)));
                (false, triples.line(at), format!("a restriction{of} lacks {lack}"))
            }
            None => {
                let terms = [triple.subject, triple.predicate, triple.object];
                (true, triples.line(at), terms.map(|term| speller.spell(term)).join(" "))
            }
        });
        let unmapped = summary(WarningKind::UnmappedTriples, file, unused.collect(), |count| {
            let what =
                if count == 1 { "triple maps to no axiom and is" } else { "triples map to no axiom and are" };
            format!(
                "{count} {what} ignored; answers are about the rest of the document, so consequences, \
                 an inconsistency included, can be missed"
            )
        });

        let repairs = self
            .repairs
            .iter()
            .map(|(&(term, repair), &line)| (true, line, describe(&speller.spell(term), repair)));
        let repaired = summary(WarningKind::Repaired, file, repairs.collect(), |count| {
            let what = if count == 1 { "departure from OWL 2 DL is" } else { "departures from OWL 2 DL are" };
            format!("{count} {what} repaired, and answers hold for the repaired ontology")
        });
        Ok(unmapped.into_iter().chain(repaired).collect())
    }
}

/// What a node lacks, if it is an anonymous restriction that is not whole.
fn lack(triples: &Triples, node: Term) -> Option<&'static str> {
    let has_property = triples.one(node, ON_PROPERTY).or_else(|| triples.one(node, ON_PROPERTIES)).is_some();
    let is_restriction = has_property || triples.find(node, TYPE, RESTRICTION).is_some();
    match triples.about(node).iter().any(|&at| makes_concept(triples[at].predicate)) {
        _ if !is_restriction || !triples.terms.is_blank(node) => None,
        _ if !has_property => Some("its owl:onProperty"),
        false => Some("a filler, a value or a cardinality"),
        true => None,
    }
}

fn describe(name: &str, repair: Repair) -> String {
    match repair {
        Repair::Undeclared(noun) => format!("{name} is not declared, and is read as {noun}"),
        Repair::Punned(noun) => {
            format!("{name} is read as {noun} here, unrelated to what else it is declared to be")
        }
        Repair::ListEnd => format!("{name} ends a list, and is read as rdf:nil"),
        Repair::SeveralBounds => {
            format!("a restriction on {name} says several things, and is read as all of them")
        }
        Repair::DataKey => format!(
            "{name} is an inverse-functional data property, and is read as a key of named individuals"
        ),
        Repair::StrayCell => format!("{name} is in a list that no axiom uses, and is left out"),
        Repair::WrongValue => {
            format!("{name} has a value of the wrong kind, and such assertions are read as annotations")
        }
        Repair::Unqualified => {
            format!("a qualified cardinality on {name} has no class or range, and is read as unqualified")
        }
    }
}

/// One warning for all `items`. Those that are not plain, since they name a cause, come first.
fn summary(
    kind: WarningKind,
    file: &str,
    mut items: Vec<(bool, u32, String)>,
    headline: impl Fn(usize) -> String,
) -> Option<Warning> {
    items.sort_by_key(|&(is_plain, line, _)| (is_plain, line));
    let (_, line, first) = items.first()?;
    let lead = if items.len() == 1 { "" } else { "first: " };
    let warning = Warning::new(kind, &format!("{file}:{line}: {} ({lead}{first})", headline(items.len())));
    Some(warning.with_details(items.iter().map(|(_, line, item)| format!("{file}:{line}: {item}"))))
}

/// Shows terms as in Turtle. The parsers' labels for blank nodes are random, so it numbers them anew.
struct Speller<'a> {
    terms: &'a Terms,
    blank_nodes: FxHashMap<Term, usize>,
}

impl Speller<'_> {
    fn spell(&mut self, term: Term) -> String {
        if let Some((_, lexical)) = self.terms.literal(term) {
            let cut = lexical.char_indices().nth(EXCERPT).map(|(end, _)| &lexical[..end]);
            return cut.map_or_else(|| format!("\"{lexical}\""), |start| format!("\"{start}…\""));
        }
        if self.terms.is_blank(term) {
            let next = self.blank_nodes.len() + 1;
            return format!("_:n{}", self.blank_nodes.entry(term).or_insert(next));
        }
        let (namespace, local) = split(self.terms.text(term));
        match PREDECLARED.iter().chain(&[("swrl", SWRL)]).find(|(_, known)| *known == namespace) {
            Some((prefix, _)) => format!("{prefix}:{local}"),
            None => format!("<{namespace}{local}>"),
        }
    }
}
