//! What release 0.1.0 wrote for `by-0.1/zoo.dl` still opens, and its JSON is still given.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/by-0.1");

fn sroiq(arguments: &[&str]) -> String {
    let output =
        Command::new(env!("CARGO_BIN_EXE_sroiq")).args(arguments).current_dir(FOLDER).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{arguments:?}");
    String::from_utf8(output.stdout).unwrap()
}

/// A later release may add fields.
fn holds(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(name, old)| new.get(name).is_some_and(|new| holds(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| holds(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn documents_open_whole() {
    let axioms = |file: &str| {
        let text = sroiq(&["convert", file, "--format", "owx"]);
        let is_axiom = |line: &&str| !line.starts_with("<Prefix") && !line.starts_with("<Declaration");
        text.lines().filter(is_axiom).map(str::to_owned).collect::<std::collections::BTreeSet<_>>()
    };
    let expected = axioms("zoo.dl");
    assert!(expected.len() > 10);
    for extension in ["dl", "ofn", "owx", "omn", "rdf", "ttl", "nt"] {
        assert_eq!(axioms(&format!("written.{extension}")), expected, "{extension}");
    }
}

#[test]
fn json_keeps_its_fields() {
    let questions: [(&str, &[&str]); 6] = [
        ("realize", &[]),
        ("explain", &[]),
        ("check", &[]),
        ("sat", &["Cat", "--model"]),
        ("query", &["q(?x, ?y) :- age(?x, ?y)"]),
        ("entails", &["Keeper(ann)"]),
    ];
    for (command, operands) in questions {
        let new = sroiq(&[&[command, "zoo.dl", "--format", "json"], operands].concat());
        let old = std::fs::read_to_string(Path::new(FOLDER).join(command).with_extension("json")).unwrap();
        assert!(holds(&serde_json::from_str(&new).unwrap(), &serde_json::from_str(&old).unwrap()), "{new}");
    }
}
