//! What to change in a pattern that costs more than it seems to.

use regex_macro_impl::alphabet::Encoding;
use regex_macro_impl::dfa::{Goal, determinize, minimize};
use regex_macro_impl::plan::Maker;
use regex_macro_impl::syntax::{Expr, Kind, Look, Normalized, Repeat, Word};

use super::States;
use super::print::amount;

/// An automaton with fewer states than this is not worth a change.
const MANY_STATES: usize = 100;
/// A class with more ranges above ASCII than this came from a Unicode table, not from a negation.
const MANY_RANGES: usize = 8;

pub fn advice(expr: &Expr, maker: &Maker, states: &States) -> Vec<String> {
    [unicode(expr, maker), counts(expr, maker, states)].into_iter().flatten().collect()
}

fn unicode(expr: &Expr, maker: &Maker) -> Option<String> {
    let uses_tables = expr.any(&|node| match node.kind() {
        Kind::Class(set) => set.ranges().iter().filter(|range| range.1 >= 0x80).count() > MANY_RANGES,
        kind => matches!(kind, Kind::Look(Look::Word(_, Word::Unicode))),
    });
    let cost = match maker.encoding {
        Encoding::Chars(_) => "the automata decode characters and look them up in tables",
        Encoding::Bytes => "their UTF-8 forms take states of their own",
    };
    uses_tables.then(|| {
        format!(
            "Unicode classes cost here: {cost}. If ASCII is all that you mean, write `[0-9]` for `\\d`, \
             `(?-u:\\w)` for `\\w`, and likewise for `\\s` and `\\b`."
        )
    })
}

/// Blames the counts only if the pattern without them measures much smaller.
fn counts(expr: &Expr, maker: &Maker, states: &States) -> Option<String> {
    let largest = largest_count(expr);
    if largest < 2 || states.minimal.is_some_and(|minimal| minimal < MANY_STATES) {
        return None;
    }
    let nfa = maker.thompson().patterns(&[uncounted(&Normalized::new(expr).whole())]).ok()?;
    let without = minimize(&determinize(&nfa, Goal::Whole, maker.budget(&nfa)).ok()?).live_states();
    let now = match states.minimal {
        Some(minimal) if minimal < 4 * without => return None,
        Some(minimal) => format!("has {minimal} states"),
        None => "passes the budget".to_owned(),
    };
    Some(format!(
        "Counted repetition costs here: with counts of up to {largest} the DFA {now}, and with `+` or `*` in \
         their place it has {}. Lower the counts, or check the length in Rust.",
        amount(without, "state")
    ))
}

fn largest_count(expr: &Expr) -> u32 {
    let own = if let Kind::Repeat(repeat, _) = expr.kind() { repeat.max.unwrap_or(repeat.min) } else { 0 };
    expr.kind().children().iter().map(largest_count).fold(own, u32::max)
}

fn uncounted(expr: &Expr) -> Expr {
    match expr.kind() {
        Kind::Repeat(repeat, body) if repeat.max.unwrap_or(repeat.min) > 1 => {
            Expr::new(Kind::Repeat(Repeat { min: repeat.min.min(1), max: None, ..*repeat }, uncounted(body)))
        }
        _ => expr.map(uncounted),
    }
}
