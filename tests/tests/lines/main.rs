//! `LineReader`, and reading from the embedded traits.

mod payloads;

use std::collections::VecDeque;
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use embedded_io::ErrorKind;
use regex_macro::{Line, LineError, LineReader, Regex, bytes, regex};
use regex_macro_tests::generate::{Rng, seeds};

type Owned = Result<Vec<u8>, LineError>;

fn owned(line: Line) -> Owned {
    line.bytes().map(Vec::from)
}

/// The lines of `input` for a buffer of four bytes, by splitting all of it.
fn naive(input: &str) -> Vec<Owned> {
    let input = input.replace("\r\n", "\n").replace('\r', "\n");
    let reported = input.split_inclusive('\n').filter(|line| line.ends_with('\n') || line.len() > 4);
    let check = |line: &str| if line.len() > 4 { Err(LineError::TooLong) } else { Ok(line.into()) };
    reported.map(|line| check(line.trim_end_matches('\n'))).collect()
}

fn random_input(rng: &mut Rng) -> String {
    rng.several(0..=30, |rng| rng.pick(&["a", "b", "cde", "\r", "\n", "\r\n"])).concat()
}

#[test]
fn any_chunks_give_the_same_lines() {
    for mut rng in seeds(2000).map(Rng::new) {
        let (input, mut reader, mut lines) =
            (random_input(&mut rng), const { LineReader::<4>::new() }, Vec::new());
        for chunk in input.as_bytes().chunks(rng.within(1..=7)) {
            reader.feed(chunk, |line| lines.push(owned(line)));
        }
        assert_eq!(lines, naive(&input), "{input:?}");
    }
}

#[test]
fn a_reset_begins_a_new_line() {
    let (mut reader, mut lines) = (LineReader::<2>::new(), Vec::new());
    for chunk in ["a", "long", "b\r", "\nc\n"] {
        reader.feed(chunk, |line| lines.push(owned(line)));
        reader.reset();
    }
    assert_eq!(lines, [Err(LineError::TooLong), Ok(b"b".into()), Ok(b"c".into())]);
}

#[test]
fn patterns_and_tables_parse_a_line() {
    regex! { struct Pair = "(?<key>.)=(.)"; }
    let mut reader = LineReader::<8>::new();
    reader.feed(b"a=\xFF", |_| ());
    let line = reader.push(b'\n').unwrap();
    assert_eq!(line.parse(&*Pair).unwrap_err(), LineError::NotUtf8);
    assert_eq!(line.parse(bytes::regex!("a")).unwrap_err(), LineError::NoMatch);
    assert_eq!(line.parse(bytes::regex_table!["a", "(?-u)a=(.)"]).unwrap().1[1], *b"\xFF");
    reader.feed("é=1", |_| ());
    let line = reader.push(b'\r').unwrap();
    assert_eq!(line.parse(&*Pair).unwrap().groups().key, "é");
    assert_eq!(&line.parse::<Regex>(&Pair).unwrap()[2], "1");
}

/// A serial port that fails now and then, and that a future must often wait for.
struct Port(VecDeque<u8>, Rng);

impl embedded_io::ErrorType for Port {
    type Error = ErrorKind;
}

impl embedded_io::Read for Port {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        if self.1.one_in(4) {
            return Err(ErrorKind::TimedOut);
        }
        let len = self.1.within(1..=buffer.len()).min(self.0.len());
        buffer[..len].fill_with(|| self.0.pop_front().unwrap());
        Ok(len)
    }
}

impl embedded_io_async::Read for Port {
    async fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ErrorKind> {
        if self.1.one_in(3) {
            std::future::pending::<()>().await;
        }
        embedded_io::Read::read(self, buffer)
    }
}

/// Polls once, and cancels a future that is not ready.
fn now<T>(future: impl Future<Output = Result<T, ErrorKind>>) -> Result<T, ErrorKind> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => Err(ErrorKind::Interrupted),
    }
}

#[test]
fn errors_and_cancelling_lose_nothing() {
    let mut faults = Vec::new();
    for (seed, mut rng) in seeds(300).map(|seed| (seed, Rng::new(seed))) {
        let input = random_input(&mut rng);
        let port = || Port(input.bytes().collect(), Rng::new(seed));
        let (mut reader, mut source, mut lines) = (LineReader::<4>::new(), port(), Vec::new());
        loop {
            match if rng.one_in(2) {
                reader.read_line(&mut source)
            } else {
                now(reader.read_line_async(&mut source))
            } {
                Ok(Some(line)) => lines.push(owned(line)),
                Ok(None) => break,
                Err(fault) => faults.push(fault),
            }
        }
        assert_eq!(lines, naive(&input), "{input:?}");

        let (mut whole, mut source) = (regex!("(?s)(?:..)*").stream(), port());
        while Ok(0)
            != if rng.one_in(2) {
                whole.feed_from(&mut source)
            } else {
                now(whole.feed_from_async(&mut source))
            }
        {}
        assert_eq!(whole.finish(), input.len().is_multiple_of(2));

        let (mut search, mut source, mut ends) = (regex!("cde").search_stream(), port(), Vec::new());
        let mut report = |end| ends.push(end as usize);
        while Ok(0)
            != if rng.one_in(2) {
                search.feed_from(&mut source, &mut report)
            } else {
                now(search.feed_from_async(&mut source, &mut report))
            }
        {}
        search.finish(report);
        assert!(input.match_indices("cde").map(|(start, _)| start + 3).eq(ends));
    }
    assert!(faults.contains(&ErrorKind::TimedOut) && faults.contains(&ErrorKind::Interrupted));
}
