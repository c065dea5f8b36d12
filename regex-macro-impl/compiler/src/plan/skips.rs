//! The choice of the states of a DFA whose loop becomes a vector scan.

use super::{Optimization, Planner};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Dfa, DfaState};
use crate::layout::{Ranges, flag};
use crate::options::Engine;
use crate::prefilter::Text;

/// A loop over this share of a text's bytes runs for eight of them on average, which pays for a scan.
const LONG_LOOP: f64 = 0.88;
/// The same for a loop that ends a match. It pays sooner: the scan replaces a branch that cannot be predicted.
const CLOSING_LOOP: f64 = 0.3;

impl Planner<'_> {
    /// The bytes worth skipping in `state`, whose own flags are `own`.
    pub(super) fn skip(&self, dfa: &Dfa, state: DfaState, own: u8, flags: &[u8]) -> Option<Ranges> {
        let row = dfa.row(state);
        let must_step = own & (flag::BEFORE | flag::PROBE | flag::STOP) != 0;
        if must_step || !self.speeds_loops_up() || !row.contains(&state) {
            return None;
        }
        let (codes, _) = dfa.edges(state).into_iter().find(|&(_, target)| target == state)?;
        let ranges = Ranges::commonest(self.loop_bytes(codes));
        let closes = own & flag::AT_END != 0
            && row.iter().all(|&to| to == state || flags[to.index()] & flag::STOP != 0)
            && (own & flag::HERE != 0 || row.iter().any(|to| flags[to.index()] & flag::BEFORE != 0));
        let pays = Text::Ascii.share(ranges.bytes()) >= if closes { CLOSING_LOOP } else { LONG_LOOP };
        pays.then_some(ranges)
    }

    fn speeds_loops_up(&self) -> bool {
        self.may_grow(Optimization::Skips) && self.options.engine != Engine::Match
    }

    /// The bytes that a scan may pass for a loop over the codes `bytes`.
    pub fn loop_bytes(&self, mut bytes: ByteSet) -> ByteSet {
        if let Encoding::Chars(_) = self.encoding {
            let passes_all_others =
                (self.encoding.possible_codes(self.haystack) & !ByteSet::ASCII & !bytes).is_empty();
            bytes = if passes_all_others { bytes | !ByteSet::ASCII } else { bytes & ByteSet::ASCII };
        }
        bytes
    }
}
