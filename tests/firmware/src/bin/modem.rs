//! A tracker that listens to a modem and a GPS receiver on one noisy serial line.
//!
//! Streams judge the bytes as they arrive, and only a line that may still matter is stored. When a
//! line ends with its stream accepting, `full_captures` takes the fields out of it.

#![no_std]
#![no_main]

use core::hint::black_box;

use firmware::{exit, print};
use regex_macro::bytes::regex;
use regex_macro::{SearchStream, Status, Stream};

regex! {
    /// The modem's replies to a command.
    struct Reply = r"(?x-u)
        (?<result> OK | ERROR )
        | \+CSQ:\x20 (?<signal> \d{1,2} ) , \d{1,2}
        | \+CREG:\x20 [0-2] , (?<network> [0-5] )";

    /// A GPS fix, as an NMEA GGA sentence.
    struct Fix = r"(?x-u)
        \$ (?<body> G[PN]GGA , (?<time> \d{6} ) (?: \.\d{1,3} )?
            , (?<latitude> \d{4}\.\d{1,5},[NS] ) , (?<longitude> \d{5}\.\d{1,5},[EW] )
            , [1-8] , (?<satellites> \d{2} ) , [-.,M\d]{0,32} )
        \* (?<checksum> [0-9A-F]{2} )";

    /// An incoming call, which the modem announces even in the middle of a line.
    struct Ring = "RING\r";
}

/// No line that a stream has not rejected is longer than its pattern's longest match.
const LONGEST_LINE: usize = Fix.max_match_len().unwrap();
const _: () = assert!(Reply.max_match_len().unwrap() <= LONGEST_LINE);

/// The line that is arriving.
struct Line {
    reply: Stream<Reply>,
    fix: Stream<Fix>,
    bytes: [u8; LONGEST_LINE],
    len: usize,
}

impl Line {
    const EMPTY: Self = Self { reply: Stream::new(), fix: Stream::new(), bytes: [0; LONGEST_LINE], len: 0 };

    fn push(&mut self, byte: u8) {
        let statuses = [self.reply.push(byte), self.fix.push(byte)];
        if statuses != [Status::Rejected; 2]
            && let Some(slot) = self.bytes.get_mut(self.len)
        {
            *slot = byte;
            self.len += 1;
        }
    }

    fn end(&mut self) {
        let line = self.bytes.get(..self.len).unwrap_or_default();
        if self.reply.finish() {
            on_reply(line);
        } else if self.fix.finish() {
            on_fix(line);
        }
        *self = Self::EMPTY;
    }
}

fn on_reply(line: &[u8]) {
    let Some(reply) = Reply.full_captures(line) else { return };
    let reply = reply.groups();
    for (label, field) in [("result ", reply.result), ("signal ", reply.signal), ("network ", reply.network)]
    {
        if let Some(field) = field {
            print(&[label.as_bytes(), field]);
        }
    }
}

fn on_fix(line: &[u8]) {
    let Some(fix) = Fix.full_captures(line) else { return };
    let fix = fix.groups();
    let sum = fix.body.iter().fold(0, |sum, byte| sum ^ byte);
    let hex = |digit: u8| if digit < 10 { b'0' + digit } else { b'A' + (digit - 10) };
    if fix.checksum == [hex(sum >> 4), hex(sum & 15)] {
        print(&[b"fix ", fix.time, b" ", fix.latitude, b" ", fix.longitude, b" satellites ", fix.satellites]);
    } else {
        print(&[b"bad checksum at ", fix.time]);
    }
}

/// What a UART's interrupt handler would own.
struct Receiver {
    line: Line,
    ring: SearchStream<Ring>,
}

impl Receiver {
    fn receive(&mut self, byte: u8) {
        self.ring.push(byte, |_| print(&[b"ring"]));
        // A `$` begins a sentence even when the line before it was cut off.
        if matches!(byte, b'\r' | b'\n' | b'$') {
            self.line.end();
        }
        if !matches!(byte, b'\r' | b'\n') {
            self.line.push(byte);
        }
    }
}

/// What the UART delivers. `modem.expected` is the output for it.
const TRAFFIC: &[&[u8]] = &[
    b"\xFF\x00\xFE\x80 boot\r\n",
    b"AT+CSQ\r\r\n+CSQ: 23,0\r\n\r\nOK\r\n",
    b"$GPGGA,081530.00,5130.0420,N,00007.4760,W,1,09,0.9,21.5,M,47.0,M,,*47\r\n",
    // A sentence that is cut off by the next, and one that is cut off by the end of its line.
    b"$GPGGA,081531.00,5130.04",
    b"$GNGGA,081532,3351.408,S,15112.918,E,2,12,1.1,-3.0,M,22.1,M,,*6D\r\n",
    b"$GPGGA,081533.00,5130.0420,N,000\r\n",
    // Replies that are cut off, damaged, or only begin like one.
    b"+CSQ: 1\r\n+CS\xD1: 17,0\r\nOKAY\r\n+CREG: 0,9\r\n",
    b"+CREG: 0,5\r\n",
    // A sentence of another kind, one with no fix, and one with a flipped bit.
    b"$GPVTG,,T,,M,0.1,N,0.2,K,A*20\r\n",
    b"$GPGGA,081534.00,,,,,0,00,99.9,,,,,,*00\r\n",
    b"$GPGGA,081535.00,5130.0421,N,00007.4760,W,1,09,0.9,21.5,M,47.0,M,,*42\r\n",
    b"\xE2\x98RIRING\r\n",
    // Noise that is longer than the buffer.
    &[b'7'; 300],
    b"\r\nERROR\r\n+CSQ: 9,",
];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut receiver = Receiver { line: Line::EMPTY, ring: Ring.search_stream() };
    for &byte in black_box(TRAFFIC).iter().copied().flatten() {
        receiver.receive(byte);
    }
    exit(true)
}
