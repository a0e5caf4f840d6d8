//! A document that is ready for a parser: unpacked, decoded, and of a known format.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;

use super::{Reader, decode, file_url, sniff, unpack};
use crate::Format;
use crate::document::Names;
use crate::document::{Fault, Pieces, ReadError, ReadErrorKind};

/// The format of a large file is told from so many bytes.
const OPENING: usize = 1 << 14;

pub(crate) struct Source<'a> {
    /// What messages and places call it.
    pub(crate) name: String,
    text: Cow<'a, str>,
    /// The file, if the text is only its start.
    partial: Option<PathBuf>,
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
        Ok(Self { name: name.to_owned(), text, partial: None, format, reader })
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

    /// The start of a large file of plain UTF-8, and all its bytes.
    pub(crate) fn large(reader: &Reader, path: &Path) -> Option<(Self, File, usize)> {
        let found = fs::metadata(path).ok().filter(|it| it.is_file() && path != Path::new("-"))?;
        let length = usize::try_from(found.len()).ok().filter(|&length| Pieces::suit(length))?;
        let (mut file, mut start) = (File::open(path).ok()?, vec![0; OPENING]);
        file.read_exact(&mut start).ok()?;
        file.seek(SeekFrom::Start(if start.starts_with("\u{feff}".as_bytes()) { 3 } else { 0 })).ok()?;
        start.truncate(memchr::memrchr(b'\n', &start)?);
        let text = String::from_utf8(start).ok().filter(|it| !it.contains('\0'))?;
        let source = Self::new(reader.at(path), &name_of(path), text.into()).ok()?;
        Some((Self { partial: Some(path.to_owned()), ..source }, file, length))
    }

    pub(crate) fn text(&self) -> &str {
        self.text.trim_start_matches('\u{feff}')
    }

    pub(crate) fn names(&self) -> Option<Names> {
        self.format.syntax().names(&self.reader.settings, self.text())
    }

    pub(crate) fn locate(&self, fault: Fault) -> ReadError {
        let whole = self.partial.as_ref().and_then(|path| Source::open(&self.reader, path).ok());
        fault.locate(&self.name, whole.as_ref().map_or(self.text(), Source::text))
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
