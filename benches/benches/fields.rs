//! Fields out of lines, by `captures` with every group read, with patterns written as people write them.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_macro_benches::model::mix_span;
use regex_macro_benches::pcre::{self, Matches};
use regex_macro_benches::table::{FANCY_REGEX, PCRE2, Peer, REGEX, Table};
use regex_macro_benches::text::{self, borrow, lines};
use regex_macro_benches::timing::{Run, run};
use regex_macro_benches::{compiled, corpus, model};

/// The regex crate's own simulation.
const PIKE_VM: Peer = "regex-pikevm";

/// Calls `$row!(name, production, pattern)` for each of our own patterns.
macro_rules! each_row {
    ($row:ident) => {
        $row!(lazy_columns, "syslog", r"^(.+?) (.+?) (.+?) (.+?) (.+?)\[(\d+)\]: (.*) from (.*)$");
        $row!(counted_columns, "access", r#"^(\S{1,64}) \S{1,64} (\S{1,64}) \[(.{1,40}?)\] "(.{1,500}?)" (\d{3}) (\d{1,12})"#);
        $row!(counted_gaps, "agent", r"\(([^;)]{1,100}); {0,2}([^;)]{1,100}?)[;)].{0,200}?([A-Z][a-z]{2,20})/([0-9.]{1,20})");
        $row!(greedy_columns, "access", r#"^(.*) (.*) \[(.*)\] "(.*) (.*) (.*)" (.*) (.*) "(.*)" "(.*)"$"#);
        $row!(syslog, "syslog", r"^(?<when>\w{3} +\d{1,2} \d\d:\d\d:\d\d) (?<host>\S+) (?<tag>[^\[:]+)(?:\[(?<pid>\d+)\])?: (?<text>.*)$");
        $row!(syslog_5424, "syslog5424", r"^<(\d{1,3})>1 (\S+) (\S+) (\S+) (\S+) (\S+) (-|(?:\[.*?\])+) ?(.*)$");
        $row!(ssh_failure, "sshd", r"Failed (\w+) for (invalid user )?(.+?) from (\d+\.\d+\.\d+\.\d+) port (\d+)");
        $row!(web_access, "access", r#"^(\S+) (\S+) (\S+) \[(.*?)\] "(\w+) (.*?) (HTTP/[\d.]+)" (\d+) (\d+|-) "(.*?)" "(.*?)""#);
        $row!(web_error, "nginx", r#"^(\d{4}/\d\d/\d\d [\d:]{8}) \[(\w+)\] (\d+)#(\d+): (?:\*(\d+) )?(.+?)(?:, client: (.+?))?(?:, server: (.+?))?(?:, request: "(.+?)")?$"#);
        $row!(database_log, "postgres", r"^(.{19})\.\d{3} (\w+) \[(\d+)\] (\w+)@(\w+) (LOG|ERROR|WARNING):\s+(?:duration: ([\d.]+) ms\s+)?(.*)$");
        $row!(sql_select, "postgres", r"(?i)select\s+(.+?)\s+from\s+(\w+)(?:\s+where\s+(.+?))?(?:\s+limit\s+(\d+))?;");
        $row!(application_log, "log", r"^(\S+)T(\S+)Z\s+(\w+)\s+\[(.*?)\]\s+(.*)$");
        $row!(stack_frame, "frame", r"^\s*at ((?:[\w$]+\.)*)([\w$]+)\.([\w$<>]+)\((.*?)(?::(\d+))?\)$");
        $row!(compiler_message, "diagnostic", r"^(.+?):(\d+):(\d+): (warning|error|note): (.*?)(?: \[(-W[\w-]+)\])?$");
        $row!(csv, "csv", r#"^("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),("(?:[^"]|"")*"|[^,]*),([^,]*),([^,]*)$"#);
        $row!(url_parts, "url", r"^(?:([a-z][a-z0-9+.-]*)://)?(?:([^:@/]+)(?::([^@/]*))?@)?([^:/?#]+)(?::(\d{1,5}))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$");
        $row!(mail_header, "mail", r#"^(From|To|Cc):\s*"?(.*?)"?\s*<([\w.+-]+)@([\w.-]+)>$"#);
        $row!(markdown_link, "markdown", r#"(!?)\[(.*?)\]\((\S+?)(?:\s+"(.*?)")?\)"#);
        $row!(markdown_heading, "heading", r"^(#{1,6})\s+(.+?)\s*#*$");
        $row!(html_anchor, "html", r#"(?i)<a\s+(?:[^>]*?\s+)?href="([^"]*)"[^>]*>(.*?)</a>"#);
        $row!(html_element, "html", r"<(\w+)([^>]*)>(.*)</(\w+)>");
        $row!(version, "semver", r"^v?(0|[1-9]\d*)\.(0|[1-9]\d*)\.(0|[1-9]\d*)(?:-([\w.-]+))?(?:\+([\w.-]+))?$");
    };
}

fn main() {
    let mut table = Table::new("Fields: `captures`", &[REGEX, PCRE2]);
    macro_rules! row {
        ($name:ident, $production:literal, $pattern:literal $($options:tt)*) => {
            let ours = compiled!($name, fields, $pattern $($options)*);
            measure(&mut table, stringify!($name), $production, $pattern, ours);
        };
    }
    #[allow(unused_macros, reason = "there are no such rows without the corpus")]
    macro_rules! grok {
        ($($row:tt)*) => { row!($($row)*) };
    }
    each_row!(row);
    include!(concat!(env!("OUT_DIR"), "/grok_plain.rs"));
    if corpus::real_patterns("grok.tsv").is_none() {
        table.note("`REAL_PATTERNS_DIR` is not set: grok is left out, and user agents are generated.".into());
    }
    table.finish_and_start("Fields: grok with its look-around", &[FANCY_REGEX, PCRE2]);
    include!(concat!(env!("OUT_DIR"), "/grok_looking.rs"));
    table.finish_and_start("Fields: grok with its atomic groups too", &[FANCY_REGEX, PCRE2]);
    include!(concat!(env!("OUT_DIR"), "/grok.rs"));

    table.finish_and_start("Fields by the fallback: `engine = \"nfa\"`", &[PIKE_VM]);
    macro_rules! simulated {
        ($($row:tt)*) => { row!($($row)*, engine = "nfa") };
    }
    each_row!(simulated);
    table.finish();
}

fn measure(table: &mut Table, name: &str, production: &str, pattern: &str, ours: fn(&[&str]) -> u64) {
    if !table.wants(name) {
        return;
    }
    let real = corpus::real_patterns("user-agents/agents.txt").filter(|_| production == "agent");
    let lines = real.map_or_else(|| lines(production), |text| text.lines().map(String::from).collect());
    let lines = &borrow(&lines)[..];
    table.row(name, text::size(lines), run(lines, ours), |peer| Some(enter(peer, pattern, lines)));
}

fn enter<'a>(peer: Peer, pattern: &str, lines: &'a [&'a str]) -> Result<Run<'a>, String> {
    let mix = |digest, (start, end)| mix_span(digest, start, end);
    match peer {
        REGEX => {
            let regex = regex::Regex::new(pattern).map_err(|error| error.to_string())?;
            Ok(run(lines, move |lines| model!(fields, regex, lines)))
        }
        FANCY_REGEX => {
            let regex = fancy_regex::Regex::new(pattern).map_err(|error| error.to_string())?;
            Ok(run(lines, move |lines| {
                lines.iter().filter_map(|line| regex.captures(*line).ok().flatten()).fold(
                    0,
                    |digest, groups| {
                        groups.iter().flatten().map(|group| (group.start(), group.end())).fold(digest, mix)
                    },
                )
            }))
        }
        PIKE_VM => {
            let regex = PikeVM::new(pattern).map_err(|error| error.to_string())?;
            let (mut cache, mut groups) = (regex.create_cache(), regex.create_captures());
            Ok(run(lines, move |lines| {
                lines.iter().fold(0, |digest, line| {
                    regex.captures(&mut cache, *line, &mut groups);
                    groups.iter().flatten().map(|group| (group.start, group.end)).fold(digest, mix)
                })
            }))
        }
        _ => {
            let unicode = !lines.iter().all(|line| line.is_ascii());
            pcre::run(pattern, unicode, lines, Matches::First, move |digest, _, groups| {
                (0..groups.len()).filter_map(|group| groups.get(group)).fold(digest, mix)
            })
        }
    }
}
