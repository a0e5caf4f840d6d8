//! Text as XML can hold it.

use std::borrow::Cow;

use crate::document::quote;

/// Whether a text may need escapes. No early exit, so that the test is vectorised.
#[inline]
fn is_special(text: &str) -> bool {
    // 0xEF opens U+FFFE and U+FFFF.
    let special =
        |byte: u8| (byte < b' ') | (byte == b'"') | (byte == b'&') | (byte | 2 == b'>') | (byte == 0xef);
    text.bytes().fold(false, |found, byte| found | special(byte))
}

/// Names the first character of `text` that XML cannot hold, even as a reference.
pub(crate) fn check_text(text: &str) -> Result<(), String> {
    let forbidden = |c: &char| matches!(c, '\0'..' ' | '\u{fffe}' | '\u{ffff}') && !"\t\n\r".contains(*c);
    match is_special(text).then(|| text.chars().find(forbidden)).flatten() {
        Some(character) => Err(format!("the character U+{:04X} in {}", u32::from(character), quote(text))),
        None => Ok(()),
    }
}

/// `text` in a form that an XML parser returns unchanged, from an attribute or from an element.
#[inline]
pub(crate) fn escape(text: &str) -> Cow<'_, str> {
    if !is_special(text) {
        return text.into();
    }
    let mut escaped = String::with_capacity(text.len() + 16);
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' => escaped.push_str("&#9;"),
            '\n' => escaped.push_str("&#10;"),
            '\r' => escaped.push_str("&#13;"),
            _ => escaped.push(character),
        }
    }
    escaped.into()
}
