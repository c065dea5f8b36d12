//! Input that nearly matches, where following a pattern's paths tries every way to fail, and PCRE's `$`.

use regex_macro_benches::table::{Peer, REGEX, Table};
use regex_macro_benches::text::{self, Generator, borrow, document};
use regex_macro_benches::timing::run;
use regex_macro_benches::{beside_regex, compiled, corpus, model};

/// The same pattern with `\z`, compiled by `regex!`.
const AT_THE_END: Peer = "with-\\z";

fn main() {
    let mut table = Table::new("Near misses", &[REGEX]);
    secrets_and_agents(&mut table);
    logs_and_lists(&mut table);
    table.finish_and_start("Nested loops", &[REGEX]);
    nested_loops(&mut table);
    table.finish_and_start("PCRE's `$`", &[AT_THE_END]);
    dollars(&mut table);
    table.finish();
}

fn lines(seed: u64, template: &str) -> Vec<String> {
    let mut generator = Generator::new(seed);
    (0..1000).map(|_| generator.fill(template)).collect()
}

fn secrets_and_agents(table: &mut Table) {
    #[allow(unused_macros, reason = "there are no rows without the corpus")]
    macro_rules! rule {
        ($name:ident, $pattern:literal) => {
            let dockerfile =
                "RUN curl -fsSL https://example.org/install.sh -o install.sh && sh install.sh\n".repeat(1000);
            beside_regex!(table, $name, spans, [&*dockerfile], $pattern)
        };
    }
    include!(concat!(env!("OUT_DIR"), "/curl.rs"));
    let maps =
        "kind: Map\ndata:\n  host: productiondatabase\n  owner: platformengineering\n---\n".repeat(500);
    beside_regex!(
        table,
        kubernetes_secret,
        spans,
        [&*maps],
        r"\bdata:(?s:.){0,100}?\s+[\w.-]+:[ \t]*[a-z0-9+/]{10,}(?s:.){0,200}?\bkind: Secret"
    );
    let settings =
        lines(1, "`noun`_`noun`_`key|token|secret|password` = \"`hex*4-14`\" # `noun` `noun`\n").concat();
    beside_regex!(
        table,
        short_keys,
        spans,
        [&*settings],
        r#"(?i-u)[\w.-]{0,50}?(?:key|token|secret|password)[ \t\w.-]{0,20}[\s'"]{0,3}(?:=|:|=>)[\s'"=]{0,5}([\w.=-]{20,150})(?:['"\s;]|$)"#
    );
    let certificates =
        lines(2, "-----BEGIN CERTIFICATE-----\n`hex*64-64`\n`hex*20-60`\n-----END CERTIFICATE-----\n")
            .concat();
    beside_regex!(
        table,
        private_keys,
        spans,
        [&*certificates],
        r"(?i)-----BEGIN[ A-Z0-9_-]{0,100}-----[\s\S-]{64,400}?PRIVATE KEY-----"
    );
    let queries =
        lines(3, "GET /`noun`?q=select+`noun`+and+`noun`+from+`noun`+where+`noun`+is+`noun`&page=`1-99`");
    beside_regex!(
        table,
        sql_injection,
        verdicts,
        borrow(&queries),
        r"(?i)\b(?:select|union)\b.{1,100}?\b(?:from|into)\b.{1,100}?\b(?:information_schema|sysobjects|outfile)\b"
    );
    let page =
        lines(4, "<a class=\"`noun`\" href=\"/`noun`/`noun`\" title=\"`noun` on `noun`\">`noun`</a>\n")
            .concat();
    beside_regex!(
        table,
        event_handlers,
        spans,
        [&*page],
        r#"(?i)<\w+[^>]{0,200}?\s+on[a-z]{3,20}\s*=\s*["']?"#
    );

    let Some(agents) = corpus::real_patterns("user-agents/agents.txt") else { return };
    let agents: Vec<_> = agents.lines().collect();
    beside_regex!(
        table,
        podcast_agents,
        fields,
        agents,
        r"(?i)(?:^|[^A-Z0-9_-])(?:Podder|Catcher|fetcher|Speaker/.+\(X_|.*Chatter/.*A$)"
    );
    beside_regex!(
        table,
        tablet_agents,
        fields,
        agents,
        r"(?i)(?:^|[^A-Z0-9_-])(?:Slate[ _-]?([^/;]+)|Q502|SlatePad[ _]?(.*))(?:[);/ ]|$)"
    );
    beside_regex!(
        table,
        webview_agents,
        fields,
        agents,
        r"(Mozilla).{1,200}(Android).{1,200}?Version/(\d+)\.(\d+).{0,200} (Silk)/"
    );
}

