//! The runtime's engines, from the plan's.

use regex_macro::__private::engine::{self as rt, Accept, Capture, Find};
use regex_macro::__private::scan::{self, Scan};
use regex_macro_impl::layout::LeadingLoop;
use regex_macro_impl::layout::{Anchor, Fixed, Formula, GapPart, Kernel, Prefilter, Stride};
use regex_macro_impl::plan::{Attempts, Groups, Search, Starts, Verifier, Whole};
use regex_macro_impl::prefilter;

use super::automata::{AnyStep, dfa, reader};
use super::interpreter::interpreter;
use super::{Erased, array, bytes, leak, leak_all};

pub fn whole(whole: &Whole) -> Erased<dyn Accept> {
    let (whole, general) = match whole {
        Whole::AsciiFirst(kernel, general) => (&**kernel, Some(leak(dfa(general)))),
        _ => (whole, None),
    };
    Erased(match whole {
        Whole::Listing(tables) | Whole::Dfa(tables) => leak(dfa(tables)),
        Whole::Interpreter(plan) => interpreter(plan),
        Whole::Kernel(plan) => match &plan.stride {
            Stride::Shift(words) => kernel(plan, general, rt::ShiftTable(leak(array(words.clone())))),
            Stride::Pairs { columns, firsts, symbols, cells, width, states } => {
                let [columns, firsts] = [columns, firsts].map(|table| leak(array(table.clone())));
                let pairs = scan::Pairs {
                    symbols: leak(array(symbols.clone())),
                    cells: bytes(cells),
                    width: *width,
                    states: *states,
                };
                kernel(plan, general, rt::PairTable { columns, firsts, pairs })
            }
        },
        Whole::Fixed(shape) => before(Pieces::new(shape), general),
        Whole::Bitwise(plan, general) => leak(rt::Bitwise::<_, 16, _> {
            formula: Interpreted(plan.formula.clone()),
            classes: rt::Classes {
                ascii: array(plan.ascii.clone()),
                high: bytes(&plan.high),
                reader: reader(&plan.encoding),
            },
            general: leak(self::whole(general)),
        }),
        Whole::AsciiFirst(..) => panic!("a kernel has no kernel in front of it"),
    })
}

/// The engine for the input that a kernel leaves undecided, if it leaves any.
type General = Option<&'static rt::Dfa<AnyStep>>;

