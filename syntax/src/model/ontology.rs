//! The store that gives ids their meaning.
//!
//! Invariant: equal names and expressions have one id, and an id keeps its meaning until its `extent` is given up.

use std::ops::Index;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::interner::{Interner, Store};
use super::*;

mod append;
mod extent;

const ABSENT: u32 = u32::MAX;

/// The entities of one kind, numbered in the order of their arrival.
#[derive(Clone, Debug, Default)]
struct Names {
    iris: Vec<Iri>,
    by_iri: Vec<u32>,
}

impl Names {
    #[inline]
    fn intern(&mut self, iri: Iri) -> u32 {
        if self.by_iri.len() <= iri.index() {
            self.by_iri.resize(iri.index() + 1, ABSENT);
        }
        let id = &mut self.by_iri[iri.index()];
        if *id == ABSENT {
            *id = self.iris.len() as u32;
            self.iris.push(iri);
        }
        *id
    }

    fn find(&self, iri: Iri) -> Option<u32> {
        self.by_iri.get(iri.index()).copied().filter(|&id| id != ABSENT)
    }
}

/// What a document says about itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Header {
    /// The ontology IRI.
    pub iri: Option<Iri>,
    /// The version IRI.
    pub version: Option<Iri>,
    /// The ontologies that it imports.
    pub imports: Vec<Iri>,
    /// Its annotations.
    pub annotations: Vec<Annotation>,
    /// Prefix names, without their colon, and what they stand for.
    pub prefixes: IndexMap<String, String>,
}

/// A list of axioms, with the names and expressions that they use.
///
/// Index it with a [`Concept`], [`DataRange`], [`Formula`], [`Operand`], [`AxiomId`] or [`Iri`] to
/// resolve that id.
#[derive(Clone, Debug)]
pub struct Ontology {
    header: Header,
    iris: Interner,
    classes: Names,
    object_properties: Names,
    data_properties: Names,
    annotation_properties: Names,
    individuals: Names,
    datatypes: Names,
    predicates: Names,
    /// Lexical forms and language tags.
    texts: Interner,
    literals: Store<(u32, Datatype, u32)>,
    concepts: Store<ConceptKind>,
    /// The concept of each class, which spares the commonest expression a hash.
    class_concepts: Vec<Concept>,
    data_ranges: Store<DataRangeKind>,
    formulas: Store<FormulaKind>,
    operands: Store<OperandKind>,
    axioms: Vec<Axiom>,
    places: Vec<Place>,
    axiom_annotations: FxHashMap<AxiomId, Box<[Annotation]>>,
    files: Vec<String>,
}

impl Default for Ontology {
    fn default() -> Self {
        Self::new()
    }
}

macro_rules! entities {
    ($($kind:ident $field:ident $named:ident $at:ident $find:ident $iri:ident $(then $admit:ident)?;)*) => {
        impl Ontology {$(
            #[doc = concat!("The [`", stringify!($kind), "`] of this name, added if it is new.")]
            #[inline]
            pub fn $named(&mut self, iri: &str) -> $kind {
                let iri = self.iri(iri);
                self.$at(iri)
            }

            #[doc = concat!("The [`", stringify!($kind), "`] of this interned name, added if it is new.")]
            #[inline]
            pub fn $at(&mut self, iri: Iri) -> $kind {
                let entity = $kind(self.$field.intern(iri));
                $(self.$admit(entity);)?
                entity
            }

            #[doc = concat!("The [`", stringify!($kind), "`] of this name, if there is one.")]
            pub fn $find(&self, iri: Iri) -> Option<$kind> {
                self.$field.find(iri).map($kind)
            }

            #[doc = concat!("The name of this [`", stringify!($kind), "`].")]
            #[inline]
            pub fn $iri(&self, entity: $kind) -> Iri {
                self.$field.iris[entity.index()]
            }

            #[doc = concat!("Every [`", stringify!($kind), "`], the built-in ones first.")]
            pub fn $field(&self) -> impl ExactSizeIterator<Item = $kind> + Clone + use<> {
                (0..self.$field.iris.len() as u32).map($kind)
            }
        )*}
    };
}

entities! {
    Class classes class class_at find_class class_iri then admit_class;
    ObjectProperty object_properties object_property object_property_at find_object_property object_property_iri;
    DataProperty data_properties data_property data_property_at find_data_property data_property_iri;
    AnnotationProperty annotation_properties annotation_property annotation_property_at find_annotation_property
        annotation_property_iri;
    Individual individuals individual individual_at find_individual individual_iri;
    Datatype datatypes datatype datatype_at find_datatype datatype_iri;
    Predicate predicates predicate predicate_at find_predicate predicate_iri;
}

