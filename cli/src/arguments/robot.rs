//! The flags of `reason`, with the names and defaults of `robot reason`.

use std::path::{Path, PathBuf};

use clap::builder::BoolishValueParser;
use clap::{Arg, ArgAction, Args, ValueEnum};
use sroiq::release::{Equivalences, Generator, Release};
use sroiq::syntax::FileId;

#[derive(Debug, Args)]
#[command(mut_args = truth_valued)]
pub(crate) struct Flags {
    /// The ontology, or - for standard input
    #[arg(required_unless_present = "input", conflicts_with = "input")]
    file: Option<PathBuf>,
    /// The same, as an option
    #[arg(short, long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The kinds of axiom to infer, separated by spaces
    #[arg(short = 'A', long, value_name = "NAMES", default_value = "SubClass", value_parser = generators)]
    #[arg(long_help = format!("The kinds of axiom to infer, separated by spaces: {}", names()))]
    axiom_generators: Vec<Generators>,
    /// Which equivalences between named classes are no error
    #[arg(short, long, value_name = "WHICH", value_enum, ignore_case = true, default_value_t = Allowed::All)]
    equivalent_classes_allowed: Allowed,
    /// Leave out inferred axioms that hold in any ontology
    #[arg(short = 't', long, value_name = "WHICH", value_enum, ignore_case = true, default_value_t = Tautologies::False)]
    exclude_tautologies: Tautologies,
    /// If something is unsatisfiable, write a module that shows it to this file
    #[arg(short = 'D', long, value_name = "FILE")]
    pub(crate) dump_unsatisfiable: Option<PathBuf>,
    /// Remove asserted superclasses that are not direct and have no annotation
    #[arg(short = 's', long, default_value = "true")]
    remove_redundant_subclass_axioms: bool,
    /// Infer indirect superclasses, types, super-properties, domains and ranges too
    #[arg(short = 'd', long, default_value = "false")]
    include_indirect: bool,
    /// Write the inferred axioms without the input's
    #[arg(short = 'n', long, default_value = "false")]
    create_new_ontology: bool,
    /// Mark each inferred axiom with oboInOwl:is_inferred
    #[arg(short, long, default_value = "false")]
    annotate_inferred_axioms: bool,
    /// Leave out inferred axioms that the input or its imports have, or that mention owl:Thing
    #[arg(short = 'x', long, default_value = "false")]
    exclude_duplicate_axioms: bool,
    /// Leave out inferred axioms that mention owl:Thing
    #[arg(short = 'T', long, default_value = "false")]
    exclude_owl_thing: bool,
    /// Leave out inferred axioms that mention no class that the input itself declares
    #[arg(short = 'X', long, default_value = "false")]
    exclude_external_entities: bool,
    /// Like -n, and keep the annotations of the input's names
    #[arg(short = 'm', long, default_value = "false")]
    create_new_ontology_with_annotations: bool,
    /// Has no effect: an annotated axiom is always kept
    #[arg(short, long, default_value = "true")]
    preserve_annotated_axioms: bool,
    /// The reasoner to stand in for; ELK and whelk imply --weaken
    #[arg(short, long, value_name = "NAME", value_parser = reasoner)]
    reasoner: Option<Logic>,
    /// Declare a prefix in the output, as 'ex: http://example.org/'
    #[arg(long, value_name = "PREFIX", value_parser = prefix)]
    add_prefix: Vec<(String, String)>,
    /// Has no effect, as in ROBOT's reason
    #[arg(long, value_name = "PREFIX", value_parser = prefix, hide = true)]
    prefix: Vec<(String, String)>,
    #[arg(short = 'P', long, hide = true)]
    prefixes: Option<PathBuf>,
    #[arg(short, long, aliases = ["very-verbose", "very-very-verbose", "noprefixes", "xml-entities"], action = ArgAction::Count, hide = true)]
    verbose: u8,
    #[arg(short = 'I', long, hide = true, value_parser = |_: &str| Err::<String, _>("sroiq never downloads; save the file, and pass --input"))]
    input_iri: Option<String>,
    #[arg(long, hide = true, value_parser = |_: &str| Err::<String, _>("pass each prefix with --add-prefix"))]
    add_prefixes: Option<String>,
}

