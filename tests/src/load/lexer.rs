//! Running the plan of a scanner, with an interpreter in place of its direct code.

use regex_macro::__private::engine::Reader;
use regex_macro::__private::lexer::{Automaton, Keywords, Lexeme};
use regex_macro_impl::lexer::{Direct, Exit, Jump, LexerPlan};
use regex_macro_impl::syntax::Action;

use super::automata::{self, AnyStep};
use super::bytes;

/// The engines of a scanner.
pub struct LoadedLexer {
    /// The DFA of all the rules.
    pub automaton: Automaton<AnyStep>,
    direct: Option<Direct>,
    keywords: Option<Keywords>,
}

impl LoadedLexer {
    /// Loads `plan`.
    pub fn new(plan: &LexerPlan) -> Self {
        let keywords =
            plan.direct.as_ref().and_then(|direct| direct.keywords.as_ref()).map(|keywords| Keywords {
                seed: keywords.seed,
                slots: bytes(&keywords.slots),
                keys: bytes(&keywords.keys),
                masks: bytes(&keywords.masks),
                actions: bytes(&keywords.actions),
            });
        Self {
            automaton: Automaton { dfa: automata::dfa(&plan.dfa), actions: bytes(&plan.actions) },
            direct: plan.direct.clone(),
            keywords,
        }
    }

    /// The lexeme that the direct code finds at `start`, unless it gives up.
    pub fn direct(&self, input: &[u8], start: usize) -> Option<Lexeme> {
        let blocks = &self.direct.as_ref()?.blocks;
        let (mut block, mut end) = (&blocks[0], start);
        let exit = loop {
            let in_run = |byte: &&u8| {
                block.run.iter().flat_map(|run| &run.ranges).any(|&(low, high)| (low..=high).contains(byte))
            };
            end += input[end..].iter().take_while(in_run).count();
            let reader = if block.decodes { self.automaton.dfa.reader } else { Reader::Bytes };
            let Some((code, len)) = reader.ahead(input, end) else { break block.exit };
            let Some(arm) = block.arms.iter().find(|arm| arm.codes.contains(code)) else { break block.exit };
            end += len;
            match arm.jump {
                Jump::Finish(exit) => break exit,
                Jump::Lookup(ref actions) => break Exit::Accept(Action(actions[usize::from(code)].into())),
                Jump::Nest(next) | Jump::Join(next) | Jump::Repeat(next) => block = &blocks[next],
            }
        };
        let action = match exit {
            Exit::GiveUp => return None,
            Exit::Accept(action) => action.0.into(),
            Exit::Keyword(otherwise) => self.keywords.unwrap().action(input, start, end, otherwise.0.into()),
        };
        Some(Lexeme { action, start, end })
    }
}
