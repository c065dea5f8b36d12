//! Yes-or-no questions in `const` evaluation, where no trait's method and no function pointer can be called.

use super::{Bytecode, Compact, Dfa, Fast, Plain, Probe, Sparse, Table, simulation};

/// Whether `$dfa` finds a match, reading from `$at`. It is a macro since a `const fn` can take no closure:
/// the last argument is an expression for the answer of a probe.
macro_rules! decide {
    ($dfa:expr, $haystack:expr, $at:ident, $backward:expr, |$probe:ident| $holds:expr) => {{
        use regex_macro_format::flag;
        let (dfa, haystack, backward) = ($dfa, $haystack, $backward);
        let mut state = dfa.start;
        if let (Some(entry), Some((code, _))) = (dfa.entry, dfa.read(haystack, $at, !backward)) {
            state = dfa.step.next(entry, code);
        }
        loop {
            if state < dfa.plain {
                let flags = dfa.flags(state);
                if flags & (flag::HERE | flag::BEFORE | flag::STOP) != 0 {
                    break flags & (flag::HERE | flag::BEFORE) != 0;
                }
                if flags & flag::PROBE != 0 {
                    let answer = if let Some($probe) = dfa.probe(state) { $holds } else { false };
                    state = dfa.step.next(state, answer as u8);
                    continue;
                }
            }
            let Some((code, len)) = dfa.read(haystack, $at, backward) else {
                break dfa.flags(state) & flag::AT_END != 0;
            };
            state = dfa.step.next(state, code);
            $at = if backward { $at - len } else { $at + len };
        }
    }};
}
pub(super) use decide;

/// An engine that a `const fn` can run. The flag of a DFA says whether it reads back from the end.
#[derive(Clone, Copy)]
pub enum Decider {
    /// A table.
    Table(&'static Dfa<Table>, bool),
    /// Lists with one-byte links.
    Narrow(&'static Dfa<Sparse<4>>, bool),
    /// Lists with two-byte links.
    Wide(&'static Dfa<Sparse<6>>, bool),
    /// A fast program, the most threads of its simulation, and whether it must match the whole input.
    Fast(&'static Bytecode, usize, bool),
    /// A compact program, with the same two values.
    Compact(&'static Bytecode, usize, bool),
    /// A plain program, with the same two values.
    Plain(&'static Bytecode, usize, bool),
}

impl Decider {
    /// Whether there is a match. A simulation takes `WORDS` words.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn decide<const WORDS: usize>(self, haystack: &[u8]) -> bool {
        macro_rules! by {
            ($dfa:expr, $backward:expr) => {{
                let mut at = if $backward { haystack.len() } else { 0 };
                decide!($dfa, haystack, at, $backward, |probe| Probe::holds(probe, haystack, at))
            }};
        }
        match self {
            Self::Table(dfa, backward) => by!(dfa, backward),
            Self::Narrow(dfa, backward) => by!(dfa, backward),
            Self::Wide(dfa, backward) => by!(dfa, backward),
            Self::Fast(bytecode, threads, whole) => {
                simulation::decide::<Fast, WORDS>(bytecode, threads, haystack, whole)
            }
            Self::Compact(bytecode, threads, whole) => {
                simulation::decide::<Compact, WORDS>(bytecode, threads, haystack, whole)
            }
            Self::Plain(bytecode, threads, whole) => {
                simulation::decide::<Plain, WORDS>(bytecode, threads, haystack, whole)
            }
        }
    }
}
