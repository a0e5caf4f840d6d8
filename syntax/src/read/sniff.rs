//! Telling the format. The content comes first, because `.owl` stands for five formats and files get renamed.
//!
//! Only `.dl` has no opening to know it by, so it is what remains.
//!
//! Invariant: an extension decides only where the content does not.

mod markup;

use std::path::Path;

use crate::Format;
use crate::document::ReadErrorKind;

const MANCHESTER: [&str; 8] = [
    "Prefix:",
    "Ontology:",
    "Class:",
    "ObjectProperty:",
    "DataProperty:",
    "AnnotationProperty:",
    "Individual:",
    "Datatype:",
];

pub(super) fn format(name: &str, text: &str) -> Result<Format, ReadErrorKind> {
    let extension = extension(Path::new(name));
    let named = Format::from_extension(&extension);
    let start = skip_comments(text);
    if start.is_empty() && named != Some(Format::Dl) {
        return Err(ReadErrorKind::Empty);
    } else if markup::opens(start) {
        return markup::format(start);
    } else if is_obo(start, named) {
        return Ok(Format::Obo);
    } else if is_json(start) {
        return Ok(Format::JsonLd);
    } else if let Some(what) = foreign(start) {
        return Err(ReadErrorKind::Format(what.to_owned()));
    } else if is_functional(start, named == Some(Format::Dl)) {
        return Ok(Format::Functional);
    } else if MANCHESTER.iter().any(|opening| start.starts_with(opening)) {
        return Ok(Format::Manchester);
    }
    // Turtle and `.dl` both have `prefix ex: <…>`, so the first other statement decides.
    let statement = skip_prefixes(start);
    Ok(match named {
        Some(Format::NTriples) if statement.len() == start.len() && is_triple(start) => Format::NTriples,
        Some(Format::NQuads) if is_triple(start) => Format::NQuads,
        Some(Format::TriG) if !is_dl(statement) => Format::TriG,
        _ if is_quad(start) => Format::NQuads,
        _ if is_graph(statement) => Format::TriG,
        _ if is_directive(statement) || is_triple(statement) => Format::Turtle,
        _ if is_dl(statement) => Format::Dl,
        Some(Format::RdfXml | Format::OwlXml) => {
            let formats = "RDF, OWL/XML, functional syntax, Manchester syntax, OBO or .dl";
            let line: String = first_line(start).chars().take(60).collect();
            return Err(ReadErrorKind::Format(format!("this is not {formats}: it starts with `{line}`")));
        }
        Some(format) => format,
        None => Format::Dl,
    })
}

/// The extension in lower case, that before `.gz` if there are two.
pub(crate) fn extension(path: &Path) -> String {
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    match path.file_stem() {
        Some(stem) if extension == "gz" => self::extension(Path::new(stem)),
        _ => extension,
    }
}

fn skip_comments(text: &str) -> &str {
    let mut rest = text.trim_start();
    while rest.starts_with('#') {
        rest = rest[first_line(rest).len()..].trim_start();
    }
    rest
}

fn first_line(text: &str) -> &str {
    text.split(['\n', '\r']).next().unwrap_or_default()
}

fn is_obo(start: &str, named: Option<Format>) -> bool {
    let mut lines =
        start.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with('!'));
    let first = lines.next().unwrap_or_default();
    let has_tag = |line: &str| {
        line.split_once(':')
            .is_some_and(|(tag, _)| tag.bytes().all(|it| it.is_ascii_lowercase() || b"-_".contains(&it)))
    };
    ["format-version:", "data-version:", "ontology: ", "[Term]", "[Typedef]", "[Instance]"]
        .iter()
        .any(|opening| first.starts_with(opening))
        || named == Some(Format::Obo) && has_tag(first)
}

fn is_json(start: &str) -> bool {
    let next = start.get(1..).unwrap_or_default().trim_start();
    start.starts_with(['{', '[']) && next.starts_with(['"', '{'])
}

