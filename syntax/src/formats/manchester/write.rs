//! Documents in Manchester syntax.
//!
//! Each axiom is spelled once, as an entry, and filed under the frame and section that it belongs to.
//! Frames are sorted by kind and IRI; entries keep the order of the axioms.
//!
//! Invariant: every name that is spelled gets a frame, because other readers know its kind from nothing else.

mod axiom;
mod expression;
mod name;
mod rule;

use std::io;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;

use super::read::keyword::{Heading, Kind};
use super::read::restate::{REMARK, UNDECLARED};
use crate::document::prefixes::{Prefixes, coin};
use crate::document::{Axioms, Unwritten, Written};
use crate::{Header, Iri, Ontology};

const SECTION: &str = "\n    ";
const ENTRY: &str = "\n        ";

/// Where an entry goes.
enum Home {
    /// In a section of the frame of this entity.
    Section(Kind, Iri, Heading),
    /// After the name in the first line of this frame.
    Declaration(Kind, Iri),
    /// Among the annotations of whichever frame this IRI has.
    Annotations(Iri),
    /// In no frame.
    Alone(Heading),
}

#[derive(Default)]
struct Frame {
    /// The remark of each annotated declaration.
    remarks: Vec<String>,
    entries: Vec<(Heading, String)>,
}

struct Writer<'a> {
    ontology: &'a Ontology,
    prefixes: Prefixes<'a>,
    /// The prefixes made up for puns.
    aliases: IndexMap<(Kind, &'a str), String>,
    frames: FxHashMap<(Kind, Iri), Frame>,
    /// What is being spelled.
    text: String,
    /// A refusal is noted here and raised after the axiom, so spelling itself cannot fail.
    refused: Option<String>,
}

pub(crate) fn document(
    ontology: &Ontology,
    header: &Header,
    axioms: Axioms<'_, '_>,
    out: &mut dyn io::Write,
) -> Written {
    let coined = coin(ontology);
    let mut writer = Writer {
        ontology,
        prefixes: Prefixes::with(ontology, &coined),
        aliases: IndexMap::new(),
        frames: FxHashMap::default(),
        text: String::new(),
        refused: None,
    };
    let title = writer.title(header);
    writer.refused.take().map_or(Ok(()), |what| Err(Unwritten::Refused(what)))?;

    let (mut alone, mut annotated) = (Vec::new(), Vec::new());
    for (axiom, id) in axioms {
        let home = writer.axiom(&axiom, id.map_or(&[], |id| ontology.annotations(id)));
        if let Some(what) = writer.refused.take() {
            return Err(Unwritten::within(what, &axiom, id));
        }
        let entry = std::mem::take(&mut writer.text);
        match home {
            Home::Section(kind, iri, heading) => writer.frame(kind, iri).entries.push((heading, entry)),
            Home::Declaration(kind, iri) => {
                writer.frame(kind, iri).remarks.extend((!entry.is_empty()).then_some(entry));
            }
            Home::Annotations(iri) => annotated.push((iri, entry)),
            Home::Alone(heading) => alone.push((heading, entry)),
        }
    }
    for (iri, entry) in annotated {
        writer.annotated_frame(iri).entries.push((Heading::Annotations, entry));
    }

    writer.body(alone);
    let body = std::mem::take(&mut writer.text);
    writer.prefix_declarations();
    writer.refused.take().map_or(Ok(()), |what| Err(Unwritten::Refused(what)))?;
    Ok([writer.text, title, body].iter().try_for_each(|part| out.write_all(part.as_bytes()))?)
}

