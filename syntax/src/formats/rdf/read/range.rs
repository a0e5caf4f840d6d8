//! Data ranges.

use super::mapper::{Mapper, Sort};
use super::triples::Triple;
use super::triples::term::Term;
use super::triples::vocabulary::*;
use crate::model::vocabulary::{FACETS, XSD};
use crate::{DataRange, DataRangeKind, Iri, Literal};

impl Mapper<'_> {
    pub(super) fn range(&mut self, term: Term) -> Option<DataRange> {
        let triples = self.triples;
        if !triples.terms.is_blank(term) {
            let datatype = self.datatype(term)?;
            return Some(self.ontology.data_range(DataRangeKind::Datatype(datatype)));
        }
        let read = |this: &mut Self| {
            let constructor =
                *triples.about(term).iter().filter(|&&at| makes_range(triples[at].predicate)).min()?;
            let range = this.construct_range(triples[constructor])?;
            this.mark([constructor]);
            Some(range.0)
        };
        self.expression(term, Sort::Range, read).map(DataRange)
    }

    pub(super) fn construct_range(&mut self, constructor: Triple) -> Option<DataRange> {
        let Triple { subject, predicate, object } = constructor;
        let kind = match predicate {
            INTERSECTION_OF if object == NIL => return Some(DataRange::TOP),
            UNION_OF | ONE_OF if object == NIL => DataRangeKind::Not(DataRange::TOP),
            INTERSECTION_OF | UNION_OF => match self.list(object, Self::range)? {
                only if only.len() == 1 => return Some(only[0]),
                operands if predicate == UNION_OF => DataRangeKind::Or(operands),
                operands => DataRangeKind::And(operands),
            },
            COMPLEMENT_OF | DATATYPE_COMPLEMENT_OF => DataRangeKind::Not(self.range(object)?),
            ONE_OF => DataRangeKind::OneOf(self.list(object, Self::literal)?),
            ON_DATATYPE => {
                let with = self.triples.one(subject, WITH_RESTRICTIONS)?;
                let datatype = self.datatype(object)?;
                let facets = self.list(self.triples[with].object, Self::facets)?.concat();
                self.mark([with]);
                if facets.is_empty() {
                    DataRangeKind::Datatype(datatype)
                } else {
                    DataRangeKind::Restriction(datatype, facets.into())
                }
            }
            _ => return None,
        };
        Some(self.ontology.data_range(kind))
    }

    /// The facets of one member of `owl:withRestrictions`. It should have just one.
    fn facets(&mut self, node: Term) -> Option<Vec<(Iri, Literal)>> {
        let triples = self.triples;
        let mut facets = Vec::new();
        for &at in
            triples.about(node).iter().filter(|&&at| is_facet(triples.terms.text(triples[at].predicate)))
        {
            facets.push((self.name(triples[at].predicate)?, self.literal(triples[at].object)?));
            self.mark([at]);
        }
        (!facets.is_empty()).then_some(facets)
    }
}

pub(super) fn is_facet(iri: &str) -> bool {
    iri.starts_with(XSD)
        || FACETS.iter().any(|(_, namespace, local)| iri.strip_prefix(namespace) == Some(local))
}
