//! The last touches to direct code, once it is proved: the calls that the runtime has for its runs, and rows for size.

use regex_macro_format::row::{NO_BOUND, op};

use super::{Class, High, Run, Step};
use crate::syntax::Repeat;

/// Rewrites `steps` and all inside them. If they are to be `small`, those in a row that make no choice become one.
pub(super) fn finish(steps: &mut Vec<Step>, classes: &[Class], small: bool) {
    for mut step in std::mem::take(steps) {
        step.inner_mut().into_iter().for_each(|inner| finish(inner, classes, small));
        for step in take_least(&mut step).into_iter().chain([step]) {
            match (small.then(|| encode(&step, classes)).flatten(), steps.last_mut()) {
                (Some(bytes), Some(Step::Row(row))) => row.extend(bytes),
                (Some(bytes), _) => steps.push(Step::Row(bytes)),
                (None, _) => steps.push(step),
            }
        }
    }
}

/// Takes the members that it must read out of a run that has a cell or a choice, as a step of their own.
fn take_least(step: &mut Step) -> Option<Step> {
    let (Step::Run(run @ Run { cell: Some(_), .. }) | Step::Lengths(run, ..)) = step else { return None };
    let Repeat { min, max, greedy } = run.repeat;
    run.repeat = Repeat { min: 0, max: max.map(|max| max - min), greedy };
    (min > 0).then_some(Step::Run(Run { repeat: Repeat { min, max: Some(min), greedy }, cell: None, ..*run }))
}

/// `step` as part of a row, if it has such a form.
fn encode(step: &Step, classes: &[Class]) -> Option<Vec<u8>> {
    let byte = |number: usize| u8::try_from(number).ok().filter(|&byte| byte != NO_BOUND);
    Some(match *step {
        Step::Literal(ref text) => text
            .iter()
            .flat_map(|&byte| (byte < op::FIRST_BYTE).then_some(op::BYTE).into_iter().chain([byte]))
            .collect(),
        Step::Letter(small) => vec![op::RUN, 1, 1, 4, small, small, small ^ 0x20, small ^ 0x20],
        Step::Mark(slot) => vec![byte(usize::from(op::MARK) + slot).filter(|&mark| mark < op::FIRST_BYTE)?],
        Step::Unset(ref groups) => vec![op::UNSET, byte(groups.start)?, byte(groups.end)?],
        Step::Finish => vec![op::FINISH],
        Step::Run(Run { class, repeat: Repeat { min, max, .. }, cell, .. }) => {
            let class = &classes[class.0];
            let high = match class.high {
                High::Nothing => 0,
                High::Bytes => op::ALL_BYTES,
                High::Chars => op::ALL_CHARS,
                High::Codes => return None,
            };
            let [operation, first, second] = match cell {
                Some(cell) => [op::RUN_ONCE, byte(cell)?, 0],
                None => [op::RUN, byte(min as usize)?, max.map_or(Some(NO_BOUND), |max| byte(max as usize))?],
            };
            let bounds = class.ranges.bounds();
            [&[operation | high, first, second, byte(bounds.len())?][..], &bounds].concat()
        }
        _ => return None,
    })
}
