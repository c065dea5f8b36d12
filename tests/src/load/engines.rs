//! The runtime's engines, from the plan's.

use regex_macro::__private::engine::{self as rt, Accept, Capture, Find};
use regex_macro::__private::scan::{self, Scan};
use regex_macro_impl::layout::{Anchor, Fixed, Formula, GapPart, Kernel, Literal, Prefilter, Stride};
use regex_macro_impl::plan::{Groups, Search, Starts, Whole};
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
            Stride::Pairs { columns, firsts, cells } => {
                let [columns, firsts] = [columns, firsts].map(|table| leak(array(table.clone())));
                kernel(plan, general, rt::PairTable { columns, firsts, cells: bytes(cells) })
            }
        },
        &Whole::Fixed(Fixed { len, layers, ref ranges }) => {
            before(scan::Fixed { len, layers, ranges: bytes(ranges) }, general)
        }
        Whole::FormulaFirst(plan, general) => leak(rt::FormulaFirst::<_, 16, _> {
            formula: Interpreted(plan.formula.clone()),
            classes: array(plan.classes.clone()),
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

pub fn search(search: &Search) -> Erased<dyn Find> {
    Erased(match search {
        Search::Whole(engine) => leak(rt::Whole(leak(whole(engine)))),
        Search::FromEnd(reverse) => leak(rt::FromEnd(leak(dfa(reverse)))),
        Search::TwoPass(..) | Search::Interpreter(_) => fallback(search),
        Search::Literal(Literal { scan: chosen, distance, bytes: text, masks }) => leak(rt::Literal {
            scan: scan(chosen),
            distance: *distance,
            bytes: bytes(text),
            masks: bytes(masks),
        }),
        Search::Attempts(plan) => leak(rt::Attempts {
            prefilter: prefilter(&plan.prefilter),
            dfa: leak(dfa(&plan.dfa)),
            rate: plan.rate as u64,
            relief: plan.relief as u64,
            fallback: fallback(&plan.fallback),
        }),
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

pub fn prefilter(plan: &Prefilter) -> &'static rt::Prefilter {
    leak(rt::Prefilter {
        scan: plan.scan.as_ref().map(scan),
        reader: reader(&plan.encoding),
        distance: plan.distance,
        gap: leak_all(plan.gap.iter().map(|&GapPart { class, most }| rt::GapPart { class, most })),
        classes: leak(plan.classes),
        leading_loop: plan.leading_loop,
    })
}

fn scan(chosen: &prefilter::Scan) -> &'static dyn Scan {
    match chosen {
        prefilter::Scan::Bytes(tests) => {
            sized!(N = tests.len(), [1 2 3 4], byte_scan::<N>(array(tests.clone())))
        }
        prefilter::Scan::Nibbles(tests) => sized!(N = tests.len(), [1 2 3 4], {
            let tests: [_; N] = array(tests.clone());
            let (low, high) = (tests.map(|test| test.tables.low), tests.map(|test| test.tables.high));
            scan::Nibbles { offsets: tests.map(|test| test.offset), low, high }
        }),
        prefilter::Scan::After(len, inner) => leak(rt::After(*len, scan(inner))),
        &prefilter::Scan::CharRun(prefilter::NibbleTables { low, high }, len) => {
            leak(scan::CharRun(scan::Run { low, high, len }))
        }
        &prefilter::Scan::Run(prefilter::NibbleTables { low, high }, len) => {
            leak(scan::Run { low, high, len })
        }
    }
}

pub fn byte_scan<const N: usize>(tests: [prefilter::ByteTest; N]) -> scan::Bytes<N> {
    let (masks, values) = (tests.map(|test| test.mask), tests.map(|test| test.value));
    scan::Bytes { offsets: tests.map(|test| test.offset), masks, values }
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
