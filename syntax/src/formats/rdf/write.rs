//! Writing RDF: `mapping` turns the axioms into a `graph`, `layout` orders and nests it, and one of the
//! syntaxes spells it.
//!
//! The serialisers of `oxrdfio` write one flat triple after another, which scatters a class expression over
//! dozens of labelled blank nodes. People read and compare these files, so the spelling is done here.

#[macro_use]
mod words;

mod graph;
mod layout;
mod mapping;
mod names;
mod turtle;
mod xml;

use std::borrow::Borrow;
use std::io;

use crate::write::WriteError;
use crate::{Axiom, AxiomId, Format, Header, Ontology};

/// Every refusal comes from the mapping, so nothing is written unless all of it can be.
pub(crate) fn document(
    ontology: &Ontology,
    header: &Header,
    axioms: impl Iterator<Item = (impl Borrow<Axiom>, Option<AxiomId>)>,
    format: Format,
    out: &mut dyn io::Write,
) -> Result<(), WriteError> {
    let axioms: Vec<_> = axioms.collect();
    let axioms = axioms.iter().map(|(axiom, id)| (axiom.borrow(), *id));
    let graph = mapping::graph(ontology, header, axioms, format)
        .map_err(|what| WriteError::Unwritable { format, what })?;
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    match format {
        Format::RdfXml => xml::document(ontology, &graph, &mut out)?,
        Format::Turtle => turtle::document(ontology, &graph, &mut out)?,
        _ => turtle::n_triples(&graph, &mut out)?,
    }
    Ok(io::Write::flush(&mut out)?)
}

type Output<'o> = io::BufWriter<&'o mut dyn io::Write>;
