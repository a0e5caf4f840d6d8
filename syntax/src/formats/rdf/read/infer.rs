//! The kinds of undeclared properties, told from their use.
//!
//! Evidence is taken from the strongest to the weakest, and each verdict spreads to the properties that an
//! axiom pairs with it. A property that occurs in no logical axiom gets no kind, and is read as an annotation.

use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::{Kind, Kinds};
use super::triples::term::Term;
use super::triples::vocabulary::*;
use super::triples::{Triple, Triples};

#[derive(Default)]
struct Evidence {
    /// Each use of a property in an axiom, with the kind that the use calls for, if any.
    uses: Vec<(Term, Kind)>,
    /// The properties that must be of one kind.
    peers: FxHashMap<Term, Vec<Term>>,
}

pub(super) fn properties(triples: &Triples, kinds: &mut Kinds) {
    let mut evidence = Evidence::default();
    triples.iter().for_each(|(_, triple)| evidence.gather(triples, kinds, triple));
    let open: FxHashSet<_> =
        evidence.uses.iter().map(|&(term, _)| term).filter(|&term| is_open(kinds, term)).collect();
    if open.is_empty() {
        return;
    }
    let uses = || evidence.uses.iter().copied();

    for (term, kind) in uses() {
        guess(kinds, term, kind);
    }
    for kind in [Kind::OBJECT, Kind::DATA, Kind::ANNOTATION] {
        let settled = uses().map(|(term, _)| term).filter(|&term| kinds.of(term).is(kind)).collect();
        evidence.spread(kinds, settled, kind);
    }
    let assertions = triples.iter().filter(|(_, triple)| open.contains(&triple.predicate));
    let by_value = assertions.map(|(_, triple)| (triple.predicate, of_value(triples, triple.object)));
    for (term, kind) in by_value.chain(uses().map(|(term, _)| (term, Kind::OBJECT))) {
        if guess(kinds, term, kind) {
            evidence.spread(kinds, vec![term], kind);
        }
    }
}

fn is_open(kinds: &Kinds, term: Term) -> bool {
    !kinds.of(term).is(Kind::PROPERTY)
}

/// Gives a kind to a property that has none, and tells whether it did.
fn guess(kinds: &mut Kinds, term: Term, kind: Kind) -> bool {
    let takes = kind != Kind::NONE && is_open(kinds, term);
    if takes {
        kinds.add(term, kind | Kind::GUESSED);
    }
    takes
}

fn of_value(triples: &Triples, value: Term) -> Kind {
    if triples.terms.is_literal(value) { Kind::DATA } else { Kind::OBJECT }
}

impl Evidence {
    fn gather(&mut self, triples: &Triples, kinds: &Kinds, triple: Triple) {
        let Triple { subject, predicate, object } = triple;
        match predicate {
            ON_PROPERTY if is_open(kinds, object) => {
                self.uses.extend(triples.about(subject).iter().map(|&at| triples[at]).map(|part| {
                    let kind = match part.predicate {
                        SOME_VALUES_FROM | ALL_VALUES_FROM => kinds.property_for(triples, part.object),
                        HAS_VALUE => of_value(triples, part.object),
                        HAS_SELF | ON_CLASS => Kind::OBJECT,
                        ON_DATA_RANGE => Kind::DATA,
                        _ => Kind::NONE,
                    };
                    (object, kind)
                }));
            }
            RANGE => self.uses.push((subject, kinds.property_for(triples, object))),
            DOMAIN => self.uses.push((subject, Kind::NONE)),
            TYPE if object == FUNCTIONAL_PROPERTY => self.uses.push((subject, Kind::NONE)),
            INVERSE_OF => self.uses.extend([(subject, Kind::OBJECT), (object, Kind::OBJECT)]),
            PROPERTY_CHAIN_AXIOM => {
                self.uses.extend(triples.members(object).chain([subject]).map(|term| (term, Kind::OBJECT)));
            }
            HAS_KEY => self.uses.extend(triples.members(object).map(|term| (term, Kind::NONE))),
            ASSERTION_PROPERTY => {
                let target = triples.value(subject, TARGET_VALUE).unwrap_or(subject);
                self.uses.push((object, of_value(triples, target)));
            }
            SUB_PROPERTY_OF | EQUIVALENT_PROPERTY | PROPERTY_DISJOINT_WITH => self.pair(subject, object),
            MEMBERS if triples.find(subject, TYPE, ALL_DISJOINT_PROPERTIES).is_some() => {
                let members: Vec<_> = triples.members(object).collect();
                members.iter().for_each(|&member| self.pair(members[0], member));
            }
            _ => {}
        }
    }

    fn pair(&mut self, first: Term, second: Term) {
        for (one, other) in [(first, second), (second, first)] {
            self.uses.push((one, Kind::NONE));
            self.peers.entry(one).or_default().push(other);
        }
    }

    fn spread(&self, kinds: &mut Kinds, mut settled: Vec<Term>, kind: Kind) {
        settled.sort_unstable();
        settled.dedup();
        while let Some(term) = settled.pop() {
            let peers = self.peers.get(&term).into_iter().flatten();
            settled.extend(peers.filter(|&&peer| guess(kinds, peer, kind)));
        }
    }
}
