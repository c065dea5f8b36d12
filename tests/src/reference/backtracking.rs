//! The groups that a backtracking engine finds: PCRE2 with the feature of that name, else fancy-regex.

use crate::{Form, Groups};

/// Whether the engine is PCRE2, and so takes all its spellings.
pub const IS_PCRE2: bool = cfg!(feature = "pcre2");

/// A compiled pattern.
pub struct Backtracking {
    #[cfg(feature = "pcre2")]
    regex: pcre2::bytes::Regex,
    #[cfg(not(feature = "pcre2"))]
    regex: fancy_regex::Regex,
}

#[cfg(feature = "pcre2")]
impl Backtracking {
    /// Compiles `pattern`, unless the engine refuses it.
    pub fn new(pattern: &str, form: Form) -> Option<Self> {
        // PCRE2's own optimisations have had faults of their own.
        let pattern = format!("(*NO_AUTO_POSSESS)(*NO_START_OPT){pattern}");
        let regex = pcre2::bytes::RegexBuilder::new()
            .utf(form == Form::Str)
            .ucp(form == Form::Str)
            .build(&pattern)
            .ok()?;
        Some(Self { regex })
    }

    /// The groups of the first match from `start` on, group 0 included.
    pub fn captures_at(&self, haystack: &str, start: usize) -> Option<Groups> {
        let mut groups = self.regex.capture_locations();
        self.regex
            .captures_read_at(&mut groups, haystack.as_bytes(), start)
            .unwrap_or_else(|error| panic!("{:?} on {haystack:?}: {error}", self.regex))?;
        Some((0..groups.len()).map(|index| groups.get(index)).collect())
    }
}

#[cfg(not(feature = "pcre2"))]
impl Backtracking {
    /// Compiles `pattern`, unless the engine refuses it or has no such form.
    pub fn new(pattern: &str, form: Form) -> Option<Self> {
        // Without look-around it would hand the pattern to the regex crate, which has no possessive quantifier.
        let regex =
            fancy_regex::Regex::new(&format!("(?:{pattern})(?=)")).ok().filter(|_| form == Form::Str)?;
        Some(Self { regex })
    }

    /// The groups of the first match from `start` on, group 0 included.
    pub fn captures_at(&self, haystack: &str, start: usize) -> Option<Groups> {
        let groups =
            self.regex.captures_from_pos(haystack, start).expect("fancy-regex stays within its limit")?;
        Some(groups.iter().map(|group| group.map(|group| (group.start(), group.end()))).collect())
    }
}
