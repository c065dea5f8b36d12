//! A tracker that listens to a modem and a GPS receiver on one noisy serial line.
//!
//! A `LineReader` gathers the lines that come from the UART, and each is parsed into a `Message`. Data from
//! the network comes among them as counted raw bytes, which are passed on in hexadecimal.
//! `modem.input` is some traffic, and `modem.expected` the answers to it.

#![no_std]
#![no_main]

#[path = "modem/message.rs"]
mod message;

use firmware::{Uart, exit};
use message::Message;
use regex_macro::bytes::regex;
use regex_macro::{FromRegex, LineError, LineReader};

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

fn two_digits(number: u8) -> [u8; 2] {
    [b'0' + number / 10, b'0' + number % 10]
}

fn on_data(uart: &mut Uart, piece: &[u8], left: usize) {
    uart.write(b"data ");
    piece.iter().for_each(|&byte| uart.write(&hex(byte)));
    uart.send(&[if left > 0 { b" and more" } else { b"" }]);
}

fn on_message(uart: &mut Uart, message: Message) {
    match message {
        Message::Result(word) => uart.send(&[b"result ", word]),
        Message::Signal(level @ ..10) => uart.send(&[b"signal ", &[b'0' + level]]),
        Message::Signal(level) => uart.send(&[b"signal ", &two_digits(level)]),
        Message::Network(state) => uart.send(&[b"network ", &[b'0' + state]]),
        Message::Ring => uart.send(&[b"ring"]),
        Message::Fix { body, checksum, time, .. } if body != checksum => {
            uart.send(&[b"bad checksum at ", time])
        }
        Message::Fix { time, latitude, longitude, satellites, .. } => {
            uart.send(&[
                b"fix ",
                time,
                b" ",
                latitude,
                b" ",
                longitude,
                b" satellites ",
                &two_digits(satellites),
            ]);
        }
        Message::PowerDown => exit(true),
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
        match line.parse(&Message::PARSER) {
            Ok(message) => on_message(&mut uart, message),
            Err(LineError::TooLong) => uart.send(&[b"overlong line"]),
            Err(LineError::NoMatch | LineError::NotUtf8) => {}
        }
    }
}
