//! Checks an e-mail address a byte at a time.

#![no_std]
#![no_main]

use regex_macro::Status;

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        let mut stream = sizes::Email.stream();
        samples.address.bytes().all(|byte| stream.push(byte) != Status::Rejected) && stream.finish()
    })
}
