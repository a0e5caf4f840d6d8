//! What an ontology is made of, and which of the OWL 2 profiles it is in.
//!
//! Invariant: a report depends only on how the ontology is written. Nothing here searches for a model.
//!
//! ```
//! use sroiq::Options;
//! use sroiq::check::{BreachKind, Profile, Report};
//! use sroiq::syntax::{Ontology, Reader};
//!
//! let mut ontology = Ontology::new();
//! let text = "transitive partOf\nPart ⊑ ≥1 partOf\n";
//! let warnings = Reader::new().read_str(&mut ontology, "parts.dl", text)?;
//!
//! let report = Report::new(&ontology, &warnings, &Options::new())?;
//! assert_eq!(report.expressivity(), "SN");
//! assert!(!report.is_in(Profile::Dl));
//! assert_eq!(report.breaches()[0].kind(), BreachKind::NonSimpleRole);
//! // The reasoner is more generous than the standard: `≥1` counts nothing.
//! assert!(report.refusal().is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// What is there.
mod census;
mod expressivity;
mod inventory;

// The conditions of OWL 2 DL, in the sense of its structural specification.
mod anonymous;
mod data;
mod names;
mod operands;
mod roles;

// The further conditions of EL, QL and RL.
mod chain_ranges;
mod profile;

// What callers see.
mod breach;
mod display;
mod findings;
#[cfg(test)]
mod tests;

use sroiq_normalize::{NormalizeError, Normalizer};
use sroiq_syntax::{AxiomId, Ontology, Stop, Warning, WarningKind};

use crate::Options;
pub use breach::{Breach, BreachKind};
use census::Census;
use findings::Findings;
use inventory::Inventory;
use profile::Offenders;
pub use profile::Profile;

/// The counts, expressivity and profiles of an ontology, with each breach of OWL 2 DL.
///
/// It displays as the text that `sroiq check` prints, with control characters escaped.
#[derive(Clone, Debug)]
pub struct Report {
    census: Census,
    expressivity: String,
    /// In the order of [`Profile::ALL`].
    offenders: [Offenders; 4],
    breaches: Vec<Breach>,
    warnings: Vec<Warning>,
    refusal: Option<String>,
}

impl Report {
    /// Examines an ontology, read with its imports and annotations, and the `warnings` of its reader.
    /// Of the options, it uses the budget and the datatype groups.
    ///
    /// # Errors
    ///
    /// If the budget runs out.
    pub fn new(ontology: &Ontology, warnings: &[Warning], options: &Options) -> Result<Self, Stop> {
        let inventory = Inventory::new(ontology);
        let mut findings = Findings::new(&inventory);
        findings.declarations();
        findings.punning();
        findings.vocabulary();
        findings.operands();
        findings.extensions();
        findings.top_data_property();
        findings.datatypes();
        findings.anonymous_individuals();
        let has_role_cycle = findings.roles(&options.budget)?;

        let offenders = [
            findings.outside(Profile::El, &chain_ranges::offenders(ontology, &options.budget)?),
            findings.outside(Profile::Ql, &[]),
            findings.outside(Profile::Rl, &[]),
            findings.outside_dl(),
        ];
        let breaches = findings.into_breaches();
        let is_suspect = has_role_cycle || breaches.iter().any(|breach| breach.kind().can_stop_reasoning());
        Ok(Self {
            census: Census::new(&inventory),
            expressivity: expressivity::name(ontology),
            offenders,
            breaches,
            warnings: warnings.to_vec(),
            refusal: if is_suspect { refusal(ontology, options)? } else { None },
        })
    }

    /// The name of a description logic that has all the constructs in use, such as `ALCHIQ(D)`.
    pub fn expressivity(&self) -> &str {
        &self.expressivity
    }

    /// How many entities there are of each kind, the commonest first.
    pub fn entities(&self) -> &[(&'static str, usize)] {
        &self.census.entities
    }

    /// How many logical axioms there are of each kind, the commonest first.
    pub fn logical_axioms(&self) -> &[(&'static str, usize)] {
        &self.census.logical
    }

    /// How many other axioms there are of each kind, the commonest first.
    pub fn other_axioms(&self) -> &[(&'static str, usize)] {
        &self.census.other
    }

    /// Whether the ontology is in a profile. EL, QL and RL ask for all that DL asks for, and DL also asks
    /// that the reader has neither repaired nor left out anything.
    pub fn is_in(&self, profile: Profile) -> bool {
        self.breaches.is_empty() && !self.was_repaired() && self.offenders[profile as usize].sites.is_empty()
    }

    /// The axioms that break the conditions which this profile adds, in order.
    pub fn offenders(&self, profile: Profile) -> impl Iterator<Item = AxiomId> {
        self.offenders[profile as usize].sites.iter().filter_map(|site| site.axiom())
    }

    /// The breaches of OWL 2 DL, kind by kind.
    pub fn breaches(&self) -> &[Breach] {
        &self.breaches
    }

    /// Why the reasoner cannot use the ontology, if the conditions of OWL 2 DL point to a reason.
    pub fn refusal(&self) -> Option<&str> {
        self.refusal.as_deref()
    }

    fn was_repaired(&self) -> bool {
        let mut kinds = self.warnings.iter().map(Warning::kind);
        kinds.any(|kind| matches!(kind, WarningKind::Repaired | WarningKind::UnmappedTriples))
    }
}

/// The breaches that readers let pass: undeclared entities, illegal punning and too few operands.
/// It costs a fraction of a [`Report`].
pub fn tolerated_breaches(ontology: &Ontology) -> Vec<Breach> {
    let inventory = Inventory::new(ontology);
    let mut findings = Findings::new(&inventory);
    findings.declarations();
    findings.punning();
    findings.operands();
    findings.into_breaches()
}

/// Asks the reasoner's own first step, so that the two cannot disagree.
fn refusal(ontology: &Ontology, options: &Options) -> Result<Option<String>, Stop> {
    let normalizer = Normalizer::new().groups(options.groups.clone()).budget(options.budget.clone());
    match normalizer.rule_base(ontology, &[]) {
        Err(NormalizeError::Stopped(stop)) if !matches!(stop, Stop::Undecided(_) | Stop::Invalid(_)) => {
            Err(stop)
        }
        outcome => Ok(outcome.err().map(|error| error.to_string())),
    }
}
