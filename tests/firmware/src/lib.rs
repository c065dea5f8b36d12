//! The board: its UART, and text and an exit status that are sent to the debugger or emulator by semihosting.

#![no_std]

mod uart;

use core::panic::PanicInfo;

use cortex_m_semihosting::debug::{self, EXIT_FAILURE, EXIT_SUCCESS};
use cortex_m_semihosting::hio;
pub use uart::Uart;

/// Prints `parts` as one line, without `core::fmt`.
pub fn print(parts: &[&[u8]]) {
    let Ok(mut console) = hio::hstdout() else { exit(false) };
    if parts
        .iter()
        .try_for_each(|part| console.write_all(part))
        .and_then(|()| console.write_all(b"\n"))
        .is_err()
    {
        exit(false);
    }
}

/// Ends the program.
pub fn exit(success: bool) -> ! {
    loop {
        debug::exit(if success { EXIT_SUCCESS } else { EXIT_FAILURE });
    }
}

#[inline(never)]
#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    print(&[b"panic"]);
    exit(false)
}
