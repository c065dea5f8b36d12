//! The scans a byte at a time: the oracle of the vector code, and all there is on other targets.

use super::{
    AnyByte, Block, Bytes, CharRun, Fixed, LanesJob, Nibbles, OneLane, Pairs, Ranges, Run, ShortJob,
};

pub const HAS_VECTORS: bool = false;

#[inline]
pub fn bytes<const N: usize>(scan: &Bytes<N>, haystack: &[u8], from: usize) -> Option<Block> {
    let Bytes { offsets, masks, values } = scan;
    first(haystack, from, |rest| {
        (0..N).all(|k| rest.get(usize::from(offsets[k])).is_some_and(|byte| byte | masks[k] == values[k]))
    })
}

#[inline]
pub fn any_byte<const N: usize>(scan: &AnyByte<N>, haystack: &[u8], from: usize) -> Option<Block> {
    first(haystack, from, |rest| scan.values.iter().any(|value| rest.first() == Some(value)))
}

pub fn nibbles<const N: usize>(scan: &Nibbles<N>, haystack: &[u8], from: usize) -> Option<Block> {
    let Nibbles { offsets, low, high } = scan;
    first(haystack, from, |rest| {
        let allowed =
            |k: usize| rest.get(usize::from(offsets[k])).map_or(0, |&b| buckets(&low[k], &high[k], b));
        (0..N).fold(u8::MAX, |all, k| all & allowed(k)) != 0
    })
}

/// Reads each window from its end, so that one byte outside the class rules out all the starts before it.
#[inline]
pub fn run(scan: &Run, haystack: &[u8], mut from: usize) -> Option<Block> {
    loop {
        let window = haystack.get(from..)?.get(..scan.length())?;
        match window.iter().rposition(|&byte| buckets(&scan.low, &scan.high, byte) == 0) {
            Some(outside) => from += outside + 1,
            None => return Some(only(from)),
        }
    }
}

#[inline]
pub fn char_run(CharRun(scan): &CharRun, haystack: &[u8], mut from: usize) -> Option<Block> {
    let begins_char = |byte: &&u8| !matches!(byte, 0x80..0xC0);
    loop {
        let rest = haystack.get(from..).filter(|rest| !rest.is_empty())?;
        let run = rest.iter().take(64).take_while(|&&byte| buckets(&scan.low, &scan.high, byte) != 0);
        let is_long =
            run.clone().filter(begins_char).nth(scan.length() - 1).is_some() || run.clone().count() == 64;
        if is_long && rest.first().as_ref().is_some_and(begins_char) {
            return Some(only(from));
        }
        from += if is_long { 1 } else { run.count() + 1 };
    }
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
pub fn accepts<const LEN: usize, const N: usize>(shape: &Fixed<LEN, N>, haystack: &[u8; LEN]) -> bool {
    (0..LEN).all(|i| (0..N).any(|k| (shape.low[k][i]..=shape.high[k][i]).contains(&haystack[i])))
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

/// The same.
#[inline(always)]
pub fn run_pairs(_: &Pairs, _: u8, _: &[u8]) -> Option<u8> {
    None
}

/// The first position at which the rest of the haystack passes `test`.
#[inline]
fn first(haystack: &[u8], from: usize, test: impl Fn(&[u8]) -> bool) -> Option<Block> {
    (from..haystack.len()).find(|&at| haystack.get(at..).is_some_and(&test)).map(only)
}

#[inline]
fn only(at: usize) -> Block {
    Block { base: at, bits: 1, end: at + 1 }
}

#[inline]
fn buckets(low: &[u8; 16], high: &[u8; 16], byte: u8) -> u8 {
    low[usize::from(byte & 15)] & high[usize::from(byte >> 4)]
}
