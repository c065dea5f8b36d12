//! Lines parsed into five types by `#[derive(FromRegex)]`, beside hand-written parsers, sscanf and recap.
//!
//! The hand-written parsers use `split_once` and `parse`, and check no more than those do.

use std::hint::black_box;

use regex_macro::FromRegex;
use regex_macro_benches::table::{Peer, Table};
use regex_macro_benches::text::{Generator, borrow, size};
use regex_macro_benches::timing::Run;
use serde::Deserialize;
use sscanf::{FromScanf, Parser};

const BY_HAND: Peer = "by-hand";
const SSCANF: Peer = "sscanf";
const RECAP: Peer = "recap";

// recap gets these patterns too.
regex_macro::define! {
    crane = "move (?<count>[0-9]+) from (?<from>[0-9]+) to (?<to>[0-9]+)";
    date = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})";
    endpoint = r"(?<host>\S+):(?<port>\d+)";
    access = r#"(?<client>\S+) - - \[(?<time>[^\]]+)\] "(?<method>[A-Z]+) (?<path>\S+) HTTP/1\.1" (?<status>\d{3}) (?<size>\d+)"#;
}

#[derive(FromRegex, FromScanf, Deserialize)]
#[regex(crane!())]
#[sscanf(format = "move {count} from {from} to {to}")]
struct Crane {
    count: u32,
    from: u8,
    to: u8,
}

impl Crane {
    fn by_hand(line: &str) -> Option<Self> {
        let (count, rest) = line.strip_prefix("move ")?.split_once(' ')?;
        let (from, rest) = rest.strip_prefix("from ")?.split_once(' ')?;
        Some(Self {
            count: count.parse().ok()?,
            from: from.parse().ok()?,
            to: rest.strip_prefix("to ")?.parse().ok()?,
        })
    }

    fn digest(self) -> u64 {
        digest([self.count.into(), self.from.into(), self.to.into()])
    }
}

#[derive(FromRegex, FromScanf, Deserialize)]
#[regex(date!())]
#[sscanf(format = "{year}-{month}-{day}")]
struct Date {
    year: u16,
    month: u8,
    day: u8,
}

impl Date {
    fn by_hand(line: &str) -> Option<Self> {
        let (year, rest) = line.split_once('-')?;
        let (month, day) = rest.split_once('-')?;
        Some(Self { year: year.parse().ok()?, month: month.parse().ok()?, day: day.parse().ok()? })
    }

    fn digest(self) -> u64 {
        digest([self.year.into(), self.month.into(), self.day.into()])
    }
}

#[derive(FromRegex, FromScanf, Deserialize)]
#[regex(endpoint!())]
#[sscanf(format = "{host}:{port}")]
struct Endpoint<'h> {
    host: &'h str,
    port: u16,
}

impl<'h> Endpoint<'h> {
    fn by_hand(line: &'h str) -> Option<Self> {
        let (host, port) = line.split_once(':')?;
        Some(Self { host, port: port.parse().ok()? })
    }

    fn digest(self) -> u64 {
        digest([self.host.len() as u64, self.port.into()])
    }
}

#[derive(FromRegex, FromScanf, Deserialize)]
#[regex(access!())]
#[sscanf(format = r#"{client} - - [{time}] "{method} {path} HTTP/1.1" {status} {size}"#)]
struct Access<'h> {
    client: &'h str,
    time: &'h str,
    method: &'h str,
    path: &'h str,
    status: u16,
    size: u64,
}

impl<'h> Access<'h> {
    fn by_hand(line: &'h str) -> Option<Self> {
        let (client, rest) = line.split_once(' ')?;
        let (time, rest) = rest.strip_prefix("- - [")?.split_once(']')?;
        let (method, rest) = rest.strip_prefix(" \"")?.split_once(' ')?;
        let (path, rest) = rest.split_once(' ')?;
        let (status, size) = rest.strip_prefix("HTTP/1.1\" ")?.split_once(' ')?;
        Some(Self { client, time, method, path, status: status.parse().ok()?, size: size.parse().ok()? })
    }

    fn digest(self) -> u64 {
        let texts = [self.client, self.time, self.method, self.path].map(|text| text.len() as u64);
        digest([digest(texts), self.status.into(), self.size])
    }
}

