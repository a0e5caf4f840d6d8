//! Bytes to text. Nothing is guessed: a byte-order mark or an XML declaration names the encoding, and
//! without either, a legacy code page is an error that shows its first odd byte.

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::sniff;
use crate::document::{Fault, ReadError, ReadErrorKind};

pub(super) fn decode(name: &str, bytes: Vec<u8>) -> Result<String, ReadError> {
    let encoding = encoding(&bytes).map_err(|kind| ReadError::of_file(name, kind))?;
    if encoding != UTF_8 {
        return transcode(name, &bytes, encoding);
    }
    String::from_utf8(bytes).map_err(|error| {
        let text = String::from_utf8_lossy(error.as_bytes());
        // That the file is a web page matters more than its encoding.
        match sniff::format(name, text.trim_start_matches('\u{feff}')) {
            Err(kind) => ReadError::of_file(name, kind),
            Ok(_) => {
                Fault::new(error.utf8_error().valid_up_to(), ReadErrorKind::Encoding).locate(name, &text)
            }
        }
    })
}

pub(super) fn encoding(bytes: &[u8]) -> Result<&'static Encoding, ReadErrorKind> {
    Ok(match bytes {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] | [_, 0, 0, 0, ..] | [0, 0, 0, ..] => {
            return Err(ReadErrorKind::Encoding);
        }
        [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => UTF_16LE,
        [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => UTF_16BE,
        _ => match declared(bytes) {
            // ASCII is a part of UTF-8, whereas browsers, and so `for_label`, take it for a code page.
            Some(label) if !label.to_ascii_lowercase().ends_with(b"ascii") => {
                match Encoding::for_label_no_replacement(label) {
                    // The declaration has just been read byte by byte, so it is left over from a conversion.
                    Some(encoding) if encoding == UTF_16LE || encoding == UTF_16BE => UTF_8,
                    Some(encoding) => encoding,
                    None => {
                        let label = String::from_utf8_lossy(label);
                        let reason =
                            format!("the encoding `{label}` is not supported; save the file as UTF-8");
                        return Err(ReadErrorKind::Format(reason));
                    }
                }
            }
            _ => UTF_8,
        },
    })
}

/// The encoding that an XML declaration names. A byte-order mark in front of it overrules it.
fn declared(bytes: &[u8]) -> Option<&[u8]> {
    let inside = bytes.trim_ascii_start().strip_prefix(b"<?xml")?;
    let inside = &inside[..memchr::memchr(b'>', inside)?];
    let after = &inside[memchr::memmem::find(inside, b"encoding")?..];
    after.split(|byte| matches!(byte, b'"' | b'\'')).nth(1)
}

fn transcode(name: &str, mut bytes: &[u8], encoding: &'static Encoding) -> Result<String, ReadError> {
    let (mut decoder, mut text) = (encoding.new_decoder_with_bom_removal(), String::new());
    loop {
        text.reserve(bytes.len() + 4);
        match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
            (DecoderResult::InputEmpty, _) => return Ok(text),
            (DecoderResult::OutputFull, read) => bytes = &bytes[read..],
            (DecoderResult::Malformed(..), _) => {
                let reason = format!("the text is not valid {}, or is cut short", encoding.name());
                return Err(Fault::new(text.len(), ReadErrorKind::Invalid(reason)).locate(name, &text));
            }
        }
    }
}
