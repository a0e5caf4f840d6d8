//! The tokens of one statement, and the look-ahead that tells keywords from names.

use crate::ReadErrorKind;
use crate::document::{Fault, Guard, Parsed};
use crate::formats::dl::lexer;
use crate::formats::dl::lexer::CLASS_SECTIONS;
use crate::formats::dl::lexer::Token;

/// The words of Manchester syntax that stand between a role and its filler.
pub(super) const RESTRICTIONS: [&str; 6] = ["some", "only", "value", "min", "max", "exactly"];

pub(super) struct Cursor<'a> {
    text: &'a str,
    /// The text after this statement.
    rest: &'a str,
    /// Each with its offset. The last is always [`Token::End`].
    tokens: Vec<(Token<'a>, usize)>,
    /// Look-ahead stops at this [`Token::End`]. An extra one stands before a statement's annotations.
    end: usize,
    pub(super) position: usize,
    /// Whether Manchester syntax is accepted.
    pub(super) manchester: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self { text, rest: text, tokens: vec![(Token::End, 0)], end: 0, position: 0, manchester: false }
    }

    /// Moves to the next statement, if there is one. It ends before an unindented line outside brackets.
    pub(super) fn next_statement(&mut self, guard: &mut Guard<'_>) -> Parsed<bool> {
        self.tokens.clear();
        self.position = 0;
        let (mut open, mut in_formula, mut annotations) = (0_usize, false, None);
        loop {
            let (start, gap) = lexer::gap(self.rest);
            let new_line =
                matches!(gap.as_bytes(), [.., b'\n' | b'\r']) && open == 0 && !self.tokens.is_empty();
            if start.is_empty() || new_line {
                // An error at the end of a statement points at the end of its line.
                let trailing = gap.bytes().position(|it| lexer::is_line_end(it.into())).unwrap_or(gap.len());
                self.tokens.push((Token::End, self.text.len() - self.rest.len() + trailing));
                self.rest = start;
                self.end = annotations.unwrap_or(self.tokens.len() - 1);
                return Ok(self.tokens.len() > 1);
            }
            let offset = self.text.len() - start.len();
            guard.poll(offset)?;
            if let Some((word, rest)) = lexer::plain_word(start).filter(|_| !self.declares_predicate()) {
                self.tokens.push((Token::Word(word), offset));
                self.rest = rest;
                continue;
            }
            let previous = self.tokens.last().map_or(&Token::End, |(token, _)| token);
            let (rest, token) = match *previous {
                Token::String(_) if gap.is_empty() && start.starts_with('@') => {
                    lexer::suffix(start).unwrap_or_else(|| lexer::token(start))
                }
                _ if in_formula => lexer::formula_token(start, *previous),
                Token::Symbol('(' | ',')
                    if open == 1 && annotations.is_none() && self.declares_predicate() =>
                {
                    lexer::parameter(start)
                }
                _ => lexer::token(start),
            };
            match token {
                Token::Symbol('|') => in_formula = true,
                Token::Symbol('=' | '≡') if open == 0 && self.declares_predicate() => in_formula = true,
                Token::Symbol('}') => in_formula = false,
                Token::Symbol('@') if annotations.is_none() && !self.tokens.is_empty() => {
                    (annotations, in_formula) = (Some(self.tokens.len()), false);
                    self.tokens.push((Token::End, offset));
                }
                _ => {}
            }
            match token {
                Token::Symbol('(' | '[' | '{') => open += 1,
                Token::Symbol(')' | ']' | '}') => open = open.saturating_sub(1),
                _ => {}
            }
            self.tokens.push((token, offset));
            self.rest = rest;
        }
    }

    /// Passes over lines up to one that opens with one of `words`, without cutting them into tokens.
    pub(super) fn seek(&mut self, words: &[&str]) {
        while !words.iter().any(|word| self.rest.starts_with(word)) && !self.rest.is_empty() {
            let line = memchr::memchr2(b'\n', b'\r', self.rest.as_bytes());
            self.rest = line.map_or("", |end| &self.rest[end + 1..]);
        }
    }

    /// Moves from the end of the statement proper to its annotations.
    pub(super) fn enter_annotations(&mut self) {
        (self.position, self.end) = (self.end + 1, self.tokens.len() - 1);
    }

    /// Whether the statement opens with `predicate p(`, and `p` does not join two concepts.
    pub(super) fn declares_predicate(&self) -> bool {
        let [(Token::Word("predicate"), _), (name, _), (Token::Symbol('('), _), ..] = *self.tokens else {
            return false;
        };
        match name {
            Token::Word("and" | "or") => false,
            Token::Word(word) if self.manchester => {
                !(matches!(word, "that" | "some" | "only") || CLASS_SECTIONS.contains(&word))
            }
            Token::Word(_) | Token::Prefixed(..) | Token::Iri(_) | Token::Label(_) => true,
            _ => false,
        }
    }

    #[inline]
    fn entry(&self, ahead: usize) -> &(Token<'a>, usize) {
        &self.tokens[(self.position + ahead).min(self.end)]
    }

    #[inline]
    pub(super) fn peek(&self, ahead: usize) -> Token<'a> {
        self.entry(ahead).0
    }

    #[inline]
    pub(super) fn ends(&self, ahead: usize) -> bool {
        matches!(self.entry(ahead).0, Token::End)
    }

    pub(super) fn offset(&self) -> usize {
        self.entry(0).1
    }

    pub(super) fn skip(&mut self, count: usize) {
        self.position += count;
    }

    pub(super) fn contains(&self, symbol: char) -> bool {
        self.tokens[..self.end]
            .iter()
            .any(|(token, _)| matches!(*token, Token::Symbol(other) if other == symbol))
    }

    #[inline]
    pub(super) fn is(&self, ahead: usize, symbol: char) -> bool {
        matches!(self.entry(ahead).0, Token::Symbol(other) if other == symbol)
    }

    #[inline]
    pub(super) fn is_word(&self, ahead: usize, word: &str) -> bool {
        matches!(self.entry(ahead).0, Token::Word(other) if other == word)
    }

    pub(super) fn follows(&self, symbol: char) -> bool {
        let previous = self.position.checked_sub(1).and_then(|index| self.tokens.get(index));
        previous.is_some_and(|&(token, _)| token == Token::Symbol(symbol))
    }

    #[inline]
    pub(super) fn eat(&mut self, symbol: char) -> bool {
        let found = self.is(0, symbol);
        self.skip(usize::from(found));
        found
    }

    #[inline]
    pub(super) fn eat_word(&mut self, word: &str) -> bool {
        let found = self.is_word(0, word);
        self.skip(usize::from(found));
        found
    }

    pub(super) fn eat_and(&mut self) -> bool {
        self.eat('⊓') || self.eat_word("and") || self.manchester && self.eat_word("that")
    }

    pub(super) fn eat_or(&mut self) -> bool {
        self.eat('⊔') || self.eat_word("or")
    }

    pub(super) fn eat_not(&mut self) -> bool {
        let found = self.is(0, '¬') || self.is_word(0, "not") && self.starts_operand(1) && !self.joins(1);
        self.skip(usize::from(found));
        found
    }

    pub(super) fn eat_inclusion(&mut self) -> bool {
        self.eat('⊑') || self.eat('≤')
    }

    pub(super) fn expect(&mut self, symbol: char) -> Parsed<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&format!("`{symbol}`"))) }
    }

    pub(super) fn expect_inclusion(&mut self) -> Parsed<()> {
        if self.eat_inclusion() { Ok(()) } else { Err(self.expected("`⊑` or `<=`")) }
    }

    pub(super) fn expected(&self, what: &str) -> Fault {
        if self.peek(0) == Token::Unclosed {
            return self.invalid("this quote is not closed on its line".to_owned());
        }
        Fault::expected(self.text, self.offset(), what)
    }

    pub(super) fn invalid(&self, reason: String) -> Fault {
        self.fault(ReadErrorKind::Invalid(reason))
    }

    pub(super) fn fault(&self, kind: ReadErrorKind) -> Fault {
        Fault::new(self.offset(), kind)
    }

    /// A token as it was written.
    pub(super) fn spelling(&self, ahead: usize) -> &'a str {
        let start = &self.text[self.entry(ahead).1..];
        &start[..start.len() - lexer::token(start).0.len()]
    }

    pub(super) fn is_name(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Token::Word(_) | Token::Prefixed(..) | Token::Iri(_) | Token::Label(_))
    }

    pub(super) fn is_number(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Token::Number(..))
    }

    pub(super) fn is_literal(&self, ahead: usize) -> bool {
        matches!(self.peek(ahead), Token::Number(..) | Token::String(_))
    }

    /// How many tokens the literal or name `ahead` takes.
    pub(super) fn literal_width(&self, ahead: usize) -> usize {
        match (self.peek(ahead), self.peek(ahead + 1)) {
            (Token::String(_), Token::Language(_)) => 2,
            (Token::String(_), Token::Symbol('^')) => 3,
            _ => 1,
        }
    }

    pub(super) fn starts_operand(&self, ahead: usize) -> bool {
        match self.peek(ahead) {
            Token::Symbol('(' | '{' | '¬' | '∃' | '∀' | '⊤' | '⊥') => true,
            Token::Symbol('≥' | '≤' | '=') => self.is_number(ahead + 1),
            _ => self.is_name(ahead),
        }
    }

    /// Whether this is a word that joins the concept before it to what comes after it.
    pub(super) fn joins(&self, ahead: usize) -> bool {
        let Token::Word(word) = self.peek(ahead) else { return false };
        let manchester = self.manchester && (word == "that" || CLASS_SECTIONS.contains(&word));
        (word == "and" || word == "or" || manchester) && self.starts_operand(ahead + 1)
    }

    /// Whether this word makes the name before it the role of a restriction in Manchester syntax.
    pub(super) fn restricts(&self, ahead: usize) -> bool {
        let Token::Word(word) = self.peek(ahead) else { return false };
        let filled = self.starts_operand(ahead + 1) || self.is_literal(ahead + 1);
        self.manchester && RESTRICTIONS.contains(&word) && filled
    }

    /// The next word, if an operand follows it, so that it cannot be a name.
    pub(super) fn keyword(&self) -> Option<&'a str> {
        let Token::Word(word) = self.peek(0) else { return None };
        // Neither `disjoint some r.A, B` nor `role value o r <= s` is Manchester syntax.
        let exempt = word == "disjoint" || word == "role" && self.is_word(2, "o");
        let infix = self.joins(1) || self.restricts(1) && !exempt;
        (self.starts_operand(1) && !infix).then_some(word)
    }

    pub(super) fn eat_keyword(&mut self, word: &str) -> bool {
        self.keyword() == Some(word) && self.eat_word(word)
    }
}