#[derive(FromRegex, FromScanf, Deserialize)]
enum Command<'h> {
    #[regex("PING")]
    #[sscanf(format = "PING")]
    Ping,
    #[regex(r"GET (\w+)")]
    #[sscanf(format = "GET {}")]
    Get(&'h str),
    #[regex(r"SET (\w+) (-?\d+)")]
    #[sscanf(format = "SET {} {}")]
    Set(&'h str, i32),
    #[regex(r"SLEEP (\d+)")]
    #[sscanf(format = "SLEEP {}")]
    Sleep(u32),
}

impl<'h> Command<'h> {
    fn by_hand(line: &'h str) -> Option<Self> {
        Some(match line.split_once(' ') {
            None if line == "PING" => Self::Ping,
            Some(("GET", key)) => Self::Get(key),
            Some(("SET", rest)) => {
                let (key, value) = rest.split_once(' ')?;
                Self::Set(key, value.parse().ok()?)
            }
            Some(("SLEEP", time)) => Self::Sleep(time.parse().ok()?),
            _ => return None,
        })
    }

    fn digest(self) -> u64 {
        match self {
            Self::Ping => 1,
            Self::Get(key) => digest([2, key.len() as u64]),
            Self::Set(key, value) => digest([3, key.len() as u64, value as u64]),
            Self::Sleep(time) => digest([4, time.into()]),
        }
    }
}

fn digest(values: impl IntoIterator<Item = u64>) -> u64 {
    values.into_iter().fold(0, |digest: u64, value| digest.rotate_left(7).wrapping_add(value))
}

/// A run that parses each line, and digests what `parse` gives.
fn each<'a>(lines: &'a [&'a str], mut parse: impl FnMut(&'a str) -> Option<u64> + 'a) -> Run<'a> {
    Box::new(move || Ok(digest(black_box(lines).iter().map(|line| parse(line).unwrap_or(0)))))
}

/// Fillings of the templates. None is damaged, since the contenders differ in what they refuse.
fn fillings(templates: &[&str]) -> Vec<String> {
    let mut generator = Generator::new(4);
    let mut line = || {
        let template = templates[generator.below(templates.len())];
        generator.fill(template)
    };
    (0..20_000).map(|_| line()).collect()
}

fn main() {
    let mut table = Table::new("Typed values: `FromRegex::parse`", &[BY_HAND, SSCANF, RECAP]);
    macro_rules! rows {
        ($($name:literal: $type:ident, $pattern:expr, on $($template:literal)|+,)*) => {$(
            let lines = fillings(&[$($template),+]);
            let lines = &borrow(&lines);
            let ours = each(lines, |line| $type::parse(line).ok().map($type::digest));
            table.row($name, size(lines), ours, |peer| {
                Some(Ok(match peer {
                    BY_HAND => each(lines, |line| $type::by_hand(line).map($type::digest)),
                    // `sscanf!` would compile its pattern for each line.
                    SSCANF => {
                        let mut parser = Parser::<$type>::new();
                        each(lines, move |line| parser.parse(line).map($type::digest))
                    }
                    // This is the call that recap's derive makes. The derive itself would clash with ours over `FromStr`.
                    _ => {
                        let regex = recap::Regex::new(&format!("^{}$", $pattern?)).unwrap();
                        each(lines, move |line| recap::from_captures(&regex, line).ok().map($type::digest))
                    }
                }))
            });
        )*};
    }
    rows! {
        "crane": Crane, Some(crane!()), on "move `1-40` from `1-9` to `1-9`",
        "date": Date, Some(date!()), on "`date`",
        "endpoint": Endpoint, Some(endpoint!()), on "`host`:`1-65535`",
        "access": Access, Some(access!()), on "`ipv4` - - [`date` `time`] \"`GET|GET|POST|PUT` `path` HTTP/1.1\" `200|200|304|404` `0-99999`",
        // recap has no enums.
        "command": Command, None::<&str>, on "PING" | "GET `noun`" | "SET `noun` `0-9999`" | "SLEEP `1-500`",
    }
    table.finish();
}
