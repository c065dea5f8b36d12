//! Parses a reply and a GPS fix into the enum of the modem example.

#![no_std]
#![no_main]

#[path = "../../../src/bin/modem/message.rs"]
#[expect(dead_code, reason = "`black_box` stands in for reading the other fields")]
mod message;

use core::hint::black_box;

use message::Message;
use regex_macro::FromRegex;

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        matches!(black_box(Message::parse(samples.lines[0].0)), Ok(Message::Signal(23)))
            && matches!(
                black_box(Message::parse(samples.sentence.as_bytes())),
                Ok(Message::Fix { satellites: 9, checksum: 0x4F, .. })
            )
    })
}
