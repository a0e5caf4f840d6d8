//! `xsd:float` and `xsd:double`.

use std::str::FromStr;

use super::number::split_decimal;

/// Reads a numeral, rounded to the nearest value, or one of the special values.
///
/// Rust's grammar is wider than XSD's (`nan`, `inf`), so the form is checked first.
pub(crate) fn parse<F: FromStr>(lexical: &str) -> Option<F> {
    let unsigned = lexical.strip_prefix(['+', '-']).unwrap_or(lexical);
    let mantissa = lexical.split_once(['e', 'E']).map_or(lexical, |(mantissa, _)| mantissa);
    let valid = lexical == "NaN" || unsigned == "INF" || split_decimal(mantissa).is_some();
    if valid { lexical.parse().ok() } else { None }
}
