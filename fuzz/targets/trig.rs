#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| sroiq_fuzz::document(sroiq_syntax::Format::TriG, text));
