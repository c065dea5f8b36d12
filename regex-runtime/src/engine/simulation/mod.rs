//! Simulating a program with all its threads in step, in order of priority (Pike's method).
//!
//! Invariant: the list is in order of priority, and holds each state once, so it has a bound that is known
//! at build time. Cost: at most the size of the program for each code. This is the guarantee behind the
//! backtracker, and what `const` evaluation and streams use where there is no DFA.
//!
//! Threads carry as many slots as there is room for. More groups take more passes, not more stack.

mod closure;
mod stream;

use core::marker::PhantomData;

use closure::{Closure, NO_ROW, OnMatch};
pub use stream::{Active, SimulatedStream};

use super::{Bytecode, Dialect, Earliest, Fast, Found, Goal, Interpret, Query, get_or};

/// A [`Room`] of any size.
pub trait Simulate: Sync {
    /// The dialect of its programs.
    type Dialect: Dialect;

    /// The answer, with the slots that were asked for. Without one, gives where it stopped: at the end or,
    /// from the offset `until` on, as soon as no thread is alive.
    fn run(
        &self,
        bytecode: &Bytecode,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize>;
}

/// Room to simulate in: `WORDS` words for two lists of threads, the visited instructions and a path, and
/// `SLOTS` offsets for the rows of those threads.
pub struct Room<D, const WORDS: usize, const SLOTS: usize> {
    /// The most threads in a list.
    threads: usize,
    dialect: PhantomData<D>,
}

impl<D, const WORDS: usize, const SLOTS: usize> Room<D, WORDS, SLOTS> {
    /// Room for lists of at most so many threads.
    pub const fn for_threads(threads: usize) -> Self {
        Self { threads, dialect: PhantomData }
    }
}

impl<D: Dialect, const WORDS: usize, const SLOTS: usize> Simulate for Room<D, WORDS, SLOTS> {
    type Dialect = D;

    /// Never inlined, so that its arrays are on the stack only while it runs.
    #[inline(never)]
    fn run(
        &self,
        bytecode: &Bytecode,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize> {
        // Any values would do. With these, firmware links one function to fill arrays and not two.
        // Each array has a variable of its own: an unoptimised build would make a tuple's parts and then copy them.
        let words = &mut [u32::MAX; WORDS];
        let offsets = &mut [usize::MAX; SLOTS];
        Memory { bytecode, threads: self.threads, words, offsets }.answer::<D>(query, until, slots)
    }
}

/// A [`Room`] for a fast program, with its sizes behind a pointer. Engines that hold one share their code.
pub struct FastRoom {
    threads: usize,
    with_arrays: WithArrays,
}

/// Runs a simulation with so many threads, in arrays of sizes that the function knows.
type WithArrays = fn(usize, &Bytecode, &Query, usize, &mut [usize]) -> Result<Found, usize>;

impl FastRoom {
    /// `WORDS` words and `SLOTS` offsets, for lists of at most so many threads.
    pub const fn new<const WORDS: usize, const SLOTS: usize>(threads: usize) -> Self {
        Self {
            threads,
            with_arrays: |threads, bytecode, query, until, slots| {
                let words = &mut [u32::MAX; WORDS];
                let offsets = &mut [usize::MAX; SLOTS];
                Memory { bytecode, threads, words, offsets }.answer_fast(query, until, slots)
            },
        }
    }
}

impl Simulate for FastRoom {
    type Dialect = Fast;

    /// Never inlined, since the optimiser would go on to inline the arrays.
    #[inline(never)]
    fn run(
        &self,
        bytecode: &Bytecode,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize> {
        (self.with_arrays)(self.threads, bytecode, query, until, slots)
    }
}

/// Whether a program matches all of `haystack` or, unless `whole`, anywhere in it.
#[inline(never)]
pub(super) const fn decide<D: Dialect, const WORDS: usize>(
    bytecode: &Bytecode,
    threads: usize,
    haystack: &[u8],
    whole: bool,
) -> bool {
    let query = Query::new(haystack, 0, if whole { Goal::Exact(haystack.len()) } else { Goal::Earliest });
    let words = &mut [0; WORDS];
    pass(&mut Closure::<D>::new(bytecode, threads, words), &query, usize::MAX).is_ok()
}

/// A program and the arrays of its [`Room`].
pub struct Memory<'a> {
    /// The program.
    pub bytecode: &'a Bytecode,
    /// The most threads in a list.
    pub threads: usize,
    /// The words.
    pub words: &'a mut [u32],
    /// The offsets.
    pub offsets: &'a mut [usize],
}

impl Memory<'_> {
    /// [`Self::answer`] as it is compiled with this crate, and not with each that has a pattern.
    #[inline(never)]
    fn answer_fast(self, query: &Query, until: usize, slots: &mut [usize]) -> Result<Found, usize> {
        self.answer::<Fast>(query, until, slots)
    }

