//! Runs the conformance cases on the Cortex-M3.

#![no_std]
#![no_main]

#[path = "../cases.rs"]
mod cases;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(cases::run(firmware::print))
}
