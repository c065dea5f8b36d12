//! `defmt::Format` for the public types, without `core::fmt`.

use defmt::{Format, Formatter, write};

use crate::api::{Naming, Pattern};
use crate::methods::{Compiled, Engines};
use crate::*;

/// Implements `Format` by the arguments of a `write!`.
macro_rules! formats {
    ($([$($generics:tt)*] $type:ty, |$this:pat_param| ($($arguments:tt)*);)*) => {
        $(impl<$($generics)*> Format for $type {
            fn format(&self, f: Formatter<'_>) {
                let $this = self;
                write!(f, $($arguments)*);
            }
        })*
    };
}

formats! {
    [H: Haystack + ?Sized] dyn Matcher<H>, |this| ("Regex({=str:?})", this.program().text());
    [P: Pattern<Haystack = H>, H: Haystack + ?Sized, C: Naming<P>, const G: usize, const W: usize] Compiled<P, H, C, G, W>,
        |this| ("Regex({=str:?})", this.text());
    [] owned::Regex, |this| ("Regex({=str:?})", this.as_str());
    [] owned::bytes::Regex, |this| ("Regex({=str:?})", this.as_str());
    [H: Haystack + ?Sized] RegexTable<H>, |this| ("RegexTable({})", List(|| this.iter()));
    [H: Haystack + ?Sized, const W: usize] RegexSet<H, W>, |this| ("RegexSet({})", this.patterns());
    [const W: usize] SetMatches<W>, |this| ("{}", List(|| this.iter()));
    [H: Haystack + ?Sized] Match<'_, H>, |this| ("Match({}, {=[u8]:a})", this.range(), this.part().raw());
    [H: Haystack + ?Sized] Captures<'_, H>, |this| ("Captures({})", List(|| this.iter()));
    [P: Pattern] NamedCaptures<'_, P>, |this| ("{}", **this);
    [const N: usize] CaptureLocations<N>, |this| ("{}", List(|| (0..this.len()).map(|index| this.get(index))));
    [] BufferTooSmall, |_| ("BufferTooSmall");
    [P: Streamable] Stream<P>, |this| ("Stream({})", this.status());
    [P: Streamable] SearchStream<P>, |this| ("SearchStream(at {=u64})", this.position());
    [const N: usize] LineReader<N>, |this| ("LineReader({=[u8]:a})", this.pending());
    [] Line<'_>, |this| ("Line({:a})", this.bytes());
    [] LexError, |this| ("LexError({}, refused: {=bool})", this.span(), this.is_refusal());
}

/// The items of the iterator that it makes, between brackets.
struct List<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Format>> Format for List<F> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "[");
        for (index, item) in self.0().enumerate() {
            write!(f, "{=str}{}", if index == 0 { "" } else { ", " }, item);
        }
        write!(f, "]");
    }
}