impl Writer<'_> {
    fn put(&mut self, text: &str) -> &mut Self {
        self.text.push_str(text);
        self
    }

    #[cold]
    fn refuse(&mut self, what: &str) -> &mut Self {
        self.refused.get_or_insert_with(|| what.to_owned());
        self
    }

    /// One or more items, with `separator` between them.
    fn list<T>(&mut self, items: &[T], separator: &str, item: impl Fn(&mut Self, &T)) -> &mut Self {
        if items.is_empty() {
            self.refuse("an empty list of operands");
        }
        for (position, each) in items.iter().enumerate() {
            item(self.put(if position == 0 { "" } else { separator }), each);
        }
        self
    }

    fn frame(&mut self, kind: Kind, iri: Iri) -> &mut Frame {
        self.frames.entry((kind, iri)).or_default()
    }

    /// The frame for the annotations of `iri`. An IRI that names nothing borrows that of an annotation
    /// property, the one kind whose declaration changes no answer of another reader.
    fn annotated_frame(&mut self, iri: Iri) -> &mut Frame {
        match Kind::ALL.into_iter().find(|&kind| self.frames.contains_key(&(kind, iri))) {
            Some(kind) => self.frame(kind, iri),
            None if self.ontology[iri].starts_with("_:") => self.frame(Kind::Individual, iri),
            None => {
                let frame = self.frame(Kind::AnnotationProperty, iri);
                frame.remarks.push(format!("{REMARK} {UNDECLARED}"));
                frame
            }
        }
    }

    /// The header, from `Ontology:` on.
    fn title(&mut self, header: &Header) -> String {
        let ontology = self.ontology;
        self.put("\n").put(Heading::Ontology.text());
        for iri in [header.iri, header.version].into_iter().map_while(|iri| iri) {
            self.put(" ").full_iri(&ontology[iri]);
        }
        for &import in &header.imports {
            self.put(SECTION).put(Heading::Import.text()).put(" ").full_iri(&ontology[import]);
        }
        if !header.annotations.is_empty() {
            self.put(SECTION).put(Heading::Annotations.text()).put(ENTRY);
            self.list(&header.annotations, &format!(",{ENTRY}"), Self::annotation);
        }
        std::mem::take(&mut self.put("\n").text)
    }

    fn body(&mut self, mut alone: Vec<(Heading, String)>) {
        let ontology = self.ontology;
        let mut frames: Vec<_> = std::mem::take(&mut self.frames).into_iter().collect();
        frames.sort_unstable_by_key(|&((kind, iri), _)| (kind, &ontology[iri]));
        alone.sort_by_key(|&(heading, _)| heading);
        // Individuals come last: right after the frame of one, some versions of the OWL API count it among
        // the `DifferentIndividuals:`.
        let individuals = frames.split_off(frames.partition_point(|((kind, _), _)| *kind < Kind::Individual));
        frames.into_iter().for_each(|((kind, iri), frame)| self.lay_out(kind, iri, frame));
        for (heading, entry) in alone {
            self.put("\n").section(heading, &[&entry]).put("\n");
        }
        individuals.into_iter().for_each(|((kind, iri), frame)| self.lay_out(kind, iri, frame));
    }

    fn lay_out(&mut self, kind: Kind, iri: Iri, mut frame: Frame) {
        let mut remarks = frame.remarks.iter();
        loop {
            self.put("\n").put(kind.heading().text()).put(" ").spell(kind, iri);
            if let Some(remark) = remarks.next() {
                self.put(SECTION).put(remark.trim_end());
            }
            if remarks.len() == 0 {
                break;
            }
        }
        frame.entries.sort_by_key(|&(heading, _)| heading);
        // Commas cannot part entries that are lists themselves.
        let is_list = |heading| matches!(heading, Heading::HasKey | Heading::DisjointUnionOf);
        for section in frame.entries.chunk_by(|a, b| a.0 == b.0 && !is_list(a.0)) {
            let entries: Vec<_> = section.iter().map(|(_, entry)| entry.as_str()).collect();
            self.put(SECTION).section(section[0].0, &entries);
        }
        self.put("\n");
    }

    /// A heading with its entries, on one line if there is just a plain one.
    fn section(&mut self, heading: Heading, entries: &[&str]) -> &mut Self {
        let plain = matches!(entries, [entry] if !entry.contains('\n'));
        self.put(heading.text()).put(if plain { " " } else { ENTRY });
        self.list(entries, &format!(",{ENTRY}"), |writer, entry| _ = writer.put(entry))
    }
}
