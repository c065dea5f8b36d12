//! The program that the backtracker and the simulation run.
//!
//! A program is a row of little-endian words, and each instruction is an [operation](op) and its operands. A
//! target is the index of a word. Cells count from 1, so that 0 can stand for none.
//!
//! There are two layouts. A *fast* program has words of two bytes, opens with a header, and has the operands
//! that stand in brackets below. Its classes stand between the header and the instructions, and each is named by
//! its place like a target. A *compact* program has words of one, two or four bytes, and after them
//! its [classes](compact_class). Those are read backwards, and each is named by its distance from the last byte.
//!
//! `(a+?)bc` is `SAVE 2`, `LAZY [a] 1 0`, `SAVE 3`, `b`, `c`, `MATCH 0` when it is compact.

/// The word of the header that holds the class of bytes with which no match begins.
pub const NO_START: usize = 0;
/// The word of the header that holds the class of an unbounded run that begins the pattern, or 0. An attempt
/// that fails on such a run fails all along it.
pub const LEADING_RUN: usize = 1;
/// The word of the header that holds the first instruction.
pub const START: usize = 2;
/// The words of the header.
pub const HEADER: usize = 3;

/// The bytes in a word of a fast program.
pub const FAST_WIDTH: usize = 2;
/// The bytes that can be read from the start of any instruction or class of such a program. A class takes them all.
pub const FAST_WINDOW: usize = 18;
/// The longest `LITERAL` of such a program, which one machine word compares.
pub const FAST_LITERAL: usize = 8;

/// The bits in which a simulation holds an instruction and a count.
pub const STATE_BITS: u32 = 30;

/// The 32-bit words in a set that has a bit for each word of a program of `len` bytes.
#[inline]
pub const fn set_words(len: usize, width: u8) -> usize {
    (len >> (width / 2 % 4)) / 32 + 1
}

/// The operations, each with its operands. A *guard* is a class of bytes before which a way is sure to fail.
pub mod op {
    /// A dead end.
    pub const FAIL: u8 = 0;
    /// `pattern`: that pattern has matched.
    pub const MATCH: u8 = 1;
    /// `byte`: reads it.
    pub const BYTE: u8 = 2;
    /// `len`, and so many bytes, padded to whole words: reads them. Only in a fast program.
    pub const LITERAL: u8 = 3;
    /// `class`: reads a code of it.
    pub const CLASS: u8 = 4;
    /// `class min max`: reads as many codes as it can, as giving one back could not help. A `max` of 0 is no bound.
    pub const RUN: u8 = 5;
    /// `class min max [guard cell distance byte]`: the same, but gives codes back. The guard is that of what
    /// follows. If `distance` is not 0, what follows also needs `byte` that far on. The cell records the
    /// offsets at which the run was left before.
    pub const GREEDY: u8 = 6;
    /// The operands of `GREEDY`, for a run that reads as few codes as it can.
    pub const LAZY: u8 = 7;
    /// `target`: goes there.
    pub const JUMP: u8 = 8;
    /// `target guard`: goes there before a byte of the guard, and else goes on. No byte allows both.
    pub const BRANCH: u8 = 9;
    /// `target [guard target_guard]`: prefers going on to going there.
    pub const FORK: u8 = 10;
    /// `first count`, and so many targets: a short cut into the forks that follow, by the next byte. Only
    /// in a fast program.
    pub const SWITCH: u8 = 11;
    /// `slot`: notes the offset. Every match passes here once, so this is never undone.
    pub const SAVE: u8 = 12;
    /// `slot`: notes the offset, until the path fails.
    pub const MARK: u8 = 13;
    /// `class`: tests the code ahead.
    pub const AHEAD: u8 = 14;
    /// `class`: tests the code behind.
    pub const BEHIND: u8 = 15;
    /// `probe answer`: asks the probe, which counts from 0.
    pub const PROBE: u8 = 16;
    /// `cell`: fails if the path has been here at this offset. It ends a loop whose round can be empty.
    pub const ONCE: u8 = 17;

    /// In a compact program, this and every greater operation reads the byte of its own value.
    pub const FIRST_BYTE: u8 = b' ';
}

/// The words of each instruction, its operation included.
#[allow(missing_docs, reason = "each has the name of its operation")]
pub mod words {
    pub const BYTE: usize = 2;
    /// A byte of a compact program that is its own operation.
    pub const BARE_BYTE: usize = 1;
    pub const CLASS: usize = 2;
    /// Also a `GREEDY` or a `LAZY` of a compact program.
    pub const RUN: usize = 4;
    /// A `GREEDY` or a `LAZY` of a fast program.
    pub const CHOOSING_RUN: usize = 8;
    pub const BRANCH: usize = 3;
    pub const COMPACT_FORK: usize = 2;
    pub const FAST_FORK: usize = 4;
    /// Its targets come after these.
    pub const SWITCH: usize = 3;
    /// Also a `MARK`.
    pub const SAVE: usize = 2;
    /// An `AHEAD` or a `BEHIND`.
    pub const ASSERTION: usize = 2;
    pub const PROBE: usize = 3;
    pub const ONCE: usize = 2;

    /// A `LITERAL` of `len` bytes.
    #[inline(always)]
    pub const fn literal(len: usize) -> usize {
        2 + len.div_ceil(super::FAST_WIDTH)
    }
}

/// A class of a fast program. Code `c` below `0x80` is bit `c >> 4` of byte `c & 15`, which is the form that a
/// vector shuffle looks up. The last byte has flags.
pub mod class {
    /// The bytes in a class.
    pub const BYTES: usize = 17;
    /// It has every code from `0x80` up that the input can give.
    pub const ALL_HIGH: u8 = 1;
    /// It has some of those, and the next class has them with their top bit cleared.
    pub const SOME_HIGH: u8 = 2;
    /// It has the edge of the input.
    pub const EDGE: u8 = 4;
}

/// A class of a compact program: a byte of flags, each code that differs from the one before in being a member,
/// and a 0. `[0-9]` is `0`, `b'0'`, `b':'`, `0`.
pub mod compact_class {
    /// It has the code 0.
    pub const ZERO: u8 = 1;
    /// It has the edge of the input.
    pub const EDGE: u8 = 2;
}
