//! What the tests need `unsafe` or private names for: the narrow vectors, and memory with nothing around it.

#[cfg(target_arch = "aarch64")]
use super::arch::search as search_narrow;
#[cfg(target_arch = "x86_64")]
use super::arch::search_narrow;
use super::classes::Outside;
use super::filters::{Buckets, ByteTests, Streak};
use super::search::Filter;
use super::{arch, scalar};
use crate::scan::tests::{self, Random, agree};
use crate::scan::{Block, Scan};

/// The public scans take the widest vectors there are, so this is the only way to the others.
fn narrow(filter: impl Filter) -> impl Fn(&[u8], usize) -> Option<Block> {
    move |haystack, from| search_narrow(filter, haystack, from).block(filter, haystack)
}

#[test]
fn narrow_vectors_agree_with_the_twins() {
    tests::every_haystack(|random, haystack| {
        let (exact, masked) = (random.bytes::<2>(false), random.bytes::<3>(true));
        agree(haystack, narrow(ByteTests::<2, false>(&exact)), |h, at| scalar::bytes(&exact, h, at));
        agree(haystack, narrow(ByteTests::<3, true>(&masked)), |h, at| scalar::bytes(&masked, h, at));
        let any = random.any_byte::<3>();
        agree(haystack, narrow(&any), |h, at| scalar::any_byte(&any, h, at));
        let class = random.ranges::<3>();
        agree(haystack, narrow(Outside(&class)), |h, at| {
            let base = scalar::skip(&class, h, at);
            (base < h.len()).then_some(Block { base, bits: 1, end: base + 1 })
        });
        if arch::can_shuffle() {
            let (ascii, wide, run) = (random.nibbles::<2>(true), random.nibbles::<3>(false), random.run());
            agree(haystack, narrow(Buckets::<2, true>(&ascii)), |h, at| scalar::nibbles(&ascii, h, at));
            agree(haystack, narrow(Buckets::<3, false>(&wide)), |h, at| scalar::nibbles(&wide, h, at));
            agree(haystack, narrow(Streak(&run)), |h, at| scalar::run(&run, h, at));
        }
    });
}

/// Memory between two pages that fault when touched. It lasts as long as the tests do.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn fenced() -> &'static mut [u8] {
    use core::ffi::{c_int, c_void};

    unsafe extern "C" {
        fn mmap(
            at: *mut c_void,
            len: usize,
            access: c_int,
            flags: c_int,
            fd: c_int,
            offset: i64,
        ) -> *mut c_void;
        fn mprotect(at: *mut c_void, len: usize, access: c_int) -> c_int;
    }
    /// A multiple of every page size.
    const PAGE: usize = 1 << 16;
    const NO_ACCESS: c_int = 0;
    const READ_WRITE: c_int = 3;
    const PRIVATE_ANONYMOUS: c_int = if cfg!(target_os = "linux") { 0x22 } else { 0x1002 };

    // SAFETY: the mapping is new and never unmapped, and only the part made accessible is handed out.
    unsafe {
        let mapping = mmap(core::ptr::null_mut(), 3 * PAGE, NO_ACCESS, PRIVATE_ANONYMOUS, -1, 0);
        assert_ne!(mapping.addr(), usize::MAX);
        let middle = mapping.byte_add(PAGE);
        assert_eq!(mprotect(middle, PAGE, READ_WRITE), 0);
        core::slice::from_raw_parts_mut(middle.cast(), PAGE)
    }
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
#[test]
fn nothing_is_read_outside_the_haystack() {
    let (page, mut random) = (fenced(), Random::new());
    for len in 0..=400 {
        for start in [0, page.len() - len] {
            let haystack = &mut page[start..start + len];
            random.fill(haystack);
            tests::check_scanners(&mut random, haystack);
            tests::check_ranges(&mut random, haystack);
            tests::check_shapes(&mut random, haystack);
            // Offsets that are far apart and out of order.
            let far = crate::scan::Bytes { offsets: [255, 0], ..random.bytes(true) };
            agree(haystack, |h, at| far.next(h, at), |h, at| scalar::bytes(&far, h, at));
            let near = random.bytes::<2>(true);
            agree(haystack, narrow(ByteTests::<2, true>(&near)), |h, at| scalar::bytes(&near, h, at));
        }
    }
}
