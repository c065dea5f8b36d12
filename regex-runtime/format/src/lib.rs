//! What the bytes in a table mean. The compiler writes by these definitions and the runtime reads by them.
//!
//! Internal: any release may change any of it, so no table may be stored.

#![no_std]
#![forbid(unsafe_code)]

pub mod bytecode;

/// The offsets, of four bytes each, that the iterator of a set remembers.
pub const NEXT_STARTS: usize = 256;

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

/// How many passes over the input it takes to find a match with its groups.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Passes {
    /// The engine for groups does it all.
    One,
    /// It decides whether the whole input matches, but another engine searches first.
    TwoToSearch,
    /// It only reads the groups of a match that another engine has found.
    Two,
}

/// A loop over one class that begins a pattern. If an attempt fails inside a run of it, so do those later in the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LeadingLoop {
    /// There is no such loop.
    Absent,
    /// Its codes are [marked](byte_class::LEADING).
    Marked,
    /// It is all of the pattern, so a failed attempt stops within the run or just after it.
    Alone,
}

/// The prices by which both the planner and a running search weigh attempts, in cycles of a desktop core.
pub mod cycles {
    /// A step through a table: the load that waits for the step before.
    pub const DFA_STEP: u64 = 5;
    /// A byte of a walk or the simulation, on input that makes attempts fail.
    pub const WALK_STEP: u64 = 160;
    /// A hit of a scan that is no match: the two mispredicted branches that leave and re-enter the vector loop.
    pub const FALSE_HIT: u64 = 45;
    /// An attempt that fails, besides its steps: such a hit, and setting out.
    pub const FAILED_ATTEMPT: u64 = 60;
}

/// The most bytes of an input that is decided by masks. As the greatest count of a run, it stands for no bound.
pub const SHORT_INPUT: u32 = 63;

/// The characters in a page of codes.
pub const PAGE: usize = 64;
/// The pages up to U+FFFF.
pub const PAGES: usize = 1024;

/// The array in which a nest of look-arounds remembers its answers: two bits for each probe and offset.
pub mod memo {
    /// The sizes that it comes in, in bytes. A 16-bit target has no room for the last.
    pub const SIZES: [usize; 4] =
        [256, 4 << 10, 16 << 10, if usize::BITS > 16 { (256u32 << 10) as usize } else { 16 << 10 }];

    /// The most bytes before and after the offset of a look-around at which it asks another.
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Reach {
        /// Before it.
        pub behind: usize,
        /// After it.
        pub ahead: usize,
    }

    impl Reach {
        /// The part of it that an input with so many bytes on each side has.
        #[inline]
        pub const fn within(self, behind: usize, ahead: usize) -> Self {
            Self {
                behind: if self.behind < behind { self.behind } else { behind },
                ahead: if self.ahead < ahead { self.ahead } else { ahead },
            }
        }

        /// The index of the first of the [`SIZES`] that holds the answers of so many `probes`, or else of the last.
        #[inline]
        pub const fn size(self, probes: usize) -> usize {
            let bytes =
                self.behind.saturating_add(self.ahead).saturating_add(1).saturating_mul(probes).div_ceil(4);
            (bytes > SIZES[0]) as usize + (bytes > SIZES[1]) as usize + (bytes > SIZES[2]) as usize
        }
    }
}

/// A row of the steps of direct code, a byte for each operation and operand.
///
/// `+([0-9]{1,3})` is `+`, `MARK + 2`, `RUN 1 3 2 '0' '9'`, `MARK + 3`.
pub mod row {
    /// As the most members of a run, it stands for no bound.
    pub const NO_BOUND: u8 = u8::MAX;

    /// The operations. A *class* is the number of bytes that follow, and then the first and the last byte of each range.
    pub mod op {
        /// `byte`: reads it.
        pub const BYTE: u8 = 0;
        /// `first end`: those groups take no part.
        pub const UNSET: u8 = 2;
        /// Holds where a match may end.
        pub const FINISH: u8 = 3;
        /// `min max class`: reads a run.
        pub const RUN: u8 = 4;
        /// `cell 0 class`: reads a run that has a cell.
        pub const RUN_ONCE: u8 = 8;
        /// Added to a run whose class has every byte above ASCII.
        pub const ALL_BYTES: u8 = 1;
        /// Added to a run whose class has every character above ASCII.
        pub const ALL_CHARS: u8 = 2;
        /// The bits of those two.
        pub const HIGH: u8 = ALL_BYTES | ALL_CHARS;
        /// Added to a slot: notes the offset there.
        pub const MARK: u8 = 12;
        /// This and every greater operation reads the byte of its own value.
        pub const FIRST_BYTE: u8 = b' ';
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
