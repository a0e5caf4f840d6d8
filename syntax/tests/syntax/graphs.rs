//! Reading TriG, N-Quads and JSON-LD.

use sroiq_syntax::Format;

use crate::errors::error;
use crate::{logical, read};

const BELOW: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";

#[test]
fn all_graphs_are_read_as_one() {
    let expected =
        logical(&read(&format!("<x:A> <{BELOW}> <x:B> .\n<x:B> <{BELOW}> <x:C> .")), Format::Functional);
    assert_eq!(expected.len(), 2);
    let documents = [
        format!("<x:A> <{BELOW}> <x:B> <x:g> .\n<x:B> <{BELOW}> <x:C> _:h ."),
        format!("@prefix : <y:> .\n:g {{ <x:A> <{BELOW}> <x:B> }}\nGRAPH :h {{ <x:B> <{BELOW}> <x:C> }}"),
        format!(
            r#"{{"@context": {{"below": {{"@id": "{BELOW}", "@type": "@id"}}}}, "@id": "x:g",
                 "@graph": [{{"@id": "x:A", "below": "x:B"}}, {{"@id": "x:B", "below": "x:C"}}]}}"#
        ),
    ];
    for text in documents {
        assert_eq!(logical(&read(&text), Format::Functional), expected, "{text}");
    }
}

#[test]
fn each_refusal_names_its_line_and_cause() {
    let terms: Vec<_> = (0..50_001).map(|index| format!(r#""t{index}": "x:t""#)).collect();
    let cases = [
        (
            "{\n\"@context\": \"https://example.org/context\", \"@id\": \"x:a\"}".to_owned(),
            "test:2:",
            "never downloads",
        ),
        ("{\"name\": \"plain\"}".to_owned(), "test:1:", "@context"),
        ("{\"@id\": \"x:a\",\n\"x:p\": tru }".to_owned(), "test:2:", "invalid JSON-LD"),
        ("{\"x:p\": ".repeat(501), "test:1:", "500 levels"),
        (format!("{{\"@context\": {{{}}}}}", terms.join(",")), "test:1:", "50000 members"),
        ("@prefix : <x:> .\n:g { :a :b :c .\n:d :e }".to_owned(), "test:3:", "invalid"),
        ("<x:a> <x:b> <x:c> <x:g> .\n<x:a> <x:b> <x:c> <x:g> <x:h> .".to_owned(), "test:2:", "invalid"),
    ];
    for (text, place, cause) in cases {
        let message = error(&text);
        assert!(message.starts_with(place) && message.contains(cause), "{message}");
    }
}
