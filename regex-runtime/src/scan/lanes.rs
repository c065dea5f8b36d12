//! Tests of a vector's worth of bytes against classes that are known only at run time.
//!
//! An interpreter makes many short scans, so it cannot pay for choosing the instructions each time. It is
//! written once over [`Lanes`], and compiled as a whole for each kind of vector.

/// A haystack. Bit `i` of an answer is about the byte at `at + i`, and is clear if there is none.
pub trait Lanes: Copy {
    /// The bits in an answer: at most 32.
    const COUNT: usize;

    /// The bytes `b` below `0x80` for which `ascii[b & 15]` has bit `b >> 4`, and with `high` all others.
    fn members(self, at: usize, ascii: &[u8; 16], high: bool) -> u64;

    /// The bytes that are `byte`.
    fn equal(self, at: usize, byte: u8) -> u64;

    /// The bytes that continue a character in UTF-8.
    fn continuations(self, at: usize) -> u64;

    /// Does `job` in a function of its own, which keeps it out of the registers of a hot loop. The closure must
    /// be `#[inline(always)]`, to take on the instructions of that function.
    fn apart<T>(self, job: impl FnOnce() -> T) -> T;
}

/// Work that can be done with any [`Lanes`].
pub trait LanesJob {
    /// Its result.
    type Output;

    /// Does it. This must be inlined, to take on the instructions of its caller.
    fn run<L: Lanes>(self, lanes: L) -> Self::Output;
}

/// A byte at a time: the twin of the vectors.
#[derive(Clone, Copy)]
pub struct OneLane<'h>(pub &'h [u8]);

impl Lanes for OneLane<'_> {
    const COUNT: usize = 1;

    #[inline]
    fn members(self, at: usize, ascii: &[u8; 16], high: bool) -> u64 {
        match self.0.get(at) {
            Some(&byte @ ..0x80) => u64::from(ascii[usize::from(byte & 15)] >> (byte >> 4) & 1),
            other => u64::from(high && other.is_some()),
        }
    }

    #[inline]
    fn equal(self, at: usize, byte: u8) -> u64 {
        u64::from(self.0.get(at) == Some(&byte))
    }

    #[inline]
    fn continuations(self, at: usize) -> u64 {
        u64::from(matches!(self.0.get(at), Some(0x80..0xC0)))
    }

    #[inline(never)]
    fn apart<T>(self, job: impl FnOnce() -> T) -> T {
        job()
    }
}
