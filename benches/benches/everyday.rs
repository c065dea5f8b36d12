//! Ordinary searches, as people write them, over generated logs, prose and code.

use regex_macro_benches::beside_regex;
use regex_macro_benches::table::{REGEX, Table};
use regex_macro_benches::text::document;

fn main() {
    let documents = ["log", "prose", "code"].map(document);
    let [log, prose, code] = documents.each_ref().map(|text| [text.as_str()]);
    let log_lines: Vec<&str> = log[0].lines().collect();
    let code_lines: Vec<&str> = code[0].lines().collect();
    let mut table = Table::new("Everyday searches", &[REGEX]);

    beside_regex!(table, log_address, spans, log, r"\b\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}\b");
    beside_regex!(table, log_email, spans, log, r"[\w.+-]+@[\w-]+\.[\w.-]+");
    beside_regex!(table, log_url, spans, log, r"https?://[^\s<>]+");
    beside_regex!(table, log_uuid, spans, log, "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    beside_regex!(table, log_timestamp, spans, log, r"\d{4}-\d{2}-\d{2}T\d{2}:\d{2}:\d{2}");
    beside_regex!(table, log_duration, spans, log, r"\d+ms");
    beside_regex!(table, log_error_line, spans, log, "(?m)^.*ERROR.*$");
    beside_regex!(table, log_grep_trouble, verdicts, log_lines, "(?i)error|timeout|refused");
    beside_regex!(table, log_grep_status, verdicts, log_lines, r"status=5\d\d");
    beside_regex!(table, log_grep_extension, verdicts, log_lines, r"\.(?:db|log)$");

    beside_regex!(table, prose_words, spans, prose, r"\w+");
    beside_regex!(table, prose_spaces, spans, prose, r"\s+");
    beside_regex!(table, prose_whole_word, spans, prose, r"(?i)\bthe\b");
    beside_regex!(table, prose_suffix, spans, prose, r"\b\w+ing\b");
    beside_regex!(table, prose_names, spans, prose, "[A-Z][a-z]+ [A-Z][a-z]+");
    beside_regex!(table, prose_numbers, spans, prose, r"\d+(?:\.\d+)?");
    beside_regex!(table, prose_non_ascii, spans, prose, r"[^\x00-\x7F]+");

    beside_regex!(table, code_functions, spans, code, r"fn\s+\w+\s*\(");
    beside_regex!(table, code_strings, spans, code, r#""(?:[^"\\]|\\.)*""#);
    beside_regex!(table, code_comments, spans, code, r"//.*|(?s:/\*.*?\*/)");
    beside_regex!(table, code_keywords, spans, code, r"\b(?:if|else|for|while|match|return|let)\b");
    beside_regex!(table, code_grep_blank, verdicts, code_lines, r"^\s*(?://.*)?$");
    table.finish();
}
