//! Relative IRIs.
//!
//! The standard resolves them by RFC 3986. The OWL API, which wrote most files, cuts the ontology's IRI off
//! the front of a name and puts it back on reading: under `http://a/b` it writes `http://a/b/C` as `/C`.
//! Its files are known by a base that is the ontology's IRI or ends in `#`, and are read as it meant them.

pub(super) struct Base {
    iri: oxiri::IriRef<String>,
    /// Whether references are simply appended.
    pub(super) is_stem: bool,
}

impl Base {
    pub(super) fn new(iri: &str) -> Self {
        Self { iri: oxiri::IriRef::parse_unchecked(iri.to_owned()), is_stem: iri.ends_with('#') }
    }

    pub(super) fn as_str(&self) -> &str {
        self.iri.as_str()
    }

    pub(super) fn resolve_into(&self, reference: &str, buffer: &mut String) {
        buffer.clear();
        if reference.starts_with('#') {
            buffer.extend([self.as_str().split('#').next().unwrap_or_default(), reference]);
        } else if self.is_stem && !["./", "../", "//"].iter().any(|start| reference.starts_with(start)) {
            buffer.extend([self.as_str(), reference]);
        } else {
            self.iri.resolve_into_unchecked(reference, buffer);
        }
    }
}

/// Whether a reference has a scheme, or is the label of an anonymous individual.
#[inline]
pub(super) fn stands_alone(reference: &str) -> bool {
    let in_scheme = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'+' | b'-' | b'.');
    reference.starts_with(|c: char| c.is_ascii_alphabetic())
        && reference.bytes().find(|byte| !in_scheme(byte)) == Some(b':')
        || reference.starts_with("_:")
}
