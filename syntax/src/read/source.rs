//! A document that is ready for a parser: unpacked, decoded, and of a known format.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;

use super::{Reader, decode, file_url, sniff, unpack};
use crate::Format;
use crate::document::Names;
use crate::document::{Fault, ReadError, ReadErrorKind};

pub(crate) struct Source<'a> {
    /// What messages and places call it.
    pub(crate) name: String,
    text: Cow<'a, str>,
    pub(crate) format: Format,
    /// The settings for this document, its base IRI among them.
    pub(crate) reader: Reader,
}

impl<'a> Source<'a> {
    pub(crate) fn new(reader: Reader, name: &str, text: Cow<'a, str>) -> Result<Self, ReadError> {
        let content = text.trim_start_matches('\u{feff}');
        let format = match reader.format {
            _ if content.trim_start().is_empty() => Err(ReadErrorKind::Empty),
            Some(format) => Ok(format),
            None => sniff::format(name, content),
        };
        let format = format.map_err(|kind| ReadError::of_file(name, kind))?;
        Ok(Self { name: name.to_owned(), text, format, reader })
    }

    /// The whole of a file, or of standard input if the path is `-`.
    pub(crate) fn open(reader: &Reader, path: &Path) -> Result<Self, ReadError> {
        let name = name_of(path);
        Self::new(reader.at(path), &name, text_of(reader, path, &name)?.into())
    }

    /// The first `length` bytes of a file. Whatever is wrong with them is left for [`Self::open`] to report.
    pub(crate) fn peek(reader: &Reader, path: &Path, length: u64) -> Option<Self> {
        let (mut file, mut bytes) = (BufReader::new(File::open(path).ok()?), Vec::new());
        if file.fill_buf().ok()?.starts_with(unpack::GZIP) {
            _ = MultiGzDecoder::new(file).take(length).read_to_end(&mut bytes);
        } else {
            _ = file.take(length).read_to_end(&mut bytes);
        }
        let text = decode::encoding(&bytes).ok()?.decode(&bytes).0.into_owned();
        Self::new(reader.at(path), &path.to_string_lossy(), text.into()).ok()
    }

    pub(crate) fn text(&self) -> &str {
        self.text.trim_start_matches('\u{feff}')
    }

    pub(crate) fn names(&self) -> Option<Names> {
        self.format.syntax().names(&self.reader.settings, self.text())
    }

    pub(crate) fn locate(&self, fault: Fault) -> ReadError {
        fault.locate(&self.name, self.text())
    }
}

pub(super) fn name_of(path: &Path) -> Cow<'_, str> {
    if path == Path::new("-") { "<stdin>".into() } else { path.to_string_lossy() }
}

pub(crate) fn text_of(reader: &Reader, path: &Path, name: &str) -> Result<String, ReadError> {
    let bytes = if path == Path::new("-") {
        let mut bytes = Vec::new();
        io::stdin().lock().read_to_end(&mut bytes).map(|_| bytes)
    } else {
        fs::read(path)
    };
    let bytes =
        bytes.map_err(ReadErrorKind::Io).and_then(|bytes| unpack::unpack(bytes, &reader.settings.budget));
    decode::decode(name, bytes.map_err(|kind| ReadError::of_file(name, kind))?)
}

impl Reader {
    /// This reader, with the file's URL as its base unless it has one.
    fn at(&self, path: &Path) -> Self {
        let mut reader = self.clone();
        reader.settings.base = reader.settings.base.or_else(|| file_url::of(path));
        reader
    }
}
