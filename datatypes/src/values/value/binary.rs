//! `xsd:hexBinary` and `xsd:base64Binary`.

pub(crate) fn parse_hex(lexical: &str) -> Option<Box<[u8]>> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16).map(|digit| digit as u8);
    lexical.as_bytes().chunks(2).map(|pair| Some(digit(&pair[0])? << 4 | digit(pair.get(1)?)?)).collect()
}

pub(crate) fn parse_base64(lexical: &str) -> Option<Box<[u8]>> {
    use base64::Engine;
    let compact: Vec<u8> = lexical.bytes().filter(|byte| !byte.is_ascii_whitespace()).collect();
    base64::engine::general_purpose::STANDARD.decode(compact).ok().map(Vec::into_boxed_slice)
}
