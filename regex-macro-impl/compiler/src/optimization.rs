//! The optimisations that can be turned off one by one. No answer depends on any of them.
//!
//! Tests turn them off to reach the engines behind them, and `cargo bench --bench earnings` to learn what each is worth.

macro_rules! optimizations {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// A way to make a pattern faster, or its build.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Optimization {
            $($(#[$doc])* $name,)*
        }

        impl Optimization {
            /// Every optimisation.
            pub const ALL: &[Self] = &[$(Self::$name),*];
        }
    };
}

optimizations! {
    /// Tests of the length and the first byte of an input, before any engine runs.
    Gates,
    /// Using `\A`, `\z` or a fixed length in place of a pass.
    Anchors,
    /// Reading PCRE's closing `$` as `\n?\z`, which a DFA can do without a probe.
    FinalNewlines,
    /// One check for a whole input of a fixed length.
    FixedShapes,
    /// A formula for a short whole input.
    Formulas,
    /// A shift table for a whole input.
    ShiftTables,
    /// A table that takes two bytes a step for a whole input.
    PairTables,
    /// Vector scans in the states of a DFA that loop.
    Skips,
    /// A table of a pattern's own for the codes of characters.
    Pages,
    /// Comparing a literal in place of running its DFA.
    Literals,
    /// Anchored attempts in place of a floating DFA.
    Attempts,
    /// Attempts by the likeliest states of a DFA that is too large to build.
    PartialDfas,
    /// Going back to attempts some way after they have given up.
    HandingBack,
    /// Passing over a leading loop after a failed attempt.
    LeadingLoops,
    /// A vector scan that says where a match can begin.
    Prefilters,
    /// Scanning for a literal that is not a prefix.
    InnerLiterals,
    /// Scanning for a literal of each branch.
    BranchLiterals,
    /// Scanning for the literal of a leading look-behind.
    LookBehindScans,
    /// Scanning for several strings at once, by nibbles.
    NibbleScans,
    /// Scanning for a run of one class.
    RunScans,
    /// Counting the characters of such a run, and not its bytes.
    CharRunScans,
    /// Groups at fixed offsets.
    FixedGroups,
    /// Direct code in place of a program.
    DirectCode,
    /// A jump by the next byte into the many branches of a program.
    Switches,
    /// A DFA that races a stalled walk.
    Screens,
    /// Leaving out the DFAs that are predicted to be large.
    Prediction,
}

/// The optimisations that a plan may use.
#[derive(Clone, Copy, Debug)]
pub struct Allowed(u32);

impl Allowed {
    /// Every optimisation.
    pub const ALL: Self = Self(u32::MAX);

    /// These, but for those that are `disabled`.
    pub fn without(self, disabled: &[Optimization]) -> Self {
        Self(disabled.iter().fold(self.0, |bits, &own| bits & !(1 << own as u32)))
    }

    /// Whether `optimization` is among them.
    pub fn has(self, optimization: Optimization) -> bool {
        self.0 >> optimization as u32 & 1 != 0
    }
}
