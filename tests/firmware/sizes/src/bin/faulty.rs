//! Has all that the size table forbids: static RAM, a path that panics, and formatting.

#![no_std]
#![no_main]

use core::hint::black_box;
use core::sync::atomic::AtomicU32;

static COUNTER: AtomicU32 = AtomicU32::new(0);

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        black_box(format_args!("{COUNTER:?}"));
        samples.word.as_bytes()[samples.address.len()] == 0
    })
}