fn before(kernel: impl Accept + 'static, general: General) -> &'static dyn Accept {
    match general {
        Some(general) => leak(rt::AsciiFirst { kernel, general }),
        None => leak(kernel),
    }
}

fn kernel(plan: &Kernel, general: General, stride: impl rt::Stride + 'static) -> &'static dyn Accept {
    let Kernel { start, undecided, ref accepting, .. } = *plan;
    before(rt::Kernel { stride, start, undecided, accepting: leak(**accepting) }, general)
}

/// A formula that is no type.
struct Interpreted(Formula);

impl rt::Evaluate for Interpreted {
    fn ends(&self, masks: &[u64]) -> u64 {
        fn advance(formula: &Formula, masks: &[u64], markers: u64) -> u64 {
            match formula {
                &Formula::Run { class, min, max } => rt::formula::run(markers, masks[class], min, max),
                Formula::Then(parts) => {
                    parts.iter().fold(markers, |markers, part| advance(part, masks, markers))
                }
                Formula::Or(parts) => parts.iter().fold(0, |all, part| all | advance(part, masks, markers)),
            }
        }
        advance(&self.0, masks, 1)
    }
}

/// A fixed shape as the runtime's shapes of at most 20 bytes, since each length is a type of its own.
struct Pieces(Vec<(usize, &'static dyn Accept)>);

impl Pieces {
    const MOST: usize = 20;

    fn new(shape: &Fixed) -> Self {
        let piece = |start: usize| -> (usize, &'static dyn Accept) {
            let len = Self::MOST.min(shape.len - start);
            let piece: &dyn Accept = sized!(N = len, [1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20], {
                let part = |layers: &[Vec<u8>]| array(layers.iter().map(|layer| array(layer[start..].to_vec())));
                scan::Fixed::<N, 4> { low: part(&shape.low), high: part(&shape.high) }
            });
            (len, piece)
        };
        Self((0..shape.len).step_by(Self::MOST).map(piece).collect())
    }
}

impl Accept for Pieces {
    fn accepts(&self, haystack: &[u8]) -> bool {
        haystack.len() == self.0.iter().map(|(len, _)| len).sum()
            && haystack.chunks(Self::MOST).zip(&self.0).all(|(chunk, (_, piece))| piece.accepts(chunk))
    }
}

pub fn search(search: &Search) -> Erased<dyn Find> {
    Erased(match search {
        Search::Whole(engine) => leak(rt::Whole(leak(whole(engine)))),
        Search::FromEnd(reverse) => leak(rt::FromEnd(leak(dfa(reverse)))),
        Search::TwoPass(..) | Search::Interpreter(_) => fallback(search),
        Search::Attempts(plan) => match &plan.prefilter.scan {
            Some(chosen) => leak(attempts(plan, scan(chosen))),
            None => leak(attempts(plan, rt::Everywhere)),
        },
        Search::Trimmed(inner, body) => leak(rt::Trimmed {
            search: self::search(inner),
            body: Erased::<dyn rt::Earliest>(interpreter(body)),
        }),
        Search::FinalNewline(own) => leak(rt::FinalNewline {
            search: self::search(&own.search),
            exact: Erased::<dyn rt::Earliest>(interpreter(&own.exact)),
        }),
        Search::Resumed(plan) => leak(rt::Resumed {
            first: Erased::<dyn rt::Earliest>(interpreter(&plan.first)),
            trims: plan.trims,
            is_text: plan.haystack == regex_macro_impl::syntax::Haystack::Str,
            beyond: rt::Beyond(
                plan.beyond.as_ref().map(|(inner, own)| (self::search(inner).0, groups(own).0)),
            ),
        }),
    })
}

fn fallback(search: &Search) -> &'static dyn rt::Fallback {
    match search {
        Search::TwoPass(forward, how) => {
            leak(rt::TwoPass { forward: leak(dfa(forward)), starts: starts(how) })
        }
        Search::Interpreter(plan) => interpreter(plan),
        _ => panic!("no other engine takes over from attempts"),
    }
}

fn starts(starts: &Starts) -> Erased<dyn rt::Starts> {
    Erased(match starts {
        Starts::FromStart => &rt::FromStart,
        Starts::FixedLength(len) => leak(rt::FixedLength(*len)),
        Starts::Reverse(tables) => leak(dfa(tables)),
    })
}

fn attempts<S: rt::Candidates + 'static>(plan: &Attempts, scan: S) -> impl Find + use<S> {
    let verifier = Erased::<dyn rt::Verify>(match &plan.verifier {
        Verifier::Literal(literal) => {
            leak(rt::Literal { bytes: bytes(&literal.bytes), masks: bytes(&literal.masks) })
        }
        Verifier::Dfa(tables) => leak(dfa(tables)),
    });
    rt::Attempts {
        prefilter: leak(prefilter(&plan.prefilter, scan)),
        leading_loop: match plan.prefilter.leading_loop {
            LeadingLoop::Absent => rt::LeadingLoop::Absent,
            LeadingLoop::Marked => rt::LeadingLoop::Marked,
            LeadingLoop::Alone => rt::LeadingLoop::Alone,
        },
        verifier,
        rate: plan.rate as u64,
        patience: plan.patience.unwrap_or(usize::MAX),
        fallback: fallback(&plan.fallback),
    }
}

pub fn prefilter<S>(plan: &Prefilter, scan: S) -> rt::Prefilter<S> {
    let gap = leak_all(plan.gap.iter().map(|&GapPart { class, most }| rt::GapPart { class, most }));
    rt::Prefilter {
        scan,
        reader: reader(&plan.encoding),
        distance: plan.distance,
        gap,
        classes: leak(plan.classes),
    }
}

pub fn scan(chosen: &prefilter::Scan) -> Erased<dyn Scan> {
    Erased(match chosen {
        prefilter::Scan::Bytes(tests) => {
            let tests: [_; 4] = array(tests.clone());
            let (masks, values) = (tests.map(|test| test.mask), tests.map(|test| test.value));
            leak(scan::Bytes::<4> { offsets: tests.map(|test| test.offset), masks, values })
        }
        prefilter::Scan::AnyByte(values) => leak(scan::AnyByte::<3> { values: array(values.clone()) }),
        prefilter::Scan::Nibbles(tests) => {
            let tests: [_; 4] = array(tests.clone());
            let (low, high) = (tests.map(|test| test.tables.low), tests.map(|test| test.tables.high));
            leak(scan::Nibbles::<4> { offsets: tests.map(|test| test.offset), low, high })
        }
        prefilter::Scan::After(len, inner) => leak(rt::After { scan: self::scan(inner), len: *len }),
        &prefilter::Scan::CharRun(prefilter::NibbleTables { low, high }, len) => {
            leak(scan::CharRun(scan::Run { low, high, len }))
        }
        &prefilter::Scan::Run(prefilter::NibbleTables { low, high }, len) => {
            leak(scan::Run { low, high, len })
        }
    })
}

pub fn groups(groups: &Groups) -> Erased<dyn Capture> {
    let anchor = |anchor| match anchor {
        Anchor::Start(distance) => rt::Anchor::Start(distance),
        Anchor::End(distance) => rt::Anchor::End(distance),
    };
    let offsets =
        |anchors: &[[Anchor; 2]]| rt::Offsets(leak_all(anchors.iter().map(|group| group.map(anchor))));
    Erased(match groups {
        Groups::Offsets(anchors) => leak(offsets(anchors)),
        Groups::LookArounds(outer, inner) => {
            let inner = inner.iter().map(|around| rt::Capturing {
                groups: leak_all(around.groups.clone()),
                bodies: leak_all(
                    around
                        .bodies
                        .iter()
                        .map(|(engine, behind)| rt::Body { engine: interpreter(engine), behind: *behind }),
                ),
            });
            leak(rt::LookArounds { outer: self::groups(outer), inner: leak_all(inner) })
        }
        Groups::Interpreter(plan) => interpreter(plan),
    })
}
