//! What each command reads, asks and prints.

use std::mem::ManuallyDrop;
use std::path::Path;
use std::sync::Arc;

use sroiq::check::{Profile, Report};
use sroiq::release::Outcome;
use sroiq::syntax::{self, Budget, Keep, Ontology};
use sroiq::{Diagnosis, Error, Hierarchy, Model, Options, Reasoner, Textbook, Verb};

use crate::arguments::{Command, Engine, Shared, robot};
use crate::form::{Choices, DOCUMENTS, Form};
use crate::input::{Asked, Imports, Input};
use crate::outcome::{Failure, Status};
use crate::process::console;
use crate::process::console::Console;
use crate::process::effects::effects;
use crate::process::output::{Destination, cause, print_answer};
use crate::process::progress;
use crate::show;
use crate::show::description::Description;
use crate::show::explanation::Case;

const VERDICTS: Choices = &["text", "json"];
const PICTURES: Choices = &["text", "json", "dot"];

pub(crate) fn run(
    command: &Command,
    shared: &Shared,
    budget: &Budget,
    console: &Console,
) -> Result<Status, Failure> {
    let choices: &[Choices] = match command {
        Command::Sat { model: true, .. } | Command::Entails { model: true, .. } => &[PICTURES],
        Command::Consistent(_) | Command::Sat { .. } | Command::Entails { .. } | Command::Check(_) => {
            &[VERDICTS]
        }
        Command::Classify(_) | Command::Realize(_) => &[PICTURES, DOCUMENTS],
        Command::Query { .. } => &[&["tsv", "json", "nt", "ttl"]],
        Command::Describe { .. } => &[VERDICTS],
        Command::Explain { .. } => &[VERDICTS, &["md"]],
        Command::Reason(_) if shared.output.is_none() => &[VERDICTS, DOCUMENTS],
        Command::Reason(_) | Command::Convert(_) => &[DOCUMENTS],
        Command::Completions { shell } => return show::manual::completions(*shell, shared.output.as_deref()),
        Command::Man => return show::manual::page(shared.output.as_deref()),
    };
    let form = Form::choose(shared.format.as_deref(), shared.output.as_deref(), choices)?;
    effects().speaks_json = form == Form::Json;
    effects().has_one_thread = shared.threads.map(usize::from) == Some(1);
    let (destination, options) = (Destination::new(shared.output.as_deref())?, options(shared, budget)?);
    let options = options.single_use(!matches!(command, Command::Describe { .. } | Command::Query { .. }));
    let run = Run { input: Input { shared, budget, console }, options, console, form, destination };
    match command {
        Command::Consistent(source) => {
            let ontology = run.read(|input| input.ontology(&source.file, Keep::None))?;
            run.verdict(run.ask(ontology, Reasoner::is_consistent)?.1, ["consistent", "inconsistent"], None)
        }
        Command::Sat { source, concept, model } => run.sat(&source.file, concept, *model),
        Command::Entails { source, conclusion, model } => run.entails(&source.file, conclusion, *model),
        Command::Classify(source) => run.hierarchy(&source.file, Reasoner::classify),
        Command::Realize(source) => run.hierarchy(&source.file, Reasoner::realize),
        Command::Describe { source, concept, all } => run.describe(&source.file, concept, !all),
        Command::Query { source, query, grounded } => run.query(&source.file, query, *grounded),
        Command::Explain { source, conclusion: None, max } => run.diagnose(&source.file, max.get()),
        Command::Explain { source, conclusion: Some(axiom), max } => {
            run.explain(&source.file, axiom, max.get())
        }
        Command::Reason(flags) => run.reason(flags),
        Command::Check(source) => run.check(&source.file),
        Command::Convert(source) => {
            let ontology = ManuallyDrop::new(run.read(|input| input.document(&source.file))?);
            run.write_ontology(&run.destination, run.form, &ontology).map(|()| Status::Yes)
        }
        Command::Completions { .. } | Command::Man => Ok(Status::Yes),
    }
}

struct Run<'a> {
    input: Input<'a>,
    options: Options,
    console: &'a Console,
    form: Form,
    destination: Destination,
}

