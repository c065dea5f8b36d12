//! A tracker that listens to a modem and a GPS receiver on one noisy serial line.
//!
//! A `LineReader` gathers the lines that come from the UART, and a table picks what to do with each. Data from
//! the network comes among them as counted raw bytes, which are passed on in hexadecimal.
//! `modem.input` is some traffic, and `modem.expected` the answers to it.

#![no_std]
#![no_main]

use firmware::{Uart, exit};
use regex_macro::bytes::{Captures, RegexTable, regex, regex_table};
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

/// The number of raw bytes that follow the line `+DATA: 4`, or that follow `+RECV,9:` within its line.
fn payload_len(line: &[u8], has_ended: bool) -> Option<usize> {
    let is_header = if has_ended {
        regex!(r"\+DATA: [0-9]{1,4}").is_full_match(line)
    } else {
        line.ends_with(b":") && regex!(r"\+RECV,[0-9]{1,4}:").is_full_match(line)
    };
    let digits = line.iter().filter(|byte| byte.is_ascii_digit());
    is_header.then(|| digits.fold(0, |len, digit| 10 * len + usize::from(digit - b'0')))
}

fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 15].map(|digit| if digit < 10 { b'0' + digit } else { b'A' + (digit - 10) })
}

fn on_data(uart: &mut Uart, piece: &[u8], left: usize) {
    uart.write(b"data ");
    piece.iter().for_each(|&byte| uart.write(&hex(byte)));
    uart.send(&[if left > 0 { b" and more" } else { b"" }]);
}

fn on_fix(uart: &mut Uart, fix: &Captures) {
    let [body, time, latitude, longitude, satellites, checksum] =
        [1, 2, 3, 4, 5, 6].map(|index| field(fix, index));
    let sum = body.iter().fold(0, |sum, byte| sum ^ byte);
    if checksum == hex(sum) {
        uart.send(&[b"fix ", time, b" ", latitude, b" ", longitude, b" satellites ", satellites]);
    } else {
        uart.send(&[b"bad checksum at ", time]);
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut uart, mut lines) = (Uart::open(), LineReader::<100>::with_payloads(payload_len));
    loop {
        let Ok(Some(line)) = lines.read_line(&mut uart) else { exit(false) };
        if let Some((piece, left)) = line.payload() {
            on_data(&mut uart, piece, left);
            continue;
        }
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
