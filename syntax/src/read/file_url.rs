//! Paths as `file:` URLs, and back.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// The URL of a file. Its folder is made canonical, so that `..` can be resolved against it as text.
pub(crate) fn of(path: &Path) -> Option<String> {
    let absolute = folder_of(path).canonicalize().ok()?.join(path.file_name()?);
    let text = absolute.to_string_lossy().trim_start_matches(r"\\?\").replace(MAIN_SEPARATOR, "/");
    Some(format!("file:///{}", percent_encode(text.trim_start_matches('/').as_bytes(), ESCAPED)))
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// `reference` made absolute. Hand-written catalogs have spaces and backslashes, so nothing is checked.
pub(crate) fn resolve(base: &str, reference: &str) -> String {
    // Java reads `file:lib/x.ofn` as a relative path.
    let reference =
        reference.strip_prefix("file:").filter(|path| !path.starts_with(['/', '\\'])).unwrap_or(reference);
    oxiri::Iri::parse_unchecked(base).resolve_unchecked(&reference.replace('\\', "/")).into_inner()
}

/// The path of a URL, if it names a file of this machine. It is relative if it lies in the current folder.
pub(crate) fn path(url: &str) -> Option<PathBuf> {
    let rest = url.strip_prefix("file:")?;
    let rest = rest.strip_prefix("//localhost").or_else(|| rest.strip_prefix("//")).unwrap_or(rest);
    let rest = percent_decode_str(rest.split('#').next()?).decode_utf8().ok()?;
    // A host, which Windows would also find behind a second slash.
    if !rest.starts_with('/') || rest[1..].starts_with(['/', '\\']) {
        return None;
    }
    let path = Path::new(if cfg!(windows) { &rest[1..] } else { &rest });
    let relative = std::env::current_dir().ok().and_then(|folder| path.strip_prefix(folder).ok());
    Some(relative.filter(|&relative| relative != Path::new("-")).unwrap_or(path).to_owned())
}
