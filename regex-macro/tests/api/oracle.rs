//! Patterns whose engines are the regex crate, and inputs for them.

use std::cell::Cell;

use regex::bytes::Regex;
use regex_macro::__private::program::{Span, UNSET};

thread_local! {
    static GROUP_RUNS: Cell<usize> = const { Cell::new(0) };
}

/// How often `action` runs a group engine.
pub fn group_runs<T>(action: impl FnOnce() -> T) -> usize {
    let before = GROUP_RUNS.get();
    action();
    GROUP_RUNS.get() - before
}

/// The engines of one pattern. They check what `Program` asks of its callers.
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

    pub fn find(&self, haystack: &[u8], start: usize) -> Option<Span> {
        let allowed = |at: usize| !self.utf8 || haystack.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        assert!(start <= haystack.len() && allowed(start), "a search may not start at {start}");
        (start..=haystack.len())
            .map_while(|start| self.search.find_at(haystack, start))
            .find(|found| allowed(found.start()))
            .map(|found| Span { start: found.start(), end: found.end() })
    }

    pub fn earliest_end(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.search.shortest_match_at(haystack, self.find(haystack, start)?.start)
    }

    pub fn groups(&self, haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
        assert!(first >= 1 && first + groups.len() <= self.search.captures_len());
        GROUP_RUNS.set(GROUP_RUNS.get() + 1);
        let found = self.search.captures_at(haystack, span.start);
        let found = found.filter(|caps| caps.get_match().range() == (span.start..span.end));
        let caps = found.or_else(|| self.full.captures(haystack)).unwrap();
        for (slots, group) in groups.iter_mut().zip(caps.iter().skip(first)) {
            *slots = group.map_or([UNSET; 2], |group| [group.start(), group.end()]);
        }
    }
}

/// Defines the type `$name` as `regex!` would.
macro_rules! pattern {
    ($name:ident: $H:ty = $text:expr, $names:expr, $static_groups:expr) => {
        struct $name;

        const _: () = {
            use std::sync::LazyLock;

            use regex_macro::__private::program::{Program, Span};
            use regex_macro::__private::{Compiled, api};
            use $crate::oracle::Oracle;

            static ORACLE: LazyLock<Oracle> = LazyLock::new(|| Oracle::new($text, stringify!($H) == "str"));

            impl Program for $name {
                type Haystack = $H;
                const PATTERN: &'static str = $text;
                const GROUP_NAMES: &'static [Option<&'static str>] = &$names;
                const STATIC_GROUPS: Option<usize> = $static_groups;

                fn is_full_match(haystack: &[u8]) -> bool {
                    ORACLE.full.is_match(haystack)
                }

                fn is_match(haystack: &[u8], start: usize) -> bool {
                    ORACLE.find(haystack, start).is_some()
                }

                fn earliest_end(haystack: &[u8], start: usize) -> Option<usize> {
                    ORACLE.earliest_end(haystack, start)
                }

                fn find(haystack: &[u8], start: usize) -> Option<Span> {
                    ORACLE.find(haystack, start)
                }

                fn groups(haystack: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) {
                    ORACLE.groups(haystack, span, first, groups);
                }
            }

            impl api::Pattern for $name {
                type Engines = ();
                type Captures<'h> = api::Captures<'h, $H>;
                type Locations = api::CaptureLocations<{ <$name>::GROUP_NAMES.len() - 1 }>;
            }

            impl std::ops::Deref for $name {
                type Target = Compiled<Self, $H>;

                fn deref(&self) -> &Self::Target {
                    Compiled::INSTANCE
                }
            }
        };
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
