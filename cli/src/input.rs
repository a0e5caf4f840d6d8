//! Loads the ontology, and the question in its vocabulary.

use std::path::Path;

use sroiq::check::{Breach, BreachKind, tolerated_breaches};
use sroiq::syntax::{
    Axiom, Budget, Concept, FileId, Iri, Keep, Loader, Ontology, Query, QueryText, Reader, Stop, Warning,
    WarningKind, read_axioms, read_concept,
};
use sroiq::{Sparql, Weaken, Weakened};

use crate::arguments::Shared;
use crate::form::add_caveat;
use crate::outcome::Failure;
use crate::process::console::Console;

/// A warning lists so many fresh names, and `--strict` so many breaches.
const LISTED: usize = 5;

pub(crate) struct Input<'a> {
    pub(crate) shared: &'a Shared,
    pub(crate) budget: &'a Budget,
    pub(crate) console: &'a Console,
}

/// Whether an ontology was read with all that it imports.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Imports {
    Followed,
    /// Then they may hold the declarations that the document lacks.
    Ignored,
}

/// What `entails` and `explain` ask.
pub(crate) struct Conclusion {
    pub(crate) axioms: Vec<Axiom>,
    /// Why the axioms are not all of the question, if they are not.
    pub(crate) gap: Option<Stop>,
}

/// What `query` asks.
pub(crate) enum Asked {
    Conjunctive(Query),
    Sparql(Sparql),
}

