//! The expansion of `regex_table!`. A rule is data, with no type or function of its own.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, number};
use super::pattern::{group_names, haystack_type, head, module};
use crate::plan::{Rule, TablePlan};
use crate::syntax::{Haystack, Pattern};

/// An expression for a reference to the table, after the items `before`.
pub fn table(
    krate: &TokenStream,
    before: &TokenStream,
    haystack: Haystack,
    patterns: &[Pattern],
    plan: &TablePlan,
) -> TokenStream {
    let (mut emitter, haystack) = (Emitter::default(), haystack_type(haystack));
    let (mut rules, mut regexes) = (Vec::new(), Vec::new());
    for (pattern, rule) in patterns.iter().zip(&plan.rules) {
        let (text, names, count) = (&pattern.text, group_names(pattern), number(pattern.group_names.len()));
        let head = head(pattern);
        match rule {
            Rule::Interpreter(interpreter) => {
                let (engine, capturer) = (emitter.interpreter(interpreter), emitter.capturer(interpreter));
                let engine = emitter.constant("RULE", engine).reference;
                let capturer = match interpreter.direct() {
                    Some(_) => emitter.constant("CAPTURER", capturer).reference,
                    None => engine.clone(),
                };
                let groups = quote!(GroupTable::new(#names, &Many::new(#count, #engine)));
                let groups = emitter.constant("GROUPS", Value::new(quote!(GroupTable), groups)).reference;
                rules.push(quote!(TableRule { head: #head, engine: #capturer, groups: #groups }));
                regexes.push(quote!(Handle(&Erased::of_interpreter(#text, #groups, #engine), PhantomData)));
            }
            Rule::Pattern(plan) => {
                let (mut own, name) = (Emitter::default(), emitter.name("rule"));
                own.pattern(pattern, plan);
                let items = own.finish();
                emitter.item(quote!(mod #name { use super::*; #items }));
                rules.push(quote!(TableRule { head: #head, engine: &Handle::<#haystack>(&Erased::of::<#name::Regex>(), PhantomData), groups: &GroupTable::of::<#name::Regex>() }));
                regexes.push(quote!(Handle(&Erased::of::<#name::Regex>(), PhantomData)));
            }
        }
    }
    let groups: Vec<_> = patterns.iter().map(|pattern| pattern.group_names.len() - 1).collect();
    let stack_size = number(plan.stack_size(&groups));
    let sieves = emitter.sieves(&plan.sieves);
    emitter.item(quote!(pub const TABLE: &RegexTable<#haystack> = &RegexTable::from_parts(#sieves, &[#(#rules),*], &[#(#regexes),*], #stack_size);));
    let module = module(krate, &emitter.finish());
    quote!({ #before #module __regex::TABLE })
}
