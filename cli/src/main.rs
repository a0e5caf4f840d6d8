//! The `sroiq` command: it reads arguments, asks the library, and prints the answer.

mod arguments;
mod commands;
mod form;
mod input;
mod outcome;
mod process;
mod show;

use clap::Parser;

use arguments::Arguments;
use outcome::Failure;
use process::console::Console;
use process::{memory, progress, watchdog};

#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    memory::use_huge_pages(false);
    let Arguments { command, shared } = Arguments::parse();
    let console = Console::new(&shared);
    let budget = watchdog::start(shared.timeout, shared.memory);
    if !shared.quiet && !shared.trace {
        progress::show_later();
    }
    let status = commands::run(&command, &shared, &budget, &console).unwrap_or_else(Failure::report);
    watchdog::exit(status)
}
