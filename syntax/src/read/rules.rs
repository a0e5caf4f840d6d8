//! The one warning about SWRL rules, whatever their format and however many files they come from.

use crate::document::prefixes::Prefixes;
use crate::document::{Warning, WarningKind};
use crate::{Axiom, Ontology, Printer};

/// The warning about the rules among the axioms from position `start` on.
pub(super) fn warning(ontology: &Ontology, start: usize) -> Option<Warning> {
    let rules: Vec<_> =
        ontology.axioms().skip(start).filter(|(_, axiom)| matches!(axiom, Axiom::Rule(_))).collect();
    let message = format!(
        "{}: {} SWRL {} not reasoned with; whatever is derived holds, but consequences of the rules, \
         an inconsistency included, can be missed",
        ontology.locate(rules.first()?.0),
        rules.len(),
        if rules.len() == 1 { "rule is" } else { "rules are" },
    );
    let printer = Printer::for_document(ontology, Prefixes::new(ontology));
    let details = rules.iter().map(|&(id, rule)| format!("{}: {}", ontology.locate(id), printer.axiom(rule)));
    Some(Warning::new(WarningKind::SkippedRules, &message).with_details(details))
}
