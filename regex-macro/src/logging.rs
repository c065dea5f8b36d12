//! `defmt::Format` for the public types, without `core::fmt`.

use defmt::{Format, Formatter, write};

use crate::api::{Naming, Pattern};
use crate::lexer::Kind;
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
    [H: Haystack + ?Sized] dyn Matcher<H>, |this| ("Regex({=str:?})", this.own_engines().text());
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
    [] LexError, |this| ("LexError({}, refused: {=bool})", this.span(), this.is_refusal());
    ['s, T: Rules<'s, K>, K: Kind] Lexer<'s, T, K>, |this| ("Lexer({}, {=[u8]:a})", this.span(), this.slice().raw());
    ['s, T: Rules<'s, K>, K: Kind] Spanned<'s, T, K>, |this| ("Spanned({})", **this);
    ['s, T: Rules<'s, K>, K: Kind] Partial<'s, T, K>, |this| ("Partial({})", this.0);
    ['s, T: logos::Logos<'s>] logos::Lexer<'s, T>, |this| ("Lexer({})", this.span());
    ['s, T: logos::Logos<'s>] logos::SpannedIter<'s, T>, |this| ("SpannedIter({})", **this);
    [] NoExpand<'_>, |this| ("NoExpand({=str:?})", this.0);
    [] bytes::NoExpand<'_>, |this| ("NoExpand({=[u8]:a})", this.0);
    [R: Format + ?Sized] ReplacerRef<'_, R>, |this| ("{}", *this.0);
    [] CaptureNames<'_>, |this| ("{}", List(|| this.clone()));
    [H: Haystack + ?Sized] SubCaptureMatches<'_, '_, H>, |this| ("{}", List(|| this.clone()));
    [H: Haystack + ?Sized] TableIter<H>, |this| ("{}", List(|| this.clone()));
    [const W: usize] SetMatchesIter<'_, W>, |this| ("{}", List(|| this.clone()));
    // Listing the items of these would search, and so take time and link engines.
    [H: ?Sized] Matches<'_, '_, H>, |_| ("Matches(..)");
    [H: ?Sized, C] CaptureMatches<'_, '_, H, C>, |_| ("CaptureMatches(..)");
    [H: ?Sized] Split<'_, '_, H>, |_| ("Split(..)");
    [H: ?Sized] SplitN<'_, '_, H>, |_| ("SplitN(..)");
    [H: ?Sized] SetFindIter<'_, '_, H>, |_| ("SetFindIter(..)");
    [] Skip, |_| ("Skip");
}

impl Format for Line<'_> {
    fn format(&self, f: Formatter<'_>) {
        match self.payload() {
            Some((piece, left)) => write!(f, "Payload({=[u8]:a}, {=usize} left)", piece, left),
            None => write!(f, "Line({:a})", self.bytes()),
        }
    }
}

impl Format for FromRegexError {
    fn format(&self, f: Formatter<'_>) {
        match self.span() {
            Some(span) => write!(f, "BadField({=str:?}, {})", self.name, span),
            None => write!(f, "NoMatch({=str:?})", self.name),
        }
    }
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
