//! The board's first UART, a PL011, by polling.

use core::convert::Infallible;

const DATA: *mut u32 = 0x4000_C000 as _;
const FLAGS: *const u32 = 0x4000_C018 as _;
const CONTROL: *mut u32 = 0x4000_C030 as _;
/// The UART, its receiver and its transmitter are on.
const ENABLED: u32 = 0x301;
const NOTHING_RECEIVED: u32 = 1 << 4;
const TRANSMITTER_FULL: u32 = 1 << 5;

/// The serial line.
pub struct Uart(());

impl Uart {
    /// Turns it on. A real board would also set its clock, its pins and its speed.
    pub fn open() -> Self {
        // SAFETY: the board has this register.
        unsafe { CONTROL.write_volatile(ENABLED) };
        Self(())
    }

    /// Sends `parts` as one line.
    pub fn send(&mut self, parts: &[&[u8]]) {
        parts.iter().for_each(|part| self.write(part));
        self.write(b"\n");
    }

    /// Sends `bytes`, and no line end.
    pub fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            wait_while(TRANSMITTER_FULL);
            // SAFETY: the board has this register.
            unsafe { DATA.write_volatile(byte.into()) };
        }
    }
}

fn wait_while(flag: u32) {
    // SAFETY: the board has this register.
    while unsafe { FLAGS.read_volatile() } & flag != 0 {}
}

impl embedded_io::ErrorType for Uart {
    type Error = Infallible;
}

impl embedded_io::Read for Uart {
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, Infallible> {
        let Some(first) = buffer.first_mut() else { return Ok(0) };
        wait_while(NOTHING_RECEIVED);
        // SAFETY: the board has this register.
        *first = unsafe { DATA.read_volatile() } as u8;
        Ok(1)
    }
}
