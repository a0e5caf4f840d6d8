//! The named classes of characters in patterns.

use std::ops::RangeInclusive;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use unicode_blocks::find_unicode_block;

use crate::values::value::text::{NAME_REST, NAME_START};

const CATEGORIES: &str =
    "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn";

pub(super) fn of(ranges: impl IntoIterator<Item = RangeInclusive<char>>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|range| ClassUnicodeRange::new(*range.start(), *range.end())))
}

/// By difference, which is safe for ranges that meet across the surrogates.
pub(super) fn negated(class: ClassUnicode) -> ClassUnicode {
    let mut others = of(['\0'..=char::MAX]);
    others.difference(&class);
    others
}

/// `\s`, `\i`, `\c`, `\d` or `\w`.
pub(super) fn shorthand(sign: char) -> Option<ClassUnicode> {
    match sign {
        's' => Some(of(['\t'..='\n', '\r'..='\r', ' '..=' '])),
        'i' => Some(of(NAME_START)),
        'c' => Some(of(NAME_START.into_iter().chain(NAME_REST))),
        'd' => categories(&["Nd"]),
        'w' => categories(&["L", "M", "N", "S"]),
        _ => None,
    }
}

/// `\p{name}`.
pub(super) fn property(name: &str) -> Option<ClassUnicode> {
    match name.strip_prefix("Is") {
        Some(name) => block(name),
        None if CATEGORIES.split(' ').any(|category| category == name) => categories(&[name]),
        None => None,
    }
}

fn categories(names: &[&str]) -> Option<ClassUnicode> {
    // U+0000 is in no string. It keeps a category of one character from coming back as a literal.
    let items: String = names.iter().map(|name| format!(r"\p{{gc={name}}}")).collect();
    match regex_syntax::parse(&format!(r"[\x00{items}]")).ok()?.into_kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class),
        _ => None,
    }
}

/// A block by its name without spaces. XSD keeps three names that Unicode has since changed.
fn block(name: &str) -> Option<ClassUnicode> {
    let name = match name {
        "Greek" => "GreekandCoptic",
        "CombiningMarksforSymbols" => "CombiningDiacriticalMarksforSymbols",
        "PrivateUse" => {
            return Some(of([
                '\u{E000}'..='\u{F8FF}',
                '\u{F0000}'..='\u{FFFFD}',
                '\u{100000}'..='\u{10FFFD}',
            ]));
        }
        _ => name,
    };
    // Every block starts at a multiple of 16.
    let mut blocks = (0..=u32::from(char::MAX))
        .step_by(16)
        .filter_map(|code| find_unicode_block(char::from_u32(code)?).filter(|block| block.start() == code));
    let block = blocks.find(|block| block.name().replace(' ', "") == name)?;
    Some(of([char::from_u32(block.start())?..=char::from_u32(block.end())?]))
}
