//! Runs the conformance cases on an ATmega1284P, and reports on its first UART.

#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

#[path = "../../../src/cases.rs"]
mod cases;

const STATUS: *const u8 = 0xC0 as _;
const CONTROL: *mut u8 = 0xC1 as _;
const DATA: *mut u8 = 0xC6 as _;
const READY: u8 = 1 << 5;
const TRANSMIT: u8 = 1 << 3;

regex_macro::regex! { struct Huge = "[01]*1[01]{2800}"; }
const _: () = assert!(Huge.stack_size() == usize::MAX);

fn print(parts: &[&[u8]]) {
    for &byte in parts.iter().copied().flatten().chain(b"\n") {
        // SAFETY: the chip has these registers.
        unsafe {
            CONTROL.write_volatile(TRANSMIT);
            while STATUS.read_volatile() & READY == 0 {}
            DATA.write_volatile(byte);
        }
    }
}

/// The simulator ends when the chip sleeps with its interrupts off.
fn stop() -> ! {
    loop {
        // SAFETY: neither instruction touches memory.
        unsafe { core::arch::asm!("cli", "sleep") }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    cases::run(print);
    stop()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    print(&[b"panic"]);
    stop()
}
