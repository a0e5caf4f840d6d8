//! Finding imports in local files.

use std::fs;
use std::path::PathBuf;

use sroiq_syntax::*;
use tempfile::TempDir;

use crate::encodings::{FORMATS, gzip};
use crate::{read, written};

struct Folder(TempDir);

impl Folder {
    fn new(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, text) in files {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), text).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn load(&self, mut loader: Loader, name: &str) -> Result<(Vec<String>, Vec<WarningKind>), ReadError> {
        let warnings = loader.load(&self.path(name))?;
        Ok((axioms(&loader.finish()), warnings.iter().map(Warning::kind).collect()))
    }

    /// The axioms of a closure that draws no warning.
    #[track_caller]
    fn closure(&self, name: &str) -> Vec<String> {
        let (axioms, warnings) = self.load(loader(), name).unwrap_or_else(|error| panic!("{error}"));
        assert_eq!(warnings, []);
        axioms
    }
}

fn loader() -> Loader {
    Loader::new(Reader::new())
}

fn axioms(ontology: &Ontology) -> Vec<String> {
    let printer = Printer::new(ontology);
    let logical = ontology.axioms().filter(|(_, axiom)| axiom.is_logical());
    let mut lines: Vec<_> = logical.map(|(_, axiom)| printer.axiom(axiom)).collect();
    lines.sort();
    lines
}

fn catalog(entries: &str) -> String {
    format!("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>{entries}</catalog>")
}

#[test]
fn a_catalog_maps_rewrites_and_hands_on() {
    let first = catalog(
        "<group xml:base='one two/'><uri name='urn:a&amp;b' uri='a%231.dl'/></group>
         <rewriteURI uriStartString='http://x/' rewritePrefix='wrong/'/>
         <rewriteURI uriStartString='http://x/y/' rewritePrefix='../lib/'/>
         <nextCatalog catalog='absent.xml'/><nextCatalog catalog='../lib/next.xml'/>",
    );
    let next = catalog("<uri name='urn:c' uri='c.dl'/><nextCatalog catalog='../src/catalog-v001.xml'/>");
    let folder = Folder::new(&[
        ("src/main.dl", "import <urn:a&b>\nimport <http://x/y/b.dl>\nimport <urn:c>"),
        ("src/catalog-v001.xml", &first),
        ("src/one two/a#1.dl", "A(a)"),
        ("src/decoy.dl", "ontology <urn:c>\nDecoy(c)"),
        ("lib/b.dl", "B(b)"),
        ("lib/next.xml", &next),
        ("lib/c.dl", "C(c)"),
        ("lib/own.xml", &catalog("<uri name='urn:c' uri='b.dl'/>")),
    ]);
    assert_eq!(folder.closure("src/main.dl"), ["A(a)", "B(b)", "C(c)"]);
    assert_eq!(folder.closure("lib/../src/main.dl"), ["A(a)", "B(b)", "C(c)"]);
    let own = loader().catalog(&folder.path("lib/own.xml")).unwrap();
    assert_eq!(folder.load(own, "src/main.dl").unwrap().0, ["A(a)", "B(b)"]);
}

#[test]
fn neighbours_go_by_ontology_or_version_iri_and_cycles_end() {
    let folder = Folder::new(&[
        ("main.dl", "ontology <urn:main>\nimport <urn:a:2>\nimport <sub/c.dl>\nimport <urn:main>"),
        ("a1.dl", "ontology <urn:a> <urn:a:1>\nOld(a)"),
        ("a2.dl", "ontology <urn:a> <urn:a:2>\nimport <urn:b>\nNew(a)"),
        ("b.owl", "Ontology(<urn:b> Import(<urn:a>) Import(<urn:main>) ClassAssertion(<urn:B> <urn:i>))"),
        ("sub/c.dl", "import <../sub/c.dl>\nC(c)"),
        ("junk.owl", "<html>"),
    ]);
    assert_eq!(folder.closure("main.dl"), ["B(i)", "C(c)", "New(a)"]);
}

#[test]
fn a_manchester_neighbour_lends_its_declarations() {
    let folder = Folder::new(&[
        ("main.omn", "Ontology: <urn:main>\nImport: <urn:b>\nClass: <urn:A> SubClassOf: <urn:p> min 1"),
        ("other.omn", "Ontology: <urn:b>\nDataProperty: <urn:p>"),
    ]);
    let (ontology, _) = loader().load_alone(&folder.path("main.omn")).unwrap();
    assert!(ontology.find_data_property(ontology.find_iri("urn:p").unwrap()).is_some());
    assert_eq!(ontology.object_properties().len(), 2, "only the built-in ones");
}

#[test]
fn two_neighbours_of_one_name_draw_a_warning() {
    let folder = Folder::new(&[
        ("main.dl", "import <http://x/b>"),
        ("a.dl", "ontology <http://x/b>\nA(a)"),
        ("b.dl", "ontology <http://x/b>\nB(b)"),
    ]);
    assert_eq!(folder.load(loader(), "main.dl").unwrap(), (vec!["B(b)".into()], vec![WarningKind::Doubtful]));
}

