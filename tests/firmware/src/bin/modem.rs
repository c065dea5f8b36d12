//! A tracker that listens to a modem and a GPS receiver on one noisy serial line.
//!
//! A `LineReader` gathers the lines that come from the UART, and a table picks what to do with each.
//! `modem.input` is some traffic, and `modem.expected` the answers to it.

#![no_std]
#![no_main]

use firmware::{Uart, exit};
use regex_macro::bytes::{Captures, RegexTable, regex_table};
use regex_macro::{LineError, LineReader};

const RULES: &RegexTable = regex_table![
    "(OK|ERROR)",
    r"(?-u)\+CSQ: (\d{1,2}),\d{1,2}",
    r"(?-u)\+CREG: [0-2],([0-5])",
    // The modem announces a call even in the middle of a line, and a `$` begins a sentence after one that was cut off.
    "(?-u).*RING",
    r"(?x-u) .* \$ ( G[PN]GGA , (\d{6}) (?: \.\d{1,3} )? , (\d{4}\.\d{1,5},[NS]) , (\d{5}\.\d{1,5},[EW])
        , [1-8] , (\d{2}) , [-.,M\d]{0,32} ) \* ([0-9A-F]{2})",
    "NORMAL POWER DOWN",
];

fn field<'h>(groups: &Captures<'h>, index: usize) -> &'h [u8] {
    groups.get(index).map_or(&[], |field| field.as_bytes())
}

fn on_fix(uart: &mut Uart, fix: &Captures) {
    let [body, time, latitude, longitude, satellites, checksum] =
        [1, 2, 3, 4, 5, 6].map(|index| field(fix, index));
    let sum = body.iter().fold(0, |sum, byte| sum ^ byte);
    let hex = |digit: u8| if digit < 10 { b'0' + digit } else { b'A' + (digit - 10) };
    if checksum == [hex(sum >> 4), hex(sum & 15)] {
        uart.send(&[b"fix ", time, b" ", latitude, b" ", longitude, b" satellites ", satellites]);
    } else {
        uart.send(&[b"bad checksum at ", time]);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut uart, mut lines) = (Uart::open(), LineReader::<100>::new());
    loop {
        let Ok(Some(line)) = lines.read_line(&mut uart) else { exit(false) };
        match line.parse(RULES) {
            Ok((0, groups)) => uart.send(&[b"result ", field(&groups, 1)]),
            Ok((1, groups)) => uart.send(&[b"signal ", field(&groups, 1)]),
            Ok((2, groups)) => uart.send(&[b"network ", field(&groups, 1)]),
            Ok((3, _)) => uart.send(&[b"ring"]),
            Ok((4, groups)) => on_fix(&mut uart, &groups),
            Ok(_) => exit(true),
            Err(LineError::TooLong) => uart.send(&[b"overlong line"]),
            Err(LineError::NoMatch | LineError::NotUtf8) => {}
        }
    }
}
