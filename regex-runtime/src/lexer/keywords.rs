//! Telling keywords from the words around them by a perfect hash.
//!
//! Input: a lexeme. Output: the action of the keyword that it spells, if any. Invariant: the compiler
//! chose the seed so that no two keywords share a slot. Cost: a few loads and no branch that depends
//! on the word, where a trie in the DFA would mispredict on most words.

use core::hint::select_unpredictable;

use regex_macro_format::keyword::{self, KEY_BYTES};
use regex_macro_format::literals::FOLD;

use crate::engine::{entry, get_or, record};

/// For each length, the bits of a key that hold text. A word too long to be a keyword keeps none.
const TEXT_BITS: &[u128; KEY_BYTES + 1] = &{
    let (mut masks, mut len) = ([0; KEY_BYTES + 1], 0);
    while len < KEY_BYTES {
        masks[len] = (1 << (8 * len)) - 1;
        len += 1;
    }
    masks
};

/// The keywords of one scanner.
#[derive(Clone, Copy)]
pub struct Keywords {
    /// The multiplier of the hash.
    pub seed: u64,
    /// The index of the keyword in each slot, or any index if there is none. The count is a power of two.
    pub slots: &'static [u8],
    /// The key of each keyword.
    pub keys: &'static [u8],
    /// For each key, the bits that do not matter. It is empty if no keyword ignores case.
    pub masks: &'static [u8],
    /// The action of each keyword, in two bytes, little-endian.
    pub actions: &'static [u8],
}

impl Keywords {
    /// The action of the keyword that is `input[start..end]`, or else `otherwise`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn action(&self, input: &[u8], start: usize, end: usize, otherwise: usize) -> usize {
        let rest = input.get(start..).unwrap_or_default();
        let text = rest.first_chunk().map_or_else(|| padded(rest), |&text| u128::from_le_bytes(text));
        let len = end.wrapping_sub(start).min(KEY_BYTES);
        let key = keyword::key(text & TEXT_BITS[len], len);
        let fold =
            if self.masks.is_empty() { 0 } else { TEXT_BITS[len] & u128::from_le_bytes([FOLD; KEY_BYTES]) };
        let slot = keyword::slot(key | fold, self.seed, self.slots.len().trailing_zeros());
        let index = usize::from(entry(self.slots, slot, 0));
        let action = u16::from_le_bytes(record(self.actions, index));
        let key = key | u128::from_le_bytes(get_or(self.masks.as_chunks().0, index, [0; KEY_BYTES]));
        select_unpredictable(u128::from_le_bytes(record(self.keys, index)) == key, action.into(), otherwise)
    }
}

/// The last bytes of the input, too few to load as a key.
#[cold]
fn padded(rest: &[u8]) -> u128 {
    rest.iter().rfold(0, |text, &byte| text << 8 | u128::from(byte))
}
