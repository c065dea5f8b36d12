//! Turns rebar's definitions into `Workload` expressions, each with a real macro call at default options.

use std::path::{Path, PathBuf};
use std::{env, fs};

use toml::{Table, Value};

use crate::Result;

pub struct Workload {
    code: String,
    /// The workload as data, unless it is a set: a call of the including target's `search!`.
    search: Option<String>,
}

/// The workloads of the corpus in `REBAR_DIR`, or our own without it, narrowed by `REBAR_ONLY`.
pub fn workloads() -> Result<Vec<Workload>> {
    println!("cargo::rerun-if-env-changed=REBAR_DIR");
    println!("cargo::rerun-if-env-changed=REBAR_ONLY");
    let only = env::var("REBAR_ONLY").unwrap_or_default();
    let corpus = env::var_os("REBAR_DIR").map(|directory| Path::new(&directory).join("benchmarks"));
    let files = match &corpus {
        Some(corpus) => definition_files(corpus)?,
        None => vec![PathBuf::from("build/generated.toml")],
    };

    let mut workloads = Vec::new();
    for file in files {
        let group = file.file_stem().unwrap_or_default().display();
        let table: Table = read(&file)?.parse()?;
        for fields in table.get("bench").and_then(Value::as_array).into_iter().flatten() {
            let name = format!("{group}/{}", string(fields, "name")?);
            let definition =
                Definition { name: &name, fields, corpus: corpus.as_deref().unwrap_or(Path::new("")) };
            if string(fields, "model")? != "compile" && only.split(',').any(|part| name.contains(part)) {
                workloads.push(definition.workload().map_err(|error| format!("{name}: {error}"))?);
            }
        }
    }
    Ok(workloads)
}

/// The workloads as a slice expression.
pub fn list<'a>(workloads: impl Iterator<Item = &'a Workload>) -> String {
    format!("&[\n{}]", workloads.map(|workload| workload.code.as_str()).collect::<String>())
}

/// A block with the workloads of one pattern, whose macros it does not expand.
pub fn searches(workloads: &[Workload]) -> String {
    format!(
        "{{ {} }}",
        workloads.iter().filter_map(|workload| workload.search.as_deref()).collect::<String>()
    )
}

fn definition_files(corpus: &Path) -> Result<Vec<PathBuf>> {
    if corpus.is_relative() {
        return Err("REBAR_DIR must be an absolute path".into());
    }
    let directory = corpus.join("definitions/curated");
    let entries =
        fs::read_dir(&directory).map_err(|error| format!("REBAR_DIR: {}: {error}", directory.display()))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "toml"));
    files.sort();
    Ok(files)
}

struct Definition<'a> {
    name: &'a str,
    fields: &'a Value,
    corpus: &'a Path,
}

