//! One folder for each format, with its reader and its writer.
//!
//! To add a format, implement [`Syntax`] in a new folder and give it an entry in the table below. It is then known by its
//! extension; `read::sniff` can learn to tell it by its content too.
//!
//! Invariant: a format stands on `model` and `document`, and reaches another format only through this table.

pub(crate) mod dl;
mod functional;
mod manchester;
mod obo;
mod owl_xml;
mod rdf;
pub(crate) mod sparql;

use std::fmt;

use crate::document::Syntax;

macro_rules! formats {
    ($($(#[$doc:meta])* $variant:ident: $syntax:expr, $name:literal, $($extension:literal)|+;)*) => {
        /// A concrete syntax for ontologies.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $variant,)*
        }

        impl Format {
            /// The format that a file extension stands for. Case and a leading dot do not matter.
            pub fn from_extension(extension: &str) -> Option<Self> {
                match extension.trim_start_matches('.').to_ascii_lowercase().as_str() {
                    $($($extension)|+ => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn syntax(self) -> &'static dyn Syntax {
                match self {
                    $(Self::$variant => &$syntax,)*
                }
            }
        }

        impl fmt::Display for Format {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$variant => $name,)*
                })
            }
        }
    };
}

formats! {
    /// The notation of the description-logic papers, `.dl`.
    Dl: dl::Dl, "the .dl syntax", "dl";
    /// OWL 2 functional syntax, `.ofn`.
    Functional: functional::Functional, "OWL functional syntax", "ofn" | "fss";
    /// OWL/XML, `.owx`.
    OwlXml: owl_xml::OwlXml, "OWL/XML", "owx";
    /// RDF/XML, `.rdf` or `.owl`.
    RdfXml: rdf::Dialect::Xml, "RDF/XML", "rdf" | "owl";
    /// Turtle, `.ttl`.
    Turtle: rdf::Dialect::Turtle, "Turtle", "ttl";
    /// N-Triples, `.nt`.
    NTriples: rdf::Dialect::NTriples, "N-Triples", "nt";
    /// Manchester syntax, `.omn`.
    Manchester: manchester::Manchester, "Manchester syntax", "omn";
    /// TriG, `.trig`. Its graphs are read as one, and it is written as Turtle.
    TriG: rdf::Dialect::Turtle, "TriG", "trig";
    /// N-Quads, `.nq`. Its graphs are read as one, and it is written as N-Triples.
    NQuads: rdf::Dialect::NQuads, "N-Quads", "nq";
    /// JSON-LD, `.jsonld`. It is only read.
    JsonLd: rdf::Dialect::Json, "JSON-LD", "jsonld";
    /// The OBO format 1.4, `.obo`. It is only read.
    Obo: obo::Obo, "the OBO format", "obo";
}
