//! Running the plan of a scanner, with an interpreter in place of its direct code.

use regex_macro::__private::engine::{Reader, Table};
use regex_macro::__private::lexer::{Automaton, Keywords, Lexeme};
use regex_macro_impl::plan::{Action, Direct, Exit, Jump, LexerPlan};

use super::{automata, bytes, leak_all};

/// The engines of a scanner.
pub struct LoadedLexer {
    /// The DFA of all the rules.
    pub automaton: Automaton<Table>,
    direct: Option<Direct>,
    keywords: Option<Keywords>,
}

impl LoadedLexer {
    /// Loads `plan`.
    pub fn new(plan: &LexerPlan) -> Self {
        let spell = |action: &Action| action.0.to_le_bytes();
        let actions = leak_all(plan.actions.iter().flatten().flat_map(spell));
        let keywords =
            plan.direct.as_ref().and_then(|direct| direct.keywords.as_ref()).map(|keywords| Keywords {
                seed: keywords.seed,
                slots: bytes(&keywords.slots),
                keys: keywords.keys().leak(),
                actions: leak_all(keywords.words.iter().flat_map(|word| spell(&word.1))),
            });
        Self {
            automaton: Automaton { dfa: automata::dfa(&plan.machine), actions },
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
