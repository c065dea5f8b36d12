//! The conformance cases as one table of data, and their distinct patterns as a table of macro
//! calls for each build.

use std::collections::BTreeMap;

use crate::generate::Form;
use crate::testdata::Record;
use crate::{BUILDS, Result, write};

pub fn write_files(records: &[Record]) -> Result<()> {
    let mut suite = Suite::default();
    for record in records {
        match reason_to_leave_out(record) {
            Some(reason) => suite.leave_out(record, reason),
            None => [Form::Str, Form::Bytes].into_iter().try_for_each(|form| suite.add(record, form))?,
        }
    }
    write("conformance_cases.rs", &suite.data())?;
    BUILDS
        .iter()
        .try_for_each(|(name, option)| write(&format!("conformance_{name}.rs"), &suite.calls(option)))
}

fn reason_to_leave_out(record: &Record) -> Option<&'static str> {
    if record.name.starts_with("regex-lite/") {
        Some("because they record where regex-lite differs from the regex crate")
    } else if record.custom_line_terminator {
        Some("because `regex::regex!` cannot set a line terminator either")
    } else if record.bounds.1 < record.haystack.len() {
        Some("because `regex::regex!` cannot end a search before the haystack ends either")
    } else {
        None
    }
}

#[derive(Default)]
struct Suite<'r> {
    cases: String,
    refused: String,
    left_out: BTreeMap<&'static str, Vec<&'r str>>,
    /// The distinct patterns of each form.
    patterns: [Vec<&'r str>; 2],
}

impl<'r> Suite<'r> {
    fn leave_out(&mut self, record: &'r Record, reason: &'static str) {
        self.left_out.entry(reason).or_default().push(&record.name);
    }

    fn add(&mut self, record: &'r Record, form: Form) -> Result<()> {
        let Record { name, pattern, haystack, anchored, bounds: (start, _), .. } = record;
        let is_recorded_form = record.utf8 == (form == Form::Str);
        let hir = form.parse(pattern);
        if is_recorded_form && hir.is_some() != record.compiles {
            return Err(format!(
                "{name}: regex-syntax and the data disagree on whether {pattern:?} compiles"
            ));
        }
        let Some(hir) = hir else {
            self.refused += &format!("({name:?}, {pattern:?}, Form::{form:?}),\n");
            return Ok(());
        };
        if form == Form::Str && str::from_utf8(haystack).is_err() {
            self.leave_out(record, "of the str form only, because the haystack is not UTF-8");
            return Ok(());
        }

        // The forms differ only in whether an empty match may split a character.
        let forms_agree = haystack.is_ascii() || hir.properties().minimum_len().is_some_and(|len| len > 0);
        let matches = if is_recorded_form || (forms_agree && record.compiles) {
            let each: String = record.matches.iter().map(|groups| format!("&{groups:?},")).collect();
            format!("Some(&[{each}])")
        } else {
            "None".to_owned()
        };
        let patterns = &mut self.patterns[form as usize];
        let index = patterns.iter().position(|known| known == pattern).unwrap_or_else(|| {
            patterns.push(pattern);
            patterns.len() - 1
        });
        let limit = record.limit.map_or("usize::MAX".to_owned(), |limit| limit.to_string());
        self.cases += &format!(
            "Case {{ name: {name:?}, pattern: {pattern:?}, form: Form::{form:?}, index: {index}, \
             haystack: b\"{}\", start: {start}, anchored: {anchored}, limit: {limit}, matches: {matches} }},\n",
            haystack.escape_ascii(),
        );
        Ok(())
    }

    fn data(&self) -> String {
        let Suite { cases, refused, .. } = self;
        let left_out: String =
            self.left_out.iter().map(|(why, names)| format!("({why:?}, &{names:?}),\n")).collect();
        format!(
            "static CASES: &[Case] = &[\n{cases}];\n\
             static REFUSED: &[(&str, &str, Form)] = &[\n{refused}];\n\
             static LEFT_OUT: &[(&str, &[&str])] = &[\n{left_out}];\n"
        )
    }

    fn calls(&self, option: &str) -> String {
        let table = |name, module, form: Form| {
            let call = |pattern| format!("{module}::regex!({pattern:?}, {option}),\n");
            let calls: String = self.patterns[form as usize].iter().map(call).collect();
            format!("static {name}: &[&{module}::Regex] = &[\n{calls}];\n")
        };
        format!("const OPTIONS: &str = {option:?};\n")
            + &table("STR", "regex_macro", Form::Str)
            + &table("BYTES", "regex_macro::bytes", Form::Bytes)
    }
}
