//! Reads a web server's access log into structs, sums it up, and reports the bad lines.
//!
//! `cargo run --example access_log -- access.log` reads a file in the Common Log Format. Without one it reads a sample.

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::num::ParseIntError;
use std::process::ExitCode;

use regex_macro::{FromRegex, FromRegexError};

const SAMPLE: &str = r#"192.0.2.7 - ann [18/Dec/2026:10:15:32 +0000] "GET /index.html HTTP/1.1" 200 5120
2001:db8::1 - - [18/Dec/2026:10:15:33 +0000] "GET /index.html HTTP/1.1" 304 -
192.0.2.300 - - [18/Dec/2026:10:15:34 +0000] "GET / HTTP/1.1" 200 12
192.0.2.7 - ann [18/Dec/2026:10:15:35 +0000] "POST /login HTTP/1.1" 403 64
192.0.2.9 - - [18/Dec/2026:10:15:36 +0000] "BREW /pot HTTP/1.1" 418 0
192.0.2.9 - - [18/Dec/2026:10:1
"#;

#[derive(FromRegex, Debug, PartialEq)]
#[regex(
    r#"(?<client>\S+) \S+ (?:-|(?<user>\S+)) \[[^\]]+\] "#
    r#""(?<method>\S+) (?<path>\S+) HTTP/[0-9.]+" (?<status>[0-9]{3}) (?<size>\S+)"#
)]
struct Request<'h> {
    client: IpAddr,
    user: Option<&'h str>,
    method: Method,
    path: &'h str,
    status: u16,
    #[regex(with = size)]
    size: u64,
}

/// It borrows nothing, so it is a `FromStr` and can be a field.
#[derive(FromRegex, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Method {
    #[regex("GET|HEAD|OPTIONS")]
    Read,
    #[regex("POST|PUT|PATCH|DELETE")]
    Write,
}

/// A response without a body has a dash for its size.
fn size(text: &str) -> Result<u64, ParseIntError> {
    if text == "-" { Ok(0) } else { text.parse() }
}

fn complaint(line: &str, error: FromRegexError) -> String {
    match error.field().zip(error.span()) {
        Some((field, span)) => format!("bad {field} {:?}", &line[span]),
        None => "not in the Common Log Format".to_owned(),
    }
}

/// The requests in `log`, and a complaint about each other line.
fn read(log: &str) -> (Vec<Request<'_>>, Vec<String>) {
    let (mut requests, mut complaints) = (Vec::new(), Vec::new());
    for (number, line) in (1..).zip(log.lines()) {
        match Request::parse(line) {
            Ok(request) => requests.push(request),
            Err(error) => complaints.push(format!("line {number}: {}", complaint(line, error))),
        }
    }
    (requests, complaints)
}

fn main() -> ExitCode {
    let log = match std::env::args_os().nth(1).map(|path| (std::fs::read(&path), path)) {
        None => SAMPLE.into(),
        Some((Ok(bytes), _)) => bytes,
        Some((Err(error), path)) => {
            eprintln!("error: {}: {error}", path.display());
            return ExitCode::FAILURE;
        }
    };
    let log = String::from_utf8_lossy(&log);
    let (requests, complaints) = read(&log);
    let mut totals = BTreeMap::<_, (usize, u128)>::new();
    for Request { method, path, status, size, .. } in &requests {
        let (count, bytes) = totals.entry((path, method, status)).or_default();
        (*count, *bytes) = (*count + 1, *bytes + u128::from(*size));
    }
    for ((path, method, status), (count, bytes)) in totals {
        println!("{path}\t{method:?}\t{status}\t{count} requests\t{bytes} bytes");
    }
    complaints.iter().for_each(|complaint| eprintln!("{complaint}"));
    ExitCode::SUCCESS
}

#[test]
fn the_sample() {
    let (requests, complaints) = read(SAMPLE);
    let seen: Vec<_> = requests.iter().map(|request| (request.user, request.status, request.size)).collect();
    assert_eq!(seen, [(Some("ann"), 200, 5120), (None, 304, 0), (Some("ann"), 403, 64)]);
    assert_eq!(
        complaints,
        [
            r#"line 3: bad client "192.0.2.300""#,
            r#"line 5: bad method "BREW""#,
            "line 6: not in the Common Log Format"
        ]
    );
}
