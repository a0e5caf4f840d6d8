//! What was left out and what was repaired, each summed up in one warning.

use rustc_hash::FxHashMap;

use super::mapper::Mapper;
use super::triples::term::{Term, Terms};
use super::triples::vocabulary::SWRL;
use crate::document::{Fault, Parsed};
use crate::model::vocabulary::{PREDECLARED, split};
use crate::{Warning, WarningKind};

/// How many characters of a literal are quoted.
const EXCERPT: usize = 40;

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
}

impl Mapper<'_> {
    pub(super) fn repair(&mut self, term: Term, repair: Repair) {
        self.repairs.entry((term, repair)).or_insert(self.line);
    }

    /// The warnings, or the fault that ended the reading of `text`.
    pub(super) fn finish(self, text: &str) -> Parsed<Vec<Warning>> {
        if let Some((line, kind)) = self.failure {
            let offset = text.split_inclusive('\n').take(line as usize - 1).map(str::len).sum();
            return Err(Fault::new(offset, kind));
        }
        let (triples, file) = (self.triples, self.ontology.file_name(self.file));
        let mut speller = Speller { terms: &triples.terms, blank_nodes: FxHashMap::default() };

        let unused = triples.iter().filter(|(at, _)| !self.used[at.index()]).map(|(at, triple)| {
            let terms = [triple.subject, triple.predicate, triple.object];
            (triples.line(at), terms.map(|term| speller.spell(term)).join(" "))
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
            .map(|(&(term, repair), &line)| (line, describe(&speller.spell(term), repair)));
        let repaired = summary(WarningKind::Repaired, file, repairs.collect(), |count| {
            let what = if count == 1 { "departure from OWL 2 DL is" } else { "departures from OWL 2 DL are" };
            format!("{count} {what} repaired, and answers hold for the repaired ontology")
        });
        Ok(unmapped.into_iter().chain(repaired).collect())
    }
}

fn describe(name: &str, repair: Repair) -> String {
    match repair {
        Repair::Undeclared(noun) => format!("{name} is not declared, and is read as {noun}"),
        Repair::Punned(noun) => {
            format!("{name} is read as {noun} here, unrelated to what else it is declared to be")
        }
        Repair::ListEnd => format!("{name} ends a list, and is read as rdf:nil"),
        Repair::WrongValue => {
            format!("{name} has a value of the wrong kind, and such assertions are read as annotations")
        }
        Repair::Unqualified => {
            format!("a qualified cardinality on {name} has no class or range, and is read as unqualified")
        }
    }
}

fn summary(
    kind: WarningKind,
    file: &str,
    mut items: Vec<(u32, String)>,
    headline: impl Fn(usize) -> String,
) -> Option<Warning> {
    items.sort_by_key(|&(line, _)| line);
    let (line, first) = items.first()?;
    let lead = if items.len() == 1 { "" } else { "first: " };
    let warning = Warning::new(kind, &format!("{file}:{line}: {} ({lead}{first})", headline(items.len())));
    Some(warning.with_details(items.iter().map(|(line, item)| format!("{file}:{line}: {item}"))))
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
