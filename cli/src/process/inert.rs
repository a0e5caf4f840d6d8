//! Text that a terminal only shows.

use sroiq::syntax::is_hidden;

/// `text` with whatever would drive a terminal escaped, but for line feeds and tabs.
pub(crate) fn inert(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if is_hidden(character) && !matches!(character, '\n' | '\t') {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
