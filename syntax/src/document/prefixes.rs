//! Shortening IRIs by the prefixes of an ontology.

use std::cmp::Reverse;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::local_names::Sort;
use crate::Ontology;
use crate::document::words::is_local;
use crate::document::words::is_word;
use crate::model::vocabulary::{DEFAULT_NAMESPACE, PREDECLARED, split};

/// The prefixes that a question or a written document has in force. The empty one is always there.
#[derive(Clone, Debug)]
pub(crate) struct Prefixes<'a> {
    by_name: IndexMap<&'a str, &'a str>,
    by_namespace: FxHashMap<&'a str, &'a str>,
}

impl<'a> Prefixes<'a> {
    pub(crate) fn new(ontology: &'a Ontology) -> Self {
        Self::with(ontology, &[])
    }

    /// The ontology's own prefixes, and those that [`coin`] made up for it.
    pub(crate) fn with(ontology: &'a Ontology, coined: &'a [(String, &'a str)]) -> Self {
        let mut by_name: IndexMap<_, _> = [("", DEFAULT_NAMESPACE)].into_iter().chain(PREDECLARED).collect();
        let declared = ontology.header().prefixes.iter().map(|(name, iri)| (name.as_str(), iri.as_str()));
        by_name.extend(declared.filter(|&(name, _)| name.is_empty() || is_word(name) && name != "_"));
        by_name.extend(coined.iter().map(|(name, namespace)| (name.as_str(), *namespace)));
        // Of several names for one namespace, the first wins.
        let by_namespace = by_name.iter().rev().map(|(&name, &namespace)| (namespace, name)).collect();
        Self { by_name, by_namespace }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        self.by_name.iter().map(|(&name, &namespace)| (name, namespace))
    }

    pub(crate) fn default_namespace(&self) -> &'a str {
        self.by_name[""]
    }

    /// A prefix name and a local part that spell `iri`. An anonymous individual has the prefix `_`.
    pub(crate) fn shorten<'i>(&self, iri: &'i str) -> Option<(&'a str, &'i str)> {
        if let Some(label) = iri.strip_prefix("_:") {
            return is_local(label).then_some(("_", label));
        }
        let at = |cut: usize| {
            let name = self.by_namespace.get(&iri[..cut])?;
            is_local(&iri[cut..]).then(|| (*name, &iri[cut..]))
        };
        // OBO ontologies declare namespaces such as `…/obo/GO_`.
        at(split(iri).0.len()).or_else(|| at(iri.rfind('_')? + 1))
    }
}

/// Makes up a prefix for each namespace that has none and is shared by several names.
///
/// The commonest of them gets the empty prefix, unless the ontology has a use for that.
pub(crate) fn coin(ontology: &Ontology) -> Vec<(String, &str)> {
    let own = Prefixes::new(ontology);
    let mut default_is_free = own.default_namespace() == DEFAULT_NAMESPACE;
    let mut counts = FxHashMap::<&str, usize>::default();
    for iri in Sort::ALL.into_iter().flat_map(|sort| sort.members(ontology)) {
        let (name, (namespace, local)) = (&ontology[iri], split(&ontology[iri]));
        default_is_free &= namespace != DEFAULT_NAMESPACE;
        if !namespace.is_empty() && !name.starts_with("_:") && is_local(local) && own.shorten(name).is_none()
        {
            *counts.entry(namespace).or_default() += 1;
        }
    }
    let mut shared: Vec<_> = counts.into_iter().filter(|&(_, count)| count > 1).collect();
    shared.sort_unstable_by_key(|&(namespace, count)| (Reverse(count), namespace));

    // A stem has no digits, so a number after it makes no other stem.
    let mut uses = FxHashMap::<String, usize>::default();
    let mut name_for = |namespace: &str| loop {
        if std::mem::take(&mut default_is_free) {
            return String::new();
        }
        let stem = stem(namespace);
        let number = uses.entry(stem.clone()).and_modify(|number| *number += 1).or_insert(1);
        let name = if *number == 1 { stem } else { format!("{stem}{number}") };
        if !own.by_name.contains_key(&*name) {
            return name;
        }
    };
    shared.into_iter().map(|(namespace, _)| (name_for(namespace), namespace)).collect()
}

/// The start of the last telling word of a namespace: `pizza` for `http://example.org/pizza.owl#`.
fn stem(namespace: &str) -> String {
    const DULL: [&str; 10] = ["http", "https", "www", "org", "com", "net", "owl", "rdf", "ttl", "urn"];
    let mut words = namespace.rsplit(|c: char| !c.is_ascii_alphabetic());
    let word = words.find(|word| word.len() > 1 && !DULL.contains(word)).unwrap_or("ns");
    word[..word.len().min(8)].to_ascii_lowercase()
}
