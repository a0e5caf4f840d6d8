//! The entities of a DTD. Each use is paid for before anything is expanded.
//!
//! An entity costs the length of its value, references included, plus the cost of each entity that it
//! refers to. That bounds both the size of its expansion and the time to make it.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::{invalid, line_feeds};
use crate::document::Parsed;
use crate::model::stack::grow;

/// Entities may expand to this many bytes in all, plus [`EXPANSION_FACTOR`] times the size of the document.
const EXPANSION_LIMIT: usize = 64 << 20;
const EXPANSION_FACTOR: usize = 10;

pub(super) struct Entities<'a> {
    by_name: IndexMap<&'a str, Entity, FxBuildHasher>,
    allowance: usize,
}

enum Entity {
    External,
    Unused(String),
    /// Its cost is being added up, so to meet it again is to have gone round a cycle.
    Open,
    Priced(String, usize),
}

impl<'a> Entities<'a> {
    pub(super) fn new(document_size: usize) -> Self {
        let allowance = document_size.saturating_mul(EXPANSION_FACTOR).saturating_add(EXPANSION_LIMIT);
        Self { by_name: IndexMap::default(), allowance }
    }

    /// An entity without a value is external. Of two declarations the first counts.
    pub(super) fn declare(&mut self, name: &'a str, value: Option<&str>) {
        let entity = value.map_or(Entity::External, |value| Entity::Unused(replacement(value)));
        self.by_name.entry(name).or_insert(entity);
    }

    /// Pays for the use of an entity at `offset`, and returns its number.
    pub(super) fn charge(&mut self, name: &str, offset: usize) -> Parsed<usize> {
        let (entity, cost) = self.price(name).map_err(|reason| invalid(offset, reason))?;
        self.allowance = self.allowance.checked_sub(cost).ok_or_else(|| {
            let limit = format!("{} MiB plus {EXPANSION_FACTOR} times the document", EXPANSION_LIMIT >> 20);
            invalid(offset, format!("XML entities expand beyond the limit of {limit}"))
        })?;
        Ok(entity)
    }

    fn price(&mut self, name: &str) -> Result<(usize, usize), String> {
        let Some((number, _, entity)) = self.by_name.get_full_mut(name) else {
            return Err(format!("the entity `&{name};` is not declared in this document"));
        };
        let value = match entity {
            Entity::Priced(_, cost) => return Ok((number, *cost)),
            Entity::Open => return Err(format!("the entity `&{name};` is defined in terms of itself")),
            Entity::External => {
                return Err(format!("`&{name};` is an external entity, and those are never loaded"));
            }
            Entity::Unused(value) => std::mem::take(value),
        };
        *entity = Entity::Open;
        let mut cost = value.len();
        for (_, inner) in references(&value) {
            cost = cost.saturating_add(grow(|| self.price(inner))?.1);
        }
        self.by_name[number] = Entity::Priced(value, cost);
        Ok((number, cost))
    }

    /// Appends an entity that has been paid for.
    pub(super) fn expand(&self, entity: usize, out: &mut String) {
        let Entity::Priced(value, _) = &self.by_name[entity] else { return };
        let mut copied = 0;
        for (start, name) in references(value) {
            out.push_str(&value[copied..start]);
            if let Some(inner) = self.by_name.get_index_of(name) {
                grow(|| self.expand(inner, out));
            }
            copied = start + name.len() + 2;
        }
        out.push_str(&value[copied..]);
    }
}

/// The name in the `&name;` that opens `text`, unless XML itself defines it.
pub(super) fn reference(text: &str) -> Option<&str> {
    let rest = text.strip_prefix('&')?;
    let (name, rest) =
        rest.split_at(rest.find(|c: char| c.is_ascii() && !c.is_alphanumeric() && !"_-.:".contains(c))?);
    (rest.starts_with(';') && !matches!(name, "" | "amp" | "lt" | "gt" | "quot" | "apos")).then_some(name)
}

fn references(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.match_indices('&').filter_map(|(start, _)| Some((start, reference(&text[start..])?)))
}

/// The text that stands for an entity. XML resolves character references where the entity is declared.
fn replacement(value: &str) -> String {
    let value = line_feeds(value);
    let mut pieces = value.split("&#");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let resolved = piece.split_once(';').and_then(|(number, rest)| {
            let (digits, radix) = number.strip_prefix('x').map_or((number, 10), |digits| (digits, 16));
            Some((char::from_u32(u32::from_str_radix(digits, radix).ok()?)?, rest))
        });
        match resolved {
            Some((character, rest)) => text.extend(std::iter::once(character).chain(rest.chars())),
            None => text.extend(["&#", piece]),
        }
    }
    // Without markup it may be used in an attribute, which its quotes must not close.
    if text.contains('<') { text } else { text.replace('"', "&quot;").replace('\'', "&apos;") }
}
