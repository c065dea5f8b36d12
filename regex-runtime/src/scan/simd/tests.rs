//! What the tests need `unsafe` or private names for: each width of vector, and memory with nothing around it.

use std::vec::Vec;

use super::arch;
use super::classes::Outside;
#[cfg(target_arch = "x86_64")]
use super::level::{Level, level};
use super::search::{Filter, Search};
use crate::scan::tests::{self, Random, agree};
use crate::scan::{Block, CharRun, Scan, scalar};

/// What runs a search, for each width of vector that the CPU has. The public scans take only the widest.
#[cfg(target_arch = "x86_64")]
fn each_width<S: Search>(search: S) -> impl Iterator<Item = impl Fn(&[u8], usize) -> Block> {
    let levels =
        [Level::Sse2, Level::Ssse3, Level::Avx2, Level::Avx512].into_iter().filter(|&each| each <= level());
    levels.map(move |level| {
        move |haystack: &[u8], from| {
            // SAFETY: the CPU has this level.
            unsafe { arch::search_at(level, search, haystack, from) }
        }
    })
}

#[cfg(target_arch = "aarch64")]
fn each_width<S: Search>(search: S) -> impl Iterator<Item = impl Fn(&[u8], usize) -> Block> {
    core::iter::once(move |haystack: &[u8], from| arch::search(search, haystack, from))
}

fn agree_at_each_width(haystack: &[u8], filter: impl Filter) {
    each_width(filter).for_each(|search| agree(haystack, search, |h, at| Filter::twin(filter, h, at)));
}

fn check_each_width(random: &mut Random, haystack: &[u8]) {
    match random.below(6) {
        0 => agree_at_each_width(haystack, &random.bytes::<2>(false)),
        1 => agree_at_each_width(haystack, &random.bytes::<3>(true)),
        2 => agree_at_each_width(haystack, &random.nibbles::<2>(false)),
        3 => agree_at_each_width(haystack, &random.run()),
        4 => agree_at_each_width(haystack, Outside(&random.ranges::<3>())),
        _ => {
            let chars = CharRun(random.run());
            each_width(&chars).for_each(|search| tests::check_char_run(&chars, haystack, search));
        }
    }
    #[cfg(target_arch = "x86_64")]
    check_short(random, haystack);
}

/// The masks of a short input, against a test of each byte.
#[cfg(target_arch = "x86_64")]
fn check_short(random: &mut Random, haystack: &[u8]) {
    use crate::scan::{Lanes, OneLane, Short, ShortJob};

    struct Masks([u8; 16]);

    impl ShortJob for Masks {
        fn run(self, haystack: &[u8], input: impl Short) -> Option<bool> {
            let each =
                |test: &dyn Fn(usize) -> u64| (0..haystack.len()).fold(0, |all, at| all | test(at) << at);
            let (filled, high) = (each(&|_| 1), each(&|at| u64::from(!haystack[at].is_ascii())));
            Some(
                input.members(&self.0) & filled == each(&|at| OneLane(haystack).members(at, &self.0, false))
                    && input.high() & filled == high
                    && (input.high() == 0) == (high == 0),
            )
        }
    }
    for (each, lengths) in
        [(Level::Avx2, 4..64), (Level::Avx512, 1..64)].into_iter().filter(|each| each.0 <= level())
    {
        let class = Masks(core::array::from_fn(|_| random.below(256) as u8));
        // SAFETY: the CPU has this level.
        let agrees = unsafe { super::short::with_short_at(each, haystack, class) };
        assert_eq!(
            agrees,
            (lengths.contains(&haystack.len()) && super::masked::suits(haystack)).then_some(true),
            "{each:?} on {haystack:?}"
        );
    }
}

#[test]
fn each_width_agrees_with_the_twins() {
    tests::every_haystack(check_each_width);
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[test]
fn nothing_is_read_outside_the_haystack() {
    let (page, mut random) = (super::fence::fenced(), Random::new());
    // An empty slice need not point to any memory.
    (0..64).for_each(|_| check_each_width(&mut random, Vec::new().as_slice()));
    for len in 0..=400 {
        // Against either fence, a little before the second, and across the end of a page that has another after it.
        for start in [0, page.len() - len, page.len() - len - random.below(64), 4096 - random.below(len + 1)]
        {
            let haystack = &mut page[start..start + len];
            random.fill(haystack);
            tests::check_scanners(&mut random, haystack);
            tests::check_ranges(&mut random, haystack);
            tests::check_shapes(&mut random, haystack);
            // Offsets that are far apart and out of order.
            let far = crate::scan::Bytes { offsets: [255, 0], ..random.bytes(true) };
            agree(haystack, |h, at| far.next(h, at), |h, at| scalar::bytes(&far, h, at));
            (0..8).for_each(|_| check_each_width(&mut random, haystack));
        }
    }
}
