//! Compressed input. gzip is unpacked, up to a limit; other archives are refused by name.

use std::io::Read;

use flate2::bufread::MultiGzDecoder;

use crate::Budget;
use crate::document::ReadErrorKind;

/// A gzip file may unpack to `RATIO` times its size, or to `FLOOR` if that is more, but never past `CEILING`.
/// Ontologies shrink by a factor of 10 to 60, and a file made to fill the memory by 1,000.
const RATIO: u64 = 250;
const FLOOR: u64 = 256 << 20;
const CEILING: u64 = 16 << 30;

/// The budget is polled once in this many bytes.
const STRIDE: u64 = 4 << 20;

pub(super) const GZIP: &[u8] = b"\x1f\x8b";

const ARCHIVES: [(&[u8], &str); 5] = [
    (b"PK\x03\x04", "a zip archive"),
    (b"\xfd7zXZ\0", "an xz file"),
    (b"\x28\xb5\x2f\xfd", "a Zstandard file"),
    (b"7z\xbc\xaf", "a 7z archive"),
    (b"1AY&SY", "a bzip2 file"),
];

pub(super) fn unpack(mut bytes: Vec<u8>, budget: &Budget) -> Result<Vec<u8>, ReadErrorKind> {
    if bytes.starts_with(GZIP) {
        bytes = inflate(&bytes, (bytes.len() as u64 * RATIO).clamp(FLOOR, CEILING), budget)?;
    }
    archive(&bytes)
        .map_or(Ok(bytes), |what| Err(ReadErrorKind::Format(format!("this is {what}; unpack it first"))))
}

fn archive(bytes: &[u8]) -> Option<&'static str> {
    if bytes.starts_with(GZIP) {
        return Some("a gzip file inside another");
    }
    if bytes.get(257..).is_some_and(|rest| rest.starts_with(b"ustar\0") || rest.starts_with(b"ustar  \0")) {
        return Some("a tar archive");
    }
    // `BZh` alone could start a name, so bzip2 is known by the mark of its first block.
    let start = if bytes.starts_with(b"BZh") { bytes.get(4..)? } else { bytes };
    ARCHIVES.iter().find(|(mark, _)| start.starts_with(mark)).map(|&(_, what)| what)
}

fn inflate(packed: &[u8], limit: u64, budget: &Budget) -> Result<Vec<u8>, ReadErrorKind> {
    let (mut decoder, mut bytes) = (MultiGzDecoder::new(packed), Vec::new());
    loop {
        budget.check().map_err(ReadErrorKind::Stopped)?;
        match decoder.by_ref().take(STRIDE).read_to_end(&mut bytes) {
            Ok(0) => return Ok(bytes),
            Ok(_) if bytes.len() as u64 > limit => return Err(ReadErrorKind::UnpacksTooFar { limit }),
            Ok(_) => {}
            Err(cause) => {
                return Err(ReadErrorKind::Format(format!("the gzip data is damaged or cut short: {cause}")));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_exact() {
        let mut packed = Vec::new();
        flate2::read::GzEncoder::new(&[b' '; 1000][..], flate2::Compression::fast())
            .read_to_end(&mut packed)
            .unwrap();
        assert_eq!(inflate(&packed, 1000, &Budget::unlimited()).unwrap().len(), 1000);
        assert!(inflate(&packed, 999, &Budget::unlimited()).unwrap_err().to_string().contains("limit"));
    }
}
