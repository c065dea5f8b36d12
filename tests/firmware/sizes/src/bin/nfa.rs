//! Finds an e-mail address by simulating the NFA.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| sizes::EmailNfa.find(samples.letter).is_some_and(|found| found.range() == (9..31)))
}
