//! Makes the parts of one pattern's engines, in the style of its aim, and remembers those that several share.

use std::cell::RefCell;
use std::rc::Rc;

use super::rules::Aim;
use super::{Choice, Planned, Reason, Screen, size, speed};
use crate::alphabet::{ByteSet, Encoding};
use crate::cost::search::{CLOSING_LOOP, LONG_LOOP};
use crate::dfa::{Budget, Dfa, DfaState};
use crate::direct::Direct;
use crate::layout::{self, Bytecode, Form, Probe, Ranges, Settings, flag};
use crate::limits::DEFAULT_MATCH_STATE_LIMIT;
use crate::nfa::{self, Builder, Nfa};
use crate::optimization::{Allowed, Optimization};
use crate::options::{Engine, Optimize, Options};
use crate::prefilter::Text;
use crate::syntax::{Expr, Haystack, without_groups};

/// The parts that have been made, each with what it was made of.
pub(super) type Made<K, V> = RefCell<Vec<(K, V)>>;

/// The part in `made` that has this `key`, if there is one.
pub(super) fn recall<K: PartialEq, V: Clone>(made: &Made<K, V>, key: &K) -> Option<V> {
    made.borrow().iter().find(|(known, _)| known == key).map(|(_, part)| part.clone())
}

/// The settings of one pattern, and the parts made for it so far.
pub struct Maker {
    /// What the pattern searches.
    pub haystack: Haystack,
    /// The user's options.
    pub options: Options,
    /// How its DFAs read the input.
    pub encoding: Encoding,
    pub(super) aim: &'static Aim,
    pub(super) allowed: Allowed,
    /// Whether its programs must read the input as its DFAs do.
    pub(super) has_one_encoding: bool,
    /// The makers of a pattern's look-arounds share these.
    pub(super) probes: Rc<Made<nfa::Probe, Rc<Probe>>>,
    /// By their patterns and closing look-aheads.
    pub(super) programs: Made<Vec<Expr>, Rc<Bytecode>>,
    pub(super) direct_code: Made<Expr, Option<Rc<Direct>>>,
    /// By their loosened patterns.
    pub(super) loose_dfas: Made<Expr, Rc<layout::Dfa>>,
    pub(super) screens: RefCell<Vec<Rc<Screen>>>,
    pub(super) encodings: RefCell<Vec<Encoding>>,
}

impl Maker {
    /// A maker that has made nothing yet.
    pub fn new(haystack: Haystack, options: Options, encoding: Encoding, allowed: Allowed) -> Self {
        let aim = match options.optimize {
            Optimize::Speed => &speed::AIM,
            Optimize::Size => &size::AIM,
        };
        let allowed = allowed.without(aim.forgoes);
        let encoding = with_tables(encoding, allowed);
        Self {
            haystack,
            options,
            encodings: RefCell::new(vec![encoding.clone()]),
            encoding,
            aim,
            allowed,
            has_one_encoding: false,
            probes: Rc::default(),
            programs: Made::default(),
            direct_code: Made::default(),
            loose_dfas: Made::default(),
            screens: RefCell::default(),
        }
    }

    /// A maker with the same options for automata that read the input another way.
    pub(super) fn with_encoding(&self, encoding: Encoding) -> Self {
        Self::new(self.haystack, self.options, encoding, self.allowed)
    }

    /// Whether the plan may use `optimization`.
    pub(super) fn may(&self, optimization: Optimization) -> bool {
        self.allowed.has(optimization)
    }

    /// Whether the plan may use `optimization`, which only serves where the options leave the engine open.
    pub(super) fn may_pick(&self, optimization: Optimization) -> bool {
        self.options.engine == Engine::Auto && self.may(optimization)
    }

