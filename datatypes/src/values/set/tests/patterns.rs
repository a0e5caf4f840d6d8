//! The syntax of patterns, and their automata against their words spelt out.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::{set, try_set};
use crate::values::value::Value;

#[test]
fn patterns_follow_xml_schema() {
    let cases: &[(&str, &[&str], &[&str])] = &[
        ("", &[""], &["a"]),
        ("a|", &["", "a"], &["aa"]),
        ("^a$", &["^a$"], &["a"]),
        (".", &["é", "\u{10FFFF}", "\u{E000}", "\u{FFFD}"], &["\n", "\r", "\0", "\u{FFFF}"]),
        ("[a-z-[aeiou-[e]]]+", &["bed"], &["bad"]),
        ("[^a-c-[x]]", &["d"], &["a", "x"]),
        (r"[-+][a-][\w-.][+--[+]]", &["-a--", "+-.-"], &["+a,-", "-a-+"]),
        (r"\i\c*", &["_a-1", "é:"], &["1a", "a b"]),
        (r"\d\D\s\S", &["٣a\tb"], &["a1 b", "1a\u{A0}b"]),
        (r"\w\W", &["$_", "é ", "a\u{378}"], &["_ ", "aa"]),
        (r"\p{Lu}\P{L}\p{Zl}\p{C}", &["É1\u{2028}\u{378}"], &["é1\u{2028}\t"]),
        (r"\p{IsBasicLatin}\p{IsGreek}\P{IsLatin-1Supplement}", &["aλa"], &["éλa", "aλé"]),
        (r"(ab){2,3}c{2,}d{0}\.\\", &["ababcc.\\", "abababccc.\\"], &["abcc.\\", "ababccd.\\"]),
        (r"\P{C}|[^\p{Cn}\p{Co}]", &["a"], &["\u{D7FF}", "\u{E000}"]),
        (r"\w{1,255}", &["a"], &[""]),
    ];
    for (pattern, inside, outside) in cases {
        let set = set(&format!("string pattern string {pattern}"));
        for text in inside.iter().chain(*outside) {
            assert_eq!(
                set.contains(&Value::from_string(text)),
                inside.contains(text),
                "{text:?} in {pattern}"
            );
        }
    }
}

#[test]
fn bad_and_huge_patterns_are_undecided() {
    let refuse = |pattern: &str, cause: &str| {
        let message = try_set(&format!("string pattern string {pattern}")).unwrap_err().to_string();
        assert!(message.contains(cause), "{pattern}: {message}");
    };
    for pattern in
        r"( ) [ [] [a [z-a] [a-\d] [[] a** a*? (?:a) a{2,1} a{,1} a{1 \ \b \1 \p{Greek} \p{IsNo} \pL"
            .split(' ')
    {
        refuse(pattern, "cannot be read");
    }
    refuse(&"(".repeat(100_000), "100 nested");
    refuse(&"[a-".repeat(100_000), "100 nested");
    for pattern in ["a{1000000}", "[ab]*a[ab]{20}", "((a{999}){999}){999}", "(){99999999999}"] {
        refuse(pattern, "size limit");
    }
}

/// A random pattern over `a` and `b`, and its words of up to `LONGEST` letters.
fn random(rng: &mut Rng, depth: u32) -> (String, BTreeSet<String>) {
    let join = |left: &BTreeSet<String>, right: &BTreeSet<String>| -> BTreeSet<String> {
        let words = left.iter().flat_map(|left| right.iter().map(move |right| format!("{left}{right}")));
        words.filter(|word| word.len() <= LONGEST).collect()
    };
    if depth == 0 {
        let (pattern, words) = [("a", "a"), ("b", "b"), ("[ab]", "a b"), ("()", "")][rng.usize(..4)];
        return (pattern.into(), words.split(' ').map(Into::into).collect());
    }
    let [(left, own), (right, others)] = [(); 2].map(|()| random(rng, depth - 1));
    match rng.u8(..3) {
        0 => (format!("({left}|{right})"), &own | &others),
        1 => (format!("({left}{right})"), join(&own, &others)),
        _ => {
            let least = rng.usize(..3);
            let most = rng.bool().then(|| least + rng.usize(..3));
            let powers =
                std::iter::successors(Some(BTreeSet::from([String::new()])), |power| Some(join(power, &own)));
            let words = powers.take(most.unwrap_or(LONGEST) + 1).skip(least).flatten().collect();
            (format!("({left}{{{least},{}}})", most.map_or(String::new(), |most| most.to_string())), words)
        }
    }
}

const LONGEST: usize = 6;

#[test]
fn random_patterns_have_exactly_their_words() {
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let [(first, own), (second, others)] = [3, 2].map(|depth| random(&mut rng, depth));
        let short = set(&format!("string pattern string {first}; maxLength int {LONGEST}"));
        let difference = short.difference(&set(&format!("string pattern string {second}"))).unwrap();
        for (set, words) in [(difference, &own - &others), (short, own)] {
            let mut members: Vec<_> =
                set.values(1000).iter().map(|word| word.as_str().unwrap().to_owned()).collect();
            members.sort();
            assert_eq!(set.count(), words.len() as u64, "{first} and {second}");
            assert_eq!(members, Vec::from_iter(words), "{first} and {second}");
        }
    }
}
