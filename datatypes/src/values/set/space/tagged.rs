//! Sets of texts with a language tag: the tags fall into classes, and each class has its set of texts.
//!
//! The classes partition all strings, so that a literal with an ill-formed tag is in a set or in its
//! complement like any other. Language ranges cannot stop a tag from growing by one more subtag, so a
//! class with a well-formed tag has infinitely many.

use std::sync::LazyLock;

use sroiq_syntax::Stop;

use super::text::{Dfa, Texts};
use crate::values::set::{Count, INFINITE};
use crate::values::value::Value;

const MOST_CLASSES: usize = 1_000;

static WELL_FORMED: LazyLock<Dfa> =
    LazyLock::new(|| Dfa::matching("[a-z]{1,8}(-[a-z0-9]{1,8})*").expect("the pattern is small and valid"));

#[derive(Clone, Debug)]
pub(crate) struct TaggedTexts(Vec<Class>);

#[derive(Clone, Debug)]
struct Class {
    tags: Dfa,
    /// Those of the tags that are well-formed.
    proper_tags: Dfa,
    texts: Texts,
}

impl TaggedTexts {
    fn new(classes: impl IntoIterator<Item = (Dfa, Texts)>) -> Result<Self, Stop> {
        let class = |(tags, texts): (Dfa, _)| {
            Ok(Class { proper_tags: tags.intersection(&WELL_FORMED)?, tags, texts })
        };
        classes.into_iter().map(class).collect::<Result<_, _>>().map(Self)
    }

    pub(crate) fn with_any_tag(texts: Texts) -> Self {
        Self(vec![Class { tags: Dfa::constant(true), proper_tags: WELL_FORMED.clone(), texts }])
    }

    /// Any text whose tag matches a range, by the extended filtering of RFC 4647.
    pub(crate) fn in_language(range: &str) -> Result<Self, Stop> {
        let mut pattern = String::new();
        for (position, subtag) in range.to_ascii_lowercase().split('-').enumerate() {
            let allowed = |byte: u8| byte.is_ascii_alphabetic() || position > 0 && byte.is_ascii_digit();
            match (position, subtag) {
                (0, "*") => pattern += "[^-]*",
                (_, "*") => {}
                _ if !(1..=8).contains(&subtag.len()) || !subtag.bytes().all(allowed) => {
                    return Err(Stop::Invalid(format!("{range:?} is not a language range")));
                }
                (0, _) => pattern += subtag,
                // Subtags may be skipped, but never a single letter, which opens an extension.
                _ => pattern += &format!("(-[^-]{{2,}})*-{subtag}"),
            }
        }
        let tags = Dfa::matching(&(pattern + r"(-[\s\S]*)?"))?;
        Self::new([(tags.complement(), Texts::all().complement()), (tags, Texts::all())])
    }

    pub(crate) fn is_constant(&self, whole: bool) -> bool {
        self.0.iter().all(|class| class.texts.is_constant(whole) || class.tags.as_constant() == Some(false))
    }

    pub(crate) fn complement(&self) -> Self {
        Self(self.0.iter().map(|class| Class { texts: class.texts.complement(), ..class.clone() }).collect())
    }

    pub(crate) fn intersection(&self, other: &Self) -> Result<Self, Stop> {
        let mut classes: Vec<(Dfa, Texts)> = Vec::new();
        for (own, other) in self.0.iter().flat_map(|own| other.0.iter().map(move |other| (own, other))) {
            let tags = own.tags.intersection(&other.tags)?;
            if tags.as_constant() == Some(false) {
                continue;
            }
            let texts = own.texts.intersection(&other.texts)?;
            match classes.iter_mut().find(|(_, known)| *known == texts) {
                Some((known, _)) => {
                    *known = known.complement().intersection(&tags.complement())?.complement()
                }
                None => classes.push((tags, texts)),
            }
            if classes.len() > MOST_CLASSES {
                return Err(Stop::Undecided(
                    "language ranges pass the limit of 1,000 classes of tags".into(),
                ));
            }
        }
        Self::new(classes)
    }

    pub(crate) fn contains(&self, text: &str, tag: &str) -> bool {
        self.0.iter().any(|class| class.tags.accepts(tag) && class.texts.contains(text))
    }

    fn inhabited(&self) -> impl Iterator<Item = &Class> {
        self.0
            .iter()
            .filter(|class| class.texts.count() > 0 && class.proper_tags.as_constant() != Some(false))
    }

    pub(crate) fn count(&self) -> Count {
        if self.inhabited().next().is_some() { INFINITE } else { 0 }
    }

    pub(crate) fn members(&self) -> impl Iterator<Item = Value> + use<> {
        let classes: Vec<_> = self.inhabited().cloned().collect();
        classes.into_iter().flat_map(|class| {
            class.texts.members().flat_map(move |text| {
                class.proper_tags.words(0, None).map(move |tag| Value::Tagged(text.clone(), tag))
            })
        })
    }
}
