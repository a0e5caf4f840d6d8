//! Everything before the root element, of which only the declarations of entities matter.

use super::entities::Entities;
use super::{SPACE, after};
use crate::ReadErrorKind;
use crate::document::{Fault, Parsed};

struct Prolog<'a> {
    source: &'a str,
    at: usize,
    entities: Entities<'a>,
}

/// The entities that `source` declares, and the offset of its root element.
pub(super) fn read(source: &str) -> Parsed<(Entities<'_>, usize)> {
    let mut prolog = Prolog { source, at: 0, entities: Entities::new(source.len()) };
    prolog.skip_remarks()?;
    if prolog.eat("<!DOCTYPE") {
        prolog.skip_to(['[', '>'])?;
        if prolog.eat("[") {
            prolog.declarations()?;
        }
        prolog.expect(">")?;
        prolog.skip_remarks()?;
    }
    if !prolog.rest().starts_with('<') || prolog.rest().starts_with("<!") {
        return Err(Fault::expected(source, prolog.at, "the root element"));
    }
    Ok((prolog.entities, prolog.at))
}

impl<'a> Prolog<'a> {
    /// The internal subset, with its closing bracket.
    fn declarations(&mut self) -> Parsed<()> {
        loop {
            self.skip_remarks()?;
            let start = self.at;
            if self.eat("]") {
                return Ok(());
            } else if self.eat("%") {
                // A parameter entity is not followed. What it would declare is missed where it is used.
                self.at = after(self.source, self.at, ";")?;
                continue;
            } else if self.eat("<!ENTITY") {
                self.entity()?;
            } else if self.eat("<!ATTLIST") {
                if self.skip_to(['>'])? {
                    return Err(Fault::new(
                        start,
                        ReadErrorKind::Unsupported("default values of attributes"),
                    ));
                }
            } else if self.eat("<!ELEMENT") || self.eat("<!NOTATION") {
                self.skip_to(['>'])?;
            } else {
                return Err(Fault::expected(
                    self.source,
                    start,
                    "a declaration or the `]` that closes the DTD",
                ));
            }
            self.expect(">")?;
        }
    }

    fn entity(&mut self) -> Parsed<()> {
        let parameter = self.eat("%");
        let name = self.rest().split(|c| SPACE.contains(&c) || "\"'>".contains(c)).next().unwrap_or_default();
        self.at += name.len();
        let value = if self.eat("SYSTEM") || self.eat("PUBLIC") {
            self.skip_to(['>'])?;
            None
        } else {
            Some(self.quoted()?)
        };
        if !parameter {
            self.entities.declare(name, value);
        }
        Ok(())
    }

    fn quoted(&mut self) -> Parsed<&'a str> {
        let Some(quote) = ["\"", "'"].into_iter().find(|quote| self.eat(quote)) else {
            return Err(Fault::expected(self.source, self.at, "a value in quotes"));
        };
        let start = self.at;
        self.at = after(self.source, start, quote)?;
        Ok(&self.source[start..self.at - 1])
    }

    /// Stops before the first of `ends` that is not in quotes, and tells whether anything was in quotes.
    fn skip_to<const N: usize>(&mut self, ends: [char; N]) -> Parsed<bool> {
        let mut passed_quotes = false;
        while let Some(found) = self.rest().find(|c| ends.contains(&c) || c == '"' || c == '\'') {
            self.at += found;
            if self.rest().starts_with(ends) {
                return Ok(passed_quotes);
            }
            self.quoted()?;
            passed_quotes = true;
        }
        Err(Fault::expected(self.source, self.source.len(), "`>`"))
    }

    /// Skips comments and processing instructions. The XML declaration is one: the text is decoded already.
    fn skip_remarks(&mut self) -> Parsed<()> {
        while let Some((_, closing)) =
            [("<!--", "-->"), ("<?", "?>")].iter().find(|(opening, _)| self.eat(opening))
        {
            self.at = after(self.source, self.at, closing)?;
        }
        Ok(())
    }

    fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.eat(token) {
            Ok(())
        } else {
            Err(Fault::expected(self.source, self.at, &format!("`{token}`")))
        }
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.rest().starts_with(token);
        self.at += if found { token.len() } else { 0 };
        found
    }

    /// What comes after any white space.
    fn rest(&mut self) -> &'a str {
        let rest = self.source[self.at..].trim_start_matches(SPACE);
        self.at = self.source.len() - rest.len();
        rest
    }
}