fn logs_and_lists(table: &mut Table) {
    let urls = lines(5, "https://`www.|||docs.``noun``noun|noun`.`example|org|com`/`noun`/`1-9999`");
    macro_rules! hosts {
        ($pattern:literal) => {
            beside_regex!(table, hosts, fields, borrow(&urls), $pattern)
        };
    }
    include!(concat!(env!("OUT_DIR"), "/hosts.rs"));
    let records = vec![format!("10:11:12 {}", "some field value;".repeat(14)); 100];
    beside_regex!(
        table,
        too_few_fields,
        fields,
        borrow(&records),
        r"(\S+) (.*?);(.*?);(.*?);(.*);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*?);(.*)"
    );
    let requests = lines(
        6,
        "10.`0-255`.`0-255`.`1-254` - `noun` [10/Oct/2025:13:55:`10-59` +0000] \"GET /`noun`/`noun` HTTP/1.1\" 200 `1-9999` \"-\"",
    );
    beside_regex!(
        table,
        access_log_without_agent,
        fields,
        borrow(&requests),
        r#"(.*?) (.*?) (.*?) \[(.*?)\] "(.*?) (.*?) (.*?)" (\d+) (\d+) "(.*?)" "(.*?)""#
    );
    let firewall = lines(
        7,
        "kernel: IN=eth0 OUT= MAC=`hex*12-12` SRC=10.0.`0-255`.`1-254` DST=10.1.`0-255`.`1-254` LEN=`40-1500` TTL=64 PROTO=ICMP TYPE=8 ID=`1-9999`",
    );
    beside_regex!(
        table,
        firewall_without_ports,
        fields,
        borrow(&firewall),
        r"IN=(.*) OUT=(.*) .*SRC=(.*) DST=(.*) .*PROTO=(.*) .*SPT=(\d+) DPT=(\d+)"
    );
    let rows = lines(
        8,
        "`1-9999`,`noun`,`noun` `noun`,`1-99`,`noun`,`1-999`,`noun`,`noun`,`1-9`,`noun`,`noun`,`noun`,`1-99`",
    );
    beside_regex!(table, twelfth_column, fields, borrow(&rows), r"^(.*?,){11}(P\w+)");
    let titles = lines(9, "`noun`.`noun`.`noun`.`1950-2025`.`noun`.`720|1080`p.`noun`-`noun`.mkv");
    beside_regex!(
        table,
        episode_names,
        fields,
        borrow(&titles),
        r"(?i)(.+?)[ ._-]+(.*?)[ ._-]*s(\d{1,2})[ ._-]*e(\d{1,3})(.*)\.(\w{3})"
    );
    let prose = document("prose");
    beside_regex!(table, mail_in_prose, all_fields, [&prose[..100_000]], r"((?:\w+[ .-]?){1,5}) <(\S+@\S+)>");
    let frames = lines(10, "    at com.`noun`.`noun`.`noun`.`noun`.`noun`(Native Method)\n").concat();
    beside_regex!(table, stack_frames, all_fields, [&*frames], r"\s*at (.+)\.(.+)\.(.+)\((.+):(\d+)\)");
}

fn nested_loops(table: &mut Table) {
    macro_rules! in_bytes {
        ($pattern:literal) => {{
            let text = "ab ".repeat(10_000);
            let haystacks = &[text.as_bytes()][..];
            let ours = run(haystacks, |all| model!(first_span, regex_macro::bytes::regex!($pattern), all));
            table.row("nested_loops", text.len(), ours, |_| {
                let peer = regex::bytes::Regex::new($pattern).map_err(|error| error.to_string());
                Some(peer.map(|peer| run(haystacks, move |all| model!(first_span, peer, all))))
            });
        }};
    }
    in_bytes!(
        r"ac*(?mR:^)|(?mR:[\w--\d]a?|.+?(?-u:\b{end})*?){1,3}($(?-u:\W)(?mR:$){0})(?s-u:.)(c{0,2})|(a*[^é](|b)*?)+?"
    );
}

fn dollars(table: &mut Table) {
    macro_rules! row {
        ($name:ident, $model:ident, $haystacks:expr, $dollar:literal, $end:literal) => {
            let haystacks: &[&str] = &$haystacks;
            let ours = run(haystacks, compiled!($name, $model, $dollar, syntax = "pcre"));
            let plain = compiled!(plain, $model, $end, syntax = "pcre");
            table.row(stringify!($name), text::size(haystacks), ours, |_| Some(Ok(run(haystacks, plain))));
        };
    }
    let (names, code) = (lines(11, "`noun`_`noun`-`hex*20-30`"), document("code"));
    let code = format!("{}  ", code.trim_end());
    row!(validator, verdicts, borrow(&names), "^[a-z0-9_-]+$", r"^[a-z0-9_-]+\z");
    row!(
        fields,
        fields,
        borrow(&names),
        "^([a-z]+)_([a-z]+)-([0-9a-f]+)$",
        r"^([a-z]+)_([a-z]+)-([0-9a-f]+)\z"
    );
    row!(trailing_space, spans, [&*code], r"\s+$", r"\s+\z");
    row!(word_or_last, spans, [&*code], r"\w+(?:;|$)", r"\w+(?:;|\z)");
    row!(in_look_ahead, spans, [code[..100_000].trim_end()], r"\w+(?=\s*(?:;|$))", r"\w+(?=\s*(?:;|\z))");
}
