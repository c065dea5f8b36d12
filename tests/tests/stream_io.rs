//! Streams fed from readers.

use std::collections::VecDeque;
use std::io::{self, BufReader, ErrorKind, Read};

use regex_macro::{Status, bytes, regex};

/// Gives each of its chunks and errors in turn, and then ends.
struct Script(VecDeque<Result<&'static [u8], ErrorKind>>);

fn script<const N: usize>(reads: [Result<&'static [u8], ErrorKind>; N]) -> Script {
    Script(reads.into())
}

impl Read for Script {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(b""))?.read(buffer)
    }
}

regex! { struct Word = r"\w+$"; }

#[test]
fn an_interrupted_read_is_tried_again() {
    let reader =
        || script([Err(ErrorKind::Interrupted), Ok(b"a\xC3"), Err(ErrorKind::Interrupted), Ok(b"\xA9")]);
    assert!(Word.is_full_match_reader(reader()).unwrap());
    assert!(Word.is_match_reader(BufReader::new(reader())).unwrap());
}

#[test]
fn other_errors_are_passed_on() {
    let reader = || script([Ok(b"a"), Err(ErrorKind::BrokenPipe), Ok(b"b")]);
    assert_eq!(Word.is_full_match_reader(reader()).unwrap_err().kind(), ErrorKind::BrokenPipe);
    assert_eq!(Word.is_match_reader(reader()).unwrap_err().kind(), ErrorKind::BrokenPipe);
}

#[test]
fn a_stream_goes_on_after_an_error() {
    let reader = || script([Ok(b"a\xC3"), Err(ErrorKind::WouldBlock), Ok(b"\xA9")]);
    let (mut whole, mut input) = (Word.stream(), reader());
    assert_eq!(whole.read_from(&mut input).unwrap_err().kind(), ErrorKind::WouldBlock);
    assert_eq!(whole.read_from(&mut input).unwrap(), Status::Accepting);

    let (mut search, mut input, mut ends) = (Word.search_stream(), reader(), Vec::new());
    assert_eq!(search.read_from(&mut input, |end| ends.push(end)).unwrap_err().kind(), ErrorKind::WouldBlock);
    search.read_from(&mut input, |end| ends.push(end)).unwrap();
    search.finish(|end| ends.push(end));
    assert_eq!(ends, [3]);
}

#[test]
fn reading_stops_once_the_answer_is_known() {
    let reader = || script([Ok(b"ab"), Err(ErrorKind::BrokenPipe)]);
    assert!(!regex!("a").is_full_match_reader(reader()).unwrap());
    assert!(regex!("a").is_match_reader(reader()).unwrap());
    assert!(!regex!("^b").is_match_reader(reader()).unwrap());
    assert!(!regex!("^b", engine = "nfa").is_match_reader(reader()).unwrap());
}

#[test]
fn an_empty_reader_is_the_empty_input() {
    assert!(regex!("a*").is_full_match_reader(io::empty()).unwrap());
    assert!(regex!("^$").is_match_reader(io::empty()).unwrap());
    assert!(!bytes::regex!("a").is_match_reader(io::empty()).unwrap());
}

#[test]
fn a_match_may_span_many_buffers() {
    let reader = || b"<".chain(io::repeat(b'x').take(100_000)).chain(&b">"[..]);
    assert!(regex!("<x*>").is_full_match_reader(reader()).unwrap());
    let mut ends = Vec::new();
    regex!("<x*>").search_stream().read_from(reader().chain(reader()), |end| ends.push(end)).unwrap();
    assert_eq!(ends, [100_002, 200_004]);
}

#[test]
fn a_reader_that_claims_too_much_is_an_error() {
    struct Boastful;
    impl Read for Boastful {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Ok(buffer.len() + 1)
        }
    }
    assert_eq!(Word.is_match_reader(Boastful).unwrap_err().to_string(), "the reader overran its buffer");
}

#[test]
fn a_callback_can_read_another_stream() {
    let (mut outer, mut inner_matches) = (regex_macro::regex!("a").search_stream(), 0);
    let inner = "x".repeat(1000) + "b";
    let count =
        |_| inner_matches += usize::from(regex_macro::regex!("b").is_match_reader(inner.as_bytes()).unwrap());
    outer.read_from(&b"a-a-a-"[..], count).unwrap();
    assert_eq!(inner_matches, 3);
}
