//! Literals. Each is scanned first and interned second, so a skipped annotation interns nothing.

use std::borrow::Cow;

use super::Parser;
use super::keyword::Kind;
use super::scanner::{Name, Scanner, Token};
use crate::document::Parsed;
use crate::document::words::in_language_tag;
use crate::model::vocabulary::XSD;
use crate::{Datatype, Literal};

/// A literal that is not interned.
pub(super) enum Scanned<'a> {
    Plain(Cow<'a, str>),
    Tagged(Cow<'a, str>, &'a str),
    Typed(Cow<'a, str>, Name<'a>),
    /// A lexical form and the local name of its XSD datatype.
    Bare(&'a str, &'static str),
}

/// The lexical form and the XSD datatype of a word that is a literal without quotes.
pub(crate) fn bare(word: &str) -> Option<(&str, &'static str)> {
    match word {
        "true" | "false" => return Some((word, "boolean")),
        // As the OWL API writes them.
        "INFf" | "-INFf" | "Infinityf" | "-Infinityf" | "NaNf" => {
            return Some((&word[..word.len() - 1], "float"));
        }
        _ => {}
    }
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = |text| str::strip_prefix(text, ['+', '-']).unwrap_or(text);
    let number = word.strip_suffix(['f', 'F']).unwrap_or(word);
    if !unsigned(number).starts_with(|first: char| first.is_ascii_digit() || first == '.') {
        return None;
    }
    let (mantissa, exponent) = unsigned(number).split_once(['e', 'E']).unwrap_or((unsigned(number), "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let parts = [whole, fraction, unsigned(exponent)];
    if !parts.into_iter().all(digits) || mantissa == "." || unsigned(exponent).is_empty() {
        return None;
    }
    let datatype = match () {
        () if number.len() < word.len() => "float",
        () if number.contains(['e', 'E']) => "double",
        () if number.contains('.') => "decimal",
        () => "integer",
    };
    Some((number, datatype))
}

impl<'a> Parser<'a, '_> {
    /// Whether `scanner` has a literal in view, where a name could stand as well.
    pub(super) fn is_literal(&self, scanner: &Scanner<'a>) -> bool {
        match scanner.token() {
            Token::Word(word) => bare(word).is_some() && !self.survey.spells(word),
            other => matches!(other, Token::Text(_)),
        }
    }

    pub(super) fn scan_literal(&mut self) -> Parsed<Scanned<'a>> {
        self.guard.poll(self.scanner.offset())?;
        let Some(text) = self.scanner.string() else {
            let literal = self.scanner.name().and_then(|name| bare(name.spelling));
            let (lexical, datatype) = literal.ok_or_else(|| self.scanner.expected("a literal"))?;
            self.scanner.advance();
            return Ok(Scanned::Bare(lexical, datatype));
        };
        if self.scanner.eat("^^") {
            let datatype = self.name("a datatype")?;
            self.survey.iri(datatype, None)?;
            Ok(Scanned::Typed(text, datatype))
        } else if self.scanner.eat("@") {
            let tag = self.scanner.name().filter(|tag| tag.spelling.chars().all(in_language_tag));
            let tag = tag.ok_or_else(|| self.scanner.expected("a language tag"))?;
            self.scanner.advance();
            Ok(Scanned::Tagged(text, tag.spelling))
        } else {
            Ok(Scanned::Plain(text))
        }
    }

    pub(super) fn intern_literal(&mut self, scanned: Scanned<'a>) -> Parsed<Literal> {
        Ok(match scanned {
            Scanned::Plain(text) => self.ontology.literal(&text, Datatype::STRING),
            Scanned::Tagged(text, language) => self.ontology.tagged_literal(&text, language),
            Scanned::Typed(text, name) => {
                let iri = self.intern(name, Some(Kind::Datatype))?;
                let datatype = self.ontology.datatype_at(iri);
                self.ontology.literal(&text, datatype)
            }
            Scanned::Bare(lexical, local) => {
                let datatype = self.ontology.datatype(&[XSD, local].concat());
                self.ontology.literal(lexical, datatype)
            }
        })
    }

    pub(super) fn literal(&mut self) -> Parsed<Literal> {
        let scanned = self.scan_literal()?;
        self.intern_literal(scanned)
    }
}
