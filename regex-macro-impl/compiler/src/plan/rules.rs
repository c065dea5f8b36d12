//! Lists of rules, the pattern that they are asked about, and the rules that serve speed and size alike.

use std::cell::OnceCell;
use std::rc::Rc;

use super::automata::{Automata, Dfas, Lazy};
use super::walks::Job;
use super::{
    Choice, Decider, Facts, Groups, GroupsPlan, Maker, Passes, Planned, Reason, Search, Starts, Walk, Whole,
};
use crate::dfa::Dfa;
use crate::layout::{self, Form, Prefilter, Simulation};
use crate::optimization::Optimization;
use crate::syntax::{Expr, Kind, Normalized};

/// All that depends on whether a plan is for speed or for size.
pub(super) struct Aim {
    /// Chooses the engine for the whole input.
    pub whole: Rules<Whole>,
    /// Chooses the search.
    pub search: Rules<Search>,
    /// Chooses the engine for so many groups besides group 0, at least one, which may do the work of this search too.
    pub groups: fn(&Subject, usize, Option<&Search>) -> Planned<GroupsPlan>,
    /// Chooses the walk for a job whose program is this.
    pub walk: fn(&Maker, Dfas, &Job, &Simulation) -> Planned<WalkOrReason>,
    /// Chooses the form of a DFA.
    pub form: fn(&Dfa) -> Choice<Form>,
    /// The form that stands in for a nested `match` in a `const fn`.
    pub const_form: Form,
    /// Which DFAs a pattern gets that the options and the prediction leave open.
    pub dfas: fn(&Maker, &Expr) -> Dfas,
    /// Whether the alternation of a set's patterns is a better way to search than each by itself.
    pub unites: fn(&Subject, &[Expr]) -> Planned<bool>,
    /// The most ranges of a nested `match` that is written out though another form runs.
    pub listed_ranges: usize,
    /// Whether programs and direct code use vectors and guards, and an erased pattern has stand-ins.
    pub is_fast: bool,
    /// The optimisations that work against this aim.
    pub forgoes: &'static [Optimization],
}

/// A walk, or why its job is left to the simulation.
pub(super) type WalkOrReason = Result<Walk, Reason>;

/// A rule gives its engine if it applies.
pub(super) type Applied<E> = Planned<Option<Choice<E>>>;

/// Rules in the order in which they are tried, and the one that serves if none of them applies.
pub(super) struct Rules<E: 'static>(
    pub &'static [fn(&Subject) -> Applied<E>],
    pub fn(&Subject) -> Planned<Choice<E>>,
);

impl<E> Rules<E> {
    /// The engine of the first rule that applies to `subject`.
    pub fn choose(&self, subject: &Subject) -> Planned<Choice<E>> {
        let Self(rules, otherwise) = self;
        rules.iter().find_map(|rule| rule(subject).transpose()).unwrap_or_else(|| otherwise(subject))
    }
}

/// A pattern as the rules see it: its tree, the facts of that, and its automata.
pub struct Subject<'a> {
    pub(super) maker: &'a Maker,
    pub(super) tree: Normalized,
    /// What a search walks: the tree with its groups or, before a closing look-ahead, its body as group 1.
    pub(super) searched: Expr,
    pub(super) facts: Facts,
    pub(super) dfas: Dfas,
    pub(super) automata: Automata,
    pub(super) prefilter: OnceCell<Option<Rc<Prefilter>>>,
    pub(super) whole: Lazy<Choice<Whole>>,
    pub(super) whole_const: Lazy<Choice<Decider>>,
}

impl<'a> Subject<'a> {
    /// The pattern `tree`, which gets the DFAs that promise to be small.
    pub fn new(maker: &'a Maker, tree: Normalized) -> Self {
        let subject = Self::with_dfas(maker, tree, Dfas::Optional);
        Self { dfas: Dfas::predicted(maker, &subject.tree.body, Some(&subject.search_job())), ..subject }
    }

    /// The pattern `tree`, which gets these DFAs.
    pub(super) fn with_dfas(maker: &'a Maker, tree: Normalized, dfas: Dfas) -> Self {
        Self {
            maker,
            searched: if tree.tail.is_empty() {
                tree.grouped.clone()
            } else {
                Expr::new(Kind::Group(1, tree.body.clone()))
            },
            facts: Facts::new(&tree, maker.may(Optimization::Anchors)),
            tree,
            dfas,
            automata: Automata::default(),
            prefilter: OnceCell::new(),
            whole: Lazy::default(),
            whole_const: Lazy::default(),
        }
    }

