//! Which form a result takes.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use serde_json::{Value, json};
use sroiq::syntax::{Format, Stop};

use crate::outcome::Failure;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Text,
    Json,
    Markdown,
    Dot,
    Document(Format),
}

/// The forms that a command can take, by the names that `--format` gives them.
pub(crate) type Choices = &'static [&'static str];

pub(crate) const DOCUMENTS: Choices = &["dl", "ofn", "owx", "omn", "ttl", "nt", "rdf"];

impl Form {
    /// The form that `--format` or else the extension asks for, and text if neither does.
    pub(crate) fn choose(
        format: Option<&str>,
        output: Option<&Path>,
        choices: &[Choices],
    ) -> Result<Self, Failure> {
        let unpacked =
            output.map(|path| if is_packed(path) { path.with_extension("") } else { path.to_owned() });
        let extension =
            unpacked.as_deref().and_then(Path::extension).map(|extension| extension.to_string_lossy());
        let (name, choices) = (format.or(extension.as_deref()).unwrap_or("text"), choices.concat());
        Self::named(name)
            .filter(|&form| choices.iter().any(|choice| Self::named(choice) == Some(form)))
            .ok_or_else(|| {
                let wrong = if format.is_none() && extension.is_none() {
                    "no format is given".to_owned()
                } else {
                    format!("this command cannot write the format `{name}`")
                };
                Failure::Usage(format!("{wrong}; choose one of {} with --format", choices.join(", ")))
            })
    }

    fn named(name: &str) -> Option<Self> {
        match name.to_ascii_lowercase().as_str() {
            "text" | "txt" | "tree" | "tsv" => Some(Self::Text),
            "json" | "srj" => Some(Self::Json),
            "md" | "markdown" => Some(Self::Markdown),
            "dot" | "gv" => Some(Self::Dot),
            other => Format::from_extension(other).map(Self::Document),
        }
    }
}

/// Whether an output is to be gzipped.
pub(crate) fn is_packed(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

/// What has been left out, repaired or weakened so far. All JSON output says so, whatever is printed as a warning.
static CAVEATS: Mutex<Vec<Value>> = Mutex::new(Vec::new());

pub(crate) fn add_caveat(kind: &str, message: &str) {
    CAVEATS.lock().unwrap_or_else(PoisonError::into_inner).push(json!({ "kind": kind, "message": message }));
}

/// The version of all JSON output. It goes up only if a field changes its meaning or goes away.
const JSON_VERSION: u32 = 1;

pub(crate) fn versioned(fields: Value) -> Value {
    let mut all = json!({ "version": JSON_VERSION });
    if let (Value::Object(all), Value::Object(fields)) = (&mut all, fields) {
        all.extend(fields);
        let caveats = CAVEATS.lock().unwrap_or_else(PoisonError::into_inner);
        all.extend((!caveats.is_empty()).then(|| ("caveats".to_owned(), caveats.clone().into())));
    }
    all
}

/// A word such as `unknown`, as text or as JSON.
pub(crate) fn answer_line(is_json: bool, word: &str, reason: Option<&Stop>) -> String {
    let mut fields = json!({ "answer": word });
    if let Some(reason) = reason {
        fields["reason"] = reason.to_string().into();
    }
    if is_json { format!("{:#}\n", versioned(fields)) } else { format!("{word}\n") }
}
