//! Patterns whose engines are the regex crate, and inputs for them.

use std::cell::Cell;
use std::sync::LazyLock;

use regex::bytes::Regex;
use regex_macro::__private::engine::{Accept, Bytecode, Capture, Find, Reader};
use regex_macro::__private::generated::{Span, UNSET};

thread_local! {
    static GROUP_RUNS: Cell<usize> = const { Cell::new(0) };
}

/// How often `action` runs a group engine.
pub fn group_runs<T>(action: impl FnOnce() -> T) -> usize {
    let before = GROUP_RUNS.get();
    action();
    GROUP_RUNS.get() - before
}

/// The engines of one pattern. They check what `Generated` asks of its callers.
pub struct Oracle {
    search: Regex,
    pub full: Regex,
    utf8: bool,
}

impl Oracle {
    pub fn new(pattern: &str, utf8: bool) -> Self {
        let full = Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap();
        Self { search: Regex::new(pattern).unwrap(), full, utf8 }
    }
}

/// An oracle that is made when it is first asked.
pub struct Lazy(pub LazyLock<Oracle>);

impl Accept for Lazy {
    fn accepts(&self, haystack: &[u8]) -> bool {
        self.0.full.is_match(haystack)
    }
}

impl Find for Lazy {
    fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let allowed = |at: usize| !self.0.utf8 || haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        assert!(start <= haystack.len() && allowed(start), "a search may not start at {start}");
        (start..=haystack.len())
            .map_while(|start| self.0.search.find_at(haystack, start))
            .find(|found| allowed(found.start()))
            .map(|found| Span { start: found.start(), end: found.end() })
    }

    fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.0.search.shortest_match_at(haystack, self.find(haystack, start)?.start)
    }
}

impl Capture for Lazy {
    fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        assert!(first >= 1 && first + groups.len() <= self.0.search.captures_len());
        GROUP_RUNS.set(GROUP_RUNS.get() + 1);
        let found = self.0.search.captures_at(haystack, span.start);
        let found = found.filter(|caps| caps.get_match().range() == (span.start..span.end));
        let caps = found.or_else(|| self.0.full.captures(haystack)).unwrap();
        for (slots, group) in groups.iter_mut().zip(caps.iter().skip(first)) {
            *slots = group.map_or([UNSET; 2], |group| [group.start(), group.end()]);
        }
        true
    }
}

pub const NO_PROGRAM: Bytecode =
    Bytecode { code: &[], probes: &[], reader: Reader::Bytes, width: 1, count_bits: 0, anchored: false };

/// The groups that have a name, and how many they are.
pub const fn named<const N: usize>(names: &[Option<&'static str>]) -> ([(&'static str, usize); N], usize) {
    let (mut named, mut count, mut index) = ([("", 0); N], 0, 0);
    while index < N {
        if let Some(name) = names[index] {
            named[count] = (name, index);
            count += 1;
        }
        index += 1;
    }
    (named, count)
}

/// Defines the type `$name` as `regex!` would.
macro_rules! pattern {
    ($name:ident: $H:ty = $text:expr, $names:expr, $static_groups:expr) => {
        struct $name;

        const _: () = {
            use std::sync::LazyLock;

            use regex_macro::__private::prelude::{
                Compiled, Decider, Engines, Gate, Generated, GroupNames, Head, Passes, StandIns, Unnamed,
            };
            use $crate::oracle::{Lazy, Oracle, named};

            static ORACLE: Lazy = Lazy(LazyLock::new(|| Oracle::new($text, stringify!($H) == "str")));
            const NAMES: &[Option<&str>] = &$names;
            const NAMED: ([(&str, usize); NAMES.len()], usize) = named(NAMES);
            /// The true bounds, so that the methods' tests of lengths refuse input here as they do for users.
            const LENGTHS: (usize, usize) = lengths!($text);
            /// These patterns have no engine for `const`.
            const UNUSED: Decider = Decider::Plain(&$crate::oracle::NO_PROGRAM, 0, false);

            impl Generated for $name {
                type Haystack = $H;
                type Whole = Lazy;
                type Search = Lazy;
                type Groups = Lazy;
                type Streams = ();
                const ENGINES: &'static Engines<Self> = &Engines {
                    text: $text,
                    names: GroupNames {
                        count: NAMES.len(),
                        static_count: if let Some(count) = $static_groups { count } else { 0 },
                        named: NAMED.0.split_at(NAMED.1).0,
                    },
                    lengths: (0, None),
                    stack_size: 0,
                    whole: &ORACLE,
                    search: &ORACLE,
                    gate: Gate::new(LENGTHS.0, LENGTHS.1),
                    erased: StandIns(None, None, None),
                    head: Head(0),
                    groups: &ORACLE,
                    passes: Passes::Two,
                    streams: (),
                    whole_const: UNUSED,
                    search_const: UNUSED,
                };
            }

            impl std::ops::Deref for $name {
                type Target = Compiled<Self, $H, Unnamed, { NAMES.len() - 1 }, 0>;

                fn deref(&self) -> &Self::Target {
                    Compiled::INSTANCE
                }
            }
        };
    };
}

/// The fewest and the most bytes of a match, if the pattern is a literal, which `regex!` can read.
macro_rules! lengths {
    ($text:literal) => {{
        let real = regex_macro::bytes::regex!($text, engine = "nfa");
        (real.min_match_len(), if let Some(most) = real.max_match_len() { most } else { usize::MAX })
    }};
    ($text:expr) => {
        (0, usize::MAX)
    };
}

/// `$text` ten times over, as a literal.
macro_rules! ten {
    ($text:expr) => {
        concat!($text, $text, $text, $text, $text, $text, $text, $text, $text, $text)
    };
}

/// `count` strings of up to eight of the `pieces`, the same in every run.
pub fn strings<T: Clone>(pieces: &[&[T]], count: usize) -> Vec<Vec<T>> {
    let mut state = 1u32;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) as usize % bound
    };
    (0..count).map(|_| (0..below(9)).flat_map(|_| pieces[below(pieces.len())]).cloned().collect()).collect()
}
