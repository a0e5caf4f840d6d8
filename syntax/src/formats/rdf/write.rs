//! Writing RDF: `mapping` turns the axioms into a `graph`, `layout` orders and nests it, and one of the
//! syntaxes spells it.
//!
//! The serialisers of `oxrdfio` write one flat triple after another, which scatters a class expression over
//! dozens of labelled blank nodes. People read and compare these files, so the spelling is done here.
//!
//! Invariant: every refusal comes from the mapping, so nothing is written unless all of it can be.

#[macro_use]
mod words;

mod graph;
mod layout;
mod mapping;
mod names;
mod turtle;
mod xml;

use std::io;

use crate::document::{Axioms, Written};
use crate::formats::rdf::Dialect;
use crate::{Header, Ontology};

pub(crate) fn document(
    ontology: &Ontology,
    header: &Header,
    axioms: Axioms<'_, '_>,
    dialect: Dialect,
    out: &mut dyn io::Write,
) -> Written {
    let axioms: Vec<_> = axioms.collect();
    let axioms = axioms.iter().map(|(axiom, id)| (&**axiom, *id));
    let graph = mapping::graph(ontology, header, axioms, dialect)?;
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    match dialect {
        Dialect::Xml => xml::document(ontology, &graph, &mut out)?,
        Dialect::Turtle => turtle::document(ontology, &graph, &mut out)?,
        _ => turtle::n_triples(&graph, &mut out)?,
    }
    Ok(io::Write::flush(&mut out)?)
}

type Output<'o> = io::BufWriter<&'o mut dyn io::Write>;
