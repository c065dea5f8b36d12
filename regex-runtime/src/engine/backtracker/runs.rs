//! Runs of one class, and the offsets at which they can be left, found a vector at a time.
//!
//! Invariant: every offset that is given out lies between two codes. Cost: a step for each vector, and
//! for each character above ASCII that has to be counted or looked up.
//!
//! In `.*: (\d+)` the run scans to the end of the line, and then back for a `:` with a space after it.

use regex_macro_format::bytecode::class::{ALL_HIGH, SOME_HIGH};
use regex_macro_format::bytecode::op;

use super::stack::Cell;
use crate::engine::Bytecode;
use crate::engine::bytecode::{EDGE, Fast};
use crate::engine::fast_code::{FastCode, Window};
use crate::scan::Lanes;

/// A program and its input.
pub struct Cursor<'a, L> {
    pub bytecode: &'a Bytecode,
    pub code: FastCode,
    pub haystack: &'a [u8],
    pub lanes: L,
    /// The steps taken so far.
    pub steps: u64,
}

/// The operands of a `RUN`, a `GREEDY` or a `LAZY`.
#[derive(Clone, Copy)]
pub struct Run(pub Window);

macro_rules! operands {
    ($($name:ident = $index:literal)*) => {$(
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn $name(self) -> usize {
            self.0.word($index)
        }
    )*};
}

impl Run {
    operands!(class = 1 min = 2 bound = 3 guard = 4 cell = 5 distance = 6 byte = 7);

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_lazy(self) -> bool {
        self.0.word(0) == op::LAZY.into()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_unbounded(self) -> bool {
        self.bound() == 0
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn max(self) -> usize {
        if self.is_unbounded() { usize::MAX } else { self.bound() }
    }
}

impl<L: Lanes> Cursor<'_, L> {
    /// See [`is_barred`].
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_barred(&self, guard: usize, at: usize) -> bool {
        is_barred(self.code, self.haystack, guard, at)
    }

    /// The offset after the code at `at`, if that is in `class`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn one(&self, class: usize, at: usize) -> Option<usize> {
        match *self.haystack.get(at)? {
            ascii @ ..0x80 => self.code.at(class).has_ascii(ascii).then_some(at + 1),
            _ => wide(self.bytecode, self.haystack, class, at),
        }
    }

