//! The tokens of the `.dl` syntax. Any text has tokens: what fits nowhere is left for the parser to refuse.

use std::borrow::Cow;

use crate::document::words::{Lexed, ascii_run, in_language_tag, is_word, local, word};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, digit1, one_of, satisfy};
use nom::combinator::{not, opt, recognize, value};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded, terminated};
use unicode_ident::{is_xid_continue, is_xid_start};

/// Quoted text keeps its escapes; see [`unescape`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Token<'a> {
    /// A bare name or a keyword.
    Word(&'a str),
    /// `prefix:local`
    Prefixed(&'a str, &'a str),
    /// `word:`, as in a prefix declaration and in Manchester syntax.
    Heading(&'a str),
    /// `<…>`
    Iri(&'a str),
    /// `'…'`
    Label(&'a str),
    /// `"…"`
    String(&'a str),
    /// `@en`
    Language(&'a str),
    /// A number, with the local name of its XSD datatype.
    Number(&'a str, &'static str),
    /// Anything else. ASCII digraphs come as the Unicode symbol: `<=` is `≤`, `:-` is `←`, `->` is `→`.
    Symbol(char),
    /// A quote that its line does not close.
    Unclosed,
    End,
}

/// White space and comments.
#[inline]
pub(crate) fn gap(input: &str) -> (&str, &str) {
    // Nearly every gap has only spaces and line feeds.
    let width = input.bytes().take_while(|byte| matches!(byte, b' ' | b'\n')).count();
    match input.as_bytes()[width..] {
        // The second pattern is the mathematical operators.
        [b'!' | b'"' | b'$'..=b'~', ..] | [0xe2, 0x88..=0x8b, ..] => (&input[width..], &input[..width]),
        _ => any_gap(input),
    }
}

fn any_gap(input: &str) -> (&str, &str) {
    let comment = preceded(char('#'), take_till(is_line_end));
    let gap: Lexed<'_, _> = recognize(many0_count(alt((take_while1(is_space), comment)))).parse(input);
    gap.unwrap_or((input, ""))
}

/// The first character picks the parser. Trying each in turn would take most of the time of reading.
#[inline]
pub(crate) fn token(input: &str) -> (&str, Token<'_>) {
    let Some(first) = input.chars().next() else { return (input, Token::End) };
    match first {
        '(' | ')' | ',' | '.' | '@' | '∀'..='⋿' => (&input[first.len_utf8()..], Token::Symbol(first)),
        _ => rarer_token(input, first),
    }
}

/// The commonest token, if it comes next: a word in ASCII that is plainly over.
#[inline]
pub(crate) fn plain_word(input: &str) -> Option<(&str, &str)> {
    let length = input.as_bytes().first()?.is_ascii_alphabetic().then(|| ascii_run(input))?;
    matches!(input.as_bytes().get(length)?, b' ' | b'\n' | b'(' | b')' | b',' | b'.')
        .then(|| input.split_at(length))
}

fn rarer_token(input: &str, first: char) -> (&str, Token<'_>) {
    let lexed = match first {
        '0'..='9' | '+' | '-' => number(input),
        '<' => iri(input),
        '"' => return quoted(input, Token::String),
        '\'' => return quoted(input, Token::Label),
        _ => name(input),
    };
    lexed.or_else(|_| symbol.map(Token::Symbol).parse(input)).unwrap_or((input, Token::End))
}

/// A token that touches the end of a string. Only there does `@` open a language tag.
pub(crate) fn suffix(input: &str) -> Option<(&str, Token<'_>)> {
    preceded(char::<_, ()>('@'), take_while1(in_language_tag)).map(Token::Language).parse(input).ok()
}

/// A token where a parameter is declared. There `x:T` is not a prefixed name, and `x :` is a heading.
pub(crate) fn parameter(input: &str) -> (&str, Token<'_>) {
    let heading = terminated(word, (take_while(is_space), char(':'))).map(Token::Heading).parse(input);
    heading.unwrap_or_else(|_| token(input))
}

/// A token of a formula, where `x-1` is a difference and `<` opens no IRI.
pub(crate) fn formula_token<'a>(input: &'a str, previous: Token<'_>) -> (&'a str, Token<'a>) {
    let after_value = match previous {
        // The datatype of a literal.
        Token::Symbol('^') => return token(input),
        Token::Symbol(symbol) => symbol == ')',
        _ => !matches!(previous, Token::Word("and" | "or" | "not")),
    };
    let lexed = match input.chars().next() {
        Some('+' | '-') if after_value => symbol.map(Token::Symbol).parse(input),
        Some('<') => symbol.map(Token::Symbol).parse(input),
        Some(c) if is_xid_start(c) || c == '_' => take_while1(is_xid_continue).map(Token::Word).parse(input),
        _ => return token(input),
    };
    lexed.unwrap_or((input, Token::End))
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

pub(crate) fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Whether `text` can name a parameter. In a formula, a hyphen is a minus.
pub(crate) fn is_parameter(text: &str) -> bool {
    is_word(text) && !text.contains('-') && !matches!(text, "and" | "or" | "not" | "true" | "false")
}

#[inline]
fn name(input: &str) -> Lexed<'_, Token<'_>> {
    let (rest, prefix) = word(input).unwrap_or((input, ""));
    match rest.strip_prefix(':').filter(|rest| !rest.starts_with('-')) {
        None if prefix.is_empty() => Err(nom::Err::Error(())),
        None => Ok((rest, Token::Word(prefix))),
        Some(rest) => Ok(match local(rest) {
            Ok((rest, local)) => (rest, Token::Prefixed(prefix, local)),
            Err(_) => (rest, Token::Heading(prefix)),
        }),
    }
}

fn number(input: &str) -> Lexed<'_, Token<'_>> {
    let signed = || (opt(satisfy(|c| matches!(c, '+' | '-'))), digit1);
    let (rest, (_, fraction, exponent)) =
        (signed(), opt((char('.'), digit1)), opt((satisfy(|c| matches!(c, 'e' | 'E')), signed())))
            .parse(input)?;
    let lexical = &input[..input.len() - rest.len()];
    let (after, float) =
        opt((satisfy(|c| matches!(c, 'f' | 'F')), not(satisfy(is_xid_continue)))).parse(rest)?;
    Ok(match (fraction, exponent, float) {
        (None, None, _) => (rest, Token::Number(lexical, "integer")),
        (_, _, Some(_)) => (after, Token::Number(lexical, "float")),
        (_, Some(_), _) => (rest, Token::Number(lexical, "double")),
        _ => (rest, Token::Number(lexical, "decimal")),
    })
}

/// Whether `<` followed by `c` is a comparison, as in `<=` and `<5`, and not the start of an IRI.
pub(crate) fn follows_less_than(c: char) -> bool {
    c.is_ascii_digit() || "=\"+-".contains(c)
}

fn iri(input: &str) -> Lexed<'_, Token<'_>> {
    let open = (char('<'), not(satisfy(follows_less_than)));
    let inside = take_while(|c: char| !c.is_whitespace() && c != '<' && c != '>');
    delimited(open, inside, char('>')).map(Token::Iri).parse(input)
}

/// Up to the quote that `input` opens with, or else to the end of the line.
fn quoted<'a>(input: &'a str, token: fn(&'a str) -> Token<'a>) -> (&'a str, Token<'a>) {
    let (bytes, mut at) = (input.as_bytes(), 1);
    loop {
        match bytes[at..] {
            [] | [b'\n' | b'\r', ..] => return (&input[at..], Token::Unclosed),
            [b'\\', escaped, ..] if !is_line_end(escaped.into()) => at += 2,
            [byte, ..] if byte == bytes[0] => return (&input[at + 1..], token(&input[1..at])),
            _ => at += 1,
        }
    }
}

fn symbol(input: &str) -> Lexed<'_, char> {
    let (rest, first) = anychar(input)?;
    let mut after = rest.chars();
    let digraph = match (first, after.next()) {
        ('<', Some('=')) => '≤',
        ('>', Some('=')) => '≥',
        ('=', Some('=')) => '≡',
        ('!', Some('=')) => '≠',
        (':', Some('-')) => '←',
        ('-', Some('>')) => '→',
        ('^', Some('^')) | ('⁻', Some('¹')) => first,
        ('⩽', _) => return Ok((rest, '≤')),
        ('⩾', _) => return Ok((rest, '≥')),
        ('◦', _) => return Ok((rest, '∘')),
        _ => return Ok((rest, first)),
    };
    Ok((after.as_str(), digraph))
}

/// Resolves `\"`, `\'`, `\\`, `\n`, `\r`, `\t` and `\u{…}`. Any other backslash stays, as patterns need it.
#[inline]
pub(crate) fn unescape(raw: &str) -> Cow<'_, str> {
    if raw.bytes().fold(false, |found, byte| found | (byte == b'\\')) {
        unescaped(raw).into()
    } else {
        raw.into()
    }
}

fn unescaped(raw: &str) -> String {
    let hex = delimited(tag("u{"), nom::character::complete::hex_digit1, char('}'));
    let code = hex.map_opt(|digits| u32::from_str_radix(digits, 16).ok().and_then(char::from_u32));
    let named =
        alt((value('\n', char('n')), value('\r', char('r')), value('\t', char('t')), one_of("\"'\\")));
    let mut character = alt((preceded(char::<_, ()>('\\'), alt((code, named))), anychar));
    let (mut text, mut rest) = (String::new(), raw);
    while let Ok((after, c)) = character.parse(rest) {
        text.push(c);
        rest = after;
    }
    text
}

/// The words of Manchester syntax that can follow a whole concept.
pub(crate) const CLASS_SECTIONS: [&str; 5] =
    ["SubClassOf", "EquivalentTo", "DisjointWith", "DisjointUnionOf", "HasKey"];
