//! The commands and their options.
//!
//! Invariant: a released command or option keeps its name and its meaning.

pub(crate) mod robot;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};

const STATUSES: &str = "Exit status: 0 yes or done, 1 no, 2 bad input or usage, 3 no answer.";

macro_rules! examples {
    ($($line:literal),+) => {
        concat!("Examples:", $("\n  sroiq ", $line),+)
    };
}

/// A reasoner for the description logic SROIQ and OWL 2 DL.
#[derive(Debug, Parser)]
#[command(name = "sroiq", version, arg_required_else_help = true)]
#[command(after_help = format!("{}\n\n{STATUSES}", examples!("classify pizza.owl", "explain pizza.owl", "help query")))]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) shared: Shared,
}

#[derive(Debug, Subcommand)]
// Only the command that is given has its arguments built.
#[command(defer = true)]
pub(crate) enum Command {
    /// Tell whether the ontology has a model
    #[command(after_help = examples!("consistent pizza.owl"))]
    Consistent(Source),
    /// Tell whether a concept can have an instance
    #[command(after_help = examples!("sat pizza.owl 'Pizza and not some hasTopping.Cheese' --model"))]
    Sat {
        #[command(flatten)]
        source: Source,
        /// In the .dl or Manchester syntax, such as 'Cat and some eats.Plant'
        concept: String,
        /// If it can, show a model in which it has one, as text, dot or json
        #[arg(long)]
        model: bool,
    },
    /// Tell whether an axiom, or every logical axiom of a file, follows
    #[command(after_help = examples!("entails pizza.owl 'Margherita <= VegetarianPizza'", "entails new.owl old.owl"))]
    Entails {
        #[command(flatten)]
        source: Source,
        /// An axiom in the .dl or Manchester syntax, such as 'Cat <= Animal', or a file
        #[arg(value_name = "AXIOM|FILE")]
        conclusion: PathBuf,
        /// If it does not, show a model that breaks it, as text, dot or json
        #[arg(long)]
        model: bool,
    },
    /// Print the class hierarchy, as text, dot, json or an ontology
    #[command(after_help = examples!("classify pizza.owl", "classify pizza.owl -o inferred.ttl"))]
    Classify(Source),
    /// Print the class hierarchy, with each individual under its most specific classes
    #[command(after_help = examples!("realize family.ttl"))]
    Realize(Source),
    /// Print the classes that are equivalent to a concept, above it and below it, and its instances
    #[command(after_help = examples!("describe pizza.owl 'hasTopping some Cheese'"))]
    Describe {
        #[command(flatten)]
        source: Source,
        /// In the .dl or Manchester syntax, such as 'Cat and some eats.Plant'
        concept: String,
        /// Add the indirect superclasses and subclasses
        #[arg(long)]
        all: bool,
    },
    /// Print the answers to a conjunctive or SPARQL query, as tsv or json
    #[command(after_help = examples!("query family.ttl 'q(?x) :- hasChild(?x, ?y), Doctor(?y)'", "query family.ttl parents.rq --format json"))]
    Query {
        #[command(flatten)]
        source: Source,
        /// A query in the .dl syntax or SPARQL, or a file that holds one
        #[arg(value_name = "QUERY|FILE")]
        query: PathBuf,
        /// Let every variable stand for named individuals and literals only
        #[arg(long)]
        grounded: bool,
    },
    /// Print the axioms behind an entailment, an inconsistency or unsatisfiable classes, as text, md or json
    #[command(after_help = examples!("explain pizza.owl", "explain pizza.owl 'Margherita <= VegetarianPizza' --max 3"))]
    Explain {
        #[command(flatten)]
        source: Source,
        /// What to explain [default: the inconsistency, or each root unsatisfiable class]
        #[arg(value_name = "AXIOM")]
        conclusion: Option<PathBuf>,
        /// Give up to so many explanations of each
        #[arg(long, value_name = "N", default_value = "1")]
        max: NonZeroUsize,
    },
    /// Write the ontology with its inferences, as `robot reason` does
    #[command(after_help = examples!("reason pizza.owl -o release.owl", "reason --input edit.ofn --axiom-generators 'SubClass EquivalentClass' --output release.owl"))]
    Reason(robot::Flags),
    /// Print counts, expressivity, OWL 2 profiles, and each breach of OWL 2 DL
    #[command(after_help = examples!("check pizza.owl"))]
    Check(Source),
    /// Write the ontology in another format
    #[command(after_help = examples!("convert pizza.owl -o pizza.ofn"))]
    Convert(Source),
    /// Print a script that completes commands and options in a shell
    #[command(after_help = examples!("completions bash > ~/.local/share/bash-completion/completions/sroiq"))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    #[command(after_help = examples!("man > ~/.local/share/man/man1/sroiq.1"))]
    Man,
}

