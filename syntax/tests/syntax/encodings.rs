//! Files as people have them: packed, in other encodings, and under any name.

use std::io::Read;

use sroiq_syntax::{Format, Ontology, Reader};

use crate::{logical, read, written};

pub(crate) const FORMATS: [Format; 7] = [
    Format::Dl,
    Format::Functional,
    Format::OwlXml,
    Format::RdfXml,
    Format::Turtle,
    Format::NTriples,
    Format::Manchester,
];

const CAFE: &str = "SubClassOf(<urn:x#Café> <urn:x#Shop>)";

fn cafe(format: Format) -> String {
    written(&read(&format!("Ontology(<urn:x> {CAFE})")), format)
}

fn open(name: &str, bytes: &[u8]) -> Result<String, String> {
    let (folder, mut ontology) = (tempfile::TempDir::new().unwrap(), Ontology::new());
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    Reader::new().read_path(&mut ontology, &path).map_err(|error| error.to_string())?;
    ontology.header_mut().prefixes.clear();
    Ok(logical(&ontology, Format::Functional).join("\n"))
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(bytes, flate2::Compression::fast()).read_to_end(&mut packed).unwrap();
    packed
}

#[test]
fn every_format_is_told_by_its_content_in_every_wrapping() {
    for format in FORMATS {
        let text = format!("\r\n \r\n{}", cafe(format).replace('\n', "\r\n"));
        let marked = format!("\u{feff}{text}");
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let (first, second) = text.as_bytes().split_at(20);
        for bytes in [
            text.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
            [gzip(first), gzip(second)].concat(),
        ] {
            for name in ["a.owl", "a", "a.ttl", "a.ofn.gz", "a.dl", "a.nt"] {
                assert_eq!(open(name, &bytes).as_deref(), Ok(CAFE), "{format} as {name}");
            }
        }
    }
}

#[test]
fn turtle_and_dl_are_told_apart_after_their_prefixes() {
    let prefix = "prefix x: <urn:x#>\n# a comment\n";
    for statement in ["x:Café rdfs:subClassOf x:Shop .", "x:Café ⊑ x:Shop", "<urn:x#Café> <= <urn:x#Shop>"]
    {
        assert_eq!(open("a.owl", [prefix, statement].concat().as_bytes()).as_deref(), Ok(CAFE));
    }
}

#[test]
fn xml_is_in_the_encoding_that_it_declares() {
    for format in [Format::OwlXml, Format::RdfXml] {
        let latin = |label: &str| -> Vec<u8> {
            cafe(format).replace("UTF-8", label).chars().map(|c| c as u8).collect()
        };
        assert_eq!(open("a.owl", &latin("ISO-8859-1")).as_deref(), Ok(CAFE));
        assert_eq!(open("a.owl", &latin("windows-1251")), Ok(CAFE.replace('é', "й")));
        assert!(open("a.owl", &latin("UTF-8")).unwrap_err().contains("not valid UTF-8"));
        assert!(open("a.owl", &latin("EBCDIC")).unwrap_err().contains("`EBCDIC`"));
    }
}

#[test]
fn a_relative_iri_is_resolved_against_the_file() {
    let axiom = open("a b.ttl", b"<#A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <#B> .").unwrap();
    assert!(axiom.starts_with("SubClassOf(<file:///") && axiom.ends_with("/a%20b.ttl#B>)"), "{axiom}");
}

#[test]
fn other_kinds_of_file_are_named() {
    let packed = gzip(cafe(Format::Dl).as_bytes());
    for (bytes, cause) in [
        (&packed[..packed.len() - 4], "cut short"),
        (&gzip(b""), "empty"),
        (b"# only a comment", "empty"),
        (b"PK\x03\x04", "zip"),
        (b"BZh91AY&SY", "bzip2"),
        (b"[ { \"@id\": \"urn:x\" } ]", "JSON-LD"),
        (b"<!-- saved -->\n<html lang=\"fr\">caf\xe9", "HTML"),
        (b"<?xml version='1.0'?><!DOCTYPE x [<!ENTITY e '<rdf:RDF>'>]><Error/>", "root element is `Error`"),
        (b"404: Not Found", "starts with `404: Not Found`"),
        (b"A\0 \0\x00\xd8", "UTF-16"),
    ] {
        let error = open("a.owl", bytes).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
