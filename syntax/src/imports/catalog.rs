//! OASIS XML catalogs, which Protégé and ROBOT keep as `catalog-v001.xml` to map IRIs to local files.

use std::path::{Path, PathBuf};

use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashSet;

use crate::document::xml;
use crate::document::{Fault, Parsed};
use crate::read::{file_url, text_of};
use crate::{ReadError, ReadErrorKind, Reader};

/// The entries of a catalog and of those that it names with `nextCatalog`, in the order that they are tried.
#[derive(Debug, Default)]
pub(super) struct Catalog(Vec<Entries>);

/// The entries of one file. Every target is an absolute URL.
#[derive(Debug, Default)]
struct Entries {
    exact: Vec<(String, String)>,
    rewrites: Vec<(String, String)>,
    next: Vec<String>,
}

impl Catalog {
    pub(super) fn read(reader: &Reader, path: &Path) -> Result<Self, ReadError> {
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        let mut pending = vec![path.to_owned()];
        while let Some(path) = pending.pop() {
            if !seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
                continue;
            }
            let name = path.to_string_lossy();
            let text = text_of(reader, &path, &name)?;
            let text = text.trim_start_matches('\u{feff}');
            let base = file_url::of(&path).unwrap_or_else(|| "file:///".to_owned());
            let entries = Entries::parse(text, base).map_err(|fault| fault.locate(&name, text))?;
            // The standard has a resolver pass over a next catalog that is not there.
            let next = entries.next.iter().rev().filter_map(|url| file_url::path(url));
            pending.extend(next.filter(|path: &PathBuf| path.is_file()));
            all.push(entries);
        }
        Ok(Self(all))
    }

    /// The URLs that `iri` is mapped to, the best first.
    pub(super) fn targets(&self, iri: &str) -> Vec<String> {
        let mut targets = Vec::new();
        for entries in &self.0 {
            targets.extend(entries.exact.iter().filter(|(name, _)| name == iri).map(|(_, url)| url.clone()));
            let fitting = entries.rewrites.iter().filter(|(start, _)| iri.starts_with(start));
            let longest = fitting.rev().max_by_key(|(start, _)| start.len());
            targets.extend(longest.map(|(start, prefix)| [prefix, &iri[start.len()..]].concat()));
        }
        targets
    }
}

impl Entries {
    fn parse(source: &str, base: String) -> Parsed<Self> {
        let plain = xml::plain(source)?;
        let mut reader = quick_xml::Reader::from_str(plain.text());
        reader.config_mut().expand_empty_elements = true;
        let (mut entries, mut bases) = (Self::default(), vec![base]);
        loop {
            let offset = plain.origin(reader.buffer_position() as usize);
            let invalid =
                |reason| Fault::new(offset, ReadErrorKind::Invalid(format!("in this catalog, {reason}")));
            match reader.read_event().map_err(|error| invalid(error.to_string()))? {
                Event::Start(element) => {
                    if bases.len() == 1 && element.local_name().as_ref() != "catalog" {
                        return Err(invalid("the root element is not `catalog`".to_owned()));
                    }
                    let base = entries.take(&element, &bases[bases.len() - 1]).map_err(invalid)?;
                    bases.push(base);
                }
                Event::End(_) if bases.len() > 2 => _ = bases.pop(),
                Event::End(_) => return Ok(entries),
                Event::Eof => return Err(Fault::expected(source, source.len(), "`</catalog>`")),
                _ => {}
            }
        }
    }

    /// Notes the entry that `element` is, if any, and returns the base URL inside it.
    fn take(&mut self, element: &BytesStart<'_>, outer: &str) -> Result<String, String> {
        let attribute = |name: &str| -> Result<Option<String>, String> {
            let found = element.try_get_attribute(name).map_err(|error| error.to_string())?;
            let value =
                found.map(|found| found.normalized_value(quick_xml::XmlVersion::Implicit1_0)).transpose();
            Ok(value.map_err(|error| error.to_string())?.map(String::from))
        };
        let required = |name| attribute(name)?.ok_or_else(|| format!("an entry lacks its `{name}`"));
        let base = file_url::resolve(outer, &attribute("xml:base")?.unwrap_or_default());
        let url = |name| required(name).map(|reference| file_url::resolve(&base, &reference));
        match element.local_name().as_ref() {
            "uri" => self.exact.push((required("name")?, url("uri")?)),
            "rewriteURI" => self.rewrites.push((required("uriStartString")?, url("rewritePrefix")?)),
            "nextCatalog" => self.next.push(url("catalog")?),
            _ => {}
        }
        Ok(base)
    }
}
