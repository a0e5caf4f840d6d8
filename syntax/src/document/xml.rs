//! What both XML formats need done before they are parsed.
//!
//! Invariant: a [`plain`] document has no prolog, no entity but the five of XML itself, no CDATA section, no comment
//! inside a run of text and no carriage return. So the parsers behind it never see a DTD, and each run of
//! text reaches them in one piece. Nothing here opens a file: an external entity is an error where it is used.

mod entities;
pub(crate) mod escape;
mod prolog;
mod rewrite;

pub(crate) use rewrite::{Rewriter, Rewritten};

use super::{Fault, Parsed};
use crate::ReadErrorKind;
use entities::reference;

const SPACE: [char; 4] = [' ', '\t', '\r', '\n'];

/// The document from its root element on, in the plain form. Offsets in faults are those of `source`.
pub(crate) fn plain(source: &str) -> Parsed<Rewritten<'_>> {
    let (mut entities, root) = prolog::read(source)?;
    let mut edits = Vec::new();
    let mut at = root;
    while let Some(found) = memchr::memchr3(b'&', b'\r', b'!', &source.as_bytes()[at..]) {
        let start = at + found;
        let rest = &source[start..];
        let opens = |opening| start > at && source[..start].ends_with('<') && rest.starts_with(opening);
        at = if rest.starts_with('\r') {
            let end = start + if rest.starts_with("\r\n") { 2 } else { 1 };
            edits.push((start..end, Edit::Put("\n")));
            end
        } else if let Some(name) = reference(rest) {
            let end = start + name.len() + 2;
            edits.push((start..end, Edit::Expand(entities.charge(name, start)?)));
            end
        } else if opens("!--") {
            let end = after(source, start + 3, "-->")?;
            let between_tags = source[..start - 1].trim_end_matches(SPACE).ends_with('>')
                && source[end..].trim_start_matches(SPACE).starts_with('<')
                && !source[end..].trim_start_matches(SPACE).starts_with("<![")
                && edits.last().is_none_or(|(last, _)| !source[..last.end].ends_with("]]>"));
            // Most comments stand between tags. Leaving those spares most documents a copy.
            if !between_tags {
                edits.push((start - 1..end, Edit::Put("")));
            }
            end
        } else if opens("![CDATA[") {
            let end = after(source, start, "]]>")?;
            edits.push((start - 1..end, Edit::Escape(&source[start + 8..end - 3])));
            end
        } else if opens("!") {
            return Err(invalid(
                start - 1,
                "only a comment or a CDATA section can start with `<!` here".into(),
            ));
        } else {
            start + 1
        };
    }

    // Only now is the whole expansion known to be within the limit.
    let mut rewriter = Rewriter::new(source, root);
    for (range, edit) in edits {
        rewriter.replace(range, |out| match edit {
            Edit::Put(text) => out.push_str(text),
            Edit::Expand(entity) => entities.expand(entity, out),
            Edit::Escape(text) => out.push_str(&line_feeds(text).replace('&', "&amp;").replace('<', "&lt;")),
        });
    }
    Ok(rewriter.finish())
}

enum Edit<'a> {
    Put(&'a str),
    Expand(usize),
    Escape(&'a str),
}

fn line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The offset just past the next `closing`.
fn after(source: &str, start: usize, closing: &str) -> Parsed<usize> {
    let found = source[start..].find(closing).map(|found| start + found + closing.len());
    found.ok_or_else(|| Fault::expected(source, source.len(), &format!("`{closing}`")))
}

fn invalid(offset: usize, reason: String) -> Fault {
    Fault::new(offset, ReadErrorKind::Invalid(reason))
}

/// Like [`plain`], for the start of a document. The cut may fall inside a comment.
pub(crate) fn plain_start(text: &str) -> Option<Rewritten<'_>> {
    plain(text).ok().or_else(|| plain(&text[..text.rfind("<!")?]).ok())
}
