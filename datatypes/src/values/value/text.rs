//! The subtypes of `xsd:string`, and the characters of XML.

use std::ops::RangeInclusive;

/// `xsd:string` or one of its subtypes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StringKind {
    Any,
    Normalized,
    Token,
    Language,
    Name,
    NcName,
    NmToken,
}

impl StringKind {
    pub(crate) fn contains(self, text: &str) -> bool {
        match self {
            Self::Any => is_text(text),
            Self::Normalized => is_text(text) && !text.contains(['\t', '\n', '\r']),
            Self::Token => {
                Self::Normalized.contains(text) && (text.is_empty() || !text.split(' ').any(str::is_empty))
            }
            Self::Language => text.split('-').enumerate().all(|(position, subtag)| {
                let allowed = |byte: u8| byte.is_ascii_alphabetic() || position > 0 && byte.is_ascii_digit();
                (1..=8).contains(&subtag.len()) && subtag.bytes().all(allowed)
            }),
            Self::Name => text.starts_with(starts_name) && Self::NmToken.contains(text),
            Self::NcName => Self::Name.contains(text) && !text.contains(':'),
            Self::NmToken => !text.is_empty() && text.chars().all(continues_name),
        }
    }
}

/// Whether each character is a `Char` of XML 1.1, as in every string of XSD.
pub(crate) fn is_text(text: &str) -> bool {
    !text.contains(['\0', '\u{FFFE}', '\u{FFFF}'])
}

/// XML's `NameStartChar`.
#[rustfmt::skip]
pub(crate) const NAME_START: [RangeInclusive<char>; 16] = [
    'a'..='z', 'A'..='Z', ':'..=':', '_'..='_', '\u{C0}'..='\u{D6}', '\u{D8}'..='\u{F6}', '\u{F8}'..='\u{2FF}',
    '\u{370}'..='\u{37D}', '\u{37F}'..='\u{1FFF}', '\u{200C}'..='\u{200D}', '\u{2070}'..='\u{218F}',
    '\u{2C00}'..='\u{2FEF}', '\u{3001}'..='\u{D7FF}', '\u{F900}'..='\u{FDCF}', '\u{FDF0}'..='\u{FFFD}',
    '\u{10000}'..='\u{EFFFF}',
];

/// What XML's `NameChar` adds to [`NAME_START`].
pub(crate) const NAME_REST: [RangeInclusive<char>; 5] =
    ['-'..='.', '0'..='9', '\u{B7}'..='\u{B7}', '\u{300}'..='\u{36F}', '\u{203F}'..='\u{2040}'];

fn starts_name(c: char) -> bool {
    NAME_START.iter().any(|range| range.contains(&c))
}

fn continues_name(c: char) -> bool {
    starts_name(c) || NAME_REST.iter().any(|range| range.contains(&c))
}