    /// [`Simulate::run`], in as few passes as there is room for. Rooms of all sizes share this code, except in
    /// firmware, which most often has one room and is smaller for knowing its program.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    #[cfg_attr(target_os = "none", inline)]
    pub fn answer<D: Dialect>(
        self,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize> {
        let mut closure = Closure::<D>::new(self.bytecode, self.threads, self.words);
        let floats = query.floats(self.bytecode.anchored);
        // Few of the threads that a program can have are alive at once, so all slots are tried first.
        closure.width = if floats || !slots.is_empty() { 1 + slots.len() } else { 0 };
        (closure.offsets, closure.first_slot) = (self.offsets, query.first_slot);
        let mut slots = slots.iter_mut();
        loop {
            let answer = pass(&mut closure, query, until);
            if core::mem::take(&mut closure.overflowed) {
                debug_assert!(closure.width > 2, "a bug in regex-macro: the simulation outgrew its bounds");
                if closure.width <= 2 {
                    return Err(usize::MAX);
                }
                closure.width = closure.width / 2 + 1;
                continue;
            }
            let (end, mut row) = (answer?, closure.offsets.iter().take(closure.width));
            let start = row.next().copied().unwrap_or(query.start);
            for (&offset, slot) in row.zip(&mut slots) {
                *slot = offset;
                closure.first_slot += 1;
            }
            if slots.len() == 0 {
                return Ok(Found { start, end, pattern: closure.pattern });
            }
        }
    }
}

/// Runs over the input once. Gives the end of the match, or else where it stopped.
#[inline]
const fn pass<'a, D: Dialect>(
    closure: &mut Closure<'a, D>,
    query: &Query<'a>,
    until: usize,
) -> Result<usize, usize> {
    let (Query { haystack, start, goal, .. }, bytecode) = (*query, closure.bytecode);
    let floats = !bytecode.anchored && matches!(goal, Goal::Search | Goal::Earliest);
    let (mut found, mut seeds) = (None, true);
    (closure.haystack, closure.at, closure.next) = (haystack, start, 0);
    closure.behind = bytecode.behind::<D>(haystack, start);
    loop {
        let (ahead, after) = bytecode.ahead::<D>(haystack, closure.at);
        let mut is_last = after == closure.at;
        (closure.ahead, closure.offered, closure.on_match) = (ahead, ahead, OnMatch::Stop);
        match goal {
            Goal::Exact(end) if closure.at < end => closure.on_match = OnMatch::Ignore,
            Goal::Exact(_) => is_last = true,
            _ => {}
        }
        let (mut place, end) = (closure.next % 2, closure.next);
        closure.next = 1 - place;
        closure.clear();
        while place < end || seeds && place == end {
            let (state, row) = match place < end {
                true => (get_or(closure.words, place, 0), (place + 1) * closure.width),
                false => (closure.pack(bytecode.start::<D>(), 0), NO_ROW),
            };
            if closure.follow(state, row) {
                found = Some(closure.at);
                is_last |= matches!(goal, Goal::Earliest);
                break;
            }
            place += 2;
        }
        seeds = floats && found.is_none();
        let hands_back = D::FAST && closure.at >= until && after < haystack.len();
        if is_last || closure.overflowed || closure.next < 2 && (!seeds || hands_back) {
            return if let Some(end) = found { Ok(end) } else { Err(after) };
        }
        (closure.behind, closure.at) = (ahead, after);
    }
}

/// A program that is always simulated.
pub struct Simulation<R> {
    /// The program.
    pub bytecode: &'static Bytecode,
    /// Its [`Room`].
    pub room: R,
}

impl<R: Simulate> Interpret for Simulation<R> {
    #[inline]
    fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize> {
        self.room.run(self.bytecode, query, usize::MAX, slots)
    }
}

impl<R: Simulate> Earliest for Simulation<R> {
    #[inline]
    fn earliest(&self, haystack: &[u8], start: usize) -> Option<usize> {
        self.run(&Query::new(haystack, start, Goal::Earliest), &mut []).ok().map(|found| found.end)
    }
}