    /// The engine for the whole input, of a pattern without a closing look-ahead.
    pub fn whole(&self) -> Planned<&Choice<Whole>> {
        self.whole.get(|| self.maker.aim.whole.choose(self))
    }

    /// The job of matching at one offset, which needs no groups.
    pub(super) fn job(&self) -> Job<'_> {
        Job { exprs: std::slice::from_ref(&self.searched), tail: &self.tree.tail, ..Job::default() }
    }

    /// The job of searching.
    pub(super) fn search_job(&self) -> Job<'_> {
        Job { floats: true, ..self.job() }
    }

    /// The job of finding `count` groups. If it `searches` too, and can, that saves a pass.
    pub(super) fn groups_job(&self, count: usize, searches: bool) -> Job<'_> {
        let (exprs, ends_early) = (std::slice::from_ref(&self.tree.grouped), !self.tree.tail.is_empty());
        Job { exprs, ends_early, floats: searches && !ends_early, groups: count, ..Job::default() }
    }
}

/// The DFA for the whole input, in the form that the options or the aim give it.
pub(super) fn whole_by_dfa(subject: &Subject) -> Applied<Whole> {
    let Some(dfa) = subject.language()? else { return Ok(None) };
    let form =
        if dfa.has_probes() { Choice::new(Form::Table, Reason::Probes) } else { subject.maker.form(dfa) };
    let engine = match subject.listing()? {
        Some(listing) if form.engine == Form::Match => Whole::Listing(listing.clone()),
        _ => Whole::Dfa(subject.maker.tables(subject.nfa()?, dfa)?),
    };
    Ok(Some(form.within(&[], |_| engine)))
}

/// A search for `^…$` is a question about the whole input.
pub(super) fn as_whole(subject: &Subject) -> Applied<Search> {
    let whole = (subject.facts.at_start && subject.facts.at_end).then(|| subject.whole()).transpose()?;
    Ok(whole.map(|whole| Choice::new(Search::Whole(Rc::new(whole.engine.clone())), Reason::AnchoredAtBoth)))
}

/// A search for `…$` reads back from the end. That DFA is anchored, so it is often small where the others are not.
pub(super) fn from_end(subject: &Subject) -> Applied<Search> {
    let Some((nfa, dfa)) = subject.facts.at_end.then(|| subject.reverse()).transpose()?.flatten() else {
        return Ok(None);
    };
    Ok(Some(Choice::new(
        Search::FromEnd(subject.maker.tables_without_skips(nfa, dfa)?),
        Reason::AnchoredAtEnd,
    )))
}

/// A DFA finds the end of a match, and an anchor, a length or another DFA its start.
pub(super) fn two_passes(subject: &Subject) -> Applied<Search> {
    let Some((forward, starts)) = subject.two_pass()? else { return Ok(None) };
    let reason = match starts {
        Starts::FromStart => Reason::AnchoredAtStart,
        Starts::FixedLength(_) => Reason::OneLength,
        Starts::Reverse(_) => Reason::StartUnknown,
    };
    Ok(Some(Choice::new(Search::TwoPass(forward.clone(), starts.clone()), reason)))
}

/// Groups that never move need no engine.
pub(super) fn fixed_groups(subject: &Subject, count: usize) -> Option<GroupsPlan> {
    let is_wanted = subject.maker.may(Optimization::FixedGroups) && subject.dfas != Dfas::Declined;
    let anchors = is_wanted.then(|| layout::fixed_offsets(&subject.tree.grouped, count))??;
    Some(GroupsPlan {
        choice: Choice::new(Groups::Offsets(anchors), Reason::FixedGroups),
        passes: Passes::Two,
    })
}

/// Any groups are found by following the pattern's paths, as `job` says.
pub(super) fn moving_groups(subject: &Subject, job: Job) -> Planned<GroupsPlan> {
    let passes = match job {
        Job { floats: true, .. } => Passes::One,
        Job { ends_early: false, .. } => Passes::TwoToSearch,
        _ => Passes::Two,
    };
    let choice = subject.maker.interpreter(job, subject.dfas, Reason::MovingGroups)?;
    Ok(GroupsPlan { choice: choice.within(&[], Groups::Interpreter), passes })
}
