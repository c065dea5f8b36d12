//! Reads each of twenty replies by a pattern of its own.

#![no_std]
#![no_main]

use regex_macro::bytes::regex;
use sizes::driver::read;

macro_rules! readers {
    ($($pattern:literal,)*) => {
        [$(|line| regex!($pattern).full_captures(line).as_ref().map(read)),*]
    };
}

const READERS: [fn(&[u8]) -> Option<usize>; 20] = sizes::with_replies!(readers);

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        READERS.iter().zip(samples.lines).all(|(read, &(line, bytes))| read(line) == Some(bytes))
    })
}
