//! The regex calls that five real programs made, as their JSON files have them.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use serde_json::Value;

const PROGRAMS: [&str; 5] = ["highlighter", "moses", "phone-numbers", "sqlparse", "templates"];

/// A pattern, with the way in which a program used it.
pub struct Call {
    /// The program and the index of the row, as in `moses/7`.
    pub name: String,
    /// The pattern in this project's syntax.
    pub pattern: String,
    /// The pattern as its author wrote it.
    pub source: String,
    /// Whether all matches of an input are read, or only the first.
    pub iterates: bool,
    inputs: Vec<(Rc<str>, Range<usize>)>,
}

impl Call {
    /// The corpus writes each parenthesis that opens no group in hexadecimal, and gives no group a name.
    pub fn has_groups(&self) -> bool {
        self.pattern.split('(').skip(1).any(|rest| !rest.starts_with('?'))
    }

    /// The name of the work that `model!` is to do for it.
    pub fn model(&self) -> &'static str {
        match (self.iterates, self.has_groups()) {
            (false, false) => "first_span",
            (false, true) => "fields",
            (true, false) => "spans",
            (true, true) => "all_fields",
        }
    }

    /// The haystacks that it was given.
    pub fn inputs(&self) -> Vec<&str> {
        self.inputs.iter().map(|(text, range)| &text[range.clone()]).collect()
    }
}

/// The calls of all programs in `directory`.
pub fn read(directory: &Path) -> Result<Vec<Call>, String> {
    let mut calls = Vec::new();
    for program in PROGRAMS {
        let path = directory.join(program).with_extension("json");
        let blame = |cause: &dyn std::fmt::Display| format!("{}: {cause}", path.display());
        let text = std::fs::read_to_string(&path).map_err(|error| blame(&error))?;
        let file = serde_json::from_str(&text).map_err(|error| blame(&error))?;
        calls.extend(calls_of(program, &file).ok_or_else(|| blame(&"this is no file of calls"))?);
    }
    Ok(calls)
}

fn calls_of(program: &str, file: &Value) -> Option<Vec<Call>> {
    let texts = file["texts"].as_array()?.iter().map(|text| text.as_str().map(Rc::from));
    let texts: Vec<Rc<str>> = texts.collect::<Option<_>>()?;
    let input = |place: &Value| {
        let number = |index: usize| Some(place[index].as_u64()? as usize);
        let (text, range) = (texts.get(number(0)?)?, number(1)?..number(2)?);
        text.get(range.clone()).map(|_| (text.clone(), range))
    };
    let call = |(index, row): (usize, &Value)| {
        Some(Call {
            name: format!("{program}/{index}"),
            pattern: row["pattern"].as_str()?.to_owned(),
            source: row["python"].as_str()?.to_owned(),
            iterates: row["kind"] == "all",
            inputs: row["inputs"].as_array()?.iter().map(input).collect::<Option<_>>()?,
        })
    };
    file["rows"].as_array()?.iter().enumerate().map(call).collect()
}
