//! Copies axioms into an ontology of their own. A test on a few axioms then costs what those cost, and not what
//! the names of a large ontology do.

use rustc_hash::FxHashMap;
use sroiq_syntax::*;

pub(super) struct Copier<'a> {
    from: &'a Ontology,
    pub(super) to: Ontology,
    concepts: FxHashMap<Concept, Concept>,
    ranges: FxHashMap<DataRange, DataRange>,
}

pub(super) fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, level)
}

impl<'a> Copier<'a> {
    pub(super) fn new(from: &'a Ontology) -> Self {
        Self { from, to: Ontology::new(), concepts: FxHashMap::default(), ranges: FxHashMap::default() }
    }
}

macro_rules! names {
    ($($method:ident $id:ident $iri:ident,)*) => {$(
        fn $method(&mut self, id: $id) -> $id {
            self.to.$method(&self.from[self.from.$iri(id)])
        }
    )*};
}

impl Renaming for Copier<'_> {
    names! {
        class Class class_iri,
        object_property ObjectProperty object_property_iri,
        data_property DataProperty data_property_iri,
        annotation_property AnnotationProperty annotation_property_iri,
        individual Individual individual_iri,
        datatype Datatype datatype_iri,
        predicate Predicate predicate_iri,
    }

    fn iri(&mut self, iri: Iri) -> Iri {
        self.to.iri(&self.from[iri])
    }

    fn literal(&mut self, literal: Literal) -> Literal {
        copy_literal(self.from, &mut self.to, literal)
    }

    fn concept(&mut self, concept: Concept) -> Concept {
        if let Some(&copy) = self.concepts.get(&concept) {
            return copy;
        }
        let kind = deep(|| self.from[concept].renamed(self));
        *self.concepts.entry(concept).or_insert(self.to.concept(kind))
    }

    fn range(&mut self, range: DataRange) -> DataRange {
        if let Some(&copy) = self.ranges.get(&range) {
            return copy;
        }
        let kind = deep(|| self.from[range].renamed(self));
        *self.ranges.entry(range).or_insert(self.to.data_range(kind))
    }

    fn formula(&mut self, formula: Formula) -> Formula {
        let kind = deep(|| self.from[formula].renamed(self));
        self.to.formula(kind)
    }

    fn operand(&mut self, operand: Operand) -> Operand {
        let kind = deep(|| self.from[operand].renamed(self));
        self.to.operand(kind)
    }
}

pub(crate) fn copy_literal(from: &Ontology, to: &mut Ontology, literal: Literal) -> Literal {
    let parts = from.literal_parts(literal);
    let datatype = to.datatype(&from[from.datatype_iri(parts.datatype)]);
    match parts.language {
        Some(language) => to.tagged_literal(parts.lexical, language),
        None => to.literal(parts.lexical, datatype),
    }
}

/// The entity of `original` that has the name of one in a copy.
pub(super) fn original(original: &Ontology, copy: &Ontology, entity: Entity) -> Option<Entity> {
    let iri = |iri: Iri| original.find_iri(&copy[iri]);
    // An engine adds a role and an individual of its own.
    match entity {
        Entity::Class(it) => original.find_class(iri(copy.class_iri(it))?).map(Entity::Class),
        Entity::DataProperty(it) => {
            original.find_data_property(iri(copy.data_property_iri(it))?).map(Entity::DataProperty)
        }
        Entity::ObjectProperty(it) if it.index() < copy.object_properties().len() => {
            original.find_object_property(iri(copy.object_property_iri(it))?).map(Entity::ObjectProperty)
        }
        Entity::Individual(it) if it.index() < copy.individuals().len() => {
            original.find_individual(iri(copy.individual_iri(it))?).map(Entity::Individual)
        }
        _ => None,
    }
}
