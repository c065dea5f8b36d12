//! What the bytes in a table mean. The compiler writes by these definitions and the runtime reads by them.
//!
//! Internal: any release may change any of it, so no table may be stored.

#![no_std]
#![forbid(unsafe_code)]

pub mod bytecode;

/// The groups besides group 0 that `Captures` and `CaptureLocations` hold at full width.
pub const INLINE_GROUPS: usize = 16;

/// The groups that `Captures` asks its engine for at once, if a pattern has `groups` besides group 0.
pub const fn groups_in_a_pass(groups: usize) -> usize {
    match groups {
        ..=INLINE_GROUPS => INLINE_GROUPS,
        17..=64 => 64,
        65..=192 => 192,
        _ => 512,
    }
}

/// The most bytes of an input that is decided by masks. As the greatest count of a run, it stands for no bound.
pub const SHORT_INPUT: u32 = 63;

/// The characters in a page of codes.
pub const PAGE: usize = 64;
/// The pages up to U+FFFF.
pub const PAGES: usize = 1024;

/// The bytes that a nest of look-arounds remembers its answers in, if `needed` would hold them all.
pub const fn memo_bytes(needed: usize) -> usize {
    match needed {
        0 => 0,
        1..=256 => 256,
        257..=4096 => 4096,
        _ => 16384,
    }
}

/// What a state of a DFA asks of the loop that runs it.
pub mod flag {
    /// A match ends here if the input does.
    pub const AT_END: u8 = 1;
    /// A match ends here.
    pub const HERE: u8 = 2;
    /// A match ended before the code just read.
    pub const BEFORE: u8 = 4;
    /// Nothing more can match.
    pub const STOP: u8 = 8;
    /// Some ranges of bytes lead back to this state and are worth a vector scan.
    pub const SKIP: u8 = 16;
    /// The answer of a probe takes the place of the next code.
    pub const PROBE: u8 = 32;
    /// The compiler did not explore this state. Another engine must decide.
    pub const UNKNOWN: u8 = 64;
    /// If its scan stops before an ASCII byte, a match ends there and nothing more can match.
    pub const LAST: u8 = 128;
}

/// The codes that no character has, for an automaton that reads characters.
pub mod code {
    /// A byte that is no part of a character.
    pub const INVALID: u8 = 0xFF;
    /// A continuation byte left over after a word character. Looking back from after it, the `regex`
    /// crate sees that character, so word boundaries here do too.
    pub const STRAY_AFTER_WORD: u8 = 0xFE;
    /// A continuation byte left over after any other character.
    pub const STRAY_AFTER_OTHER: u8 = 0xFD;
}

/// What a code can be to a search by anchored attempts, a bit each.
pub mod byte_class {
    /// A match can begin with it. This bit alone is asked of a byte, undecoded.
    pub const FIRST: u8 = 1;
    /// The pattern begins with a loop over it, so an attempt that fails on it fails one code on, too.
    pub const LEADING: u8 = 2;
    /// It can stand just before the literal that the prefilter finds.
    pub const LAST: u8 = 64;
    /// It can lie in the part of the gap that is next to the literal. Further parts have the higher bits.
    pub const GAP: u8 = 4;
}

/// What a scanner does with a match. The greater numbers are the derive's to give out.
pub mod action {
    /// No rule matches.
    pub const NONE: u16 = 0;
    /// The match is passed over.
    pub const SKIP: u16 = 1;
}

/// The perfect hash of a scanner's keywords.
pub mod keyword {
    /// The bytes in a key. That of `if` is `i`, `f`, thirteen zeros and the length 2.
    pub const KEY_BYTES: usize = 16;

    /// The key of a word of `len` bytes, which stand little-endian in `text` with zeros above them.
    #[inline]
    pub const fn key(text: u128, len: usize) -> u128 {
        text | (len as u128) << (8 * (KEY_BYTES - 1))
    }

    /// The slot of `key` in a table of `1 << bits` slots.
    #[inline]
    pub const fn slot(key: u128, seed: u64, bits: u32) -> usize {
        let hash = (key as u64).wrapping_mul(seed) ^ ((key >> 64) as u64).wrapping_mul(seed.swap_bytes());
        hash.wrapping_shr(64 - bits) as usize
    }
}

/// The hash table of the literals that many patterns require.
///
/// A literal is found by its *key*: two or four of its bytes. An entry holds the literal's length, the offset of
/// its key, the number of its patterns in two bytes, the literal, and those patterns in two bytes each. A bucket
/// is a row of entries that ends in a 0. All bytes of literals have the bit [`FOLD`](literals::FOLD) set.
pub mod literals {
    /// The bit that does not count, which tells the cases of ASCII apart.
    pub const FOLD: u8 = 0x20;
    /// The bytes before the literal of an entry.
    pub const HEAD: usize = 4;
    /// The most patterns that one table serves.
    pub const MOST_PATTERNS: usize = 2048;

    /// The slot of a folded key, little-endian, in a table of `mask + 1` slots: a power of two, at most 2¹⁵.
    #[inline]
    pub const fn slot(key: u32, mask: usize) -> usize {
        (key.wrapping_mul(0x9E37_79B1) >> 17) as usize & mask
    }
}
