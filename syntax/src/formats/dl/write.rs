//! Documents in the `.dl` syntax.

use std::io;

use super::print::push_full_iri;
use crate::document::prefixes::{Prefixes, coin};
use crate::document::quote;
use crate::document::{Axioms, Unwritten, Written};
use crate::model::vocabulary::PREDECLARED;
use crate::{Axiom, Entity, Header, Ontology, Printer};

/// Each annotation of a statement gets a line that continues it.
const INDENT: &str = "\n    ";

pub(crate) fn document(
    ontology: &Ontology,
    header: &Header,
    axioms: Axioms<'_, '_>,
    out: &mut dyn io::Write,
) -> Written {
    let coined = coin(ontology);
    let prefixes = Prefixes::with(ontology, &coined);
    let printer = Printer::for_document(ontology, prefixes.clone());
    let mut body = printer.page();
    let mut declared = Vec::new();
    let bad = |tag| format!("the language tag {}", quote(tag));
    if header.iri.is_some() || !header.annotations.is_empty() {
        body.put("ontology");
        for iri in [header.iri, header.version].into_iter().map_while(|iri| iri) {
            push_full_iri(&mut body.put(" ").text, &ontology[iri]);
        }
        body.annotations(&header.annotations, INDENT);
        body.put("\n");
    }
    if let Some(tag) = body.bad_tag {
        return Err(Unwritten::Refused(bad(tag) + ", in an annotation of the ontology"));
    }
    for &import in &header.imports {
        push_full_iri(&mut body.put("import ").text, &ontology[import]);
        body.put("\n");
    }
    let mut head = printer.page();
    for (name, namespace) in prefixes.iter().filter(|prefix| !PREDECLARED.contains(prefix)) {
        push_full_iri(&mut head.put("prefix ").put(name).put(": ").text, namespace);
        head.put("\n");
    }
    head.put(&std::mem::take(&mut body.text));

    for (axiom, id) in axioms {
        match *axiom {
            Axiom::Declaration(entity) => declared.push(entity),
            Axiom::DatatypeDefinition(datatype, _) => declared.push(Entity::Datatype(datatype)),
            _ => {}
        }
        body.axiom(&axiom);
        body.annotations(id.map_or(&[], |id| ontology.annotations(id)), INDENT);
        body.put("\n");
        if let Some(tag) = body.bad_tag {
            return Err(Unwritten::within(bad(tag), &axiom, id));
        }
    }
    for entity in declared {
        body.to_declare.remove(&entity);
    }

    for &entity in &body.to_declare {
        head.axiom(&Axiom::Declaration(entity));
        head.put("\n");
    }
    out.write_all(head.put("\n").text.as_bytes())?;
    Ok(out.write_all(body.text.as_bytes())?)
}
