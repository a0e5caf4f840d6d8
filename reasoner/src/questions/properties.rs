//! The hierarchies of roles and of data properties, found by classifying a class for each.

use std::collections::BTreeMap;

use sroiq_syntax::{Axiom, Class, ConceptKind, DataProperty, DataRange, Ontology, Role};

use super::fresh;
use crate::{Error, Reasoner};

/// Roles or data properties, ordered by inclusion. The top and bottom ones are not in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PropertyHierarchy<P> {
    /// For each that can hold of something, all that include it, sorted.
    above: BTreeMap<P, Vec<P>>,
    unsatisfiable: Vec<P>,
}

impl<P: Copy + Ord> PropertyHierarchy<P> {
    /// Those that relate something in some model.
    pub fn properties(&self) -> impl Iterator<Item = P> {
        self.above.keys().copied()
    }

    /// Those that relate nothing in any model.
    pub fn unsatisfiable(&self) -> &[P] {
        &self.unsatisfiable
    }

    /// A satisfiable property and all that include it.
    pub fn ancestors(&self, property: P) -> &[P] {
        self.above.get(&property).map_or(&[], |above| above)
    }

    /// A satisfiable property and all that are equivalent to it.
    pub fn equivalents(&self, property: P) -> Vec<P> {
        self.ancestors(property).iter().copied().filter(|&other| self.includes(property, other)).collect()
    }

    /// The properties directly above.
    pub fn parents(&self, property: P) -> Vec<P> {
        self.lowest(&self.strict_ancestors(property))
    }

    /// The `wanted` properties that are strictly above one, or only the lowest of them. `top` is above all.
    pub(crate) fn above(&self, property: P, is_indirect: bool, wanted: impl Fn(P) -> bool, top: P) -> Vec<P> {
        let mut above = self.strict_ancestors(property);
        above.retain(|&other| wanted(other));
        if is_indirect || above.is_empty() { [above, vec![top]].concat() } else { self.lowest(&above) }
    }

    fn strict_ancestors(&self, property: P) -> Vec<P> {
        self.ancestors(property).iter().copied().filter(|&other| !self.includes(property, other)).collect()
    }

    fn lowest(&self, all: &[P]) -> Vec<P> {
        let is_above = |one, lower| self.includes(one, lower) && !self.includes(lower, one);
        all.iter().copied().filter(|&one| !all.iter().any(|&lower| is_above(one, lower))).collect()
    }

    fn includes(&self, sup: P, sub: P) -> bool {
        self.ancestors(sub).binary_search(&sup).is_ok()
    }
}

impl Reasoner {
    /// The hierarchy of the object properties and their inverses.
    ///
    /// `r ⊑ s` follows just if `∃r.X ⊑ ∃s.X` does for a fresh `X`.
    pub fn role_hierarchy(&self) -> Result<PropertyHierarchy<Role>, Error> {
        let mut ontology = self.ontology().clone();
        let marked = fresh::class(&mut ontology);
        let marked = ontology.class_concept(marked);
        let roles =
            ontology.object_properties().skip(BUILT_IN).flat_map(|it| [it.role(), it.role().inverse()]);
        self.order_by_class(ontology, roles.collect(), |role| ConceptKind::Some(role, marked))
    }

    /// The hierarchy of the data properties.
    ///
    /// `t ⊑ u` needs `∃t.⊤ ⊑ ∃u.⊤`, so only those pairs are tested.
    pub fn data_property_hierarchy(&self) -> Result<PropertyHierarchy<DataProperty>, Error> {
        let properties = self.ontology().data_properties().skip(BUILT_IN).collect();
        let has_value = |property| ConceptKind::DataSome(property, DataRange::TOP);
        let mut hierarchy = self.order_by_class(self.ontology().clone(), properties, has_value)?;
        let pairs = hierarchy.above.iter().flat_map(|(&sub, above)| above.iter().map(move |&sup| (sub, sup)));
        let axioms: Vec<Axiom> = pairs
            .filter(|(sub, sup)| sub != sup)
            .map(|(sub, sup)| Axiom::SubDataProperty(sub, sup))
            .collect();
        let mut verdicts = self.entails_each(&axioms)?.into_iter();
        hierarchy
            .above
            .iter_mut()
            .for_each(|(sub, above)| above.retain(|sup| sup == sub || verdicts.next() == Some(true)));
        Ok(hierarchy)
    }

    fn order_by_class<P: Copy + Ord>(
        &self,
        mut ontology: Ontology,
        properties: Vec<P>,
        kind: impl Fn(P) -> ConceptKind,
    ) -> Result<PropertyHierarchy<P>, Error> {
        let name = |property| {
            let concept = ontology.concept(kind(property));
            (fresh::name_for(&mut ontology, concept), property)
        };
        let properties: BTreeMap<Class, P> = properties.into_iter().map(name).collect();
        let reasoner = self.over(ontology);
        let classes = reasoner.classify()?;
        let mut hierarchy = PropertyHierarchy { above: BTreeMap::new(), unsatisfiable: Vec::new() };
        for (&class, &property) in &properties {
            let Some(group) = classes.group(class) else {
                hierarchy.unsatisfiable.push(property);
                continue;
            };
            let above = classes.ancestors(group).into_iter().flat_map(|group| classes.members(group));
            let mut above: Vec<P> = above.filter_map(|class| properties.get(class).copied()).collect();
            above.sort_unstable();
            hierarchy.above.insert(property, above);
        }
        Ok(hierarchy)
    }
}

/// Of classes and of each kind of property, the first so many are the top and the bottom.
pub(crate) const BUILT_IN: usize = 2;
