//! What a depth-first walk remembers: its open choices, and where its runs have been left.

/// An open choice, or a write to undo. The instruction at `pc` says which.
#[derive(Clone, Copy)]
pub struct Frame {
    pub pc: usize,
    /// The offset at which the choice was made, or the value that was overwritten.
    pub at: usize,
    /// The least offset at which a greedy run may be left, or the greatest for a lazy one.
    pub bound: usize,
}

impl Frame {
    pub const EMPTY: Self = Self { pc: 0, at: 0, bound: 0 };
}

/// A ring of frames. When it is full the oldest are lost, which only matters if the walk comes back to them.
pub struct Stack<'a> {
    /// Their count is a power of two.
    frames: &'a mut [Frame],
    /// The frames pushed and not popped, those lost included.
    len: usize,
    /// The greatest that `len` has been.
    peak: usize,
}

impl<'a> Stack<'a> {
    #[inline]
    pub fn new(frames: &'a mut [Frame]) -> Self {
        Self { frames, len: 0, peak: 0 }
    }

    /// If [`Self::pop`] gave nothing and this is false, a frame was lost.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, pc: usize, at: usize, bound: usize) {
        if let Some(frame) = self.frames.get_mut(self.len & self.frames.len().wrapping_sub(1)) {
            *frame = Frame { pc, at, bound };
        }
        self.len = self.len.wrapping_add(1);
        self.peak = self.peak.max(self.len);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<Frame> {
        self.len = self.len.checked_sub(1).filter(|top| self.peak - top <= self.frames.len())?;
        self.frames.get(self.len & self.frames.len().wrapping_sub(1)).copied()
    }
}

/// The offsets `start..end` at which one run has been left, or is going to be. Whether the rest of the
/// pattern matches from there does not depend on the way there, so none needs a second try.
///
/// Every code between two of these offsets is in the run's class.
#[derive(Clone, Copy)]
pub struct Cell {
    pub start: usize,
    pub end: usize,
}

impl Cell {
    pub const EMPTY: Self = Self { start: 0, end: 0 };

    #[inline]
    pub fn has(self, at: usize) -> bool {
        self.start <= at && at < self.end
    }

    /// Adds `first..=last`, in place of what it has if the two do not overlap.
    #[inline]
    pub fn add(&mut self, first: usize, last: usize) {
        let overlaps = first < self.end && last >= self.start;
        *self = match overlaps {
            true => Self { start: self.start.min(first), end: self.end.max(last + 1) },
            false => Self { start: first, end: last + 1 },
        };
    }
}
