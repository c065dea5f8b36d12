//! Finds a GPS fix and takes out the text of every field.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        let Some(fix) = sizes::Gga.captures(samples.sentence) else { return false };
        let length = |group| fix.get(group).map_or(0, |field| black_box(field.as_str()).len());
        (1..9).map(length).sum::<usize>() == 32
    })
}
