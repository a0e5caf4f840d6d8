//! Taking in an ontology that was read from the next piece of a document.

use super::Ontology;
use crate::model::interner::make_room;
use crate::model::rename::{Rename, Renaming};
use crate::model::*;

macro_rules! counterparts {
    ($($field:ident $id:ident,)*) => {
        /// For each id of the piece, that of the whole.
        #[derive(Default)]
        pub(crate) struct Counterparts {
            $($field: Vec<$id>,)*
        }

        impl Renaming for Counterparts {
            $(#[inline]
            fn $field(&mut self, id: $id) -> $id {
                self.$field[id.index()]
            })*
        }
    };
}

counterparts! {
    iri Iri,
    class Class,
    object_property ObjectProperty,
    data_property DataProperty,
    annotation_property AnnotationProperty,
    individual Individual,
    datatype Datatype,
    predicate Predicate,
    literal Literal,
    concept Concept,
    range DataRange,
    formula Formula,
    operand Operand,
}

impl Ontology {
    /// Adds the names, expressions and axioms of `piece`, which starts after so many `lines`, in the order of their arrival.
    /// Its IRIs go through `intern`. Room is made for `more` pieces like it.
    pub(crate) fn append(
        &mut self,
        piece: &Self,
        (lines, more): (u32, usize),
        mut intern: impl FnMut(&mut Self, &str) -> Iri,
    ) -> Counterparts {
        self.iris.make_room(&piece.iris, more);
        self.texts.make_room(&piece.texts, more);
        self.concepts.make_room(piece.concepts.len(), more);
        make_room(&mut self.axioms, piece.axioms.len(), more);
        make_room(&mut self.places, piece.places.len(), more);

        let iri: Vec<Iri> = piece.iris.iter().map(|text| intern(self, text)).collect();
        macro_rules! names {
            ($field:ident $at:ident) => {
                piece.$field.iris.iter().map(|it| self.$at(iri[it.index()])).collect()
            };
        }
        let mut ids = Counterparts {
            object_property: names!(object_properties object_property_at),
            data_property: names!(data_properties data_property_at),
            annotation_property: names!(annotation_properties annotation_property_at),
            individual: names!(individuals individual_at),
            datatype: names!(datatypes datatype_at),
            predicate: names!(predicates predicate_at),
            iri,
            ..Counterparts::default()
        };
        for literal in (0..piece.literals.len()).map(Literal::from_index) {
            let LiteralParts { lexical, datatype, language } = piece.literal_parts(literal);
            ids.literal.push(match language {
                Some(language) => self.tagged_literal(lexical, language),
                None => self.literal(lexical, ids.datatype[datatype.index()]),
            });
        }
        macro_rules! expressions {
            ($($all:ident $intern:ident $field:ident,)*) => {$(
                for kind in piece.$all.iter() {
                    let id = self.$intern(kind.renamed(&mut ids));
                    ids.$field.push(id);
                }
            )*};
        }
        expressions!(data_ranges data_range range, operands operand operand, formulas formula formula,);
        for kind in piece.concepts.iter() {
            // A class arrives with its concept.
            if let ConceptKind::Class(class) = *kind {
                ids.class.push(self.class_at(ids.iri[piece.class_iri(class).index()]));
            }
            let id = self.concept(kind.renamed(&mut ids));
            ids.concept.push(id);
        }
        let first = self.axioms.len();
        self.axioms.extend(piece.axioms.iter().map(|axiom| axiom.renamed(&mut ids)));
        self.places
            .extend(piece.places.iter().map(|&at| Place { line: at.line.saturating_add(lines), ..at }));
        for (id, annotations) in &piece.axiom_annotations {
            self.annotate(AxiomId::from_index(first + id.index()), annotations.renamed(&mut ids));
        }
        ids
    }
}
