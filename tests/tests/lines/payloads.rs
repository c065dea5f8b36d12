//! Counted raw bytes among the lines.

use regex_macro::{Line, LineError, LineReader, bytes};
use regex_macro_tests::generate::{Rng, seeds};

use super::{Port, now};

#[derive(Clone, Debug, PartialEq)]
enum Seen {
    Line(Vec<u8>),
    TooLong,
    Piece(Vec<u8>, usize),
}

fn seen(line: Line) -> Seen {
    match (line.payload(), line.bytes()) {
        (None, Ok(bytes)) => Seen::Line(bytes.into()),
        (None, Err(LineError::TooLong)) => Seen::TooLong,
        (Some((piece, left)), Err(LineError::NoMatch)) => Seen::Piece(piece.into(), left),
        _ => panic!("{line:?} is neither a line nor a piece"),
    }
}

fn fed<const N: usize>(reader: &mut LineReader<N>, chunk: impl AsRef<[u8]>) -> Vec<Seen> {
    let mut all = Vec::new();
    reader.feed(chunk, |line| all.push(seen(line)));
    all
}

fn line(text: &str) -> Seen {
    Seen::Line(text.into())
}

/// A line that ends in `D4` has four bytes after it, and `R9:` has nine within its line.
fn payload_len(line: &[u8], has_ended: bool) -> Option<usize> {
    match (line, has_ended) {
        ([.., b'D', digit], true) | ([.., b'R', digit, b':'], false) => {
            char::from(*digit).to_digit(10).map(|len| len as usize)
        }
        _ => None,
    }
}

/// What a reader with `room` bytes reports, by slicing all of the input.
fn naive(mut input: &[u8], room: usize) -> Vec<Seen> {
    let mut all = Vec::new();
    while !input.is_empty() {
        let text = input.split(|byte| b"\r\n".contains(byte)).next().unwrap();
        let after = &input[text.len()..];
        let after = after.strip_prefix(b"\r\n").or(after.get(1..));
        let inside =
            (1..=text.len().min(room)).find_map(|end| Some((end, payload_len(&text[..end], false)?)));
        let (header, len, rest) = match (inside, after) {
            (Some((end, len)), _) => (Seen::Line(text[..end].into()), len, &input[end..]),
            _ if text.len() > room => (Seen::TooLong, 0, after.unwrap_or_default()),
            (_, Some(rest)) => (Seen::Line(text.into()), payload_len(text, true).unwrap_or(0), rest),
            (_, None) => break,
        };
        all.push(header);
        for start in (0..len).step_by(room) {
            let end = len.min(start + room);
            all.extend(rest.get(start..end).map(|piece| Seen::Piece(piece.into(), len - end)));
        }
        input = rest.get(len..).unwrap_or_default();
    }
    all
}

fn random_input(rng: &mut Rng) -> Vec<u8> {
    let part = |rng: &mut Rng| match rng.below(8) {
        0 => format!("D{}{}", rng.below(10), rng.pick(&["\r", "\n", "\r\n"])).into_bytes(),
        1 => format!("R{}:", rng.below(10)).into_bytes(),
        _ => rng.pick::<&[u8]>(&[b"OK", b"\0", b"\xFF", b"\r", b"\n", b"\r\n"]).into(),
    };
    rng.several(0..=30, part).concat()
}

/// Gives the input to one reader in every way at random: by chunks of any length, and by reads that may fail or be
/// cancelled. The result is the number of pieces.
fn check<const N: usize>(seed: u64) -> usize {
    let rng = &mut Rng::new(seed);
    let input = random_input(rng);
    let mut reader = const { LineReader::<N>::with_payloads(payload_len) };
    let (mut port, mut all) = (Port(input.clone().into(), Rng::new(rng.bits())), Vec::new());
    while !port.0.is_empty() {
        match rng.below(3) {
            0 => all.extend(reader.read_line(&mut port).ok().flatten().map(seen)),
            1 => all.extend(now(reader.read_line_async(&mut port)).ok().flatten().map(seen)),
            _ => {
                let len = rng.within(0..=port.0.len().min(12));
                all.extend(fed(&mut reader, Vec::from_iter(port.0.drain(..len))));
            }
        }
    }
    assert_eq!(all, naive(&input, N), "seed {seed}: {}", input.escape_ascii());
    all.iter().filter(|seen| matches!(seen, Seen::Piece(..))).count()
}

#[test]
fn any_chunks_and_reads_give_the_same_pieces() {
    for check in [check::<2>, check::<3>, check::<4>, check::<16>] {
        assert!(seeds(500).map(check).sum::<usize>() > 200);
    }
}

#[test]
fn the_lf_of_a_header_is_not_in_its_payload() {
    let mut port = &b"D4\r\n\x01\x02\x03\x04\r\nD2\r\n\n\r\nOK\n"[..];
    let mut reader = LineReader::<8>::with_payloads(payload_len);
    let all = Vec::from_iter(std::iter::from_fn(|| reader.read_line(&mut port).unwrap().map(seen)));
    let (first, second) = (Seen::Piece(vec![1, 2, 3, 4], 0), Seen::Piece(b"\n\r".into(), 0));
    assert_eq!(all, [line("D4"), first, line(""), line("D2"), second, line(""), line("OK")]);
}

#[test]
fn a_payload_inside_a_line_holds_no_line() {
    let all = fed(&mut LineReader::<16>::with_payloads(payload_len), "R9:a\r\nOK\r\nbc");
    assert_eq!(all, [line("R9:"), Seen::Piece(b"a\r\nOK\r\nbc".into(), 0)]);

    let mut reader = LineReader::<16>::with_payloads(payload_len);
    reader.feed("R2:O", |_| ());
    let piece = reader.push(b'K').unwrap();
    assert_eq!(piece.parse(bytes::regex!("OK")).unwrap_err(), LineError::NoMatch);
    assert_eq!(piece.text(), Err(LineError::NoMatch));
    assert_eq!(format!("{piece:?}"), "Payload { piece: [79, 75], left: 0 }");
    assert_eq!(format!("{:?}", reader.push(b'\n').unwrap()), "Line(Ok([]))");
}

#[test]
fn a_count_may_come_from_elsewhere() {
    // After a line, a prompt and an overflow. Only the first is owed an LF.
    for (before, rest) in [("a\r", "\n\n\r"), (">", "\n\r"), ("long", "\n\r")] {
        let mut reader = LineReader::<1>::new();
        reader.feed(before, |_| ());
        reader.expect_payload(2);
        assert_eq!(fed(&mut reader, rest), [Seen::Piece(b"\n".into(), 1), Seen::Piece(b"\r".into(), 0)]);
        assert_eq!(fed(&mut reader, "b\n"), [line("b")]);
    }
}

#[test]
fn a_reset_gives_up_on_a_payload() {
    let mut reader = LineReader::<2>::new();
    reader.expect_payload(usize::MAX);
    assert_eq!(fed(&mut reader, "abc"), [Seen::Piece(b"ab".into(), usize::MAX - 2)]);
    assert_eq!(reader.pending(), b"c");
    reader.reset();
    assert_eq!(fed(&mut reader, "OK\n"), [line("OK")]);
}