#[test]
fn a_missing_import_is_named_or_left_out_with_a_warning() {
    let folder = Folder::new(&[
        ("main.ofn", "Ontology(Import(<urn:gone>) Import(<urn:gone>) ClassAssertion(<urn:A> <urn:a>))"),
        ("catalog-v001.xml", &catalog("<uri name='urn:gone' uri='gone.owl'/>")),
    ]);
    let mut strict = loader();
    let error = strict.load(&folder.path("main.ofn")).unwrap_err().to_string();
    assert!(error.contains("<urn:gone>") && error.contains("gone.owl"), "{error}");
    assert_eq!(strict.ontology().axioms().len(), 0);
    let lenient = folder.load(loader().ignore_missing(true), "main.ofn").unwrap();
    assert_eq!(lenient, (vec!["A(a)".into()], vec![WarningKind::MissingImport]));
}

#[test]
fn a_broken_catalog_is_an_error_only_if_it_was_asked_for() {
    for (text, cause) in
        [("<catalog>\n<uri name='urn:a'/></catalog>", ":2:1: "), ("<catalog><group>", "</catalog>")]
    {
        let files = [("main.dl", "import <urn:a>"), ("a.dl", "ontology <urn:a>"), ("catalog-v001.xml", text)];
        let folder = Folder::new(&files);
        assert_eq!(folder.load(loader(), "main.dl").unwrap().1, [WarningKind::Doubtful]);
        let error = loader().catalog(&folder.path("catalog-v001.xml")).map(drop).unwrap_err().to_string();
        assert!(error.contains("catalog-v001.xml") && error.contains(cause), "{error}");
    }
}

#[test]
fn a_second_file_brings_only_the_imports_that_are_new() {
    let folder = Folder::new(&[
        ("old/main.dl", "ontology <urn:main>\nimport <urn:lib>"),
        ("old/same.dl", "import <urn:lib>"),
        ("old/lib.dl", "ontology <urn:lib>\nOld(a)"),
        ("new/main.dl", "import <urn:lib>\nimport <urn:main>"),
        ("new/lib.dl", "ontology <urn:lib>\nNew(a)"),
    ]);
    let mut loader = loader();
    for name in ["old/main.dl", "old/same.dl", "new/main.dl"] {
        assert_eq!(loader.load(&folder.path(name)).unwrap(), []);
    }
    assert_eq!(axioms(loader.ontology()), ["New(a)", "Old(a)"]);
}

#[test]
fn a_neighbour_of_any_format_is_found_by_its_start_and_lends_its_declarations() {
    let padding: String = (0..12_000).map(|number| format!("concept Padding{number}Padding\n")).collect();
    let library = read(&format!("prefix : <urn:x#>\nontology <urn:lib> <urn:lib:1>\ndata t, u\n{padding}"));
    let turtle = "@prefix : <urn:x#> . <urn:main> a owl:Ontology; owl:imports <urn:lib:1> . :t rdfs:subPropertyOf :u .";
    let folder = Folder::new(&[
        ("main.ttl", turtle),
        ("main.dl", "prefix : <urn:x#>\nimport <urn:lib>\nfunctional t"),
        ("main.omn", "Prefix: : <urn:x#> Ontology: Import: <urn:lib> EquivalentProperties: t, u"),
    ]);
    for format in FORMATS {
        fs::write(folder.path("library.owl.gz"), gzip(written(&library, format).as_bytes())).unwrap();
        assert_eq!(folder.closure("main.ttl"), ["data t ⊑ u"], "{format}");
        assert_eq!(folder.closure("main.omn"), ["data t ≡ u"], "{format}");
        let (alone, warnings) = loader().load_alone(&folder.path("main.dl")).unwrap();
        let text = written(&alone, Format::Functional);
        assert!(text.ends_with("(\nImport(<urn:lib>)\nFunctionalDataProperty(:t)\n)\n"), "{format}: {text}");
        assert_eq!(warnings, []);
    }
}

#[test]
fn triples_may_name_their_ontology_at_the_end() {
    let comment = format!("# {}\n", "-".repeat(300_000));
    let late = format!("<urn:A> a owl:Class . <urn:a> a <urn:A> .\n{comment}<urn:late> a owl:Ontology .");
    assert_eq!(
        Folder::new(&[("main.dl", "import <urn:late>"), ("late.ttl", &late)]).closure("main.dl"),
        ["A(a)"]
    );
}

#[test]
fn subfolders_are_searched_and_vocabularies_need_no_file() {
    let folder = Folder::new(&[
        ("main.dl", "import <urn:a>\nimport <file:lib/b.dl>\nimport <http://www.w3.org/2002/07/owl#>"),
        ("deep/er/a.dl", "ontology <urn:a>\nA(a)"),
        ("lib/b.dl", "B(b)"),
    ]);
    assert_eq!(folder.closure("main.dl"), ["A(a)", "B(b)"]);
}

#[test]
fn merged_files_share_their_declarations() {
    let folder =
        Folder::new(&[("data.nt", "<x:a> <x:r> <x:b> ."), ("schema.nt", "<x:r> a owl:ObjectProperty .")]);
    let (axioms, warnings) = folder.load(loader().merge(&folder.path("schema.nt")), "data.nt").unwrap();
    assert_eq!((axioms.len(), warnings), (1, vec![]));
}
