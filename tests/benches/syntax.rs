//! Reading and writing a generated ontology that is shaped like those of the OBO library.
//!
//! As in the command, the allocator is mimalloc, and freeing the ontology is no part of reading it.

use std::hint::black_box;
use std::io;

use criterion::{BatchSize, Criterion, Throughput};
use sroiq_syntax::{Axiom, Format, Keep, Ontology, Reader, write, write_axioms};

const CLASSES: usize = 50_000;

fn functional_document() -> String {
    let class = |number: usize| format!("<http://example.org/obo/EX_{number:07}>");
    let mut text = String::from("Prefix(:=<http://example.org/obo/>)\nOntology(\n");
    for number in 1..=CLASSES {
        let (this, parent, whole) = (class(number), class(number / 4), class(number * 7919 % CLASSES));
        text += &format!(
            "Declaration(Class({this}))\n\
             AnnotationAssertion(rdfs:label {this} \"structure number {number}\"@en)\n\
             SubClassOf(Annotation(:source \"PMID:{number}\") {this} {parent})\n\
             SubClassOf({this} ObjectSomeValuesFrom(:partOf {whole}))\n"
        );
    }
    text + ")\n"
}

fn read(text: &str, keep: Keep) -> Ontology {
    let mut ontology = Ontology::new();
    Reader::new().annotations(keep).read_str(&mut ontology, "generated", text).expect("a valid document");
    ontology
}

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let functional = functional_document();
    let ontology = read(&functional, Keep::All);
    let mut dl = Vec::new();
    write(&ontology, Format::Dl, &mut dl).expect("a writable ontology");
    let dl = String::from_utf8(dl).expect("UTF-8");

    let mut group = criterion.benchmark_group("read");
    for (name, text, keep) in [
        ("functional", &functional, Keep::All),
        ("functional without annotations", &functional, Keep::None),
        ("dl", &dl, Keep::All),
        ("dl without annotations", &dl, Keep::None),
    ] {
        group.throughput(Throughput::BytesDecimal(text.len() as u64));
        group.bench_function(name, |bencher| {
            bencher.iter_batched(|| (), |()| read(black_box(text), keep), BatchSize::PerIteration)
        });
    }
    group.finish();

    let axioms: Vec<Axiom> =
        ontology.axioms().map(|(_, axiom)| axiom.clone()).filter(Axiom::is_logical).collect();
    let mut group = criterion.benchmark_group("write");
    group.throughput(Throughput::Elements(axioms.len() as u64));
    for (name, format) in
        [("owl-xml", Format::OwlXml), ("functional", Format::Functional), ("dl", Format::Dl)]
    {
        group.bench_function(name, |bencher| {
            bencher.iter(|| write_axioms(&ontology, axioms.iter().cloned(), format, &mut io::sink()));
        });
    }
    group.finish();
    criterion.final_summary();
}
