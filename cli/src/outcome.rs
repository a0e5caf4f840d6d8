//! The ways a run can end.

use std::io;

use sroiq::syntax::{ReadError, ReadErrorKind, Stop};

use crate::process::console;
use crate::process::console::Remark;
use crate::process::output::print_answer;

/// The exit status.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Status {
    Yes = 0,
    No = 1,
    Refused = 2,
    Unknown = 3,
}

/// Why a command did not give what was asked for.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    #[error("{0}")]
    Usage(String),
    #[error(transparent)]
    Read(ReadError),
    #[error(
        "{0}\n--catalog FILE names another catalog, and --ignore-missing-imports goes on without the import"
    )]
    Import(ReadError),
    #[error("--strict makes each warning above an error")]
    Strict,
    #[error(transparent)]
    Reason(sroiq::Error),
    #[error("cannot write {target}: {cause}")]
    Write { target: String, cause: io::Error },
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        match error.kind() {
            ReadErrorKind::Stopped(stop) => Self::Stopped(stop.clone()),
            ReadErrorKind::MissingImport { .. } => Self::Import(error),
            _ => Self::Read(error),
        }
    }
}

impl From<sroiq::Error> for Failure {
    fn from(error: sroiq::Error) -> Self {
        match error {
            sroiq::Error::Stopped(stop) => Self::Stopped(stop),
            _ => Self::Reason(error),
        }
    }
}

impl Failure {
    pub(crate) fn report(self) -> Status {
        // The status still tells the story if standard output is unusable.
        match self {
            Self::Reason(sroiq::Error::Inconsistent) => {
                let _ = print_answer("inconsistent", None);
                Status::No
            }
            Self::Stopped(stop) => {
                let _ = print_answer("unknown", Some(&stop));
                console::no_answer(&stop);
                Status::Unknown
            }
            _ => {
                console::remark(Remark::Error, self);
                Status::Refused
            }
        }
    }
}
