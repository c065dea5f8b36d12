//! Where the matches of a pattern can begin: its prefilter, and the loop that it opens with.

use std::rc::Rc;

use super::Subject;
use crate::alphabet::{ByteSet, Encoding};
use crate::layout::{self, LeadingLoop, Prefilter};
use crate::optimization::Optimization;
use crate::prefilter;
use crate::syntax::{Expr, Haystack, Kind, Repeat, UnitSet, rereads_lines};

/// A class with this many ranges came from a Unicode table, and so lacks some character above ASCII.
const MANY_RANGES: usize = 64;

impl Subject<'_> {
    /// Where matches can begin, if that is worth telling. Its scan is `None` if no literal is rare enough.
    pub(super) fn prefilter(&self) -> Option<&Rc<Prefilter>> {
        let (maker, body) = (self.maker, &self.tree.body);
        let make = || {
            let outline = self.tree.outline();
            let prefixes = prefilter::prefixes(outline.parts());
            let mut first = prefixes
                .iter()
                .fold(ByteSet::EMPTY, |all, prefix| all | *prefix.bytes.first().unwrap_or(&ByteSet::ALL));
            if maker.haystack == Haystack::Str || matches!(maker.encoding, Encoding::Chars(_)) {
                first = first & !ByteSet::range(0x80, 0xBF);
            }
            let scan = maker
                .may(Optimization::Prefilters)
                .then(|| prefilter::choose(&outline, &prefixes, first, maker.allowed));
            Rc::new(layout::prefilter(&maker.encoding, scan.flatten(), first, self.leading_loop()))
        };
        let floats = maker.may(Optimization::Attempts) && !self.facts.at_start;
        self.prefilter
            .get_or_init(|| (floats && body.min_len() > 0 && !rereads_lines(body)).then(make))
            .as_ref()
    }

    /// The prefilter, if it has a scan. A walk has no use for one without.
    pub(super) fn scan(&self) -> Option<Rc<Prefilter>> {
        self.prefilter().filter(|own| own.scan.is_some()).cloned()
    }

    /// A loop over one class that is all of the pattern, or is unbounded and begins it, with those of its members that
    /// are one code.
    fn leading_loop(&self) -> (LeadingLoop, ByteSet) {
        let (maker, parts) = (self.maker, self.tree.body.parts());
        let is_alone = parts.len() == 1 && self.tree.tail.is_empty();
        if let Kind::Repeat(repeat, body) = parts[0].kind()
            && (repeat.max.is_none() || is_alone)
            && let Kind::Class(class) = innermost(body).kind()
            && maker.may(Optimization::LeadingLoops)
        {
            let Some(codes) = maker.encoding.codes(class) else {
                let wide = UnitSet::chars([('\u{80}', char::MAX)]);
                let takes_all_wide = maker.haystack == Haystack::Str
                    && class.ranges().len() < MANY_RANGES
                    && class.intersection(&wide) == wide;
                let wide = if takes_all_wide { !ByteSet::ASCII } else { ByteSet::EMPTY };
                return (LeadingLoop::Marked, ByteSet::narrow(class) | wide);
            };
            return (if is_alone { LeadingLoop::Alone } else { LeadingLoop::Marked }, codes);
        }
        (LeadingLoop::Absent, ByteSet::EMPTY)
    }
}

/// The body of a loop without the repetitions that add nothing to it: `(?:a+)*` loops over `a`.
fn innermost(body: &Expr) -> &Expr {
    match body.kind() {
        Kind::Repeat(Repeat { min: 0 | 1, max: None, .. }, inner) => innermost(inner),
        _ => body,
    }
}
