//! The document formats.

pub(crate) mod dl;
pub(crate) mod functional;
pub(crate) mod manchester;
pub(crate) mod owl_xml;
pub(crate) mod rdf;
pub(crate) mod sparql;

use std::fmt;

/// A concrete syntax for ontologies.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The notation of the description-logic papers, `.dl`.
    Dl,
    /// OWL 2 functional syntax, `.ofn`.
    Functional,
    /// OWL/XML, `.owx`.
    OwlXml,
    /// RDF/XML, `.rdf` or `.owl`.
    RdfXml,
    /// Turtle, `.ttl`.
    Turtle,
    /// N-Triples, `.nt`.
    NTriples,
    /// Manchester syntax, `.omn`.
    Manchester,
}

impl Format {
    /// The format that a file extension stands for. Case and a leading dot do not matter.
    pub fn from_extension(extension: &str) -> Option<Self> {
        match extension.trim_start_matches('.').to_ascii_lowercase().as_str() {
            "dl" => Some(Self::Dl),
            "ofn" | "fss" => Some(Self::Functional),
            "owx" => Some(Self::OwlXml),
            "rdf" | "owl" => Some(Self::RdfXml),
            "ttl" => Some(Self::Turtle),
            "nt" => Some(Self::NTriples),
            "omn" => Some(Self::Manchester),
            _ => None,
        }
    }

    pub(crate) fn is_rdf(self) -> bool {
        matches!(self, Self::RdfXml | Self::Turtle | Self::NTriples)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Dl => "the .dl syntax",
            Self::Functional => "OWL functional syntax",
            Self::OwlXml => "OWL/XML",
            Self::RdfXml => "RDF/XML",
            Self::Turtle => "Turtle",
            Self::NTriples => "N-Triples",
            Self::Manchester => "Manchester syntax",
        })
    }
}
