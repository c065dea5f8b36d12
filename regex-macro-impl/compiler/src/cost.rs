//! The model of cost behind every choice between engines, and its thresholds.
//!
//! A choice spends one of four things: *cycles* of a desktop core with AVX2, *flash* in bytes of Thumb code, *build time*
//! of the unoptimised macro or of rustc, and *cache*. The figures are rough, and only their ratios matter. No answer
//! depends on any of them. Judge a change by the benchmarks that are named, and by `earnings`.

use regex_macro_format::cycles;

/// Cycles of a search. From `rebar` and `secrets`.
pub mod search {
    use super::cycles;

    /// Cycles for a hit that is no match.
    pub const FALSE_HIT: f64 = cycles::FALSE_HIT as f64;

    /// Cycles for each part of a gap that a hit steps back over: the mispredicted end of that loop.
    pub const GAP_PART: f64 = 15.0;
    /// Cycles for each byte of such a part, which is read backwards and then again by an attempt.
    pub const GAP_BYTE: f64 = 6.0;

    /// Cycles a byte with no prefilter: one lookup, for whether a match can begin with it.
    pub const UNFILTERED_BYTE: f64 = 1.5;
    /// Cycles for a failed attempt with no prefilter, which has no vector loop to leave.
    pub const UNFILTERED_HIT: f64 = 0.6 * FALSE_HIT;

    /// Cycles a byte to look for a run of a class, whose marks must be gathered from every vector.
    pub const RUN: f64 = 0.3;

    /// Cycles a byte to compare at this many offsets: the loop, and a load and a comparison for each.
    pub fn byte_tests(offsets: usize) -> f64 {
        0.03 + 0.02 * offsets as f64
    }

    /// Cycles a byte to look nibbles up at this many offsets: the loop, and two shuffles for each.
    pub fn nibble_tests(offsets: usize) -> f64 {
        0.04 + 0.05 * offsets as f64
    }

    /// Cycles a byte of a DFA, with its second pass over the share of the input that matches.
    pub const BY_DFA: usize = cycles::DFA_STEP as usize + 2;
    /// Cycles a byte of a walk with a screen, which is nearly as fast as a DFA between matches.
    pub const BY_SCREENED_WALK: usize = 12;
    /// Cycles a byte of any other walk, or of the simulation.
    pub const BY_INTERPRETER: usize = cycles::WALK_STEP as usize;
    /// The times that a DFA spends the cycles which attempts have wasted, before it hands back. Input that is bad
    /// throughout then takes an eighth longer than by the DFA alone.
    pub const RELIEF: usize = 8;

    /// The share of a text's bytes in a loop that repays a vector scan: its runs then have eight bytes on average.
    pub const LONG_LOOP: f64 = 0.88;
    /// That share for a loop that ends a match. It repays sooner: the scan replaces a branch that cannot be predicted.
    pub const CLOSING_LOOP: f64 = 0.3;
}

/// Instructions that decide a short whole input. A formula must take fewer. From `validation`.
pub mod whole {
    /// Those that the loop over a table takes to begin and to end, its mispredicted exit included.
    pub const LOOP: usize = 24;
    /// Those that it takes for each byte.
    pub const STEP: usize = 3;
    /// The bytes that a short input is taken to have, if the pattern allows so many.
    pub const USUAL_LEN: usize = 20;
    /// Those that a walk takes in all.
    pub const WALK: usize = 200;
}

/// Work of a walk: the [tests](crate::plan::Facts::tests_per_attempt) that it makes at one offset of ordinary text,
/// and its steps.
pub mod walk {
    /// The tests from which a pattern is taken to describe a whole input. With fewer it opens with a word that most
    /// input fails on at once, as the user-agent rules do, and a faster way through the rest is seldom repaid.
    pub const VALIDATING: f64 = 3.0;
    /// The tests from which an attempt takes longer than a failed one by a DFA, at four cycles each. A large part of a
    /// DFA then repays its build time: rebar's `noseyparker` runs twenty times as fast.
    pub const SLOW: f64 = 16.0;
    /// The steps for a byte of input, at worst, up to which fast direct code goes without a budget. The simulation
    /// takes about as long.
    pub const FAST_UNBUDGETED: u64 = 64;
    /// Those steps for small code, where a budget links the simulation: more than a kilobyte of flash.
    pub const SMALL_UNBUDGETED: u64 = 4096;
}

/// Bytes of cache, and of the binary.
pub mod cache {
    /// A table of pairs for a pattern that validates. It may fill the first level, since any input touches little of it.
    pub const VALIDATOR_PAIRS: usize = 32 << 10;
    /// That of any other pattern: a page.
    pub const OTHER_PAIRS: usize = 4 << 10;
}

/// Bytes of flash. From `tests/firmware/size-table`.
pub mod flash {
    /// What the engine of a program takes more than the loops of a DFA do.
    pub const INTERPRETER: usize = 1100;
    /// A range that a nested `match` tests.
    pub const RANGE: usize = 6;
    /// A state of one.
    pub const STATE: usize = 8;
    /// Up to so many a nested `match`, which is faster, costs little more than lists and their loop.
    pub const SMALL_MATCH: usize = 512;
}

/// Limits on build time, in the unit that each names. From `build_time`.
pub mod build {
    /// The ranges of a nested `match` that is shown though a table runs. With more it is slow to compile, and nobody
    /// would read it.
    pub const LISTED_RANGES: usize = 200;
    /// The steps of one pattern's direct code. Each takes rustc about a third of a millisecond with optimisation.
    pub const DIRECT_STEPS: usize = 120;
    /// Those of all the rules of a table, which so take under a second.
    pub const TABLE_STEPS: usize = 2_000;
    /// The rules of a table that has direct code. In a longer one the sieve does most of the work.
    pub const COMPILED_RULES: usize = 64;
    /// The rules from which a pass of the sieve costs fewer cycles than the prefilters of them all, and repays its table.
    pub const SIFTED_RULES: usize = 8;
    /// The counts to choose among from which a repetition multiplies a DFA past its budget. Trying anyway would take
    /// 50 ms for each of two in five user-agent rules.
    pub const MANY_COUNTS: u32 = 10;
    /// The nodes of a pattern that may get a second set of engines.
    pub const PLANNED_TWICE: usize = 1_000;
    /// The nodes of a loosened pattern through which the small budget of a screen can get far.
    pub const SCREENED: usize = 4_000;
    /// The nodes of a pattern of whose DFA a part is built in less than seconds.
    pub const PARTLY_BUILT: usize = 40_000;
}
