//! The statements about the document itself: `prefix`, `ontology` and `import`.

use super::Parser;
use crate::document::Parsed;
use crate::formats::dl::lexer::{Token, unescape};

impl Parser<'_> {
    /// Reads a prefix declaration, if this is one.
    pub(super) fn prefix(&mut self) -> Parsed<bool> {
        let (Token::Word("prefix"), Token::Heading(name)) = (self.cursor.peek(0), self.cursor.peek(1)) else {
            return Ok(false);
        };
        // In a question, `prefix SubClassOf: A` is about a concept.
        if self.cursor.manchester && !matches!(self.cursor.peek(2), Token::Iri(_)) {
            return Ok(false);
        }
        self.cursor.skip(2);
        let Token::Iri(raw) = self.cursor.peek(0) else { return Err(self.cursor.expected("an `<IRI>`")) };
        self.cursor.skip(1);
        self.prefixes.insert(name.to_owned(), unescape(raw).into_owned());
        self.document.header.prefixes.insert(name.to_owned(), unescape(raw).into_owned());
        Ok(true)
    }

    /// Whether the statement opens with this keyword. An ontology needs no name to have annotations.
    #[inline]
    pub(super) fn at_header(&self, keyword: &str) -> bool {
        let cursor = &self.cursor;
        cursor.is_word(0, keyword)
            && self.vocabulary.is_none()
            && (cursor.ends(1) || cursor.is_name(1) && !cursor.joins(1))
    }

    /// Reads the name of the ontology or an import, if this is one.
    pub(super) fn header(&mut self) -> Parsed<bool> {
        if self.at_header("import") {
            self.cursor.skip(1);
            let iri = self.iri("the IRI of an ontology")?;
            self.document.header.imports.push(iri);
        } else if self.at_header("ontology") {
            self.cursor.skip(1);
            if self.cursor.is_name(0) {
                self.document.header.iri = Some(self.iri("an IRI")?);
                self.document.header.version =
                    self.cursor.is_name(0).then(|| self.iri("an IRI")).transpose()?;
            }
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}
