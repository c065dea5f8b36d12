//! Prints the e-mail addresses, URLs and dates in a file or standard input, each after its line
//! number.
//!
//! ```text
//! cargo run --example scan -- notes.txt
//! ```

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, ErrorKind, Read, Write};
use std::path::Path;
use std::process::ExitCode;

// The bytes form, because a real file need not be UTF-8.
regex_macro::bytes::regex! {
    struct Wanted = r#"(?x)
        # A URL, less any punctuation that ends the sentence around it.
          (?i-u: https? ) :// [^\s\p{Cc}<>"`]* [^\s\p{Cc}<>"`'.,;:!?)\]}]
        # An e-mail address.
        | [\w.%+-]+ @ [A-Za-z0-9-]+ (?: \. [A-Za-z0-9-]+ )* \. [A-Za-z]{2,}
        # An ISO 8601 date, alone or before a time of day.
        | (?-u: \b ) [0-9]{4} - (?: 0[1-9] | 1[0-2] ) - (?: 0[1-9] | [12][0-9] | 3[01] )
          (?: T [0-9]{2} : [0-9]{2} (?: : [0-9]{2} )? | (?-u: \b ) )
    "#;

    // A byte-order mark or, failing that, two ASCII characters padded with zeros.
    struct Utf16Le = r"(?-u)^(?:\xFF\xFE|[\x01-\x7F]\x00[\x01-\x7F]\x00)";
    struct Utf16Be = r"(?-u)^(?:\xFE\xFF|\x00[\x01-\x7F]\x00[\x01-\x7F])";
    struct Utf32 = r"(?-u)^(?:\xFF\xFE\x00\x00|\x00\x00\xFE\xFF)";
}

const USAGE: &str = "usage: scan [FILE]
Prints the e-mail addresses, URLs and dates in FILE, or in standard input if FILE is absent or `-`.";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let (name, result) = match arguments.as_slice() {
        [] => (Path::new("standard input"), scan(io::stdin(), io::stdout())),
        [dash] if dash == "-" => (Path::new("standard input"), scan(io::stdin(), io::stdout())),
        [flag] if flag == "-h" || flag == "--help" => {
            (Path::new("--help"), writeln!(io::stdout(), "{USAGE}").map(|()| Encoding::Unicode))
        }
        [path] => (Path::new(path), File::open(path).and_then(|file| scan(file, io::stdout()))),
        _ => return fail(USAGE),
    };
    match result {
        // A closed pipe means that the reader, `head` perhaps, has seen enough.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            fail(&format!("scan: {}: {error}", name.display()))
        }
        Ok(Encoding::Other) => {
            let name = name.display();
            let _ = writeln!(io::stderr(), "scan: {name}: not UTF-8, so a match may be cut short");
            ExitCode::SUCCESS
        }
        _ => ExitCode::SUCCESS,
    }
}

/// What the input turned out to be.
#[derive(Debug, PartialEq)]
enum Encoding {
    Unicode,
    Other,
}

fn fail(message: &str) -> ExitCode {
    // If standard error is closed too, the exit status is all that is left.
    let _ = writeln!(io::stderr(), "{message}");
    ExitCode::from(2)
}

fn scan(mut input: impl Read, output: impl Write) -> io::Result<Encoding> {
    let mut head = Vec::new();
    input.by_ref().take(4).read_to_end(&mut head)?;
    let input = head.as_slice().chain(input);
    if Utf32.is_match(&head) {
        Err(io::Error::other("the text is UTF-32; convert it to UTF-8"))
    } else if Utf16Le.is_match(&head) {
        print_matches(from_utf16(input, u16::from_le_bytes)?.as_bytes(), output)
    } else if Utf16Be.is_match(&head) {
        print_matches(from_utf16(input, u16::from_be_bytes)?.as_bytes(), output)
    } else {
        print_matches(input, output)
    }
}

fn from_utf16(mut input: impl Read, unit: fn([u8; 2]) -> u16) -> io::Result<String> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes)?;
    let units = bytes.as_chunks().0.iter().copied().map(unit);
    Ok(char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// No match begins with a byte-order mark or holds a line ending, so neither needs to be cut off.
fn print_matches(input: impl Read, output: impl Write) -> io::Result<Encoding> {
    let (mut input, mut output) = (BufReader::new(input), BufWriter::new(output));
    let (mut line, mut number) = (Vec::new(), 0u64);
    let mut encoding = Encoding::Unicode;
    while input.read_until(b'\n', &mut line)? > 0 {
        if str::from_utf8(&line).is_err() {
            encoding = Encoding::Other;
        }
        // A carriage return ends a line too, unless it is the first half of CRLF.
        for line in line.strip_suffix(b"\r\n").unwrap_or(&line).split(|&byte| byte == b'\r') {
            number += 1;
            for found in Wanted.find_iter(line) {
                writeln!(output, "{number}: {}", String::from_utf8_lossy(found.as_bytes()))?;
            }
        }
        // The next read may wait for a person or a slow pipe, so show what has been found.
        if input.buffer().is_empty() {
            output.flush()?;
        }
        line.clear();
    }
    output.flush().map(|()| encoding)
}

#[test]
fn every_encoding_gives_the_same_lines() {
    let text = "\u{FEFF}café ann@example.org\r\n\r\nsee https://example.org/a, 2026-12-18.\r\n";
    let utf16 = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let latin1 = text.chars().skip(1).map(|c| c as u8).collect();
    for input in [
        Vec::from(text),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        latin1,
        text.replace('\n', "").into(),
    ] {
        let mut output = Vec::new();
        scan(&input[..], &mut output).unwrap();
        assert_eq!(output, b"1: ann@example.org\n3: https://example.org/a\n3: 2026-12-18\n");
    }
}

#[test]
fn text_that_is_not_utf8_is_noticed() {
    assert_eq!(scan(&b"https://example.org/men\xFC\n"[..], io::sink()).unwrap(), Encoding::Other);
    assert_eq!(scan("https://example.org/menü\n".as_bytes(), io::sink()).unwrap(), Encoding::Unicode);
}

#[test]
fn errors_name_their_cause() {
    assert!(scan(&b"\xFF\xFE\0\0a\0\0\0"[..], io::sink()).unwrap_err().to_string().contains("UTF-32"));
    let (reader, closed) = io::pipe().unwrap();
    drop(reader);
    assert_eq!(scan(&b"2026-12-18"[..], closed).unwrap_err().kind(), ErrorKind::BrokenPipe);
}
