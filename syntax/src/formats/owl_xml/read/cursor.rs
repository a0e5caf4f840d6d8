//! A walk through the elements of a document in the form of [`crate::document::xml::plain`], with one tag of look-ahead.

use std::borrow::Cow;

use quick_xml::XmlVersion;
use quick_xml::events::Event;
use quick_xml::events::attributes::{Attribute, Attributes};

use super::base::{Base, stands_alone};
use crate::ReadErrorKind;
use crate::document::{Fault, Parsed};

/// A start tag.
#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    /// The local name.
    pub(super) name: &'a str,
    pub(super) start: usize,
}

impl Element<'_> {
    #[cold]
    pub(super) fn unexpected(self, expected: &str) -> Fault {
        syntax(self.start, expected, format!("`<{:.60}>`", self.name))
    }

    #[cold]
    pub(super) fn invalid(self, reason: &str) -> Fault {
        Fault::new(self.start, ReadErrorKind::Invalid(reason.to_owned()))
    }
}

#[derive(Clone, Copy)]
enum Tag<'a> {
    Start { element: Element<'a>, attributes: &'a str, is_empty: bool },
    End(usize),
}

pub(super) struct Cursor<'a> {
    text: &'a str,
    reader: quick_xml::Reader<&'a [u8]>,
    ahead: Option<Tag<'a>>,
    /// The names of the open elements.
    open: Vec<&'a str>,
    /// The start of the element that was opened last, and its attributes.
    attributes: (usize, Vec<Attribute<'a>>),
    /// Each base in force, with the number of open elements when it was stated.
    bases: Vec<(usize, Base)>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, base: Option<&str>) -> Self {
        let bases = base.map(|iri| (0, Base::new(iri))).into_iter().collect();
        let reader = quick_xml::Reader::from_str(text);
        Self { text, reader, ahead: None, open: Vec::new(), attributes: (0, Vec::new()), bases }
    }

    /// The next child of the open element, if it has one more.
    #[inline]
    pub(super) fn peek(&mut self) -> Parsed<Option<Element<'a>>> {
        Ok(if let Tag::Start { element, .. } = self.tag()? { Some(element) } else { None })
    }

    /// The name of the next child, or the empty name.
    #[inline]
    pub(super) fn next_name(&mut self) -> Parsed<&'a str> {
        Ok(self.peek()?.map_or("", |element| element.name))
    }

    #[inline]
    pub(super) fn at(&mut self, names: &[&str]) -> Parsed<bool> {
        Ok(names.contains(&self.next_name()?))
    }

    /// The name of the first start tag to come that is none of `passed`.
    pub(super) fn name_beyond(&mut self, passed: &[&str]) -> Parsed<&'a str> {
        if !self.at(passed)? {
            return self.next_name();
        }
        let mut scout = Self::new(&self.text[self.offset()..], None);
        // A fault is met again, and placed, by whoever reads on.
        while let Ok(element) = scout.open("") {
            if !passed.contains(&element.name) {
                return Ok(element.name);
            }
        }
        Ok("")
    }

    /// Where the next tag starts, once it has been peeked at.
    pub(super) fn offset(&self) -> usize {
        match self.ahead {
            Some(Tag::Start { element: Element { start, .. }, .. } | Tag::End(start)) => start,
            None => self.reader.buffer_position() as usize,
        }
    }

    #[inline]
    pub(super) fn open(&mut self, what: &str) -> Parsed<Element<'a>> {
        let Tag::Start { element, attributes, is_empty } = self.tag()? else {
            return Err(self.expected(what));
        };
        self.ahead = is_empty.then_some(Tag::End(element.start));
        self.open.push(element.name);
        self.attributes.0 = element.start;
        self.attributes.1.clear();
        if !attributes.is_empty() {
            self.read_attributes(element, attributes)?;
        }
        Ok(element)
    }

    #[inline]
    pub(super) fn open_one_of(&mut self, names: &[&str], what: &str) -> Parsed<Element<'a>> {
        if self.at(names)? { self.open(what) } else { Err(self.expected(what)) }
    }

    #[inline]
    pub(super) fn close(&mut self) -> Parsed<()> {
        if let Some(element) = self.peek()? {
            return Err(element.unexpected(&self.end_tag()));
        }
        self.ahead = None;
        self.bases.pop_if(|(depth, _)| *depth == self.open.len());
        self.open.pop();
        Ok(())
    }

    /// Checks that nothing follows the root.
    pub(super) fn finish(&mut self) -> Parsed<()> {
        loop {
            let start = self.offset();
            match self.reader.read_event() {
                Ok(Event::Eof) => return Ok(()),
                Ok(Event::Comment(_) | Event::PI(_)) => {}
                Ok(Event::Text(text)) if text.trim_ascii().is_empty() => {}
                _ => return Err(self.stray(start, "nothing after `</Ontology>`")),
            }
        }
    }

    /// The text up to the next tag.
    pub(super) fn text(&mut self) -> Parsed<Cow<'a, str>> {
        let (start, mut raw) = (self.offset(), Cow::Borrowed(""));
        while self.ahead.is_none() {
            let from = self.offset();
            if self.advance()? {
                let to = self.offset();
                match raw {
                    Cow::Borrowed(before) if start + before.len() == from => {
                        raw = self.text[start..to].into()
                    }
                    _ => raw.to_mut().push_str(&self.text[from..to]),
                }
            }
        }
        let text = match raw {
            Cow::Borrowed(raw) => quick_xml::escape::unescape(raw),
            Cow::Owned(raw) => quick_xml::escape::unescape(&raw).map(|text| text.into_owned().into()),
        };
        text.map_err(|error| ill_formed(start, error))
    }

    /// The value of an attribute of the element that was opened last, which has one of these local names.
    #[inline]
    pub(super) fn attribute(&self, names: &[&str]) -> Parsed<Option<Cow<'a, str>>> {
        let is_wanted = |attribute: &&Attribute<'a>| {
            names.contains(&local_name(attribute.key.0)) && !attribute.key.0.starts_with("xmlns:")
        };
        self.attributes.1.iter().find(is_wanted).map(|attribute| self.value(attribute)).transpose()
    }

    #[inline]
    pub(super) fn required(&self, element: Element<'_>, names: &[&str]) -> Parsed<Cow<'a, str>> {
        let missing = || element.invalid(&format!("`<{}>` lacks its `{}` attribute", element.name, names[0]));
        self.attribute(names)?.ok_or_else(missing)
    }

    /// The namespaces that the element opened last gives a prefix.
    pub(super) fn namespaces(&self) -> Parsed<Vec<(String, String)>> {
        let named = self.attributes.1.iter().filter_map(|it| Some((it.key.0.strip_prefix("xmlns:")?, it)));
        named.map(|(name, attribute)| Ok((name.to_owned(), self.value(attribute)?.into_owned()))).collect()
    }

    /// Looks for the mark of the OWL API; see [`super::base`].
    pub(super) fn note_ontology_iri(&mut self, iri: &str) {
        if let Some((1, base)) = self.bases.last_mut() {
            base.is_stem |= base.as_str() == iri;
        }
    }

    /// Puts the IRI that `reference` stands for into `buffer`. Without a base it stays as it is.
    #[inline]
    pub(super) fn resolve<'b>(&self, reference: &str, buffer: &'b mut String) -> &'b str {
        match self.bases.last() {
            Some((_, base)) if !stands_alone(reference) => base.resolve_into(reference, buffer),
            _ => reference.clone_into(buffer),
        }
        buffer
    }

    /// A fault at the tag that has been peeked at.
    #[cold]
    pub(super) fn expected(&self, what: &str) -> Fault {
        match self.ahead {
            Some(Tag::Start { element, .. }) => element.unexpected(what),
            _ => syntax(self.offset(), what, self.end_tag()),
        }
    }

    fn end_tag(&self) -> String {
        format!("the end of `<{:.60}>`", self.open.last().copied().unwrap_or_default())
    }

    #[cold]
    fn stray(&self, start: usize, expected: &str) -> Fault {
        Fault::expected(self.text, self.text.len() - self.text[start..].trim_ascii_start().len(), expected)
    }

    #[inline]
    fn value(&self, attribute: &Attribute<'a>) -> Parsed<Cow<'a, str>> {
        attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .map_err(|error| ill_formed(self.attributes.0, error))
    }

    fn read_attributes(&mut self, element: Element<'a>, text: &'a str) -> Parsed<()> {
        // The check for repeated names allocates, and most elements have one attribute.
        for attribute in Attributes::new(text, 0).with_checks(false) {
            let attribute =
                attribute.map_err(|_| element.invalid("an attribute is not of the form `name=\"value\"`"))?;
            self.attributes.1.push(attribute);
        }
        if self.attributes.1.len() > 1 && Attributes::new(text, 0).any(|attribute| attribute.is_err()) {
            return Err(element.invalid("this element has two attributes of one name"));
        }
        if let Some(attribute) = self.attributes.1.iter().find(|attribute| attribute.key.0 == "xml:base") {
            let (reference, mut buffer) = (self.value(attribute)?, String::new());
            let base = Base::new(self.resolve(&reference, &mut buffer));
            self.bases.push((self.open.len(), base));
        }
        Ok(())
    }

    /// The next tag. Only white space may come before it.
    #[inline]
    fn tag(&mut self) -> Parsed<Tag<'a>> {
        loop {
            if let Some(tag) = self.ahead {
                return Ok(tag);
            }
            let start = self.offset();
            if self.advance()? && !self.text[start..self.offset()].trim_ascii_start().is_empty() {
                return Err(self.stray(start, "an element"));
            }
        }
    }

    /// Reads one event, and tells whether it was a piece of text. A tag is kept in `ahead`.
    fn advance(&mut self) -> Parsed<bool> {
        let start = self.offset();
        let (tag, is_empty) = match self.reader.read_event() {
            Ok(Event::Start(tag)) => (tag, false),
            Ok(Event::Empty(tag)) => (tag, true),
            Ok(Event::End(_)) => {
                self.ahead = Some(Tag::End(start));
                return Ok(false);
            }
            Ok(Event::Text(_) | Event::GeneralRef(_)) => return Ok(true),
            Ok(Event::Comment(_) | Event::PI(_)) => return Ok(false),
            Ok(Event::Eof) => return Err(Fault::expected(self.text, self.text.len(), &self.end_tag())),
            Ok(_) => return Err(self.stray(start, "an element")),
            Err(error) => return Err(ill_formed(start, error)),
        };
        // The event does not lend its text for as long as the document does.
        let (name, attributes) = self.text[start + 1..][..tag.len()].split_at(tag.name().0.len());
        let element = Element { name: local_name(name), start };
        self.ahead = Some(Tag::Start { element, attributes, is_empty });
        Ok(false)
    }
}

#[inline]
fn local_name(name: &str) -> &str {
    name.bytes().position(|byte| byte == b':').map_or(name, |colon| &name[colon + 1..])
}

#[cold]
fn syntax(offset: usize, expected: &str, found: String) -> Fault {
    Fault::new(offset, ReadErrorKind::Syntax { expected: expected.to_owned(), found })
}

#[cold]
fn ill_formed(offset: usize, error: impl std::fmt::Display) -> Fault {
    Fault::new(offset, ReadErrorKind::Invalid(format!("bad XML: {:.200}", error.to_string())))
}
