//! Random scanners, as an array of `derived!` calls.

use regex_macro_impl::input::lexer;
use regex_macro_impl::lexer::{LexerPlan, LexerRefusal};
use regex_macro_impl::options::Optimize;

use crate::generate::Rng;
use crate::generate::rules::RuleSet;
use crate::{Result, write};

/// Writes `count` scanners.
pub fn write_file(seed: u64, count: u64) -> Result<()> {
    let mut seeds = Rng::new(seed);
    let cases = std::iter::repeat_with(|| seeds.bits()).filter_map(|seed| {
        let set = mended(RuleSet::new(seed))?;
        let kept: Vec<_> = set.rules.iter().map(|rule| rule.0).collect();
        Some(format!("derived!({seed}, {kept:?}, {:?}, {}),\n", set.form, set.source()))
    });
    write("scanners.rs", &format!("[\n{}]\n", cases.take(count as usize).collect::<String>()))
}

/// `set` without the rules that would be compile errors.
fn mended(mut set: RuleSet) -> Option<RuleSet> {
    loop {
        let (header, grammar) = lexer::parse(
            lexer::Flavour::Own,
            set.source().parse().ok()?,
            Optimize::Speed,
            &Default::default(),
        )
        .ok()?;
        let grammar = grammar.ok().filter(|grammar| !grammar.makers.is_empty())?;
        match regex_macro_impl::lexer::compile(&grammar.rules, header.context.haystack, grammar.options) {
            Ok(plan) if plan.idle.is_empty() => return Some(set),
            Ok(LexerPlan { idle: flaws, .. }) | Err(LexerRefusal::Flaws(flaws)) => {
                flaws.iter().rev().for_each(|flaw| drop(set.rules.remove(flaw.0)))
            }
            Err(LexerRefusal::Limit(_)) => return None,
        }
    }
}
