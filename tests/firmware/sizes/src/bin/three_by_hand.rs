//! Reads the replies of `three` without a pattern.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::ops::RangeInclusive;

/// What is left of a line, and the bytes of the fields so far.
#[derive(Clone, Copy)]
struct Cursor<'a>(&'a [u8], usize);

impl Cursor<'_> {
    fn literal(self, text: &[u8]) -> Option<Self> {
        let (head, rest) = self.0.split_at_checked(text.len())?;
        head.iter().zip(text).all(|(a, b)| a == b).then_some(Self(rest, self.1))
    }

    fn field(self, counts: RangeInclusive<usize>, test: fn(&u8) -> bool) -> Option<Self> {
        let len = self.0.iter().take(*counts.end()).take_while(|byte| test(byte)).count();
        let (field, rest) = self.0.split_at_checked(len)?;
        counts.contains(&len).then(|| Self(rest, self.1 + black_box(field).len()))
    }

    fn digits(self, most: usize) -> Option<Self> {
        self.field(1..=most, u8::is_ascii_digit)
    }

    fn end(self) -> Option<usize> {
        self.0.is_empty().then_some(self.1)
    }
}

fn signal(line: Cursor) -> Option<usize> {
    line.literal(b"+CSQ: ")?.digits(2)?.literal(b",")?.digits(2)?.end()
}

fn network(line: Cursor) -> Option<usize> {
    let hex = |byte: &u8| matches!(byte, b'0'..=b'9' | b'A'..=b'F');
    let mode = line.literal(b"+CREG: ")?.field(1..=1, |byte| matches!(byte, b'0'..=b'2'))?;
    let status = mode.literal(b",")?.field(1..=1, |byte| matches!(byte, b'0'..=b'5'))?;
    status.end().or_else(|| {
        status.literal(b",\"")?.field(4..=4, hex)?.literal(b"\",\"")?.field(1..=8, hex)?.literal(b"\"")?.end()
    })
}

fn scan(line: Cursor) -> Option<usize> {
    let start = line.literal(b"+SCAN:(")?.digits(1)?.literal(b",\"")?;
    (0..=32).find_map(|len| {
        let name = start.field(len..=len, |&byte| byte != b'\n')?.literal(b"\",")?;
        let level = name.field(0..=1, |&byte| byte == b'-')?.digits(usize::MAX)?.literal(b",\"")?;
        let address = level.field(17..=17, |byte| matches!(byte, b'0'..=b':' | b'a'..=b'f'))?;
        address.literal(b"\",")?.digits(usize::MAX)?.literal(b")")?.end()
    })
}

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        let reads = |index: usize, read: fn(Cursor) -> Option<usize>| {
            read(Cursor(samples.lines[index].0, 0)) == Some(samples.lines[index].1)
        };
        reads(0, signal) && reads(1, network) && reads(14, scan)
    })
}
