//! The work that is timed, written once for every engine with the `regex` crate's method names.
//!
//! These are macros because the engines share no trait, and so that each pattern is called on its own type.

/// Folds a value into a digest. It costs about two cycles, and lets a check compare whole streams of
/// positions where a count would let errors cancel.
#[inline(always)]
pub fn mix(digest: u64, value: usize) -> u64 {
    digest.wrapping_mul(33).wrapping_add(value as u64 + 1)
}

/// Folds a verdict into a digest. With [`mix`] the optimiser would branch on it, but only where it sees the
/// engine's code.
#[inline(always)]
pub fn mix_verdict(digest: u64, verdict: bool) -> u64 {
    digest.wrapping_mul(33).wrapping_add(verdict.into())
}

/// Folds a span into a digest.
#[inline(always)]
pub fn mix_span(digest: u64, start: usize, end: usize) -> u64 {
    mix(mix(digest, start), end)
}

/// The lines of a text without their `\n` or `\r\n`.
pub fn lines(text: &[u8]) -> Vec<&[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
        .map(|line| line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")).unwrap_or(line))
        .collect()
}

/// Runs a model over a slice of haystacks, and gives a `u64`.
///
/// `count`, `count_spans`, `count_captures` and `grep` are rebar's models. The others give a digest: of
/// the first match (`first_span`) or every one (`spans`), of which haystacks match (`verdicts`), of each one's
/// groups, by `captures_read` (`groups`) or by `captures` (`fields`), or of the groups of every match (`all_fields`).
#[macro_export]
macro_rules! model {
    (count, $regex:expr, $haystacks:expr) => {
        $haystacks.iter().map(|haystack| $regex.find_iter(haystack).count() as u64).sum::<u64>()
    };
    (count_spans, $regex:expr, $haystacks:expr) => {{
        let mut bytes = 0;
        for haystack in $haystacks {
            for found in $regex.find_iter(haystack) {
                bytes += found.len() as u64;
            }
        }
        bytes
    }};
    (count_captures, $regex:expr, $haystacks:expr) => {{
        let regex = $regex;
        let mut groups = regex.capture_locations();
        let mut count = 0;
        for haystack in $haystacks {
            let mut at = 0;
            // As in rebar, a pattern in this model never matches the empty string.
            while let Some(found) = regex.captures_read_at(&mut groups, haystack, at) {
                count += (0..groups.len()).filter(|&group| groups.get(group).is_some()).count() as u64;
                at = found.end();
            }
        }
        count
    }};
    (grep, $regex:expr, $haystacks:expr) => {
        $haystacks.iter().filter(|haystack| $regex.is_match(haystack)).count() as u64
    };
    (spans, $regex:expr, $haystacks:expr) => {{
        let mut digest = 0;
        for haystack in $haystacks {
            for found in $regex.find_iter(haystack) {
                digest = $crate::model::mix_span(digest, found.start(), found.end());
            }
        }
        digest
    }};
    (first_span, $regex:expr, $haystacks:expr) => {{
        let mut digest = 0;
        for haystack in $haystacks {
            if let Some(found) = $regex.find(haystack) {
                digest = $crate::model::mix_span(digest, found.start(), found.end());
            }
        }
        digest
    }};
    (all_fields, $regex:expr, $haystacks:expr) => {{
        let mut digest = 0;
        for haystack in $haystacks {
            for groups in $regex.captures_iter(haystack) {
                for group in groups.iter().flatten() {
                    digest = $crate::model::mix_span(digest, group.start(), group.end());
                }
            }
        }
        digest
    }};
    (verdicts, $regex:expr, $haystacks:expr) => {
        $haystacks
            .iter()
            .fold(0, |digest, haystack| $crate::model::mix_verdict(digest, $regex.is_match(haystack)))
    };
    (fields, $regex:expr, $haystacks:expr) => {{
        let mut digest = 0;
        for haystack in $haystacks {
            if let Some(groups) = $regex.captures(haystack) {
                for group in groups.iter().flatten() {
                    digest = $crate::model::mix_span(digest, group.start(), group.end());
                }
            }
        }
        digest
    }};
    (groups, $regex:expr, $haystacks:expr) => {{
        let regex = $regex;
        let mut groups = regex.capture_locations();
        let mut digest = 0;
        for haystack in $haystacks {
            if regex.captures_read(&mut groups, haystack).is_some() {
                for (start, end) in (0..groups.len()).filter_map(|group| groups.get(group)) {
                    digest = $crate::model::mix_span(digest, start, end);
                }
            }
        }
        digest
    }};
}

/// Makes the `fn(&[&str]) -> u64` that runs a model with one compiled pattern. It is never inlined, so that
/// it has the given name in a profile.
#[macro_export]
macro_rules! compiled {
    ($name:ident, $model:ident, $($pattern:tt)+) => {{
        #[inline(never)]
        fn $name(haystacks: &[&str]) -> u64 {
            $crate::model!($model, regex_macro::regex!($($pattern)+), haystacks)
        }
        $name
    }};
}

/// Adds a row to a table whose only peer is the `regex` crate.
#[macro_export]
macro_rules! beside_regex {
    ($table:expr, $name:ident, $model:ident, $haystacks:expr, $pattern:literal) => {{
        let haystacks: &[&str] = &$haystacks;
        let ours = $crate::timing::run(haystacks, $crate::compiled!($name, $model, $pattern));
        $table.row(stringify!($name), $crate::text::size(haystacks), ours, |_| {
            let peer = regex::Regex::new($pattern).map_err(|error| error.to_string());
            Some(
                peer.map(|peer| {
                    $crate::timing::run(haystacks, move |all| $crate::model!($model, &peer, all))
                }),
            )
        });
    }};
}
