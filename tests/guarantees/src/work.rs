//! The counter. The runtime counts in `const fn`s, which can reach no thread-local and call no atomic.

#![allow(unsafe_code)]

use std::sync::{Mutex, PoisonError};

static mut WORK: u64 = 0;

/// Notes that so many bytes were read, or steps taken.
#[inline]
pub(crate) const fn count(units: usize) {
    // SAFETY: the tests run this copy of the runtime only inside `of`, which holds a lock.
    unsafe { WORK += units as u64 }
}

/// The work that `run` does.
pub fn of<T>(run: impl FnOnce() -> T) -> u64 {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    // SAFETY: the lock is held.
    let read = || unsafe { WORK };
    let before = read();
    run();
    read() - before
}
