//! Groups: rebar's capture workloads and parsers of short lines. Both sides reuse their `CaptureLocations`.

use regex_macro_benches::beside_regex;
use regex_macro_benches::rebar::{self, Workload};
use regex_macro_benches::table::{REGEX, Table};
use regex_macro_benches::text::{borrow, records};

static WORKLOADS: &[Workload] = include!(concat!(env!("OUT_DIR"), "/rebar_captures.rs"));

fn main() {
    let mut table = Table::new("Groups: `captures_read`", &[REGEX]);
    rebar::measure(&mut table, WORKLOADS);

    let [dates, requests, sentences, settings] = ["date", "access", "nmea", "setting"].map(records);
    beside_regex!(table, date, groups, borrow(&dates), r"(?<year>\d{4})-(?<month>\d{2})-(?<day>\d{2})");
    beside_regex!(
        table,
        access_log,
        groups,
        borrow(&requests),
        r#"^(\S+) \S+ (\S+) \[([^\]]+)\] "([A-Z]+) (\S+) HTTP/([0-9.]+)" (\d{3}) (\d+|-) "([^"]*)" "([^"]*)"$"#
    );
    beside_regex!(
        table,
        nmea,
        groups,
        borrow(&sentences),
        r"(?x)^\$(G[PN])GGA, (\d{6}(?:\.\d+)?), (\d{4}\.\d+),([NS]), (\d{5}\.\d+),([EW]), (\d), (\d\d),
          ([\d.]+), (-?[\d.]+),M, (-?[\d.]+),M, ([\d.]*), (\d*) \*([0-9A-F]{2})$"
    );
    beside_regex!(table, key_value, groups, borrow(&settings), r"^(\w+)\s*=\s*(.*)$");
    table.finish();
}