impl Definition<'_> {
    fn workload(&self) -> Result<Workload> {
        let (variant, model, by_line) = match string(self.fields, "model")? {
            "count" => ("Count", "count", false),
            "count-spans" => ("CountSpans", "count_spans", false),
            "count-captures" => ("CountCaptures", "count_captures", false),
            "grep" => ("Grep", "grep", true),
            "grep-captures" => ("CountCaptures", "count_captures", true),
            other => return Err(format!("unknown model `{other}`").into()),
        };
        let unicode = flag(self.fields, "unicode");
        let patterns = self.patterns()?;
        let prefix = if unicode { "" } else { "(?-u)" };
        let literals: Vec<_> = patterns.iter().map(|pattern| format!("{prefix}{pattern}")).collect();
        let body = match (self.is_set(), model) {
            (false, _) => format!(
                "regex_macro_benches::model!({model}, regex_macro::bytes::regex!({:?}), haystacks)",
                literals[0]
            ),
            (true, "count" | "count_spans") => format!(
                "let set = regex_macro::bytes::regex_set!{literals:?};
                 haystacks.iter().map(|haystack| set.find_iter(haystack).{} as u64).sum()",
                if model == "count" { "count()" } else { "map(|(_, found)| found.len()).sum::<usize>()" },
            ),
            (true, _) => return Err("a set runs only `count` and `count-spans`".into()),
        };

        let haystack = field(self.fields, "haystack")?;
        let source = self.source(haystack)?;
        let lines = match (integer(haystack, "line-start"), integer(haystack, "line-end")) {
            (None, None) => None,
            (start, end) => Some((start.unwrap_or(0), end.unwrap_or(u32::MAX.into()))),
        };
        let rebars_count = self.count(".*");
        let count = rebars_count.filter(|_| !source.ends_with("StandIn"));
        let engines = self.fields.get("engines").and_then(Value::as_array);
        let suits_hyperscan = engines.is_some_and(|engines| engines.contains(&Value::from("hyperscan")))
            && self.count("hyperscan").is_none_or(|theirs| Some(theirs) == rebars_count);

        let name = self.name;
        let function = format!("rebar_{}", name.replace(|c: char| !c.is_ascii_alphanumeric(), "_"));
        let code = format!(
            "{{
                use regex_macro_benches::rebar::{{Model, Source, Workload}};
                #[inline(never)]
                fn {function}(haystacks: &[&[u8]]) -> u64 {{ {body} }}
                Workload {{
                    name: {name:?}, model: Model::{variant}, by_line: {by_line}, patterns: &{patterns:?},
                    unicode: {unicode}, source: Source::{source}, lines: {lines:?}, count: {count:?},
                    suits_hyperscan: {suits_hyperscan}, ours: {function},
                }}
            }},\n"
        );
        let search = (!self.is_set()).then(|| {
            format!(
                "search!({name:?}, {:?}, {model:?}, {by_line}, Source::{source}, {lines:?});\n",
                literals[0]
            )
        });
        Ok(Workload { code, search })
    }

    fn is_set(&self) -> bool {
        self.fields
            .get("regex")
            .is_some_and(|regex| string(regex, "per-line").is_ok_and(|mode| mode == "pattern"))
    }

    fn patterns(&self) -> Result<Vec<String>> {
        let regex = field(self.fields, "regex")?;
        let text = match regex.as_str() {
            Some(text) => text.to_owned(),
            None => read(&self.corpus.join("regexes").join(string(regex, "path")?))?.trim().to_owned(),
        };
        let quote =
            |text: &str| if flag(regex, "literal") { regex_syntax::escape(text) } else { text.to_owned() };
        let patterns = match regex.get("per-line").and_then(Value::as_str) {
            None => vec![quote(&text)],
            Some("pattern") => text.lines().map(quote).collect(),
            // The groups keep one line's flags from reaching the next.
            Some("alternate") => {
                vec![text.lines().map(|line| format!("(?:{})", quote(line))).collect::<Vec<_>>().join("|")]
            }
            Some(other) => return Err(format!("unknown `per-line` mode `{other}`").into()),
        };
        let prefix = if flag(self.fields, "case-insensitive") { "(?i)" } else { "" };
        Ok(patterns.iter().map(|pattern| format!("{prefix}{pattern}")).collect())
    }

    /// The variant of `Source` for a haystack.
    fn source(&self, haystack: &Value) -> Result<String> {
        if let Some(contents) = haystack.as_str().or(string(haystack, "contents").ok()) {
            return Ok(format!("Repeated({contents:?}, {})", integer(haystack, "repeat").unwrap_or(1)));
        }
        if let Ok(production) = string(haystack, "generated") {
            return Ok(format!("Generated({production:?})"));
        }
        let path = string(haystack, "path")?;
        let file = self.corpus.join("haystacks").join(path);
        Ok(if file.exists() {
            format!("File({file:?})")
        } else if path.contains("rust-src-tools-") {
            "RustStandIn".to_owned()
        } else if path.contains("cpython-") {
            "PythonStandIn".to_owned()
        } else {
            return Err(format!("{} is missing", file.display()).into());
        })
    }

    /// The count for all engines, or the one listed under exactly this key.
    fn count(&self, engine: &str) -> Option<i64> {
        let count = self.fields.get("count")?;
        count.as_integer().or_else(|| {
            let listed = |entry: &&Value| string(entry, "engine").is_ok_and(|key| key == engine);
            integer(count.as_array()?.iter().find(listed)?, "count")
        })
    }
}

fn read(path: &Path) -> Result<String> {
    println!("cargo::rerun-if-changed={}", path.display());
    Ok(fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?)
}

fn field<'a>(table: &'a Value, key: &str) -> Result<&'a Value> {
    Ok(table.get(key).ok_or_else(|| format!("`{key}` is missing"))?)
}

fn string<'a>(table: &'a Value, key: &str) -> Result<&'a str> {
    Ok(field(table, key)?.as_str().ok_or_else(|| format!("`{key}` is not a string"))?)
}

fn integer(table: &Value, key: &str) -> Option<i64> {
    table.get(key)?.as_integer()
}

fn flag(table: &Value, key: &str) -> bool {
    table.get(key).and_then(Value::as_bool).unwrap_or(false)
}
