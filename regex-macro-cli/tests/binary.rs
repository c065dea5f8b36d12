//! The `regex-macro` command, run as a user would run it.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

fn inspector(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regex-macro"));
    command.args(arguments);
    command
}

fn run(arguments: &[&str]) -> Outcome {
    let output = inspector(arguments).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), stdout, stderr }
}

fn output(arguments: &[&str]) -> String {
    let Outcome { status, stdout, stderr } = run(arguments);
    assert_eq!((status, &*stderr), (0, ""), "{arguments:?}");
    stdout
}

fn error(arguments: &[&str]) -> String {
    let Outcome { status, stdout, stderr } = run(arguments);
    assert_eq!((status, &*stdout), (2, ""), "{arguments:?}");
    stderr
}

fn explain(arguments: &[&str]) -> Value {
    serde_json::from_str(&output(&[&["explain", "--json"], arguments].concat())).unwrap()
}

fn saved(name: &str, contents: &[u8]) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, contents).unwrap();
    path.into_os_string().into_string().unwrap()
}

#[test]
fn explain_gives_the_facts_as_json() {
    let report = explain(&["(a|b)*abb"]);
    assert_eq!(report["states"]["minimal"], 4);
    assert_eq!(report["match_bytes"], json!({ "shortest": 3, "longest": null, "exact": true }));
    assert_eq!(report["language"]["shortest_string"], "abb");
    assert_eq!(report["advice"], json!([]));
    assert_eq!(
        explain(&["é?[ab]"])["language"],
        json!({ "size": "finite", "shortest_string": "a", "strings": 4 })
    );
    assert_eq!(explain(&["--expr", r#""a+" & "b+""#])["language"], json!({ "size": "empty" }));
    assert_eq!(explain(&["--bytes", r"(?-u)\xFF"])["language"]["shortest_string"], json!([255]));
}

#[test]
fn explain_follows_the_options() {
    let engine = |options: &[&str]| {
        explain(&[options, &["(a|b)*abb"]].concat())["operations"][0]["engine"].to_string()
    };
    assert!(engine(&[]).contains("shift table"));
    assert!(engine(&["--engine", "table"]).contains("a table of 4 states"));
    assert!(engine(&["--optimize", "size"]).contains("nested `match`"));
    assert!(engine(&["--state-limit", "2"]).contains("direct code"));
    assert!(engine(&["--engine", "backtrack"]).contains("the backtracker"));
    assert!(
        error(&["explain", "--engine", "match", "--state-limit", "2", "(a|b)*abb"])
            .contains("the limit is 2")
    );
}

#[test]
fn explain_takes_what_is_not_linear_on_request() {
    assert!(error(&["explain", "(?<=a+)b"]).contains("`linear = false`"));
    for pattern in ["(?<=a+)b", "(?>(?:a*b*)*c|a)", "(?>(?:a|ab){0,99}(?=bc)b)"] {
        assert_eq!(explain(&["--linear", "false", pattern])["pattern"], pattern);
        assert!(output(&["graph", "--linear", "false", pattern]).contains("(?"));
    }
    assert!(explain(&[r"\Ga|b"])["operations"][2]["engine"].as_str().unwrap().starts_with("one attempt"));
}

#[test]
fn explain_says_what_costs() {
    assert!(explain(&[r"\d+"])["advice"][0].as_str().unwrap().starts_with("Unicode"));
    assert_eq!(explain(&["[^a]+é"])["advice"], json!([]));
    let report = explain(&["[ab]*a[ab]{20}"]);
    assert!(report["advice"][0].as_str().unwrap().starts_with("Counted"));
    assert_eq!(
        (&report["states"]["minimal"], &report["language"]["size"]),
        (&Value::Null, &json!("unknown"))
    );
}

#[test]
fn labels_stay_text() {
    let pattern = r#""\\[&<\]] "#;
    let dot = output(&["graph", pattern]);
    for label in [r#"[label="\""]"#, r#"[label="\\\\"]"#, r#"[label="[&amp;<\\]]"]"#, r#"[label="[ ]"]"#] {
        assert!(dot.contains(label), "{label} is not in {dot}");
    }
    let mermaid = output(&["graph", "--format", "mermaid", pattern]);
    assert!(mermaid.contains(r##"s0 -->|"#34;"| s1"##) && mermaid.contains("s4(((4)))"), "{mermaid}");
}

#[test]
fn berry_sethi_has_the_states_of_the_textbook() {
    let arguments = ["graph", "--construction", "berry-sethi", "--stage", "nfa", "--format", "mermaid"];
    let picture = output(&[&arguments[..], &["(a|b)*a(a|b)b?"]].concat());
    assert_eq!(picture.lines().filter(|line| line.ends_with("))")).count(), 7);
    assert!(error(&[&arguments[..], &[r"\bx"]].concat()).contains("no assertions"));
}

#[test]
fn the_first_example_expands_to_a_page_that_opens_with_its_match() {
    let code = output(&["expand", "(a|b)*abb"]);
    let is_comment = |line: &&str| line.trim_start().starts_with("//");
    let words: Vec<_> =
        code.lines().filter(|line| !is_comment(line)).flat_map(str::split_whitespace).collect();
    let bare = words.join(" ");
    assert!(bare.len() <= 4_000, "{} bytes", bare.len());
    assert_eq!(bare.find("const "), bare.find("const fn step"));
    let lines: Vec<_> = code.lines().filter(|line| !line.trim_start().starts_with("#[")).collect();
    for [before, line] in lines.array_windows() {
        let is_item = ["const ", "fn ", "pub "]
            .iter()
            .any(|start| line.strip_prefix("            ").is_some_and(|text| text.starts_with(start)));
        assert!(!is_item || is_comment(before), "no comment explains `{line}`");
    }
}

#[test]
fn expand_prints_rust() {
    let code = output(&["expand", "--engine", "match", "(a|b)*abb"]);
    assert!(code.contains("match state {") && code.contains("b'b' =>"), "{code}");
    syn::parse_file(&code).unwrap();
}

#[test]
fn compare_names_the_relation_in_its_status() {
    for (first, second, status, relation) in [
        ("(ab)*a", "a(ba)*", 0, "equal"),
        ("a+", "a*", 1, "subset"),
        ("a*", "a+", 1, "superset"),
        ("-a", "-b", 1, "disjoint"),
        ("a|b", "b|c", 1, "overlapping"),
    ] {
        let outcome = run(&["compare", first, second]);
        assert_eq!((outcome.status, outcome.stdout.split(':').next().unwrap()), (status, relation));
    }
    assert!(error(&["compare", "a", "("]).starts_with("error: in B: unclosed group"));
    assert!(error(&["compare", "a"]).contains("two patterns"));
}

#[test]
fn to_regex_refuses_a_huge_result() {
    assert!(error(&["to-regex", "[ab]*a[ab]{8}"]).contains("size limit"));
}

#[test]
fn a_pattern_may_begin_with_a_hyphen() {
    assert_eq!(output(&["to-regex", "-?[0-9]"]), "-?[0-9]\n");
    assert_eq!(output(&["to-regex", "--[a-z]", "--bytes"]), "--[a-z]\n");
    assert_eq!(output(&["to-regex", "--", "--bytes"]), "--bytes\n");
}

#[test]
fn errors_have_a_caret() {
    for command in ["explain", "graph", "expand", "to-regex"] {
        assert!(error(&[command, "ab(c"]).starts_with("error: unclosed group\n  ab(c\n    ^\nhelp:"));
    }
    assert!(error(&["explain", "--expr", r#""a" name"#]).contains("\n  \"a\" name\n      ^^^^"));
    assert!(error(&["explain", "--expr", r#""a" "\d""#]).contains("Rust tokens"));
    assert_eq!(error(&["explain", "--expr", r#""a" "(""#]).matches('^').count(), 1);
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let text = "(?x) é # a comment\n b";
    let windows = format!("\u{FEFF}{}\r\n", text.replace('\n', "\r\n"));
    let utf16 = |bytes: fn(u16) -> [u8; 2]| windows.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let expected = output(&["explain", text]);
    for contents in [
        text.into(),
        format!("{text}\n \t\n").into(),
        text.replace('\n', "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        windows.into(),
    ] {
        assert_eq!(output(&["explain", "--file", &saved("pattern", &contents)]), expected);
    }
    assert_eq!(
        run(&["compare", "--file", &saved("pattern", b"a+\n"), "a*"]).stdout.split(':').next(),
        Some("subset")
    );
}

#[test]
fn a_file_keeps_the_spaces_that_end_its_pattern() {
    assert_eq!(output(&["to-regex", "--file", &saved("spaces", b"a \n")]), "a \n");
}

#[test]
fn a_file_that_cannot_be_read_names_the_cause() {
    for (contents, cause) in [
        (&b"a\0b\0"[..], "UTF-16 without a byte-order mark"),
        (b"\xFF\xFEa\0b", "not valid UTF-16"),
        (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
        (b"\n", "holds no pattern"),
        (b"a\n\xE9", "line 2 has the byte 0xE9"),
    ] {
        assert!(error(&["explain", "--file", &saved("unreadable", contents)]).contains(cause), "{cause}");
    }
    assert!(error(&["explain", "--file", "no such file"]).contains("cannot read no such file"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let outcome = inspector(&["expand", "a+"]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((outcome.status.code(), &*outcome.stderr), (Some(0), &[][..]));
}

/// A line of the manual and what it prints. Its words are bare or in single quotes.
fn transcript(line: &str) -> String {
    let pieces = line.split('\'').enumerate();
    let words =
        pieces.flat_map(
            |(index, piece)| if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() },
        );
    let Outcome { stdout, stderr, .. } = run(&words.skip(2).collect::<Vec<_>>());
    format!("{line}\n{stdout}{stderr}")
}

#[test]
fn the_manual_shows_real_output() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/inspector.md");
    let manual = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let blocks = manual.split("```").map(|block| match block.strip_prefix("console\n") {
        Some(shown) => {
            let commands = shown.lines().filter(|line| line.starts_with("$ regex-macro "));
            format!("console\n{}", commands.map(transcript).collect::<String>())
        }
        None => block.to_owned(),
    });
    let current = blocks.collect::<Vec<_>>().join("```");
    assert!(current.contains("```console\n$"), "the manual has no examples");
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, current).unwrap();
    } else {
        assert_eq!(
            manual, current,
            "run this test with UPDATE_MANUAL=1 to bring docs/inspector.md up to date"
        );
    }
}

#[test]
fn the_tutorial_shows_real_pictures() {
    let read = |name: &str| {
        std::fs::read_to_string(format!("{}/../docs/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let tutorial = read("tutorial.md");
    let commands: Vec<_> = tutorial.lines().filter_map(|line| line.split_once(" | dot -Tsvg > ")).collect();
    assert_eq!(commands.len(), 3);
    for (command, file) in commands {
        let (graph, picture) = (transcript(&format!("$ {command}")), read(file));
        let edges = graph.lines().filter_map(|line| line.trim().split_once(" [label=\""));
        let edges: Vec<_> = edges
            .map(|(ends, label)| (ends.replace(" -> ", "&#45;&gt;"), label.trim_end_matches("\"]")))
            .collect();
        // The picture also has the arrow to the first state.
        assert_eq!(picture.matches("class=\"edge\"").count(), edges.len() + 1, "{file}");
        for (ends, label) in edges {
            let drawn = picture.split("<title>").find(|part| part.starts_with(&format!("{ends}<")));
            assert!(drawn.is_some_and(|edge| edge.contains(&format!(">{label}<"))), "{file} lacks {ends}");
        }
    }
}
