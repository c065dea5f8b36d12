//! For tests: memory with nothing around it.

use core::ffi::{c_int, c_void};

/// Memory between two pages that fault when touched. It lasts as long as the tests do.
pub fn fenced() -> &'static mut [u8] {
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
