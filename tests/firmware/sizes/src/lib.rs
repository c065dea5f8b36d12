//! What the programs of the size table share. Each differs from `empty` in one function, so the
//! difference in size is that function and all that it links.

#![no_std]

pub mod driver;
pub mod machine;

use core::hint::black_box;
use core::panic::PanicInfo;

use cortex_m_semihosting::debug::{EXIT_FAILURE, EXIT_SUCCESS, exit};

regex_macro::regex! {
    /// An e-mail address.
    pub struct Email = "[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+[.][a-zA-Z0-9.-]+";
    /// The same without a DFA.
    pub struct EmailNfa = "[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+[.][a-zA-Z0-9.-]+", engine = "nfa";
    /// A GPS fix: time, latitude and its side, longitude and its side, quality, satellites, checksum.
    pub struct Gga = r"\$G[PN]GGA,([0-9]{6})(?:\.[0-9]+)?,([0-9]+\.[0-9]+),([NS]),([0-9]+\.[0-9]+),([EW]),([0-8]),([0-9]{2}),[ -)+-~]*\*([0-9A-F]{2})";
}

/// The inputs. Every program holds all of them.
pub struct Samples {
    pub address: &'static str,
    pub letter: &'static str,
    pub sentence: &'static str,
    pub word: &'static str,
    pub lines: &'static [(&'static [u8], usize); 20],
    pub reports: &'static [(&'static [u8], usize); 20],
}

static SAMPLES: Samples = Samples {
    address: "first.last@example.org",
    letter: "Write to first.last@example.org today",
    sentence: "$GPGGA,081530.00,5130.0420,N,00007.4760,W,1,09,0.9,21.5,M,47.0,M,,*4F",
    word: "größe_я中𝛃",
    lines: &driver::LINES,
    reports: &machine::LINES,
};

/// Runs `check` on inputs that the optimiser cannot see, and tells the emulator whether it passed.
pub fn run(check: fn(&Samples) -> bool) -> ! {
    stop(black_box(check)(black_box(&SAMPLES)))
}

fn stop(passed: bool) -> ! {
    loop {
        exit(if passed { EXIT_SUCCESS } else { EXIT_FAILURE });
    }
}

/// Never inlined, so that any path to a panic leaves a symbol in the image.
#[inline(never)]
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    stop(false)
}
