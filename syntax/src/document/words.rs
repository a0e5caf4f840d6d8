//! Names and language tags that need no quoting.

use nom::bytes::complete::take_while1;
use nom::combinator::recognize;
use nom::multi::many0_count;
use nom::{IResult, Parser};
use unicode_ident::{is_xid_continue, is_xid_start};

use crate::{Datatype, LiteralParts};

pub(crate) type Lexed<'a, T> = IResult<&'a str, T, ()>;

/// The letters, digits and underscore of ASCII.
static IN_NAME: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], 0_u8);
    while byte < 128 {
        table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
        byte += 1;
    }
    table
};

/// How many of those a text opens with.
#[inline]
pub(crate) fn ascii_run(input: &str) -> usize {
    input.bytes().position(|byte| !IN_NAME[usize::from(byte)]).unwrap_or(input.len())
}

pub(crate) fn in_language_tag(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '-' || c == '_'
}

/// Letters, digits and underscores, with hyphens between them.
#[inline]
pub(crate) fn local(input: &str) -> Lexed<'_, &str> {
    let ascii = ascii_run(input);
    if ascii > 0 && !matches!(input.as_bytes().get(ascii), Some(b'-' | 0x80..)) {
        return Ok((&input[ascii..], &input[..ascii]));
    }
    any_local(input)
}

fn any_local(input: &str) -> Lexed<'_, &str> {
    let part = || take_while1(is_xid_continue);
    recognize((part(), many0_count((take_while1(|c| c == '-'), part())))).parse(input)
}

#[inline]
pub(crate) fn word(input: &str) -> Lexed<'_, &str> {
    if input.starts_with(|c| is_xid_start(c) || c == '_') { local(input) } else { Err(nom::Err::Error(())) }
}

pub(crate) fn is_local(text: &str) -> bool {
    matches!(local(text), Ok(("", _)))
}

pub(crate) fn is_word(text: &str) -> bool {
    matches!(word(text), Ok(("", _)))
}

impl LiteralParts<'_> {
    /// `"text@en"^^rdf:PlainLiteral` as `"text"@en`, which is the only form that OWL/XML and RDF have for it.
    pub(crate) fn abbreviated(self) -> Self {
        let is_spelt_out = self.datatype == Datatype::PLAIN_LITERAL && self.language.is_none();
        match is_spelt_out.then(|| self.lexical.rsplit_once('@')).flatten() {
            Some((lexical, "")) => Self { lexical, datatype: Datatype::STRING, language: None },
            Some((lexical, tag)) if is_language(tag) => Self { lexical, language: Some(tag), ..self },
            // Older tools leave out the `@` that ends an untagged text.
            _ if is_spelt_out => Self { datatype: Datatype::STRING, ..self },
            _ => self,
        }
    }
}

/// Whether a language tag has the form that `xsd:language` and Turtle ask for.
pub(crate) fn is_language(tag: &str) -> bool {
    let mut subtags = tag.split('-');
    let all = |subtag: &str, test: fn(&u8) -> bool| {
        (1..=8).contains(&subtag.len()) && subtag.as_bytes().iter().all(test)
    };
    subtags.next().is_some_and(|first| all(first, u8::is_ascii_alphabetic))
        && subtags.all(|subtag| all(subtag, u8::is_ascii_alphanumeric))
}
