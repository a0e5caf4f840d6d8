//! A large document: each of its [pieces](Pieces) is read into an ontology of its own, and that is appended to the whole.

use super::Parser;
use crate::document::{BlankNodes, Document, Locator, Pieces, Position, Settings};
use crate::{FileId, Header, Ontology, Rename};

/// Where in a document a piece starts.
#[derive(PartialEq)]
enum Section {
    Start,
    /// Among the axioms, under these prefixes.
    Body(Vec<(String, String)>),
    End,
}

pub(crate) fn in_pieces(
    settings: &Settings,
    ontology: &mut Ontology,
    file: FileId,
    pieces: Pieces<'_>,
) -> Option<Document> {
    let start = (ontology, Header::default(), BlankNodes::default());
    let parse = |text: &str, section: &Section| piece(settings, file, text, section);
    let ((_, header, _), end) = pieces.read((start, Section::Start), b')', parse, append)?;
    (*end == Section::End).then(|| Document { header, warnings: Vec::new() })
}

fn piece(settings: &Settings, file: FileId, text: &str, start: &Section) -> Option<(Ontology, Section)> {
    let mut ontology = Ontology::new();
    let mut parser = Parser::new(settings, &mut ontology, text);
    let (mut header, prefixes) = match start {
        Section::Start => parser.header().ok().map(|it| (it.clone(), it.prefixes.into_iter().collect()))?,
        Section::Body(prefixes) => {
            parser.prefixes.extend(prefixes.iter().map(|(name, namespace)| (&**name, &**namespace)));
            (Header::default(), prefixes.clone())
        }
        Section::End => return parser.scanner.peek().is_none().then_some((ontology, Section::End)),
    };
    parser.body(&mut header, file, Locator::new(text)).ok()?;
    let end = match parser.scanner.peek() {
        Some(_) => parser.close().ok().map(|()| Section::End)?,
        None => Section::Body(prefixes),
    };
    *ontology.header_mut() = header;
    Some((ontology, end))
}

fn append(
    (ontology, header, blank_nodes): &mut (&mut Ontology, Header, BlankNodes),
    piece: Ontology,
    position: Position,
) {
    let ids = &mut ontology.append(&piece, position, |ontology, name| blank_nodes.intern(ontology, name));
    let Header { iri, version, imports, annotations, prefixes } = piece.header();
    (header.iri, header.version) = (header.iri.or(iri.renamed(ids)), header.version.or(version.renamed(ids)));
    header.imports.extend(imports.iter().map(|import| import.renamed(ids)));
    header.annotations.extend(annotations.iter().map(|annotation| annotation.renamed(ids)));
    header.prefixes.extend(prefixes.clone());
}
