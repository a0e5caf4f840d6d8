//! Where a result goes. A file is replaced whole or not at all.

use std::fs::{self, File, Permissions};
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process;

use flate2::Compression;
use flate2::write::GzEncoder;
use sroiq::syntax::{Stop, WriteError};

use super::effects::effects;
use super::inert::inert;
use super::{progress, relay};
use crate::form::{answer_line, is_packed};
use crate::outcome::Failure;

const BUFFER: usize = 64 << 10;

type Content<'a> = Box<dyn FnOnce(&mut dyn Write) -> io::Result<()> + 'a>;

pub(crate) enum Destination {
    StandardOutput,
    /// A device, a FIFO or an open descriptor, which a rename would replace instead of feed.
    Stream(PathBuf),
    /// A regular file with all links followed, and its permissions if it exists.
    File(PathBuf, Option<Permissions>),
    /// One of those, through gzip.
    Packed(Box<Destination>),
}

impl Destination {
    /// Looks the path over, so that a mistake in it shows before the reasoning and not after.
    pub(crate) fn new(path: Option<&Path>) -> Result<Self, Failure> {
        match path {
            Some(path) if path != Path::new("-") && path != Path::new("/dev/stdout") => {
                let plain = Self::at(path)
                    .map_err(|cause| Failure::Write { target: path.display().to_string(), cause })?;
                Ok(if is_packed(path) { Self::Packed(Box::new(plain)) } else { plain })
            }
            _ => Ok(Self::StandardOutput),
        }
    }

    fn at(path: &Path) -> io::Result<Self> {
        let permissions = match fs::metadata(path) {
            Ok(found) if found.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(found) if !found.is_file() => return Ok(Self::Stream(path.into())),
            Ok(found) if found.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
            Ok(found) => Some(found.permissions()),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        // `metadata` has refused a cycle of links, and `canonicalize` would refuse a dangling one.
        let mut file = path.to_owned();
        while let Ok(target) = fs::read_link(&file) {
            let folder = folder_of(&file).canonicalize()?;
            if folder.starts_with("/proc") {
                return Ok(Self::Stream(path.into()));
            }
            file = folder.join(target);
        }
        fs::metadata(folder_of(&file))?;
        Ok(Self::File(file, permissions))
    }

    /// Like [`Self::write`], for content that can fail halfway: a stream gets nothing unless it gets all.
    ///
    /// Some formats have no escapes, so a terminal gets control characters in a form that it only shows.
    pub(crate) fn write_document(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        if matches!(self, Self::File(..)) {
            return self.write(content);
        }
        let mut bytes = Vec::new();
        let made = content(&mut bytes);
        if matches!(self, Self::StandardOutput) && io::stdout().is_terminal() {
            bytes = inert(&String::from_utf8_lossy(&bytes)).into_bytes();
        }
        self.write(|out| made.and_then(|()| out.write_all(&bytes)))
    }

    /// Writes what `content` produces. A reader that hangs up early has what it wanted, and is no error.
    pub(crate) fn write(
        &self,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Failure> {
        self.send(Box::new(content))
    }

    fn send(&self, content: Content<'_>) -> Result<(), Failure> {
        let (target, result) = match self {
            Self::StandardOutput => {
                progress::hide();
                effects().printed = true;
                ("to standard output".into(), fill(io::stdout().lock(), content))
            }
            Self::Stream(path) => {
                let stream = File::options().append(true).open(path);
                (path.to_string_lossy(), stream.and_then(|stream| fill(stream, content)))
            }
            Self::File(path, permissions) => {
                (path.to_string_lossy(), replace(path, permissions.clone(), content))
            }
            Self::Packed(inner) => {
                return inner.write(|out| {
                    let mut packer = GzEncoder::new(out, Compression::default());
                    fill(&mut packer, content)?;
                    packer.finish().map(drop)
                });
            }
        };
        match result {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
                Err(Failure::Write { target: target.into_owned(), cause })
            }
            _ => Ok(()),
        }
    }
}

/// Prints a word such as `unknown`, in the form of the run.
pub(crate) fn print_answer(word: &str, reason: Option<&Stop>) -> Result<(), Failure> {
    let line = answer_line(effects().speaks_json, word, reason);
    Destination::StandardOutput.write(|out| out.write_all(line.as_bytes()))
}

/// Keeps the kind of an I/O error, by which a closed pipe is known.
pub(crate) fn cause(error: WriteError) -> io::Error {
    match error {
        WriteError::Io(error) => error,
        _ => io::Error::other(error),
    }
}

fn fill(sink: impl Write, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(BUFFER, sink);
    content(&mut out)?;
    out.flush()
}

fn replace(
    path: &Path,
    permissions: Option<Permissions>,
    content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let (file, temporary) = create_temporary(folder_of(path))?;
    let is_alone = effects().has_one_thread;
    let written =
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions)).and_then(|()| {
            if is_alone { fill(file, content) } else { relay::to(file, |relay| fill(relay, content)) }
        });
    let mut effects = effects();
    effects.temporary = None;
    written.and_then(|()| fs::rename(&temporary, path)).inspect_err(|_| _ = fs::remove_file(&temporary))
}

fn create_temporary(folder: &Path) -> io::Result<(File, PathBuf)> {
    let mut effects = effects();
    let mut attempt = 0;
    loop {
        let path = folder.join(format!(".sroiq-{}-{attempt}.tmp", process::id()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => {
                let file = created?;
                effects.temporary = Some(path.clone());
                return Ok((file, path));
            }
        }
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
