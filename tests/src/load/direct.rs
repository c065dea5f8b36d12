//! Running direct code from its steps, by the same calls on a cursor that the generated functions make.

use std::cell::Cell;
use std::rc::Rc;

use regex_macro::__private::engine::{self as rt, Cursor, Outcome, Prefilter, Query, Walk, Window};
use regex_macro::__private::scan::Ranges;
use regex_macro_impl::direct::{Class, Direct, High, Neighbours, Run, Step, Test};
use regex_macro_impl::layout;
use regex_macro_impl::syntax::Repeat;

use super::automata::{probes, reader};
use super::{array, bytes, leak, leak_all};

/// The cells that all direct code gets. No plan has more.
const CELLS: usize = 24;

pub fn direct(
    code: &Direct,
    tables: &[Rc<layout::Probe>],
    prefilter: Option<&'static Prefilter>,
) -> &'static dyn Walk {
    match code.fast {
        true => leak(Code::<4>::new(code, tables, prefilter, |_, _| panic!("fast code has no rows"))),
        false => leak(Code::<0>::new(code, tables, prefilter, |cursor, steps| cursor.row(steps))),
    }
}

/// [`Cursor::row`], which only small code has.
type Row<const N: usize> = fn(&mut Cursor<N>, &'static [u8]) -> bool;

struct Code<const N: usize> {
    engine: rt::Direct<N, CELLS>,
    steps: &'static Steps<N>,
}

struct Steps<const N: usize> {
    parts: &'static [Vec<Step>],
    row: Row<N>,
    classes: &'static [rt::Class<N>],
    probes: &'static [&'static rt::Probe],
}

thread_local! {
    /// The [`Steps`] that are running. The engine takes a plain function, which has nowhere else to find them.
    static RUNNING: Cell<&'static dyn std::any::Any> = const { Cell::new(&()) };
}

impl<const N: usize> Code<N> {
    fn new(
        code: &Direct,
        tables: &[Rc<layout::Probe>],
        prefilter: Option<&'static Prefilter>,
        row: Row<N>,
    ) -> Self {
        let classes = leak_all(code.classes.iter().map(|own| class(code, own)));
        let origin = rt::Origin { idle: &classes[code.idle.0], anchored: code.anchored, prefilter };
        let follow = |cursor: &mut Cursor<N>| {
            let steps: &Steps<N> = RUNNING.get().downcast_ref().expect("a walk has named its steps");
            steps.all(&steps.parts[steps.parts.len() - 1], cursor)
        };
        let steps = leak(Steps { parts: leak_all(code.parts.clone()), row, classes, probes: probes(tables) });
        Self { engine: rt::Direct { code: follow, origin: leak(origin) }, steps }
    }
}

impl<const N: usize> Walk for Code<N> {
    fn first_window(&self, query: &Query) -> Option<Window> {
        self.engine.first_window(query)
    }

    fn walk(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut rt::Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        RUNNING.set(self.steps);
        self.engine.walk(query, window, budget, slots)
    }
}

fn class<const N: usize>(code: &Direct, class: &Class) -> rt::Class<N> {
    let bitmap = class.codes.bitmap();
    let high = match class.high {
        High::Nothing => rt::High::Nothing,
        High::Bytes => rt::High::Bytes,
        High::Chars => rt::High::Chars,
        High::Codes => {
            rt::High::Codes(leak(rt::Codes::new(reader(&code.encoding), &array(bitmap[16..].to_vec()))))
        }
    };
    rt::Class::new(bytes(&class.ranges.bounds()), high)
}

fn bounds(Repeat { min, max, .. }: Repeat) -> (usize, usize) {
    (min as usize, max.map_or(usize::MAX, |max| max as usize))
}

impl<const N: usize> Steps<N> {
    fn all(&self, steps: &'static [Step], cursor: &mut Cursor<N>) -> bool {
        steps.iter().all(|step| self.step(step, cursor))
    }

    fn step(&self, step: &'static Step, cursor: &mut Cursor<N>) -> bool {
        match step {
            Step::Literal(bytes) if let [byte] = bytes[..] => cursor.byte(byte),
            Step::Literal(bytes) => cursor.literal(bytes),
            Step::Letter(small) => cursor.letter(*small),
            Step::Run(Run { class, cell: Some(cell), .. }) => cursor.run_once(&self.classes[class.0], *cell),
            Step::Run(run) => {
                cursor.run(&self.classes[run.class.0], bounds(run.repeat).0, bounds(run.repeat).1)
            }
            Step::Lengths(run, idle, rest) => {
                let choice = &rt::Choice {
                    class: &self.classes[run.class.0],
                    most: bounds(run.repeat).1,
                    cell: run.cell.map(|cell| cell as u8),
                    idle: Ranges::new(&idle.bounds()),
                };
                let rest = |cursor: &mut Cursor<N>| self.all(rest, cursor);
                if run.repeat.greedy { cursor.greedy(choice, rest) } else { cursor.lazy(choice, rest) }
            }
            Step::Between(pairs) => pairs.iter().any(|pair| self.passes(pair, cursor)),
            Step::Probe(index, wanted) => cursor.probe(self.probes[*index]) == *wanted,
            Step::Mark(slot) => cursor.mark(*slot),
            Step::Unset(groups) => cursor.unset(groups.start, groups.end),
            Step::Undoing(group, steps) => cursor.undoing(*group, |cursor| self.all(steps, cursor)),
            Step::Choice(branches) => {
                let at = cursor.at();
                branches.iter().any(|branch| cursor.back(at) && self.all(branch, cursor))
            }
            Step::Rounds(repeat, round) => {
                cursor.rounds(bounds(*repeat).0, bounds(*repeat).1, |cursor| self.all(round, cursor))
            }
            Step::Counts { repeat, groups, round, rest } => {
                let round = |cursor: &mut Cursor<N>| self.all(round, cursor);
                let rest = |cursor: &mut Cursor<N>| self.all(rest, cursor);
                match repeat.greedy {
                    true => cursor.greedy_rounds(bounds(*repeat), (groups.start, groups.end), round, rest),
                    false => cursor.lazy_rounds(bounds(*repeat), round, rest),
                }
            }
            Step::Call(part) => cursor.retry(cursor.at()) && self.all(&self.parts[*part], cursor),
            Step::Finish => cursor.finish(),
            Step::Row(steps) => (self.row)(cursor, steps),
        }
    }

    fn passes(&self, Neighbours { behind, ahead }: &Neighbours, cursor: &mut Cursor<N>) -> bool {
        let behind = behind.is_none_or(|test| match test {
            Test::Edge => cursor.is_start(),
            Test::In(class) => cursor.behind(&self.classes[class.0]),
            Test::NotIn(class) => !cursor.behind(&self.classes[class.0]),
        });
        behind
            && ahead.is_none_or(|test| match test {
                Test::Edge => cursor.is_end(),
                Test::In(class) => cursor.ahead(&self.classes[class.0]),
                Test::NotIn(class) => !cursor.ahead(&self.classes[class.0]),
            })
    }
}
