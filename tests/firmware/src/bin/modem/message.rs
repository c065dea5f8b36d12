//! What the modem and the GPS receiver say. The size table measures this file too.

use regex_macro::FromRegex;

#[derive(FromRegex)]
#[regex(bytes)]
pub enum Message<'h> {
    #[regex("OK|ERROR")]
    Result(&'h [u8]),
    #[regex(r"(?-u)\+CSQ: (\d{1,2}),\d{1,2}")]
    Signal(u8),
    #[regex(r"(?-u)\+CREG: [0-2],([0-5])")]
    Network(u8),
    // The modem announces a call even in the middle of a line.
    #[regex("(?-u).*RING")]
    Ring,
    // A `$` begins a sentence even after one that was cut off.
    #[regex(
        r"(?x-u) .* \$ (?<body> G[PN]GGA , (?<time> \d{6} ) (?: \.\d{1,3} )?
            , (?<latitude> \d{4}\.\d{1,5},[NS] ) , (?<longitude> \d{5}\.\d{1,5},[EW] )
            , [1-8] , (?<satellites> \d{2} ) , [-.,M\d]{0,32} ) \* (?<checksum> [0-9A-F]{2} )"
    )]
    Fix {
        /// The checksum that the body should have.
        #[regex(with = xor)]
        body: u8,
        time: &'h [u8],
        latitude: &'h [u8],
        longitude: &'h [u8],
        satellites: u8,
        #[regex(with = from_hex)]
        checksum: u8,
    },
    #[regex("NORMAL POWER DOWN")]
    PowerDown,
}

fn xor(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, byte| sum ^ byte)
}

fn from_hex(digits: &[u8]) -> Option<u8> {
    digits.iter().try_fold(0, |value, &digit| Some(value << 4 | char::from(digit).to_digit(16)? as u8))
}
