//! A large document is read in pieces, to the same effect as a small one.

use sroiq_syntax::{Format, Ontology, Printer, Reader};

use crate::generate::Generator;
use crate::{read, written};

/// Its outcome, and each short axiom with its place. It is read from memory and from a file, on one thread and on more.
fn outcome(name: &str, text: &str) -> (Result<usize, String>, Vec<(String, String)>) {
    let folder = tempfile::tempdir().unwrap();
    let (path, prefix) = (folder.path().join(name), format!("{}/", folder.path().display()));
    std::fs::write(&path, text).unwrap();
    let [alone, shared] = [1, 3].map(|threads| {
        let (mut ontology, reader) = (Ontology::new(), Reader::new().threads(threads));
        let warnings = match threads {
            1 => reader.read_str(&mut ontology, name, text),
            _ => reader.read_path(&mut ontology, &path),
        };
        let printer = Printer::new(&ontology);
        let axioms =
            ontology.axioms().map(|(id, it)| (ontology.locate(id).replace(&prefix, ""), printer.axiom(it)));
        (
            warnings.map(|it| it.len()).map_err(|it| it.to_string().replace(&prefix, "")),
            axioms.filter(|it| it.1.len() < 1000).collect(),
        )
    });
    assert!(alone == shared);
    alone
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

#[test]
fn functional_syntax_keeps_every_kind_of_axiom() {
    let body = |seed| {
        let text = written(&Generator::new(seed).groups(Format::Functional).ontology(4), Format::Functional);
        let axioms = text.lines().skip_while(|line| !line.starts_with("Ontology(")).skip(1);
        axioms.filter(|&line| line != ")").map(|line| line.to_owned() + "\n").collect::<String>()
    };
    let head = written(&Generator::new(0).ontology(4), Format::Functional);
    let head = &head[..head.find("Ontology(").unwrap()];
    let axioms = lines(5000, |seed| body(seed as u64));
    let annotated =
        "SubClassOf(Annotation(Annotation(:p _:a) :q \"x\"@en) :A :B)\nImport(<urn:i>)\nAnnotation(:p :o)\n";
    let text = [head, "Ontology(<urn:o>\n", &axioms, annotated, ")\n"].concat();
    assert!(text.len() > 1 << 20);
    // With no line that ends in a bracket, it is one piece.
    let expected = written(&read(&text.replace(")\n", ") \n")), Format::Functional);
    assert!(written(&read(&text), Format::Functional) == expected);
}

#[test]
fn a_cut_changes_no_axiom_and_no_place() {
    let ofn = |i| {
        format!("ClassAssertion(:C{} _:b{})\nObjectPropertyAssertion(:r\n  :i{i} :j{i})\n", i % 7, i % 100)
    };
    let ttl = |i| format!(":i{i} a :C{} ;\n  :r _:b{}, <urn:x#j{i}> .\n", i % 7, i % 100);
    let (ofn, ttl) = (lines(14_000, ofn), lines(14_000, ttl));
    let cases = [
        ("in.ofn", "Prefix(:=<urn:x#>)\nOntology(\n", &ofn, "", ")\n"),
        ("in.ofn", "Prefix(:=<urn:x#>)\nOntology(\n", &ofn, &*format!("Annotation(:p \"{ofn}\")\n"), ")\n"),
        ("in.ttl", "@prefix : <urn:x#> .\n:r a owl:ObjectProperty .\n", &ttl, "", ""),
        ("in.ttl", "@prefix : <urn:x#> .\n:r a owl:ObjectProperty .\n", &ttl, ":a :r [ a :D ] .\n", ""),
        ("in.ttl", "@prefix : <urn:x#> .\n", &ttl, "@prefix : <urn:y#> .\n", ""),
        ("in.ttl", "@prefix : <urn:x#> .\n", &ttl, &*format!(":a rdfs:comment \"\"\"{ttl}\"\"\" .\n"), ""),
    ];
    for (name, head, body, middle, tail) in cases {
        let text = [head, body, middle, &body.replace(":i", ":k"), tail].concat();
        let found = outcome(name, &text);
        assert!(found.0.is_ok() && found.1.len() >= 28_000);
        let whole = outcome(name, &text.replace(")\n", ") \n").replace(".\n", ". \n"));
        assert_eq!((&found.0, found.1.len()), (&whole.0, whole.1.len()));
        found.1.iter().zip(&whole.1).for_each(|(found, expected)| assert_eq!(found, expected));
        assert!(found == outcome(name, &text.replace('\n', "\r\n")));

        let broken = [head, body, body, "Broken(\n", body, tail].concat();
        let (error, axioms) = outcome(name, &broken);
        let line = head.lines().count() + 2 * body.lines().count() + 1;
        assert!(error.unwrap_err().contains(&format!("{name}:{line}:")) && axioms.is_empty());
    }
}

/// A directive hands all that follows it to the full parser.
#[test]
fn plain_turtle_is_read_as_the_full_parser_reads_it() {
    let terms = [
        "<urn:a>",
        "<http://e.org/a/../b>",
        "<http://e.org/./b#c>",
        "<urn:\\u0061>",
        "<a>",
        "<urn:a b>",
        "<urn:é>",
        "<>",
        "owl:Thing",
        "owl:",
        "owl:a.b",
        "owl:a-",
        "owl:-a",
        "owl:a:b",
        "owl:é",
        "owl:a\\.",
        "no:a",
        ":a",
        "_:b",
        "_:b.c",
        "_:",
        "a",
        "1",
        "007",
        "1.5",
        "1e3",
        "-1",
        "true",
        "\"\"",
        "\"é\"",
        "\"a\\\"\"",
        "\"\"\"a\"\"\"",
        "'a'",
        "\"a\"@en",
        "\"a\"@EN",
        "\"a\"@en-gb",
        "\"a\"@",
        "\"a\"^^xsd:string",
        "\"1\"^^xsd:int",
        "\"a\"^^<t>",
        "\"a\"^^rdf:langString",
        "\"a\" @en",
        "[]",
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut text = String::new();
        for (usual, gaps) in
            [("<urn:s>", [" ", "\n"]), ("<urn:p>", [" ", ""]), ("", [" , ", ",#c\n"]), ("1", [" .\n", ";."])]
        {
            text +=
                if usual.is_empty() || rng.u8(..4) == 0 { terms[rng.usize(..terms.len())] } else { usual };
            text += gaps[usize::from(rng.u8(..4) == 0)];
        }
        let [plain, full] = ["", "PREFIX owl: <http://www.w3.org/2002/07/owl#> "].map(|directive| {
            let (mut ontology, reader) =
                (Ontology::new(), Reader::new().format(Format::Turtle).base("http://e.org/d"));
            reader.read_str(&mut ontology, "in", &[directive, &text].concat()).ok()?;
            let printer = Printer::new(&ontology);
            Some(ontology.axioms().map(|it| printer.axiom(it.1)).collect::<Vec<_>>())
        });
        assert_eq!(plain, full, "{text}");
        accepted += usize::from(plain.is_some());
    }
    assert!(accepted > 5000);
}