#[derive(Debug, Args)]
pub(crate) struct Source {
    /// The ontology, or - for standard input
    pub(crate) file: PathBuf,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Shared options")]
pub(crate) struct Shared {
    /// Write to this file, in the format of its extension, and packed if that is followed by .gz
    #[arg(short, long, global = true, value_name = "OUT")]
    pub(crate) output: Option<PathBuf>,
    /// The format to write, whatever the extension: text, json, tsv, md or dot; for an ontology dl, ofn, owx, omn, ttl, nt or rdf
    #[arg(long, global = true)]
    pub(crate) format: Option<String>,
    /// Answer `unknown` after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Answer `unknown` beyond this much memory, such as 512M or 8G [default: 90% of what there is]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub(crate) memory: Option<u64>,
    /// How many threads may work [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub(crate) threads: Option<NonZeroUsize>,
    /// Take individuals with different names to be different
    #[arg(long, global = true)]
    pub(crate) unique_names: bool,
    /// Look imports up in this XML catalog first
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) catalog: Option<PathBuf>,
    /// Read this file too, as a part of the ontology; it may be repeated
    #[arg(long, global = true, value_name = "FILE")]
    pub(crate) merge: Vec<PathBuf>,
    /// Go on past roles that SROIQ does not allow, by weakening a few axioms
    #[arg(long, global = true)]
    pub(crate) weaken: bool,
    /// Leave SWRL rules out, with a warning
    #[arg(long, global = true)]
    pub(crate) ignore_rules: bool,
    /// Go on, with a warning, if an import cannot be found
    #[arg(long, global = true)]
    pub(crate) ignore_missing_imports: bool,
    /// The decision procedure
    #[arg(long, global = true, value_enum, default_value_t = Engine::Tuned)]
    pub(crate) engine: Engine,
    /// Print each step of the textbook engine on standard error
    #[arg(long, global = true)]
    pub(crate) trace: bool,
    /// Treat warnings as errors
    #[arg(long, global = true)]
    pub(crate) strict: bool,
    /// Print times and counts on standard error
    #[arg(long, global = true)]
    pub(crate) stats: bool,
    /// Print no warnings and no progress bar
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Engine {
    /// Saturation, then an optimised tableau
    Tuned,
    /// The tableau rules as published: slow, but easy to follow
    Textbook,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds >= 0.0 => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 30 or 0.5"),
    }
}

/// Units are powers of 1024, however they are spelt. A bare number counts bytes.
fn size(text: &str) -> Result<u64, &'static str> {
    let lower = text.to_ascii_lowercase();
    let (number, unit) = lower.split_at(lower.find(char::is_alphabetic).unwrap_or(lower.len()));
    let unit = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
    match (number.trim().parse::<f64>(), ["", "k", "m", "g", "t"].iter().position(|&known| known == unit)) {
        (Ok(number), Some(power)) if number > 0.0 => Ok((number * 1024_f64.powi(power as i32)) as u64),
        _ => Err("expected a size, such as 512M or 1.5G"),
    }
}
