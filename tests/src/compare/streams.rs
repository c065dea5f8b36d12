//! Streams against the methods that see the whole haystack, with the input cut in several ways.

use std::marker::PhantomData;

use regex_macro::{Regex, SearchStream, Status, Stream, Streamable, bytes};

use super::{Mismatch, Trial};
use crate::Form;
use crate::generate::Rng;

/// A pattern in the form that the methods of either haystack can be called on.
#[derive(Clone, Copy)]
pub enum Erased {
    /// A pattern over `str`.
    Str(&'static Regex),
    /// A pattern over bytes.
    Bytes(&'static bytes::Regex),
}

/// A pattern with its streams. [`streamed!`](crate::streamed) makes one.
pub struct Streamed {
    /// The pattern.
    pub regex: Erased,
    /// Its options.
    pub options: &'static str,
    /// Its streams, unless it cannot have any.
    pub run: Option<Run>,
}

type Run = fn(&[&[u8]]) -> Transcript;

/// All that the two streams said about one input.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Transcript {
    /// For no input and then after each chunk: the position, the status, and how many ends were known.
    pub steps: Vec<(u64, Status, usize)>,
    /// What the whole-input stream's `finish` gave.
    pub is_full_match: bool,
    /// The ends that the search reported, `finish` included.
    pub ends: Vec<u64>,
}

/// Feeds both streams of `P`. A chunk of one byte goes through `push`.
fn run<P: Streamable>(chunks: &[&[u8]]) -> Transcript {
    let (mut whole, mut search) = (Stream::<P>::new(), SearchStream::<P>::new());
    let (mut steps, mut ends) = (vec![(search.position(), whole.status(), 0)], Vec::new());
    for chunk in chunks {
        let status = if let [byte] = **chunk {
            search.push(byte, |end| ends.push(end));
            whole.push(byte)
        } else {
            search.feed(chunk, |end| ends.push(end));
            whole.feed(chunk)
        };
        steps.push((search.position(), status, ends.len()));
    }
    search.finish(|end| ends.push(end));
    Transcript { steps, is_full_match: whole.finish(), ends }
}

impl Streamed {
    /// What the pattern searches.
    pub fn form(&self) -> Form {
        if let Erased::Str(_) = self.regex { Form::Str } else { Form::Bytes }
    }

    /// The text of the pattern.
    pub fn pattern(&self) -> &'static str {
        match self.regex {
            Erased::Str(regex) => regex.as_str(),
            Erased::Bytes(regex) => regex.as_str(),
        }
    }

    /// What the streams say when they get `haystack` a byte at a time.
    pub fn bytewise(&self, haystack: &[u8]) -> Transcript {
        self.transcript(&haystack.chunks(1).collect::<Vec<_>>())
    }

    /// Checks the streams on `haystack`. If the other methods cannot take it, being for `str`, this
    /// checks only that the cuts do not matter and that it is no full match.
    pub fn check(&self, haystack: &[u8], rng: &mut Rng) -> Result<(), Mismatch> {
        let trial = Trial { pattern: self.pattern(), form: self.form(), options: self.options, haystack };
        let Transcript { steps, is_full_match, ends } = self.bytewise(haystack);
        if self.form() == Form::Bytes || str::from_utf8(haystack).is_ok() {
            trial.check("SearchStream", self.repeated_shortest_match(haystack), || ends.clone())?;
        }
        trial.check("Stream::finish", self.is_full_match(haystack), || is_full_match)?;
        for (len, &(position, status, known)) in steps.iter().enumerate() {
            let accepts = self.is_full_match(&haystack[..len]);
            let stays_rejected =
                len == 0 || steps[len - 1].1 != Status::Rejected || status == Status::Rejected;
            // An end is owed until a character follows it, which takes at most four bytes to tell.
            let is_prompt = ends.get(known).is_none_or(|&owed| owed + 4 > position);
            let method = format_args!("after {len} bytes: (position, accepting, stays rejected, prompt)");
            trial.check(method, (len as u64, accepts, true, true), || {
                (position, status == Status::Accepting, stays_rejected, is_prompt)
            })?;
        }
        for count in [0, 1, 5] {
            let mut cuts = rng.several(count..=count, |rng| rng.within(0..=haystack.len()));
            cuts.extend([0, haystack.len()]);
            cuts.sort_unstable();
            let chunks: Vec<_> = cuts.windows(2).map(|cut| &haystack[cut[0]..cut[1]]).collect();
            let steps = cuts.iter().map(|&cut| steps[cut]).collect();
            let expected = Transcript { steps, is_full_match, ends: ends.clone() };
            trial.check(format_args!("cut at {cuts:?}"), expected, || self.transcript(&chunks))?;
        }
        Ok(())
    }

    fn transcript(&self, chunks: &[&[u8]]) -> Transcript {
        let run = self.run.unwrap_or_else(|| panic!("{:?} has no streams", self.pattern()));
        run(chunks)
    }

    fn is_full_match(&self, haystack: &[u8]) -> bool {
        match self.regex {
            Erased::Str(regex) => str::from_utf8(haystack).is_ok_and(|text| regex.is_full_match(text)),
            Erased::Bytes(regex) => regex.is_full_match(haystack),
        }
    }

    /// The definition of what a search stream reports.
    fn repeated_shortest_match(&self, haystack: &[u8]) -> Vec<u64> {
        let shortest = |start| match self.regex {
            Erased::Str(regex) => regex.shortest_match_at(str::from_utf8(haystack).unwrap(), start),
            Erased::Bytes(regex) => regex.shortest_match_at(haystack, start),
        };
        let next = |&last: &usize| {
            shortest(last).and_then(|end| if end == last { shortest(last + 1) } else { Some(end) })
        };
        std::iter::successors(shortest(0), next).map(|end| end as u64).collect()
    }
}

/// Asks whether `P` is [`Streamable`]: the inherent method hides that of [`NoStreams`] if it is.
pub struct Ask<P>(PhantomData<P>);

impl<P> Ask<P> {
    /// The question for the type of `pattern`.
    pub fn about(_pattern: &P) -> Self {
        Self(PhantomData)
    }
}

impl<P: Streamable> Ask<P> {
    /// The streams of `P`.
    pub fn streams(&self) -> Option<Run> {
        Some(run::<P>)
    }
}

/// The answer for every other pattern.
pub trait NoStreams {
    /// None.
    fn streams(&self) -> Option<Run> {
        None
    }
}

impl<P> NoStreams for Ask<P> {}

/// Compiles a pattern to a [`Streamed`]: `streamed!(Str, "a+", engine = "nfa")`.
#[macro_export]
macro_rules! streamed {
    (Str, $($arguments:tt)*) => { $crate::streamed!(@ Str [regex_macro::regex] $($arguments)*) };
    (Bytes, $($arguments:tt)*) => { $crate::streamed!(@ Bytes [regex_macro::bytes::regex] $($arguments)*) };
    (@ $form:ident [$($compile:tt)*] $pattern:expr $(, $($options:tt)*)?) => {{
        #[allow(unused_imports)]
        use $crate::compare::streams::{Ask, Erased, NoStreams, Streamed};
        let own = $($compile)*!($pattern $(, $($options)*)?);
        Streamed { regex: Erased::$form(own), options: stringify!($($($options)*)?), run: Ask::about(own).streams() }
    }};
}
