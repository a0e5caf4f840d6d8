//! Triples from RDF/XML.

use oxrdf::vocab::rdf::XML_LITERAL;
use oxrdf::{Literal, Term};
use oxrdfxml::RdfXmlParser;

use super::{Collector, Prefixes, Triples};
use crate::document::Settings;
use crate::document::{Fault, Parsed};
use crate::formats::rdf::read::mend;
use crate::{NESTING_LIMIT, ReadErrorKind};

/// How deeply elements may nest. The parser walks all open elements for each IRI, so it needs a bound. One
/// level of an expression takes up to four.
const ELEMENT_LIMIT: usize = 5 * NESTING_LIMIT;

pub(crate) fn read(settings: &Settings, source: &str) -> Parsed<(Triples, Prefixes)> {
    let plain = crate::document::xml::plain(source)?;
    if let Some(offset) = too_deep(plain.text()) {
        let reason = format!("XML elements are nested beyond the limit of {ELEMENT_LIMIT} levels");
        return Err(Fault::new(plain.origin(offset), ReadErrorKind::Invalid(reason)));
    }
    // Few documents need mending, so the others do not pay for the search.
    if !mend::is_due(plain.text())
        && let Ok(read) = triples(settings, source, plain.text(), |offset| plain.origin(offset))
    {
        return Ok(read);
    }
    let mended = mend::attributes(plain.text(), settings.base.as_deref());
    triples(settings, source, mended.text(), |offset| plain.origin(mended.origin(offset)))
}

/// Parses `text`, whose offsets `origin` takes back to `source`.
fn triples(
    settings: &Settings,
    source: &str,
    text: &str,
    origin: impl Fn(usize) -> usize,
) -> Parsed<(Triples, Prefixes)> {
    let mut parser = RdfXmlParser::new().lenient();
    if let Some(base) = &settings.base {
        parser = parser.clone().with_base_iri(base).unwrap_or(parser);
    }
    let mut parser = parser.for_slice(text);
    let mut collector = Collector::new(source, &settings.budget);
    let mut prefixes = None;
    while let Some(triple) = parser.next() {
        let passed = &text.as_bytes()[..text.len().min(parser.buffer_position() as usize)];
        let tag = origin(memchr::memrchr(b'<', passed).unwrap_or(0));
        match triple {
            Ok(mut triple) => {
                if let Term::Literal(literal) = &mut triple.object
                    && literal.datatype() == XML_LITERAL
                {
                    *literal = Literal::new_typed_literal(mend::xml_literal(literal.value()), XML_LITERAL);
                }
                collector.add(&triple, tag)?;
            }
            Err(_) if passed.len() == text.len() && !text.trim_end().ends_with('>') => {
                return Err(cut_short(source));
            }
            Err(error) => {
                return Err(Fault::new(tag, ReadErrorKind::Invalid(format!("invalid RDF/XML: {error}"))));
            }
        }
        prefixes
            .get_or_insert_with(|| parser.prefixes().map(|(name, iri)| (name.into(), iri.into())).collect());
    }
    // The parser takes any end for the right one. But the root's namespaces last just as long as it is open.
    if parser.prefixes().next().is_some() {
        return Err(cut_short(source));
    }
    Ok((collector.finish(), prefixes.unwrap_or_default()))
}

fn cut_short(source: &str) -> Fault {
    let reason = "the input ends inside an element; it may have been cut short";
    Fault::new(source.trim_end().len(), ReadErrorKind::Invalid(reason.into()))
}

/// The first element beyond the limit.
fn too_deep(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let (mut depth, mut comment_end) = (0_usize, 0);
    memchr::memchr2_iter(b'<', b'>', bytes).find(|&at| {
        match bytes[at..] {
            _ if at < comment_end => {}
            [b'<', b'!', ..] => comment_end = text[at..].find("-->").map_or(text.len(), |end| at + end),
            [b'<', b'?', ..] => {}
            [b'<', b'/', ..] => depth = depth.saturating_sub(1),
            [b'<', ..] => depth += 1,
            _ => depth = depth.saturating_sub(usize::from(bytes[..at].ends_with(b"/"))),
        }
        depth > ELEMENT_LIMIT
    })
}
