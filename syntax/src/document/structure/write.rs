//! The tree of the OWL 2 structural specification, walked for a format that spells it out.
//!
//! Invariant: an axiom that cannot be spelt ends the document with a refusal. It is never left out.

mod axiom;
mod comparison;
mod expression;
mod rule;

use std::io;

use crate::document::{Axioms, Unwritten, Written};
use crate::{Header, LiteralParts, Ontology};

/// Text goes out in pieces of about this many bytes.
const PIECE: usize = 1 << 16;

/// Text on its way out. A refusal is noted here and raised before it is sent, so the walk itself cannot fail.
#[derive(Default)]
pub(crate) struct Buffer {
    pub(crate) text: String,
    refused: Option<String>,
}

impl Buffer {
    #[inline]
    pub(crate) fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    #[cold]
    pub(crate) fn refuse(&mut self, what: String) {
        self.refused.get_or_insert(what);
    }
}

/// How a format spells the nodes of the tree. Tags are the constructors' names, which the formats share.
pub(crate) trait Spelling {
    /// What follows the last axiom.
    const END: &'static str;
    /// What closes that which [`Self::bind`] opens.
    const UNBIND: &'static str;

    /// Everything up to the imports.
    fn start(&self, out: &mut Buffer, ontology: &Ontology, header: &Header);
    /// Opens a node. An empty tag stands for a list in a key.
    fn open(&self, out: &mut Buffer, tag: &str, cardinality: Option<u32>);
    fn close(&self, out: &mut Buffer, tag: &str);
    /// An entity of the kind `tag`, in use or in its declaration. A rule's variable counts as declared.
    fn entity(&self, out: &mut Buffer, tag: &str, iri: &str, declared: bool);
    /// An IRI or anonymous individual in an annotation.
    fn iri(&self, out: &mut Buffer, iri: &str);
    fn import(&self, out: &mut Buffer, iri: &str);
    fn literal(&self, out: &mut Buffer, literal: LiteralParts<'_>, datatype: &str);
    /// A facet, around its `value`.
    fn facet(&self, out: &mut Buffer, iri: &str, value: impl FnOnce(&mut Buffer));
    /// Opens a node with the tag `BuiltInAtom`, and names its built-in.
    fn built_in(&self, out: &mut Buffer, iri: &str);

    /// The arguments of a comparison.
    fn bind(&self, out: &mut Buffer, variables: impl Iterator<Item = String>);
    /// Opens the application of an operator in a comparison. It is closed as a node with the tag `apply`.
    fn apply(&self, out: &mut Buffer, operator: &str);
    fn variable(&self, out: &mut Buffer, name: &str);
    /// A literal in a comparison.
    fn constant(&self, out: &mut Buffer, literal: LiteralParts<'_>, datatype: &str);
}

struct Walk<'a, S> {
    ontology: &'a Ontology,
    spelling: S,
    out: Buffer,
}

pub(crate) fn document<S: Spelling>(
    ontology: &Ontology,
    header: &Header,
    axioms: Axioms<'_, '_>,
    spelling: S,
    out: &mut dyn io::Write,
) -> Written {
    let mut walk = Walk { ontology, spelling, out: Buffer::default() };
    walk.spelling.start(&mut walk.out, ontology, header);
    for &import in &header.imports {
        walk.spelling.import(&mut walk.out, &ontology[import]);
        walk.out.put("\n");
    }
    for annotation in &header.annotations {
        walk.annotation(annotation);
        walk.out.put("\n");
    }
    walk.send(out)?;
    for (axiom, id) in axioms {
        walk.axiom(&axiom, id.map_or(&[], |id| ontology.annotations(id)));
        if let Some(what) = walk.out.refused.take() {
            return Err(Unwritten::within(what, &axiom, id));
        }
        if walk.out.put("\n").text.len() >= PIECE {
            walk.send(out)?;
        }
    }
    walk.out.put(S::END);
    walk.send(out)
}

impl<S: Spelling> Walk<'_, S> {
    fn send(&mut self, out: &mut dyn io::Write) -> Written {
        if let Some(what) = self.out.refused.take() {
            return Err(Unwritten::Refused(what));
        }
        out.write_all(self.out.text.as_bytes())?;
        self.out.text.clear();
        Ok(())
    }

    #[inline]
    fn node(&mut self, tag: &str, operands: impl FnOnce(&mut Self) -> &mut Self) -> &mut Self {
        self.counted_node(tag, None, operands)
    }

    #[inline]
    fn counted_node(
        &mut self,
        tag: &str,
        cardinality: Option<u32>,
        operands: impl FnOnce(&mut Self) -> &mut Self,
    ) -> &mut Self {
        self.spelling.open(&mut self.out, tag, cardinality);
        operands(self);
        self.spelling.close(&mut self.out, tag);
        self
    }

    #[cold]
    fn refuse(&mut self, what: &str) -> &mut Self {
        self.out.refuse(what.to_owned());
        self
    }

    fn each<T: Copy>(&mut self, items: &[T], item: impl Fn(&mut Self, T) -> &mut Self) -> &mut Self {
        items.iter().fold(self, |walk, &each| item(walk, each))
    }

    /// Like `each`, where the grammar has no place for an empty list.
    fn list<T: Copy>(&mut self, items: &[T], item: impl Fn(&mut Self, T) -> &mut Self) -> &mut Self {
        if items.is_empty() {
            self.out.refuse("an empty list of operands".to_owned());
        }
        self.each(items, item)
    }
}
