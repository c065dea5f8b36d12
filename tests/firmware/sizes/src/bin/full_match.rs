//! Checks an e-mail address.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| sizes::Email.is_full_match(samples.address))
}