impl Ontology {
    /// An ontology without axioms.
    pub fn new() -> Self {
        let mut this = Self {
            header: Header::default(),
            iris: Interner::default(),
            classes: Names::default(),
            object_properties: Names::default(),
            data_properties: Names::default(),
            annotation_properties: Names::default(),
            individuals: Names::default(),
            datatypes: Names::default(),
            predicates: Names::default(),
            texts: Interner::default(),
            literals: Store::default(),
            concepts: Store::default(),
            class_concepts: Vec::new(),
            data_ranges: Store::default(),
            formulas: Store::default(),
            operands: Store::default(),
            axioms: Vec::new(),
            places: Vec::new(),
            axiom_annotations: FxHashMap::default(),
            files: vec![String::new()],
        };
        // In the order of the constants in `ids`.
        this.class("http://www.w3.org/2002/07/owl#Thing");
        this.class("http://www.w3.org/2002/07/owl#Nothing");
        this.object_property("http://www.w3.org/2002/07/owl#topObjectProperty");
        this.object_property("http://www.w3.org/2002/07/owl#bottomObjectProperty");
        this.data_property("http://www.w3.org/2002/07/owl#topDataProperty");
        this.data_property("http://www.w3.org/2002/07/owl#bottomDataProperty");
        this.datatype("http://www.w3.org/2000/01/rdf-schema#Literal");
        this.datatype("http://www.w3.org/2001/XMLSchema#string");
        this.datatype("http://www.w3.org/1999/02/22-rdf-syntax-ns#PlainLiteral");
        this.data_range(DataRangeKind::Datatype(Datatype::LITERAL));
        this
    }

    /// The ontology's name, imports, annotations and prefixes.
    pub fn header(&self) -> &Header {
        &self.header
    }

    /// The header, to change it.
    pub fn header_mut(&mut self) -> &mut Header {
        &mut self.header
    }

    /// Interns an IRI.
    #[inline]
    pub fn iri(&mut self, iri: &str) -> Iri {
        Iri(self.iris.intern(iri))
    }

    /// The id of an IRI, if it occurs.
    pub fn find_iri(&self, iri: &str) -> Option<Iri> {
        self.iris.find(iri).map(Iri)
    }

    /// An IRI that starts with `stem` and occurs nowhere yet.
    pub fn fresh_iri(&mut self, stem: &str) -> Iri {
        let mut number = self.iris.len();
        while self.iris.find(&format!("{stem}{number}")).is_some() {
            number += 1;
        }
        self.iri(&format!("{stem}{number}"))
    }

    /// The name of an entity of any kind.
    pub fn entity_iri(&self, entity: Entity) -> Iri {
        match entity {
            Entity::Class(e) => self.class_iri(e),
            Entity::ObjectProperty(e) => self.object_property_iri(e),
            Entity::DataProperty(e) => self.data_property_iri(e),
            Entity::AnnotationProperty(e) => self.annotation_property_iri(e),
            Entity::Individual(e) => self.individual_iri(e),
            Entity::Datatype(e) => self.datatype_iri(e),
        }
    }

    /// Whether an individual is a blank node.
    pub fn is_anonymous(&self, individual: Individual) -> bool {
        self[self.individual_iri(individual)].starts_with("_:")
    }

    /// Interns a typed literal.
    pub fn literal(&mut self, lexical: &str, datatype: Datatype) -> Literal {
        let key = (self.texts.intern(lexical), datatype, ABSENT);
        Literal(self.literals.intern(key))
    }

    /// Interns a string with a language tag.
    pub fn tagged_literal(&mut self, text: &str, language: &str) -> Literal {
        let key = (self.texts.intern(text), Datatype::PLAIN_LITERAL, self.texts.intern(language));
        Literal(self.literals.intern(key))
    }