/// ROBOT's switches take `true` or `false`.
fn truth_valued(argument: Arg) -> Arg {
    match argument.get_action() {
        ArgAction::SetTrue if !argument.is_global_set() => argument
            .action(ArgAction::Set)
            .value_name("true|false")
            .value_parser(BoolishValueParser::new())
            .hide_possible_values(true),
        _ => argument,
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Allowed {
    #[value(alias = "true")]
    All,
    #[value(alias = "false")]
    None,
    AssertedOnly,
}

/// Each tautology that a generator makes is one by its structure, so the last two agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Tautologies {
    False,
    Structural,
    #[value(alias = "true")]
    All,
}

/// What the reasoner that a call names can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Logic {
    Dl,
    /// It passes over what is not in OWL 2 EL, so it takes any roles.
    El,
}

fn reasoner(name: &str) -> Result<Logic, &'static str> {
    match &*name.to_ascii_lowercase() {
        "sroiq" | "hermit" | "jfact" => Ok(Logic::Dl),
        "elk" | "whelk" => Ok(Logic::El),
        "emr" => Err("sroiq does not materialise expressions; run that call in ROBOT"),
        "structural" => Err("sroiq always reasons; run that call in ROBOT"),
        _ => Err("choose from sroiq, HermiT, JFact, ELK and whelk"),
    }
}

fn prefix(text: &str) -> Result<(String, String), &'static str> {
    let (name, iri) = text.split_once(':').ok_or("expected a prefix such as 'ex: http://example.org/'")?;
    Ok((name.trim().to_owned(), iri.trim().to_owned()))
}

/// The other commands of ROBOT that calls chain with `reason`.
const COMMANDS: &str = "annotate collapse convert diff expand explain export export-prefixes extract filter materialize measure merge mirror query reduce relax remove rename repair report template unmerge validate-profile verify";

/// What to say of arguments that could not be read, if they are a chain of ROBOT's commands.
pub(crate) fn chain(arguments: &[String]) -> Option<String> {
    let other = arguments.iter().find(|&word| COMMANDS.split(' ').any(|command| command == word))?;
    arguments.iter().any(|word| word == "reason").then(|| format!(
        "this is a chain of ROBOT commands (`{other}`), and `sroiq reason` stands in only for `robot reason` alone. For a chain, put \
         sroiq.jar among ROBOT's plugins, and run robot with `sroiq:reason` in the place of `reason`"
    ))
}

#[derive(Clone, Debug)]
struct Generators(Vec<Generator>);

fn names() -> String {
    Generator::ALL.iter().map(|generator| generator.name()).collect::<Vec<_>>().join(" ")
}

fn generators(text: &str) -> Result<Generators, String> {
    let find = |name: &str| {
        let found = Generator::ALL.iter().find(|generator| generator.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| format!("there is no generator `{name}`; choose from {}", names()))
    };
    text.split([' ', ',']).filter(|name| !name.is_empty()).map(find).collect::<Result<_, _>>().map(Generators)
}

impl Flags {
    pub(crate) fn file(&self) -> &Path {
        self.file.as_deref().or(self.input.as_deref()).unwrap_or(Path::new("-"))
    }

    /// Whether the call names a reasoner for OWL 2 EL.
    pub(crate) fn is_for_el(&self) -> bool {
        self.reasoner == Some(Logic::El)
    }

    pub(crate) fn added_prefixes(&self) -> impl Iterator<Item = (String, String)> {
        self.add_prefix.iter().cloned()
    }

    /// The release of the first so many `files` that are read, whose imports stay imports.
    pub(crate) fn release(&self, files: usize) -> Release {
        Release::new()
            .documents((1..=files).map(FileId::from_index))
            .exclude_external_entities(self.exclude_external_entities)
            .keep_annotation_assertions(self.create_new_ontology_with_annotations)
            .generators(self.axiom_generators.iter().flat_map(|some| some.0.clone()))
            .equivalences(match self.equivalent_classes_allowed {
                Allowed::All => Equivalences::All,
                Allowed::None => Equivalences::None,
                Allowed::AssertedOnly => Equivalences::AssertedOnly,
            })
            .exclude_tautologies(self.exclude_tautologies != Tautologies::False)
            .remove_redundant_subclass_axioms(self.remove_redundant_subclass_axioms)
            .include_indirect(self.include_indirect)
            .create_new_ontology(self.create_new_ontology || self.create_new_ontology_with_annotations)
            .annotate_inferred_axioms(self.annotate_inferred_axioms)
            .exclude_duplicate_axioms(self.exclude_duplicate_axioms)
            .exclude_owl_thing(self.exclude_owl_thing)
    }
}