    /// The first offset from `at` on that `passed` does not mark, or `limit` if that comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan(&mut self, mut at: usize, limit: usize, passed: impl Marks) -> usize {
        loop {
            let len = (!passed.at(self, at)).trailing_zeros() as usize;
            at += len;
            if len < L::COUNT || at >= limit {
                return at.min(limit);
            }
            self.steps += 1;
        }
    }

    /// Whether a scan may pass all bytes above ASCII for `class`. It cannot count characters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn passes_high(&self, class: usize, counts: bool) -> bool {
        self.code.at(class).flag(ALL_HIGH) && !(counts && self.bytecode.reads_chars())
    }

    /// Reads up to `most` codes of `class`, and none past the offset `limit`. Gives the offset reached,
    /// and the count of codes, which is exact unless `most` is no bound.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn many(&mut self, class: usize, at: usize, most: usize, limit: usize) -> (usize, usize) {
        let end = self.scan(at, at.saturating_add(most).min(limit), Members { class, high: false });
        if self.haystack.get(end).is_none_or(u8::is_ascii) {
            return (end, end - at);
        }
        self.lanes.apart(
            #[inline(always)]
            move || self.many_wide(class, (end, end - at), most, limit),
        )
    }

    /// The rest of [`Self::many`], from a byte above ASCII on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn many_wide(
        &mut self,
        class: usize,
        (mut at, mut count): (usize, usize),
        most: usize,
        limit: usize,
    ) -> (usize, usize) {
        let (code, haystack, reader) = (self.code, self.haystack, self.bytecode.reader);
        let members = Members { class, high: self.passes_high(class, most != usize::MAX) };
        while code.at(class).flag(ALL_HIGH | SOME_HIGH)
            && haystack.get(at).is_some_and(|byte| !byte.is_ascii())
            && count < most
            && at < limit
        {
            if !members.high {
                let Some((_, len)) =
                    reader.ahead(haystack, at).filter(|&(wide, _)| code.has(class, wide.into()))
                else {
                    break;
                };
                (at, count, self.steps) = (at + len, count + 1, self.steps + 1);
            }
            // Within a word above ASCII a vector would stop again at once.
            if members.high || haystack.get(at).is_some_and(u8::is_ascii) {
                let end = self.scan(at, at.saturating_add(most - count).min(limit), members);
                (count, at) = (count + (end - at), end);
            }
        }
        (at, count)
    }

    /// The offset after the codes that `run` must read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn least(&mut self, run: Run, at: usize) -> Option<usize> {
        match run.min() {
            0 => Some(at),
            1 => self.one(run.class(), at),
            min => Some(self.many(run.class(), at, min, usize::MAX))
                .filter(|&(_, count)| count == min)
                .map(|(end, _)| end),
        }
    }

    /// The offset after all the codes that `run` can read, if they are enough.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn most(&mut self, run: Run, at: usize) -> Option<usize> {
        // A greatest count that is no bound turns counting off, and a least count above 1 needs it.
        let most = if run.min() > 1 { run.max().min(usize::MAX - 1) } else { run.max() };
        let (end, count) = self.many(run.class(), at, most, usize::MAX);
        (count >= run.min()).then_some(end)
    }

    /// The least and the greatest offset at which a greedy run from `at` can be left, less those in
    /// `cell`, to which they are added.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn greedy_range(&mut self, run: Run, at: usize, cell: &mut Cell) -> Option<(usize, usize)> {
        let (first, known) = (self.least(run, at)?, *cell);
        let (most, limit) = match run.is_unbounded() {
            true if known.has(first) => return None,
            // From the known offsets on, it would read what it has read before.
            true if first < known.start => (usize::MAX, known.start),
            true => (usize::MAX, usize::MAX),
            false => (run.max() - run.min(), usize::MAX),
        };
        let (last, _) = self.many(run.class(), first, most, limit);
        cell.add(first, last);
        match (known.has(first), known.has(last)) {
            (true, true) => None,
            (true, false) => Some((known.end, last)),
            (false, true) => Some((first, self.last_exit(run, first, known.start)?)),
            (false, false) => Some((first, last)),
        }
    }

    /// The greatest offset in `floor..end` at which what follows `run` may match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last_exit(&mut self, run: Run, floor: usize, mut end: usize) -> Option<usize> {
        while end > floor {
            let base = end.saturating_sub(L::COUNT).max(floor);
            let mut exits = Exits(run).at(self, base) & ((1 << (end - base)) - 1);
            if self.bytecode.reads_chars() && !self.code.at(run.guard()).flag(ALL_HIGH) {
                exits &= !self.lanes.continuations(base);
            }
            if let Some(last) = exits.checked_ilog2() {
                return Some(base + last as usize);
            }
            end = base;
            self.steps += 1;
        }
        None
    }

    /// The next offset at which to leave a lazy run: from `at` on, or after it if it `was_tried`. `limit`
    /// is the greatest such offset if all further codes are one byte each. An error says where the run ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_exit(
        &mut self,
        run: Run,
        (mut at, mut was_tried): (usize, bool),
        limit: &mut usize,
        cell: &mut Cell,
    ) -> Result<usize, usize> {
        let high =
            self.passes_high(run.class(), !run.is_unbounded()) && self.code.at(run.guard()).flag(ALL_HIGH);
        loop {
            let from = at;
            if was_tried {
                let next = self.one(run.class(), at).filter(|_| at < *limit).ok_or(at)?;
                (*limit, at) = (limit.saturating_add(next - at - 1), next);
                self.steps += 1;
            }
            was_tried = true;
            if run.is_unbounded() && cell.has(at) {
                at = cell.end - 1;
                continue;
            }
            if L::COUNT > 1 {
                at = self.scan(at, *limit, NoExits(Members { class: run.class(), high }, Exits(run)));
            }
            let is_new = !cell.has(at);
            cell.add(from, at);
            if is_new && !self.is_barred(run.guard(), at) {
                return Ok(at);
            }
        }
    }

    /// The first offset from `at` on whose byte is not in `guard`, or `limit` if that comes first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass(&mut self, guard: usize, at: usize, limit: usize) -> usize {
        self.scan(at, limit, Members { class: guard, high: self.passes_high(guard, false) })
    }
}

/// Whether a way with this guard is sure to fail at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_barred(code: FastCode, haystack: &[u8], guard: usize, at: usize) -> bool {
    code.has(guard, haystack.get(at).map_or(EDGE, |&byte| byte.into()))
}

/// The offset after the character above ASCII at `at`, if that is in `class`.
#[inline(never)]
fn wide(bytecode: &Bytecode, haystack: &[u8], class: usize, at: usize) -> Option<usize> {
    let (code, after) = bytecode.ahead::<Fast>(haystack, at);
    bytecode.has::<Fast>(class, code).then_some(after)
}

/// A test of the offsets in a vector. A closure would not be compiled for the vector's instructions.
trait Marks: Copy {
    /// A bit for each offset from `at` on that passes.
    fn at<L: Lanes>(self, cursor: &Cursor<L>, at: usize) -> u64;
}

/// The ASCII bytes of a class, and with `high` all others.
#[derive(Clone, Copy)]
struct Members {
    class: usize,
    high: bool,
}

/// The offsets at which what follows a run may match.
#[derive(Clone, Copy)]
struct Exits(Run);

/// The members of a class that are not such offsets.
#[derive(Clone, Copy)]
struct NoExits(Members, Exits);

impl Marks for Members {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at<L: Lanes>(self, cursor: &Cursor<L>, at: usize) -> u64 {
        cursor.lanes.members(at, cursor.code.at(self.class).ascii(), self.high)
    }
}

impl Marks for Exits {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at<L: Lanes>(self, cursor: &Cursor<L>, at: usize) -> u64 {
        let Self(run) = self;

        let open =
            !Members { class: run.guard(), high: cursor.passes_high(run.guard(), false) }.at(cursor, at);
        match run.distance() {
            0 => open,
            distance => open & cursor.lanes.equal(at + distance, run.byte() as u8),
        }
    }
}

impl Marks for NoExits {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn at<L: Lanes>(self, cursor: &Cursor<L>, at: usize) -> u64 {
        self.0.at(cursor, at) & !self.1.at(cursor, at)
    }
}
