//! `rdf:JSON` and `rdf:HTML`. Neither has facets, so a value is just a canonical form.

use serde_json::Value as Json;

pub(crate) const JSON: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#JSON";
pub(crate) const HTML: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#HTML";

/// A JSON text without spaces, with its keys in order and its numbers as doubles.
pub(crate) fn json(lexical: &str) -> Result<String, serde_json::Error> {
    fn canonical(value: Json) -> Json {
        match value {
            Json::Number(number) => number.as_f64().into(),
            Json::Array(items) => items.into_iter().map(canonical).collect(),
            Json::Object(members) => {
                let sorted: std::collections::BTreeMap<String, Json> = members.into_iter().collect();
                sorted.into_iter().map(|(key, value)| (key, canonical(value))).collect()
            }
            other => other,
        }
    }
    serde_json::from_str(lexical).map(|value| canonical(value).to_string())
}

/// Whether the parser gave up on a text that may well be valid.
pub(crate) fn is_past_limit(error: &serde_json::Error) -> bool {
    ["recursion limit", "number out of range"].iter().any(|cause| error.to_string().starts_with(cause))
}

/// Whether a fragment is so plain that no other plain one parses to the same tree: text without references, in properly
/// nested inline elements without attributes, perhaps within paragraphs. Any other would take an HTML parser to compare.
pub(crate) fn is_plain_html(lexical: &str) -> bool {
    const INLINE: [&str; 8] = ["b", "i", "em", "strong", "span", "code", "sub", "sup"];
    let mut open = Vec::new();
    let is_in_order = |piece| {
        let tag = str::split_once(piece, '>').map_or("", |(tag, _)| tag);
        if let Some(name) = tag.strip_prefix('/') {
            return open.pop() == Some(name);
        }
        open.push(tag);
        INLINE.contains(&tag) || open.len() == 1 && matches!(tag, "p" | "div")
    };
    !lexical.contains(['&', '\r', '\0']) && lexical.split('<').skip(1).all(is_in_order) && open.is_empty()
}