    /// Thompson's construction in this encoding.
    pub fn thompson(&self) -> Builder<'_> {
        Builder::new(&self.encoding, self.haystack, self.options.state_limit)
            .polynomial(self.options.polynomial)
    }

    /// The budget for a DFA of `nfa` under the user's options.
    pub fn budget(&self, nfa: &Nfa) -> Budget {
        let limit = self.options.state_limit;
        match self.options.engine {
            Engine::Auto | Engine::Backtrack | Engine::Nfa => Budget::optional(nfa, limit),
            Engine::Match => Budget::required(nfa, limit.or(Some(DEFAULT_MATCH_STATE_LIMIT))),
            Engine::Table => Budget::required(nfa, limit),
        }
    }

    /// The form that the options ask for, or else the aim.
    pub(super) fn form(&self, dfa: &Dfa) -> Choice<Form> {
        match self.options.engine {
            Engine::Match => Choice::new(Form::Match, Reason::Option),
            Engine::Table => Choice::new(Form::Table, Reason::Option),
            Engine::Auto | Engine::Backtrack | Engine::Nfa => (self.aim.form)(dfa),
        }
    }

    /// The tests that stand before the engines of `expr`, if they are worth their code.
    pub fn gate(&self, expr: &Expr) -> Option<layout::Gate> {
        self.may(Optimization::Gates).then(|| layout::gate(&without_groups(expr)))
    }

    /// The tables of `dfa`, which was made from `nfa`, to run forwards.
    pub fn tables(&self, nfa: &Nfa, dfa: &Dfa) -> Planned<Rc<layout::Dfa>> {
        Ok(self.lay_out(dfa, &self.probes(&nfa.probes)?, true, &|dfa| self.form(dfa).engine))
    }

    /// The tables of a DFA that must see every code, as one that runs backwards does.
    pub(super) fn tables_without_skips(&self, nfa: &Nfa, dfa: &Dfa) -> Planned<Rc<layout::Dfa>> {
        Ok(self.lay_out(dfa, &self.probes(&nfa.probes)?, false, &|dfa| self.form(dfa).engine))
    }

    /// The nested `match` of `dfa`, which asks no probe.
    pub(super) fn listing(&self, dfa: &Dfa) -> Rc<layout::Dfa> {
        self.lay_out(dfa, &[], false, &|_| Form::Match)
    }

    fn lay_out(
        &self,
        dfa: &Dfa,
        probes: &[Rc<Probe>],
        may_skip: bool,
        form: &dyn Fn(&Dfa) -> Form,
    ) -> Rc<layout::Dfa> {
        let flags = layout::flags(dfa);
        let skips =
            dfa.states().map(|state| may_skip.then(|| self.skip(dfa, state, &flags)).flatten()).collect();
        Rc::new(layout::dfa(dfa, Settings { encoding: &self.encoding, probes, flags, skips, form }))
    }

    /// The bytes that a vector scan is to pass in `state`, if its loop repays one.
    fn skip(&self, dfa: &Dfa, state: DfaState, flags: &[u8]) -> Option<Ranges> {
        let (row, own) = (dfa.row(state), flags[state.index()]);
        let must_step = own & (flag::BEFORE | flag::PROBE | flag::STOP) != 0;
        if must_step
            || !self.may(Optimization::Skips)
            || self.options.engine == Engine::Match
            || !row.contains(&state)
        {
            return None;
        }
        let (codes, _) = dfa.edges(state).into_iter().find(|&(_, target)| target == state)?;
        let ranges = Ranges::commonest(self.loop_bytes(codes));
        let closes = own & flag::AT_END != 0
            && row.iter().all(|&to| to == state || flags[to.index()] & flag::STOP != 0)
            && (own & flag::HERE != 0 || row.iter().any(|to| flags[to.index()] & flag::BEFORE != 0));
        (Text::Ascii.share(ranges.bytes()) >= if closes { CLOSING_LOOP } else { LONG_LOOP }).then_some(ranges)
    }

    /// The bytes that a scan may pass for a loop over `codes`.
    pub fn loop_bytes(&self, codes: ByteSet) -> ByteSet {
        let Encoding::Chars(_) = self.encoding else { return codes };
        let has_all_others =
            (self.encoding.possible_codes(self.haystack) & !ByteSet::ASCII & !codes).is_empty();
        if has_all_others { codes | !ByteSet::ASCII } else { codes & ByteSet::ASCII }
    }
}

/// `encoding` with the tables for finding codes that are `allowed`.
pub(super) fn with_tables(encoding: Encoding, allowed: Allowed) -> Encoding {
    if allowed.has(Optimization::Pages) { encoding.with_pages() } else { encoding }
}
