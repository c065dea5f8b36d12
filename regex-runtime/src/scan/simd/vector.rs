//! What the algorithms need of an instruction set, and loads that stay inside a short haystack.

/// A register of bytes.
///
/// Comparisons give *marks*, which are only combined by `and` and `or` and read by `any` and `bits`.
///
/// # Safety
///
/// Every method needs a CPU with the implementor's instructions. `look_up` needs shuffles too.
pub trait Vector: Copy {
    /// The number of bytes: 16, 32 or 64.
    const LANES: usize;
    /// The vector that comes with this one for a haystack that does not fill it.
    type Narrow: Vector;

    /// Reads `LANES` bytes, which must be readable, at any alignment.
    unsafe fn load(at: *const u8) -> Self;
    /// Reads `len` bytes, from one to the lanes of the narrow vector. The other lanes are zero.
    /// With 64 lanes the load is masked, so `len` may be 0, but all 64 bytes must be mapped.
    unsafe fn load_partial(at: *const u8, len: usize) -> Self;
    unsafe fn splat(byte: u8) -> Self;
    unsafe fn and(self, other: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    unsafe fn min(self, other: Self) -> Self;
    unsafe fn wrapping_sub(self, other: Self) -> Self;
    unsafe fn saturating_sub(self, other: Self) -> Self;
    /// `table[lane]` for lanes below 16. On x86, `table[lane & 15]` for all lanes below `0x80`.
    unsafe fn look_up(self, table: &[u8; 16]) -> Self;
    unsafe fn high_nibbles(self) -> Self;
    /// Marks the lanes that are equal.
    unsafe fn equal(self, other: Self) -> Self;
    /// Marks the lanes that are not zero.
    unsafe fn nonzero(self) -> Self;
    /// Whether a lane is marked.
    unsafe fn any(self) -> bool;
    /// Bit `i` is set if lane `i` is marked.
    unsafe fn bits(self) -> u64;
}

/// Writes methods of [`Vector`] that are an instruction or a few, and so must be inlined.
macro_rules! instructions {
    ($(fn $name:ident $parameters:tt -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        unsafe fn $name $parameters -> $output {
            // SAFETY: the caller has the instructions, and vouches for any pointer it passes.
            unsafe { $body }
        }
    )*};
}
pub(super) use instructions;

/// The positions that one vector tests.
pub trait Window: Copy {
    /// The byte `offset` after each position.
    ///
    /// # Safety
    ///
    /// Those bytes must be readable, and the CPU must have `V`.
    unsafe fn load<V: Vector>(self, offset: usize) -> V;
}

/// A position for every lane.
#[derive(Clone, Copy)]
pub struct Full(pub *const u8);

impl Window for Full {
    #[inline(always)]
    unsafe fn load<V: Vector>(self, offset: usize) -> V {
        // SAFETY: the caller's promise.
        unsafe { V::load(self.0.add(offset)) }
    }
}

/// As many positions as [`Vector::load_partial`] takes. The other lanes read as zero.
#[derive(Clone, Copy)]
pub struct Partial(pub *const u8, pub usize);

impl Window for Partial {
    #[inline(always)]
    unsafe fn load<V: Vector>(self, offset: usize) -> V {
        // SAFETY: the caller's promise.
        unsafe { V::load_partial(self.0.wrapping_add(offset), self.1) }
    }
}

/// The 1 to 16 readable bytes at `at` as two little-endian words, for a CPU without masked loads. It reads the
/// first and the last bytes by words that overlap, and shifts the last into place.
#[inline(always)]
pub unsafe fn words(at: *const u8, len: usize) -> (u64, u64) {
    // SAFETY: every read lies within the `len` bytes, which the caller vouches for.
    unsafe {
        if len > 8 {
            let last = at.add(len - 8).cast::<u64>().read_unaligned();
            (at.cast::<u64>().read_unaligned(), last >> (8 * (16 - len)))
        } else if len >= 4 {
            let last = u64::from(at.add(len - 4).cast::<u32>().read_unaligned());
            (u64::from(at.cast::<u32>().read_unaligned()) | last << (8 * (len - 4)), 0)
        } else {
            let byte = |index: usize| u64::from(*at.add(index)) << (8 * index);
            (byte(0) | byte(len / 2) | byte(len - 1), 0)
        }
    }
}
