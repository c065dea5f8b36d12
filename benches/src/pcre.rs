//! PCRE2 with its JIT compiler, driven through one reused block of match data as a C program would.

use std::hint::black_box;

use pcre2::bytes::{CaptureLocations, RegexBuilder};

use crate::timing::Run;

const JIT_STACK: usize = 10 << 20;

/// How many matches to look for in each haystack.
#[derive(Clone, Copy, PartialEq)]
pub enum Matches {
    /// Only the leftmost.
    First,
    /// All that do not overlap.
    All,
}

/// Compiles `pattern` into a run that folds matches into a number, starting from 0.
///
/// `fold` is given the number so far, the haystack's index and the match's groups.
pub fn run<'a, H: AsRef<[u8]>>(
    pattern: &str,
    unicode: bool,
    haystacks: &'a [H],
    matches: Matches,
    fold: impl Fn(u64, usize, &CaptureLocations) -> u64 + 'a,
) -> Result<Run<'a>, String> {
    let regex = RegexBuilder::new()
        .jit(true)
        .max_jit_stack_size(Some(JIT_STACK))
        .utf(unicode)
        .ucp(unicode)
        .build(pattern)
        .map_err(|error| error.to_string())?;
    let mut groups = regex.capture_locations();
    Ok(Box::new(move || {
        let mut total = 0;
        for (index, haystack) in black_box(haystacks).iter().enumerate() {
            let (haystack, mut at) = (haystack.as_ref(), 0);
            while at <= haystack.len()
                && let Some(found) =
                    regex.captures_read_at(&mut groups, haystack, at).map_err(|error| error.to_string())?
            {
                total = fold(total, index, &groups);
                if matches == Matches::First {
                    break;
                }
                at = found.end().max(found.start() + 1);
            }
        }
        Ok(total)
    }))
}

/// The span of the whole match.
pub fn span(groups: &CaptureLocations) -> (usize, usize) {
    groups.get(0).expect("a match has a group 0")
}
