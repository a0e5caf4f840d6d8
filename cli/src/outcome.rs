//! The ways a run can end.

use std::io;

use sroiq::syntax::{ReadError, ReadErrorKind, Stop};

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
    #[error("{0}\n--weaken goes on with a few axioms weakened, and lists them")]
    Roles(String),
    #[error("{0}")]
    Invalid(String),
    #[error("cannot write {target}: {cause}")]
    Write { target: String, cause: io::Error },
    #[error(transparent)]
    Stopped(Stop),
}

impl From<Stop> for Failure {
    fn from(stop: Stop) -> Self {
        if let Stop::Invalid(fault) = stop { Self::Invalid(fault) } else { Self::Stopped(stop) }
    }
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
            sroiq::Error::Stopped(stop) => stop.into(),
            _ => Self::Reason(error),
        }
    }
}
