//! Triples from N-Quads. All graphs are read as one.

use oxttl::NQuadsParser;

use super::turtle::fault;
use super::{Collector, Prefixes, Triples};
use crate::document::{Parsed, Settings};

pub(crate) fn read(settings: &Settings, text: &str) -> Parsed<(Triples, Prefixes)> {
    let (mut parser, mut collector) =
        (NQuadsParser::new().lenient().low_level(), Collector::new(text, &settings.budget));
    let mut start = 0;
    // A line at a time, which tells the line of each quad.
    for line in text.split_inclusive('\n') {
        parser.extend_from_slice(line.as_bytes());
        if start + line.len() == text.len() {
            parser.end();
        }
        while let Some(quad) = parser.parse_next() {
            collector.add(&quad.map_err(|error| fault(text, "N-Quads", &error))?.into(), start)?;
        }
        start += line.len();
    }
    Ok((collector.finish(), Prefixes::default()))
}