/// Whether the first line is a triple in a named graph.
fn is_quad(start: &str) -> bool {
    let mut quads = oxttl::NQuadsParser::new().lenient().for_slice(first_line(start));
    quads.next().is_some_and(|quad| quad.is_ok_and(|quad| !quad.graph_name.is_default_graph()))
}

/// Whether a statement opens a named graph of TriG.
fn is_graph(statement: &str) -> bool {
    let named = statement
        .get(..6)
        .filter(|word| word.eq_ignore_ascii_case("graph "))
        .map_or(statement, |_| statement[6..].trim_start());
    after_name(named).is_some_and(|rest| rest.starts_with('{'))
}

fn foreign(start: &str) -> Option<&'static str> {
    Some(if start.starts_with("version https://git-lfs") {
        "this is a Git LFS pointer, not the ontology; fetch that with `git lfs pull`"
    } else if start.starts_with("%PDF-") {
        "this is a PDF file, not an ontology"
    } else if start.starts_with("{\\rtf") {
        "this is rich text; save the file as plain text"
    } else {
        return None;
    })
}

fn is_functional(start: &str, named_dl: bool) -> bool {
    let opening = ["Prefix", "Ontology", "Namespace"].iter().find_map(|keyword| start.strip_prefix(keyword));
    let Some(inside) = opening.and_then(|rest| skip_comments(rest).strip_prefix('(')) else { return false };
    // In the `.dl` syntax, `Ontology(go)` says that `go` is an ontology.
    let argument = inside.split(')').next().unwrap_or(inside).trim();
    let assertion = !argument.is_empty() && !argument.contains(['(', '=', '\n']);
    !(assertion && (named_dl || !argument.contains(':')))
}

fn skip_prefixes(mut text: &str) -> &str {
    while let Some(rest) = text.strip_prefix("prefix").filter(|rest| rest.starts_with([' ', '\t']))
        && let Some((name, iri)) = rest.trim_start().split_once(':')
        && !name.contains(char::is_whitespace)
        && iri.trim_start().starts_with('<')
        && let Some(rest) = after_name(iri.trim_start())
    {
        text = rest;
    }
    text
}

fn is_directive(statement: &str) -> bool {
    let (word, rest) = statement.split_at(statement.find([' ', '\t', '\r', '\n', '<']).unwrap_or(0));
    let rest = rest.trim_start();
    match word {
        "@prefix" | "@prefix:" | "@base" => true,
        _ if word.eq_ignore_ascii_case("base") => rest.starts_with('<') && !rest.starts_with("<="),
        _ => word != "prefix" && word.eq_ignore_ascii_case("prefix") && after_name(rest).is_some(),
    }
}

/// No statement of `.dl` opens with a square bracket, or with two names.
fn is_triple(statement: &str) -> bool {
    let is_verb = |verb: &str| {
        after_name(verb).is_some()
            || verb.strip_prefix('a').is_some_and(|rest| rest.starts_with(char::is_whitespace))
    };
    statement.starts_with('[') || after_name(statement).is_some_and(is_verb)
}

/// What follows the `<IRI>` or prefixed name that opens `text`.
fn after_name(text: &str) -> Option<&str> {
    let length = if text.starts_with('<') && !text.starts_with("<=") {
        first_line(text).find('>')? + 1
    } else {
        let length = text.find(|c: char| c.is_whitespace() || "<(,".contains(c)).unwrap_or(text.len());
        let is_name = text.starts_with(|c: char| c.is_alphabetic() || c == '_' || c == ':')
            && text[..length].split_once(':').is_some_and(|(prefix, local)| {
                prefix.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c))
                    && !local.contains(['⊑', '≡', '='])
            });
        is_name.then_some(length)?
    };
    Some(skip_comments(&text[length..]))
}

/// Whether this is plainly `.dl`, whatever the extension says.
fn is_dl(statement: &str) -> bool {
    let line = first_line(statement);
    let first = line.split(' ').next().unwrap_or_default();
    let keywords = ["ontology", "import", "concept", "role", "data", "datatype", "individual", "annotation"];
    keywords.contains(&first) || ["⊑", "≡", "<=", "=="].iter().any(|symbol| line.contains(symbol))
}