impl Input<'_> {
    /// Reads a document to convert.
    pub(crate) fn document(&self, file: &Path) -> Result<Ontology, Failure> {
        let (ontology, warnings) = self.loader(Keep::All)?.load_alone(file)?;
        self.console.warn_of_input(&warnings)?;
        self.strictly(&ontology, Imports::Ignored)?;
        Ok(ontology)
    }

    /// Reads an ontology with its imports, and leaves the warnings to the caller.
    pub(crate) fn closure(&self, file: &Path, keep: Keep) -> Result<(Ontology, Vec<Warning>), Failure> {
        let mut loader = self.loader(keep)?;
        let warnings = loader.load(file)?;
        Ok((loader.finish(), warnings))
    }

    /// Reads an ontology to reason with.
    pub(crate) fn ontology(&self, file: &Path, keep: Keep) -> Result<Ontology, Failure> {
        let (ontology, warnings) = self.closure(file, keep)?;
        self.console.warn_of_input(&warnings)?;
        self.strictly(&ontology, Imports::Followed)?;
        Ok(ontology)
    }

    pub(crate) fn with_concept(
        &self,
        file: &Path,
        text: &str,
        shows_names: bool,
    ) -> Result<(Ontology, Concept), Failure> {
        let mut ontology = self.ontology(file, annotations_for(text, shows_names))?;
        let (concept, warnings) = read_concept(&mut ontology, text)?;
        self.console.warn(&warnings)?;
        Ok((ontology, concept))
    }

    pub(crate) fn with_conclusion(
        &self,
        file: &Path,
        operand: &Path,
        shows_names: bool,
    ) -> Result<(Ontology, Conclusion), Failure> {
        let Some(text) = operand.to_str().filter(|text| is_spelt_out(text)) else {
            return self.with_conclusion_file(file, operand, annotations_for("", shows_names));
        };
        let mut ontology = self.ontology(file, annotations_for(text, shows_names))?;
        let (axioms, warnings) = read_axioms(&mut ontology, text)?;
        self.console.warn(&warnings)?;
        Ok((ontology, Conclusion { axioms, gap: None }))
    }

    fn with_conclusion_file(
        &self,
        file: &Path,
        other: &Path,
        keep: Keep,
    ) -> Result<(Ontology, Conclusion), Failure> {
        not_both_piped(file, other)?;
        let mut loader = self.loader(keep)?;
        self.console.warn_of_input(&loader.load(file)?)?;
        let premises = loader.ontology().axioms().len();
        let known = names(loader.ontology()).map(|names| names.len());
        let warnings = loader.load(other)?;
        self.console.warn_of_input(&warnings)?;
        let mut ontology = loader.finish();
        self.strictly(&ontology, Imports::Followed)?;
        self.console.warn(fresh_names(&ontology, known, other).as_slice())?;
        let axioms = ontology.split_off(premises).into_iter().map(|(axiom, _)| axiom).collect();
        Ok((ontology, Conclusion { axioms, gap: warnings.iter().find_map(gap) }))
    }

    pub(crate) fn with_query(&self, file: &Path, operand: &Path) -> Result<(Ontology, Asked), Failure> {
        not_both_piped(file, operand)?;
        let query = match operand.to_str().filter(|text| is_spelt_out(text)) {
            Some(text) => QueryText::new(text),
            None => Reader::new().budget(self.budget.clone()).query_text(operand)?,
        };
        if query.is_sparql {
            let ontology = self.ontology(file, Keep::All)?;
            return Sparql::read(&ontology, &query.name, &query.text)
                .map(|it| (ontology, Asked::Sparql(it)))
                .map_err(Failure::from);
        }
        let mut ontology = self.ontology(file, annotations_for(&query.text, false))?;
        let (query, warnings) = query.read_dl(&mut ontology)?;
        self.console.warn(&warnings)?;
        Ok((ontology, Asked::Conjunctive(query)))
    }

    /// Every breach behind a refusal of roles, with labels. Most commands skip those, so files are read again.
    pub(crate) fn role_breaches(&self, ontology: &Ontology) -> Result<Option<String>, Failure> {
        let file = Path::new(ontology.file_name(FileId::from_index(1)));
        let are_files = self.shared.merge.iter().map(|it| &**it).chain([file]).all(Path::is_file);
        let labelled = are_files.then(|| self.closure(file, Keep::Labels).ok()).flatten();
        let breaches = Weaken::new()
            .budget(self.budget.clone())
            .breaches(labelled.as_ref().map_or(ontology, |it| &it.0))?;
        Ok((!breaches.is_empty())
            .then(|| breaches.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")))
    }

    /// Weakens an ontology, and lists what has changed.
    pub(crate) fn weaken(
        &self,
        ontology: &mut Ontology,
        keep_chains: bool,
    ) -> Result<Vec<Weakened>, Failure> {
        let weakened = Weaken::new().keep_chains(keep_chains).budget(self.budget.clone()).run(ontology)?;
        weakened.iter().for_each(|one| add_caveat("weakened", &one.to_string()));
        let lines: String = weakened.iter().map(|one| format!("\n  {one}")).collect();
        let headline = "SROIQ does not allow these roles, so axioms are weakened; whatever is derived holds, but consequences, an inconsistency included, can be missed";
        self.console.warn((!weakened.is_empty()).then(|| format!("{headline}{lines}")).as_slice())?;
        Ok(weakened)
    }

    /// Under `--strict`, refuses what the readers let pass without a word.
    pub(crate) fn strictly(&self, ontology: &Ontology, imports: Imports) -> Result<(), Failure> {
        if !self.shared.strict {
            return Ok(());
        }
        let mut breaches = tolerated_breaches(ontology);
        if imports == Imports::Ignored && !ontology.header().imports.is_empty() {
            breaches.retain(|breach| breach.kind() != BreachKind::Undeclared);
        }
        let mut warnings: Vec<_> = breaches.iter().take(LISTED).map(Breach::to_string).collect();
        if breaches.len() > LISTED {
            warnings.push(format!("and {} more, which `sroiq check` lists", breaches.len() - LISTED));
        }
        self.console.warn(&warnings)
    }

    fn loader(&self, keep: Keep) -> Result<Loader, Failure> {
        // Annotations can be undeclared or punned too.
        let keep = if self.shared.strict { Keep::All } else { keep };
        // What is weakened is listed by its labels.
        let keep = if self.shared.weaken && keep == Keep::None { Keep::Labels } else { keep };
        let threads = self.shared.threads.map_or(usize::MAX, usize::from);
        let reader = Reader::new().threads(threads).annotations(keep).budget(self.budget.clone());
        let loader = Loader::new(reader).ignore_missing(self.shared.ignore_missing_imports);
        let loader = self.shared.merge.iter().fold(loader, |loader, path| loader.merge(path));
        Ok(match &self.shared.catalog {
            Some(catalog) => loader.catalog(catalog)?,
            None => loader,
        })
    }
}

/// What was left out of a conclusion might not follow, so `entailed` cannot be said.
fn gap(warning: &Warning) -> Option<Stop> {
    let what = match warning.kind() {
        WarningKind::MissingImport => "an import is missing",
        WarningKind::UnmappedTriples => "some triples stand for no axiom",
        _ => return None,
    };
    Some(Stop::Undecided(format!("what was read of the conclusion follows, but {what}")))
}

fn not_both_piped(file: &Path, question: &Path) -> Result<(), Failure> {
    match file == Path::new("-") && question == file {
        true => Err(Failure::Usage("standard input cannot be both the ontology and the question".into())),
        false => Ok(()),
    }
}

/// Labels are worth reading only for a question that quotes one, or an answer that shows them.
fn annotations_for(question: &str, is_wanted: bool) -> Keep {
    if is_wanted || question.contains('\'') { Keep::Labels } else { Keep::None }
}

/// A single word cannot be an axiom or a query, so if it looks like a path it is reported as a missing file.
fn is_spelt_out(operand: &str) -> bool {
    let in_path = |c: char| c.is_alphanumeric() || "._-/~".contains(c);
    let looks_like_path = operand.chars().all(in_path) && operand.contains(['.', '/']);
    !(operand == "-" || looks_like_path || Path::new(operand).exists())
}

/// The names of each kind, in the order of their arrival.
fn names(ontology: &Ontology) -> [Vec<Iri>; 4] {
    let named = ontology.individuals().filter(|&individual| !ontology.is_anonymous(individual));
    [
        ontology.classes().map(|class| ontology.class_iri(class)).collect(),
        ontology.object_properties().map(|property| ontology.object_property_iri(property)).collect(),
        ontology.data_properties().map(|property| ontology.data_property_iri(property)).collect(),
        named.map(|individual| ontology.individual_iri(individual)).collect(),
    ]
}

/// A conclusion in the wrong namespace would otherwise be `not entailed` without a hint.
fn fresh_names(ontology: &Ontology, known: [usize; 4], file: &Path) -> Option<String> {
    let fresh: Vec<_> = names(ontology)
        .into_iter()
        .zip(known)
        .flat_map(|(names, known)| names.into_iter().skip(known))
        .collect();
    let listed: Vec<_> = fresh.iter().take(LISTED).map(|&iri| format!("<{}>", &ontology[iri])).collect();
    let more =
        if fresh.len() > LISTED { format!(" and {} more", fresh.len() - LISTED) } else { String::new() };
    (!fresh.is_empty())
        .then(|| format!("{}: the ontology lacks these names: {}{more}", file.display(), listed.join(", ")))
}
