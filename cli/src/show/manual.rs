//! Shell completions and the manual page, both made from the arguments.

use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use crate::arguments::Arguments;
use crate::outcome::{Failure, Status};
use crate::process::output::Destination;

pub(crate) fn completions(shell: Shell, output: Option<&Path>) -> Result<Status, Failure> {
    // The generator panics if it cannot write.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "sroiq", &mut script);
    Destination::new(output)?.write(|out| out.write_all(&script)).map(|()| Status::Yes)
}

pub(crate) fn page(output: Option<&Path>) -> Result<Status, Failure> {
    Destination::new(output)?.write(write_page).map(|()| Status::Yes)
}

/// One page, with a section for each command.
fn write_page(out: &mut dyn Write) -> io::Result<()> {
    let command = Arguments::command();
    let man = Man::new(command.clone());
    man.render_title(out)?;
    man.render_name_section(out)?;
    writeln!(out, ".SH SYNOPSIS\n\\fBsroiq\\fR [\\fIOPTIONS\\fR] \\fICOMMAND\\fR ...")?;
    man.render_options_section(out)?;
    for subcommand in command.get_subcommands() {
        writeln!(out, ".SH \"sroiq {}\"", subcommand.get_name())?;
        let (man, mut text) = (Man::new(subcommand.clone().disable_help_flag(true)), Vec::new());
        man.render_description_section(&mut text)?;
        man.render_options_section(&mut text)?;
        String::from_utf8_lossy(&text)
            .lines()
            .filter(|line| !line.starts_with(".SH"))
            .try_for_each(|line| writeln!(out, "{line}"))?;
        verbatim(subcommand, out)?;
    }
    writeln!(out, ".SH NOTES")?;
    verbatim(&command, out)
}

/// The examples of a command, with their lines as they are.
fn verbatim(command: &clap::Command, out: &mut dyn Write) -> io::Result<()> {
    let text = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    writeln!(out, ".PP\n.nf\n{}\n.fi", text.replace('-', "\\-").replace('\'', "\\(aq"))
}
