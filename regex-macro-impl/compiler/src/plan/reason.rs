//! Why the planner took an engine. The inspector prints these.

use std::fmt;

/// An engine, and why it was taken.
#[derive(Clone, Debug)]
pub struct Choice<E> {
    /// The engine.
    pub engine: E,
    /// The reasons, from the outermost part of the engine inwards.
    pub reasons: Vec<Reason>,
}

impl<E> Choice<E> {
    /// An engine with one reason.
    pub fn new(engine: E, reason: Reason) -> Self {
        Self { engine, reasons: vec![reason] }
    }

    /// The engine that `wrap` makes of this one, for some further reasons.
    pub fn within<T>(self, reasons: &[Reason], wrap: impl FnOnce(E) -> T) -> Choice<T> {
        Choice { engine: wrap(self.engine), reasons: [reasons, &self.reasons].concat() }
    }
}

macro_rules! reasons {
    ($($name:ident = $text:literal,)*) => {
        /// A fact about a pattern or its options that settled a choice.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Reason {
            $(#[doc = $text] $name,)*
        }

        impl fmt::Display for Reason {
            fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$name => $text,)*
                })
            }
        }
    };
}

reasons! {
    Option = "the `engine` option asks for it",
    NoDfa = "a DFA would pass the budget",
    ConstRunsData = "a `const fn` of the library can run tables, but no generated code",
    TablesAreFaster = "a table runs faster than a nested `match`, whose branches are mispredicted",
    SmallestForm = "that form of the DFA takes the least flash",
    Probes = "a look-around rules out the faster kernels and the plain `match`",
    FitsWord = "the DFA is so small that a byte's successors fit in one word",
    FewStates = "the DFA has few enough states and symbols",
    OneShape = "every match has that length, and no byte depends on another",
    RunsOfClasses = "only single classes repeat, so a few additions and shifts decide a short input",
    DecodingIsSlow = "only characters above ASCII need decoding",
    AnchoredAtBoth = "the pattern is anchored at both ends",
    AnchoredAtEnd = "every match ends at the end of the input",
    AnchoredAtStart = "every match begins at the start of the input",
    OneLength = "every match has one length, so its end gives its start",
    StartUnknown = "no anchor or fixed length gives the start of a match",
    OneString = "the pattern is one short string",
    RareBytes = "every match has bytes that are rare in ordinary text",
    NoRareBytes = "no scan would pay, but one attempt finds both ends of a match",
    Fallback = "the fallback keeps the search linear",
    ClosingLookAhead = "the closing look-ahead is searched for as part of the pattern",
    SearchStart = "`\\G` holds only for the attempt at the start of the search",
    FinalNewline = "a closing `$` of PCRE is searched for as `\\n?\\z`",
    NoGroups = "the pattern has no groups",
    FixedGroups = "each group is at a fixed distance from an end of the match",
    MovingGroups = "the groups have no fixed offsets",
    GroupsInLookAround = "a look-around is run again for its groups",
    Explosive = "a counted repetition would multiply the states of a DFA",
    OneOfMany = "the rules of a table share their code",
    RereadsLines = "a look-ahead could read a line again for each path, which one pass avoids",
    ManyEmptyLoops = "it has too many loops whose round can be empty to be walked depth first",
    LongProgram = "its program is too long for the backtracker",
    OneEngine = "it has no direct code, and the backtracker would take more flash than the simulation does alone",
    SmallState = "the state between chunks is one number",
}
