//! From RDF/XML and Turtle to triples.

use sroiq_syntax::{AnnotationValue, Axiom, Format, Ontology, ReadError, ReadErrorKind, Reader};

use crate::{logical, read};

/// A document whose `content` starts on line 3.
fn xml(dtd: &str, content: &str) -> String {
    format!(
        "<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE rdf:RDF [{dtd}]>\n\
         <rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='http://www.w3.org/2002/07/owl#' \
         xmlns:rdfs='http://www.w3.org/2000/01/rdf-schema#' xml:base='http://e.org/o'>\n{content}</rdf:RDF>"
    )
}

fn labelled(dtd: &str, label: &str) -> String {
    xml(dtd, &format!("<Class rdf:ID='A'><rdfs:label>{label}</rdfs:label></Class>"))
}

fn label(text: &str) -> String {
    let ontology = read(text);
    let found = ontology.axioms().find_map(|(_, axiom)| match axiom {
        Axiom::AnnotationAssertion(_, _, AnnotationValue::Literal(literal)) => Some(*literal),
        _ => None,
    });
    ontology.literal_parts(found.unwrap()).lexical.to_owned()
}

fn refusal(format: Format, text: &str) -> ReadError {
    Reader::new().format(format).read_str(&mut Ontology::new(), "f", text).expect_err(text)
}

#[test]
fn entities_expand() {
    let dtd = r#"<!-- ] > --><!ENTITY outer "[&inner;]"><!ENTITY inner '"&#233;&#38;#60;&amp;>'>
        <!ENTITY inner "second"><!ENTITY unused SYSTEM "absent.txt"><!ELEMENT x ANY>"#;
    assert_eq!(label(&labelled(dtd, "&outer;<!-- &absent; -->.")), "[\"é<&>].");
    assert_eq!(label(&xml(dtd, r#"<Class rdf:ID="A" rdfs:label="&inner;"/>"#)), "\"é<&>");
    assert_eq!(label(&xml("<!ENTITY all '<Class rdf:ID=\"A\" rdfs:label=\"x\"/>'>", "&all;")), "x");
}

#[test]
fn entities_that_are_refused() {
    let level = |n: usize| format!("<!ENTITY e{} '{}'>", n + 1, format!("&e{n};").repeat(10));
    let growing = "<!ENTITY e0 ''>".to_owned() + &(0..30).map(level).collect::<String>();
    for (dtd, used, cause) in [
        (&*growing, "&e30;", "entities expand beyond the limit"),
        (&*growing, &*"&e6;".repeat(100), "entities expand beyond the limit"),
        ("<!ENTITY a '&b;'><!ENTITY b '&a;'>", "&a;", "in terms of itself"),
        ("<!ENTITY a SYSTEM 'absent.txt'>", "&a;", "never loaded"),
        ("", "&a;", "not declared"),
    ] {
        let error = refusal(Format::RdfXml, &labelled(dtd, used)).to_string();
        assert!(error.starts_with("f:3:") && error.contains(cause), "{error}");
    }
}

#[test]
fn text_comes_in_one_piece() {
    assert_eq!(label(&labelled("", " <![CDATA[<a>&b;]]> c\r\nd&#13;<!-- e -->f")), " <a>&b; c\nd\rf");
}

#[test]
fn an_xml_literal_declares_each_namespace_once() {
    for attribute in
        ["rdf:parseType='Literal'", "rdf:datatype='http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral'"]
    {
        let class =
            format!("<Class rdf:ID='A'><rdfs:label {attribute}><p xmlns='urn:p'>x</p></rdfs:label></Class>");
        // The second is found only in a document that needs mending.
        let literal = label(&xml("", &format!("{class}<Class ID='B'/>")));
        assert!(
            literal.starts_with("<p xmlns=\"urn:p\"") && literal.matches("xmlns=").count() == 1,
            "{literal}"
        );
    }
}

#[test]
fn what_old_tools_wrote() {
    let text = xml(
        "",
        "<Class rdf:ID='1st'><rdfs:comment rdf:parseType='Literal'/><rdfs:label xml:lang='en_US'>x</rdfs:label>
           <rdfs:subClassOf rdf:nodeID='1'/></Class>
         <Class rdf:nodeID='1'><unionOf rdf:parseType='daml:collection'>
           <Class about='#a b'/><Class ID='c'/></unionOf></Class>",
    );
    let expected =
        "Ontology(SubClassOf(<http://e.org/o#1st> ObjectUnionOf(<http://e.org/o#a%20b> <http://e.org/o#c>)))";
    let names = |text| {
        let ontology = read(text);
        let names = ontology.classes().map(|class| ontology[ontology.class_iri(class)].replace(' ', "%20"));
        (names.collect::<Vec<_>>(), ontology.axioms().filter(|(_, axiom)| axiom.is_logical()).count())
    };
    assert_eq!(names(&text), names(expected));
}

#[test]
fn a_document_cut_anywhere_is_an_error() {
    let text = labelled("<!ENTITY e 'é'>", "&e;é<!-- c --><![CDATA[d]]>");
    for (end, _) in text.char_indices().skip(1) {
        assert!(refusal(Format::RdfXml, &text[..end]).position().is_some());
    }
    let text = "<urn:a> <urn:b> [ <urn:c> ( '''é\n''' 1.5 ) ] .";
    for (end, _) in text.char_indices().skip(1) {
        assert!(refusal(Format::Turtle, &text[..end]).position().is_some());
    }
}

#[test]
fn errors_and_axioms_are_placed_in_the_source() {
    let dtd = "<!ENTITY e 'two&#10;lines'>";
    let class = "<Class rdf:ID='A' rdfs:label='&e;'>\r\n";
    let error = refusal(Format::RdfXml, &xml(dtd, &format!("{class}  <absent:p/></Class>")));
    assert_eq!(error.position(), Some((4, 3)));
    let ontology = read(&xml(dtd, &format!("{class}<rdfs:subClassOf rdf:resource='#A'/></Class>")));
    assert_eq!(ontology.axioms().last().map(|(id, _)| ontology.place(id).line), Some(4));

    let error = refusal(Format::Turtle, "<urn:a> a owl:Class .\n<urn:é> a zoo:Cat .");
    assert!(matches!(error.kind(), ReadErrorKind::UndeclaredPrefix(prefix) if prefix == "zoo"), "{error}");
    assert_eq!(error.position(), Some((2, 11)));
}

#[test]
fn deep_elements() {
    let nested = |depth| {
        let (open, close) = ("<Class><complementOf>".repeat(depth), "</complementOf></Class>".repeat(depth));
        xml(
            "",
            &format!(
                "<Class rdf:ID='A'><complementOf>{open}<Class rdf:ID='B'/>{close}</complementOf></Class>"
            ),
        )
    };
    assert_eq!(logical(&read(&nested(10_000)), Format::Functional).len(), 1);
    assert!(refusal(Format::RdfXml, &nested(60_000)).to_string().contains("beyond the limit"));
}

#[test]
fn the_header() {
    let ontology = read(&xml(
        "",
        "<Ontology rdf:about='other'/>
         <Ontology rdf:about=''><imports rdf:resource='other'/><versionIRI rdf:resource='o/1'/></Ontology>",
    ));
    let header = ontology.header();
    let names: Vec<_> = header.iri.iter().chain(&header.version).map(|&iri| &ontology[iri]).collect();
    assert_eq!(names, ["http://e.org/o", "http://e.org/o/1"]);
    assert_eq!(header.prefixes[""], "http://www.w3.org/2002/07/owl#");
}
