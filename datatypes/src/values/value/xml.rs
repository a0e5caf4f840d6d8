//! `rdf:XMLLiteral`.
//!
//! Two fragments are one value if they differ only in how they are spelt: the order and quoting of
//! attributes, `<a/>` for `<a></a>`, references, CDATA, and where namespaces are declared.

use std::collections::BTreeSet;

use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{NamespaceResolver, ResolveResult};
use quick_xml::{NsReader, XmlVersion};

/// The one spelling that all spellings of this fragment share, or `None` if it is ill-formed.
pub(crate) fn normal_form(fragment: &str) -> Option<String> {
    let mut reader = NsReader::from_str(fragment);
    reader.config_mut().expand_empty_elements = true;
    let mut form = String::new();
    // For each open element, the default namespace that `form` has in force there.
    let mut defaults: Vec<String> = Vec::new();
    loop {
        match reader.read_event().ok()? {
            Event::Start(tag) => {
                let mut default = defaults.last().cloned().unwrap_or_default();
                form += &start_tag(&tag, reader.resolver(), &mut default)?;
                defaults.push(default);
            }
            Event::End(tag) => {
                defaults.pop()?;
                form += &format!("</{}>", tag.name().0);
            }
            Event::Text(text) => form += &escape(&text.xml10_content()),
            Event::CData(text) => form += &escape(&text.xml10_content()),
            Event::GeneralRef(reference) => match reference.resolve_char_ref().ok()? {
                Some(character) => form += &escape(&character.to_string()),
                None => form += &escape(resolve_xml_entity(&reference.xml10_content())?),
            },
            Event::Comment(text) => form += &format!("<!--{}-->", text.xml10_content()),
            Event::PI(instruction) => {
                form += &format!("<?{} {}?>", instruction.target(), instruction.content().trim_start());
            }
            Event::Eof => return defaults.is_empty().then_some(form),
            Event::Empty(_) | Event::Decl(_) | Event::DocType(_) => return None,
        }
    }
}

/// A tag that declares each prefix that it uses, and the default namespace if that has to change.
fn start_tag(tag: &BytesStart, namespaces: &NamespaceResolver, default: &mut String) -> Option<String> {
    let mut attributes = BTreeSet::new();
    let mut names = vec![(tag.name(), namespace(namespaces.resolve_element(tag.name()).0)?)];
    if tag.name().prefix().is_none() && *default != names[0].1 {
        default.clone_from(&names[0].1);
        attributes.insert(format!(" xmlns=\"{default}\""));
    }
    for attribute in tag.attributes() {
        let attribute = attribute.ok()?;
        if attribute.key.as_namespace_binding().is_none() {
            names.push((attribute.key, namespace(namespaces.resolve_attribute(attribute.key).0)?));
            let value = escape(&attribute.normalized_value(XmlVersion::Explicit1_0).ok()?);
            let value = value.replace('\t', "&#9;").replace('\n', "&#10;");
            attributes.insert(format!(" {}=\"{value}\"", attribute.key.0));
        }
    }
    for (name, namespace) in names {
        if let Some((prefix, _)) = name.0.split_once(':').filter(|&(prefix, _)| prefix != "xml") {
            attributes.insert(format!(" xmlns:{prefix}=\"{namespace}\""));
        }
    }
    Some(format!("<{}{}>", tag.name().0, String::from_iter(attributes)))
}

fn namespace(resolved: ResolveResult) -> Option<String> {
    match resolved {
        ResolveResult::Unbound => Some(String::new()),
        ResolveResult::Bound(namespace) => Some(escape(&quick_xml::escape::unescape(namespace.0).ok()?)),
        ResolveResult::Unknown(_) => None,
    }
}

/// A bare carriage return would be read back as a line feed.
fn escape(text: &str) -> String {
    quick_xml::escape::escape(text).replace('\r', "&#13;")
}