impl Run<'_> {
    fn read<T>(&self, read: impl FnOnce(&Input) -> T) -> T {
        self.console.phase("reading", || read(&self.input))
    }

    /// Puts one question to a new reasoner, for an ontology that is weakened first if that is asked for.
    fn ask<T>(
        &self,
        mut ontology: Ontology,
        question: impl FnOnce(&'static Reasoner) -> Result<T, Error>,
    ) -> Result<(&'static Reasoner, T), Failure> {
        if self.input.shared.weaken {
            self.input.weaken(&mut ontology, false)?;
        }
        self.ask_as_it_is(ontology, question)
    }

    /// Puts one question to a new reasoner, and reports its warnings and statistics whatever the answer.
    ///
    /// The reasoner is leaked, since freeing it piece by piece would only delay the exit.
    fn ask_as_it_is<T>(
        &self,
        ontology: Ontology,
        question: impl FnOnce(&'static Reasoner) -> Result<T, Error>,
    ) -> Result<(&'static Reasoner, T), Failure> {
        let skipped = self.options.skipped_rules(&ontology);
        self.console.warn_of_input(skipped.as_slice())?;
        let reasoner = &*Box::leak(Box::new(Reasoner::new(ontology, self.options.clone())));
        let answer = self.console.phase("reasoning", || question(reasoner));
        self.console.statistics(|| reasoner.statistics().to_string());
        self.console.warn(&reasoner.warnings()[usize::from(skipped.is_some())..])?;
        if let Err(Error::Roles(_)) = answer
            && let Some(breaches) = self.input.role_breaches(reasoner.ontology())?
        {
            return Err(Failure::Roles(breaches));
        }
        Ok((reasoner, answer?))
    }

    fn write(
        &self,
        content: impl FnOnce(&mut dyn std::io::Write) -> std::io::Result<()>,
    ) -> Result<(), Failure> {
        self.console.phase("writing", || match self.form {
            Form::Text => self.destination.write(content),
            _ => self.destination.write_document(content),
        })
    }

    fn write_ontology(
        &self,
        destination: &Destination,
        form: Form,
        ontology: &Ontology,
    ) -> Result<(), Failure> {
        let Form::Document(format) = form else { return Ok(()) };
        self.console.phase("writing", || {
            destination.write_document(|mut out| syntax::write(ontology, format, &mut out).map_err(cause))
        })
    }

    /// Standard output has the word even if the rest goes to a file.
    fn verdict(&self, holds: bool, [yes, no]: [&str; 2], model: Option<&Model>) -> Result<Status, Failure> {
        let (word, status) = if holds { (yes, Status::Yes) } else { (no, Status::No) };
        self.write(|out| show::model::write(word, model, self.form, out))?;
        if !matches!(self.destination, Destination::StandardOutput) {
            print_answer(word, None)?;
        }
        Ok(status)
    }

    fn sat(&self, file: &Path, concept: &str, with_model: bool) -> Result<Status, Failure> {
        let (ontology, concept) = self.read(|input| input.with_concept(file, concept, with_model))?;
        let (_, (is_satisfiable, model)) = self.ask(ontology, |reasoner| match with_model {
            true => reasoner.model(concept).map(|model| (model.is_some(), model)),
            false => reasoner.is_satisfiable(concept).map(|answer| (answer, None)),
        })?;
        self.verdict(is_satisfiable, ["satisfiable", "unsatisfiable"], model.as_ref())
    }

    fn entails(&self, file: &Path, conclusion: &Path, with_model: bool) -> Result<Status, Failure> {
        let (ontology, conclusion) =
            self.read(|input| input.with_conclusion(file, conclusion, with_model))?;
        let (_, (is_entailed, model)) = self.ask(ontology, |reasoner| match with_model {
            true => reasoner.countermodel(&conclusion.axioms).map(|model| (model.is_none(), model)),
            false => reasoner.entails(&conclusion.axioms).map(|answer| (answer, None)),
        })?;
        match conclusion.gap {
            Some(gap) if is_entailed => Err(gap.into()),
            _ => self.verdict(is_entailed, ["entailed", "not entailed"], model.as_ref()),
        }
    }

    fn hierarchy(
        &self,
        file: &Path,
        compute: fn(&Reasoner) -> Result<&Hierarchy, Error>,
    ) -> Result<Status, Failure> {
        let keep = if matches!(self.form, Form::Document(_)) { Keep::None } else { Keep::Labels };
        let (reasoner, hierarchy) = self.ask(self.read(|input| input.ontology(file, keep))?, compute)?;
        self.write(|out| show::hierarchy::write(reasoner.ontology(), hierarchy, self.form, out))
            .map(|()| Status::Yes)
    }

    fn describe(&self, file: &Path, concept: &str, is_direct: bool) -> Result<Status, Failure> {
        let (ontology, concept) = self.read(|input| input.with_concept(file, concept, true))?;
        let (reasoner, description) =
            self.ask(ontology, |reasoner| Description::new(reasoner, concept, is_direct))?;
        self.write(|out| description.write(reasoner.ontology(), self.form, out)).map(|()| Status::Yes)
    }

    fn query(&self, file: &Path, query: &Path, is_grounded: bool) -> Result<Status, Failure> {
        let (ontology, query) = self.read(|input| input.with_query(file, query))?;
        if matches!(self.form, Form::Document(_))
            && !matches!(&query, Asked::Sparql(it) if it.verb() == Verb::Construct)
        {
            return Err(Failure::Usage(
                "only CONSTRUCT gives triples; choose one of tsv, json with --format".into(),
            ));
        }
        let holds = match query {
            Asked::Conjunctive(query) => {
                let query = if is_grounded { query.grounded() } else { query };
                let answers = ManuallyDrop::new(self.ask(ontology, |reasoner| reasoner.answer(&query))?.1);
                self.write(|out| show::answers::conjunctive(&query, &answers, self.form, out))?;
                !query.answers().is_empty() || !answers.is_empty()
            }
            Asked::Sparql(query) => {
                let query = if is_grounded { query.grounded() } else { query };
                let solutions = ManuallyDrop::new(self.ask(ontology, |reasoner| reasoner.sparql(&query))?.1);
                self.console.warn(solutions.warnings())?;
                self.write(|out| show::answers::sparql(query.verb(), &solutions, self.form, out))?;
                query.verb() != Verb::Ask || solutions.rows().len() > 0
            }
        };
        Ok(if holds { Status::Yes } else { Status::No })
    }

    fn diagnose(&self, file: &Path, most: usize) -> Result<Status, Failure> {
        let ontology = self.read(|input| input.ontology(file, Keep::Labels))?;
        let (reasoner, diagnoses) = self.ask(ontology, |reasoner| reasoner.diagnose(most))?;
        self.write(|out| show::explanation::faults(reasoner.ontology(), &diagnoses, self.form, out))
            .map(|()| Status::Yes)
    }

    fn explain(&self, file: &Path, conclusion: &Path, most: usize) -> Result<Status, Failure> {
        let (ontology, conclusion) = self.read(|input| input.with_conclusion(file, conclusion, true))?;
        let (reasoner, explanations) =
            self.ask(ontology, |reasoner| reasoner.explain(&conclusion.axioms, most))?;
        if let Some(gap) = conclusion.gap.filter(|_| !explanations.is_empty()) {
            return Err(gap.into());
        }
        let case = Case { claims: &conclusion.axioms, derived: &[], explanations: &explanations };
        self.write(|out| show::explanation::entailment(reasoner.ontology(), case, self.form, out))?;
        Ok(if explanations.is_empty() { Status::No } else { Status::Yes })
    }

    fn reason(&self, flags: &robot::Flags) -> Result<Status, Failure> {
        let dump = flags.dump_unsatisfiable.as_deref().map(|path| {
            Ok::<_, Failure>((Destination::new(Some(path))?, Form::choose(None, Some(path), &[DOCUMENTS])?))
        });
        let dump = dump.transpose()?;
        let mut ontology = self.read(|input| input.ontology(flags.file(), Keep::All))?;
        ontology.header_mut().prefixes.extend(flags.added_prefixes());
        // The file that was asked for, and those merged into it, are read before their imports.
        let mut release = flags.release(1 + self.input.shared.merge.len());
        if self.input.shared.weaken || flags.is_for_el() {
            release = release.weakened(self.input.weaken(&mut ontology, flags.is_for_el())?);
        }
        let (reasoner, outcome) = self.ask_as_it_is(ontology, |reasoner| release.run(reasoner))?;
        let diagnoses: &[Diagnosis] = match &*Box::leak(Box::new(outcome)) {
            Outcome::Ready(released) if matches!(self.form, Form::Document(_)) => {
                return self.write_ontology(&self.destination, self.form, released).map(|()| Status::Yes);
            }
            Outcome::Ready(_) => &[],
            Outcome::Refused(diagnoses) => diagnoses,
        };
        Destination::StandardOutput
            .write(|out| show::explanation::faults(reasoner.ontology(), diagnoses, self.form, out))?;
        if let Some((destination, form)) = dump.filter(|_| !diagnoses.is_empty()) {
            self.write_ontology(&destination, form, &reasoner.module(diagnoses)?)?;
        }
        Ok(if diagnoses.is_empty() { Status::Yes } else { Status::No })
    }

    fn check(&self, file: &Path) -> Result<Status, Failure> {
        let (ontology, mut warnings) = self.read(|input| input.closure(file, Keep::All))?;
        warnings.extend(self.options.skipped_rules(&ontology));
        let ontology = ManuallyDrop::new(ontology);
        let report = self.console.phase("checking", || Report::new(&ontology, &warnings, &self.options))?;
        self.write(|out| show::report::write(&ontology, &report, &warnings, self.form, out))?;
        // The report has the warnings, so they are repeated only as the cause of a refusal.
        if self.input.shared.strict {
            self.console.warn(&warnings)?;
            self.input.strictly(&ontology, Imports::Followed)?;
        }
        Ok(if report.is_in(Profile::Dl) { Status::Yes } else { Status::No })
    }
}

fn options(shared: &Shared, budget: &Budget) -> Result<Options, Failure> {
    let mut options =
        Options::new().unique_names(shared.unique_names).budget(budget.clone()).progress(progress::update);
    options = options.ignore_rules(shared.ignore_rules);
    if let Some(threads) = shared.threads {
        options = options.threads(threads.get());
    }
    Ok(match (shared.engine, shared.trace) {
        (Engine::Tuned, false) => options,
        (Engine::Tuned, true) => return Err(Failure::Usage("--trace needs --engine textbook".into())),
        (Engine::Textbook, false) => options.engine(Arc::new(Textbook::new())),
        (Engine::Textbook, true) => {
            options.engine(Arc::new(Textbook::new().trace(Arc::new(|step| console::note(step)))))
        }
    })
}
