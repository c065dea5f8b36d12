//! The scans a byte at a time: the oracle of the vector code, and all there is on other targets.

use super::{Block, Bytes, CharRun, Fixed, LanesJob, Nibbles, OneLane, Ranges, Run, ShortJob};

pub const HAS_VECTORS: bool = false;

#[inline]
pub fn bytes<const N: usize>(scan: &Bytes<N>, haystack: &[u8], from: usize) -> Block {
    let Bytes { offsets, masks, values } = scan;
    first(haystack, from, |rest| {
        (0..N).all(|k| rest.get(usize::from(offsets[k])).is_some_and(|byte| byte | masks[k] == values[k]))
    })
}

pub fn nibbles<const N: usize>(scan: &Nibbles<N>, haystack: &[u8], from: usize) -> Block {
    let Nibbles { offsets, low, high } = scan;
    first(haystack, from, |rest| {
        let allowed =
            |k: usize| rest.get(usize::from(offsets[k])).map_or(0, |&b| buckets(&low[k], &high[k], b));
        (0..N).fold(u8::MAX, |all, k| all & allowed(k)) != 0
    })
}

/// Reads each window from its end, so that one byte outside the class rules out all the starts before it.
#[inline]
pub fn run(scan: &Run, haystack: &[u8], mut from: usize) -> Block {
    while let Some(window) = haystack.get(from..).and_then(|rest| rest.get(..scan.length())) {
        match window.iter().rposition(|&byte| buckets(&scan.low, &scan.high, byte) == 0) {
            Some(outside) => from += outside + 1,
            None => return Block::only(from),
        }
    }
    Block::NONE
}

#[inline]
pub fn char_run(CharRun(scan): &CharRun, haystack: &[u8], mut from: usize) -> Block {
    let begins_char = |byte: &&u8| !matches!(byte, 0x80..0xC0);
    while let Some(rest @ [_, ..]) = haystack.get(from..) {
        let run = rest.iter().take(64).take_while(|&&byte| buckets(&scan.low, &scan.high, byte) != 0);
        let is_long =
            run.clone().filter(begins_char).nth(scan.length() - 1).is_some() || run.clone().count() == 64;
        if is_long && rest.first().as_ref().is_some_and(begins_char) {
            return Block::only(from);
        }
        from += if is_long { 1 } else { run.count() + 1 };
    }
    Block::NONE
}

#[inline]
pub fn skip<const N: usize>(class: &Ranges<N>, haystack: &[u8], from: usize) -> usize {
    let outside = |byte: &u8| !(0..N).any(|k| (class.low[k]..=class.high[k]).contains(byte));
    let run = haystack.get(from..).and_then(|rest| rest.iter().position(outside));
    run.map_or(haystack.len(), |run| from + run)
}

/// A bit for each of 16 bytes that is in no range, and their offset: `at`, or else that of the last 16.
#[inline]
pub fn outside<const N: usize>(class: &Ranges<N>, bytes: &[u8], at: usize) -> (u32, usize) {
    let Some(base) = bytes.len().checked_sub(16).map(|last| at.min(last)) else { return (0, at) };
    let is_inside = |byte| (0..N).any(|k| (class.low[k]..=class.high[k]).contains(byte));
    (bytes.iter().skip(base).take(16).rfold(0, |bits, byte| bits << 1 | u32::from(!is_inside(byte))), base)
}

#[inline]
pub fn pad(bytes: &[u8]) -> [u8; 16] {
    core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}

#[inline]
pub fn accepts(shape: &Fixed, haystack: &[u8]) -> bool {
    (0..shape.len.div_ceil(16)).map(|index| shape.stretch(index)).all(|(at, layers)| {
        let fits = |(lane, byte)| layers.iter().any(|[low, high]| (low[lane]..=high[lane]).contains(byte));
        (0..16).zip(haystack.iter().skip(at)).all(fits)
    })
}

#[inline]
pub fn with_lanes<J: LanesJob>(haystack: &[u8], job: J) -> J::Output {
    job.run(OneLane(haystack))
}

/// Without vectors, a loop over a table is faster.
#[inline(always)]
pub fn with_short<J: ShortJob>(_: &[u8], _: J) -> Option<bool> {
    None
}

/// The first position at which the rest of the haystack passes `test`.
#[inline]
fn first(haystack: &[u8], from: usize, test: impl Fn(&[u8]) -> bool) -> Block {
    (from..haystack.len()).find(|&at| haystack.get(at..).is_some_and(&test)).map_or(Block::NONE, Block::only)
}

#[inline]
fn buckets(low: &[u8; 16], high: &[u8; 16], byte: u8) -> u8 {
    low[usize::from(byte & 15)] & high[usize::from(byte >> 4)]
}
