//! The scan for a run of so many characters.
//!
//! A stretch has a bit for each byte of the class, and one for each byte that begins a character. Striking out
//! the last `chars - 1` characters of every run leaves those that begin a long enough one. One subtraction
//! strikes a character out of all runs at once, so the work does not depend on how many words a stretch has.
//!
//! Invariant: a stretch that has no candidate is followed by one that begins with its unfinished run.
//! Cost: linear, since a run is seen by at most two stretches before it gives a candidate or ends.

use super::search::{Filter, STRETCH, Search, block, marks};
use super::vector::Vector;
use crate::scan::{Block, Bytes, CharRun, scalar};

const CONTINUATION: Bytes<1> = Bytes { offsets: [0], masks: [0x3F], values: [0xBF] };

impl Search for &CharRun {
    const SHUFFLES: bool = true;

    #[inline]
    fn twin(self, haystack: &[u8], from: usize) -> Block {
        scalar::char_run(self, haystack, from)
    }

    #[inline(always)]
    unsafe fn run<V: Vector>(self, haystack: &[u8], mut base: usize) -> Block {
        let class = &self.0;
        while base < haystack.len() {
            // SAFETY: the caller has `V` and its shuffles, and neither filter has a reach.
            let (members, continuations) = unsafe {
                (marks::<V, _>(class, haystack, base), marks::<V, _>(&CONTINUATION, haystack, base))
            };
            let bits = match continuations {
                0 => class.candidates(members),
                _ if members == u64::MAX => !continuations,
                _ => long_runs(members, members & !continuations, self.0.length()),
            };
            if bits != 0 {
                return block(base, bits, bits.leading_zeros() as usize);
            }
            base += STRETCH - members.leading_ones() as usize % STRETCH;
        }
        Block::NONE
    }
}

/// Those of `starts` from which a run of `members` holds `chars` of them.
#[inline(always)]
fn long_runs(members: u64, starts: u64, chars: usize) -> u64 {
    // A borrow travels upwards, so the bits are reversed. The gap after each run stops it.
    let (gaps, mut left) = (!members.reverse_bits(), starts.reverse_bits());
    let run_ends = gaps << 1 | 1;
    for _ in 1..chars {
        left &= (left | gaps).wrapping_sub(run_ends);
    }
    if left == 0 { 0 } else { left.reverse_bits() }
}