    /// What a literal is made of.
    pub fn literal_parts(&self, literal: Literal) -> LiteralParts<'_> {
        let (lexical, datatype, language) = self.literals[literal.index()];
        let language = (language != ABSENT).then(|| self.texts.get(language));
        LiteralParts { lexical: self.texts.get(lexical), datatype, language }
    }

    /// Interns a class expression.
    #[inline]
    pub fn concept(&mut self, kind: ConceptKind) -> Concept {
        match kind {
            ConceptKind::Class(class) => self.class_concept(class),
            _ => Concept(self.concepts.intern(kind)),
        }
    }

    /// The class expression that is just this class.
    #[inline]
    pub fn class_concept(&self, class: Class) -> Concept {
        self.class_concepts[class.index()]
    }

    /// Gives a new class its class expression.
    #[inline]
    fn admit_class(&mut self, class: Class) {
        if class.index() == self.class_concepts.len() {
            self.class_concepts.push(Concept(self.concepts.push(ConceptKind::Class(class))));
        }
    }

    /// Every class expression interned so far, each after its parts. Not all need occur in an axiom.
    pub fn concepts(&self) -> impl ExactSizeIterator<Item = Concept> + Clone + use<> {
        (0..self.concepts.len() as u32).map(Concept)
    }

    /// Interns a data range.
    pub fn data_range(&mut self, kind: DataRangeKind) -> DataRange {
        DataRange(self.data_ranges.intern(kind))
    }

    /// Interns a formula.
    pub fn formula(&mut self, kind: FormulaKind) -> Formula {
        Formula(self.formulas.intern(kind))
    }

    /// Interns a side of a comparison.
    pub fn operand(&mut self, kind: OperandKind) -> Operand {
        Operand(self.operands.intern(kind))
    }

    /// Adds an axiom that has no place in a file.
    pub fn add(&mut self, axiom: Axiom) -> AxiomId {
        self.add_at(axiom, Place::NONE)
    }

    /// Adds an axiom read from `place`.
    #[inline]
    pub fn add_at(&mut self, axiom: Axiom, place: Place) -> AxiomId {
        self.axioms.push(axiom);
        self.places.push(place);
        AxiomId::from_index(self.axioms.len() - 1)
    }

    /// Every axiom, in the order of arrival.
    pub fn axioms(&self) -> impl ExactSizeIterator<Item = (AxiomId, &Axiom)> + Clone {
        self.axioms.iter().enumerate().map(|(index, axiom)| (AxiomId::from_index(index), axiom))
    }

    /// Removes the axioms from position `start` on and returns them. Their ids of names and expressions
    /// stay valid, so this is how a question is read in the vocabulary of an ontology.
    pub fn split_off(&mut self, start: usize) -> Vec<(Axiom, Place)> {
        let start = start.min(self.axioms.len());
        self.axiom_annotations.retain(|id, _| id.index() < start);
        self.axioms.drain(start..).zip(self.places.drain(start..)).collect()
    }

    /// Removes the axioms that `keep` rejects. The others get new ids, and keep their places and annotations.
    pub fn retain(&mut self, mut keep: impl FnMut(AxiomId, &Axiom) -> bool) {
        let (mut annotations, mut kept) = (std::mem::take(&mut self.axiom_annotations), 0);
        for old in 0..self.axioms.len() {
            if keep(AxiomId::from_index(old), &self.axioms[old]) {
                self.axioms.swap(kept, old);
                self.places[kept] = self.places[old];
                if !annotations.is_empty() {
                    let moved = annotations.remove(&AxiomId::from_index(old));
                    self.axiom_annotations.extend(moved.map(|it| (AxiomId::from_index(kept), it)));
                }
                kept += 1;
            }
        }
        self.axioms.truncate(kept);
        self.places.truncate(kept);
    }

    /// Puts another axiom in the place of one, with its id and its annotations.
    pub(crate) fn replace(&mut self, id: AxiomId, axiom: Axiom) {
        self.axioms[id.index()] = axiom;
    }

    /// Makes room for up to so many more axioms, if there is that much.
    pub(crate) fn reserve(&mut self, axioms: usize) {
        _ = (self.axioms.try_reserve(axioms), self.places.try_reserve(axioms));
    }

    /// Gives one place to all axioms from position `start` on.
    pub(crate) fn relocate(&mut self, start: usize, place: Place) {
        self.places[start..].fill(place);
    }

    /// Sets the annotations of an axiom.
    pub fn annotate(&mut self, axiom: AxiomId, annotations: Box<[Annotation]>) {
        self.axiom_annotations.insert(axiom, annotations);
    }

    /// The annotations of an axiom.
    pub fn annotations(&self, axiom: AxiomId) -> &[Annotation] {
        self.axiom_annotations.get(&axiom).map_or(&[], |annotations| annotations)
    }

    /// Where an axiom was read.
    pub fn place(&self, axiom: AxiomId) -> Place {
        self.places[axiom.index()]
    }

    /// Registers a source under the name that messages give it.
    pub fn add_file(&mut self, name: &str) -> FileId {
        self.files.push(name.to_owned());
        FileId::from_index(self.files.len() - 1)
    }

    /// The name of a source.
    pub fn file_name(&self, file: FileId) -> &str {
        &self.files[file.index()]
    }

    /// `file:line` for messages, or the axiom's number if it was built in code.
    pub fn locate(&self, axiom: AxiomId) -> String {
        match self.place(axiom) {
            Place { line: 0, .. } => format!("axiom {}", axiom.index() + 1),
            Place { file, line, .. } => format!("{}:{line}", self.file_name(file)),
        }
    }
}

impl Index<Iri> for Ontology {
    type Output = str;

    #[inline]
    fn index(&self, iri: Iri) -> &str {
        self.iris.get(iri.0)
    }
}

impl Index<Concept> for Ontology {
    type Output = ConceptKind;

    #[inline]
    fn index(&self, concept: Concept) -> &ConceptKind {
        &self.concepts[concept.index()]
    }
}

impl Index<DataRange> for Ontology {
    type Output = DataRangeKind;

    fn index(&self, range: DataRange) -> &DataRangeKind {
        &self.data_ranges[range.index()]
    }
}

impl Index<Formula> for Ontology {
    type Output = FormulaKind;

    fn index(&self, formula: Formula) -> &FormulaKind {
        &self.formulas[formula.index()]
    }
}

impl Index<Operand> for Ontology {
    type Output = OperandKind;

    fn index(&self, operand: Operand) -> &OperandKind {
        &self.operands[operand.index()]
    }
}

impl Index<AxiomId> for Ontology {
    type Output = Axiom;

    fn index(&self, axiom: AxiomId) -> &Axiom {
        &self.axioms[axiom.index()]
    }
}
