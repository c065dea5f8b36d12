//! The runtime's engines, from the plan's.

use regex_macro::__private::engine::{self as rt, Accept, Capture, Find};
use regex_macro::__private::scan::{self, Scan};
use regex_macro_impl::plan::{
    Anchor, Attempts, Groups, Kernel, Scanner, Search, Starts, Stride, Verifier, Whole,
};

use super::automata::{dfa, positions, simulation};
use super::{Erased, array, bytes, leak, leak_all};

/// Evaluates `$body` with `$value`, which is among `$sizes`, as the constant `$name`.
macro_rules! sized {
    ($name:ident = $value:expr, [$($size:literal)*], $body:expr) => {
        match $value {
            $($size => {
                const $name: usize = $size;
                leak($body)
            })*
            size => panic!("no engine of size {size} is compiled in"),
        }
    };
}

pub fn whole(whole: &Whole) -> Erased<dyn Accept> {
    Erased(match whole {
        Whole::Listing(machine) | Whole::Dfa(machine) => leak(dfa(machine)),
        Whole::Kernel(plan) => match &plan.stride {
            Stride::Shift(words) => kernel(plan, rt::ShiftTable(leak(array(words.clone())))),
            Stride::Pairs { columns, firsts, cells } => {
                let [columns, firsts] = [columns, firsts].map(|table| leak(array(table.clone())));
                kernel(plan, rt::PairTable { columns, firsts, cells: bytes(cells) })
            }
        },
        Whole::Fixed(places) => leak(Places(places.iter().map(|ranges| array(ranges.clone())).collect())),
        Whole::AsciiFirst(kernel, general) => {
            leak(rt::AsciiFirst { kernel: self::whole(kernel), general: self::whole(general) })
        }
        Whole::BitParallel(automaton) => {
            sized!(N = automaton.words, [1 2 3 4 5 6 7 8], positions::<N>(automaton))
        }
        Whole::Nfa(nfa) => simulation(nfa),
    })
}

fn kernel(plan: &Kernel, stride: impl rt::Stride + 'static) -> &'static dyn Accept {
    leak(rt::Kernel {
        stride,
        start: plan.start,
        undecided: plan.undecided,
        accepting: bytes(&plan.accepting),
    })
}

/// The runtime's `Fixed` has its length in its type. Its own tests hold it to this meaning.
struct Places(Vec<[(u8, u8); 4]>);

impl Accept for Places {
    fn accepts(&self, haystack: &[u8]) -> bool {
        let fits = |(byte, ranges): (&u8, &[(u8, u8); 4])| {
            ranges.iter().any(|range| (range.0..=range.1).contains(byte))
        };
        haystack.len() == self.0.len() && haystack.iter().zip(&self.0).all(fits)
    }
}

pub fn search(search: &Search) -> Erased<dyn Find> {
    Erased(match search {
        Search::Whole(engine) => leak(rt::Whole(whole(engine))),
        Search::FromEnd(reverse) => leak(rt::FromEnd(dfa(reverse))),
        Search::TwoPass(forward, how) => leak(rt::TwoPass { forward: dfa(forward), starts: starts(how) }),
        Search::Nfa(nfa, None) => simulation(nfa),
        Search::Nfa(nfa, Some(automaton)) => {
            let search = Erased::<dyn Find>(simulation(nfa));
            sized!(N = automaton.words, [1 2 3 4 5 6 7 8], rt::Screened { positions: positions::<N>(automaton), search })
        }
        Search::Attempts(plan, backstop) => match &plan.scanner {
            Some(chosen) => leak(attempts(plan, scanner(chosen), backstop)),
            None => leak(attempts(plan, rt::Everywhere, backstop)),
        },
        Search::Trimmed(inner, body) => leak(rt::Trimmed { search: self::search(inner), body: groups(body) }),
    })
}

fn starts(starts: &Starts) -> Erased<dyn rt::Starts> {
    Erased(match starts {
        Starts::FromStart => &rt::FromStart,
        Starts::FixedLength(len) => leak(rt::FixedLength(*len)),
        Starts::Reverse(machine) => leak(dfa(machine)),
    })
}

fn attempts<S: rt::Candidates + 'static>(plan: &Attempts, scan: S, backstop: &Search) -> impl Find + use<S> {
    let verifier = Erased::<dyn rt::Verify>(match &plan.verifier {
        Verifier::Literal { bytes: wanted, masks } => {
            leak(rt::Literal { bytes: bytes(wanted), masks: bytes(masks) })
        }
        Verifier::Dfa(machine) => leak(dfa(machine)),
    });
    rt::Attempts {
        scan,
        distance: plan.distance,
        reach: leak_all(plan.reach.iter().map(|&(class, most)| rt::Stretch { class, most })),
        classes: leak(plan.classes),
        leading_loop: plan.leading_loop,
        verifier,
        rate: plan.rate,
        backstop: search(backstop),
    }
}

fn scanner(scanner: &Scanner) -> Erased<dyn Scan> {
    Erased(match scanner {
        Scanner::Bytes(tests) => {
            let [offsets, masks, values] = [0, 1, 2].map(|field| array(tests.iter().map(|test| test[field])));
            leak(scan::Bytes::<4> { offsets, masks, values })
        }
        Scanner::AnyByte(values) => leak(scan::AnyByte::<3> { values: array(values.clone()) }),
        Scanner::Nibbles(tests) => {
            let [low, high] = [0, 1].map(|half| array(tests.iter().map(|test| test.1[half])));
            leak(scan::Nibbles::<4> { offsets: array(tests.iter().map(|test| test.0)), low, high })
        }
        Scanner::After(len, inner) => leak(rt::After { scan: self::scanner(inner), len: *len }),
        &Scanner::Run([low, high], len) => leak(scan::Run { low, high, len }),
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
        Groups::Shortest(len, anchors, general) => {
            leak(rt::Shortest { len: *len, offsets: offsets(anchors), general: self::groups(general) })
        }
        Groups::Tagged(tagged) => sized!(N = tagged.registers, [4 8 16 32 64 128 256], rt::Tagged::<_, N> {
            dfa: dfa(&tagged.machine),
            stores: bytes(&tagged.stores),
            on_entry: bytes(&tagged.on_entry),
            on_exit: bytes(&tagged.on_exit),
            contexts: tagged.contexts,
            context_of: bytes(&tagged.context_of),
            lists: bytes(&tagged.lists),
        }),
        Groups::Nfa(nfa) => simulation(nfa),
    })
}
