//! `expand`: the generated Rust, with a comment on each part.

use quote::quote;

use crate::Result;
use crate::settings::Settings;
use crate::source::{Text, plan};

/// How the line that begins a part begins, and what the part is.
const PARTS: &[(&str, &str)] = &[
    ("const fn step", "A minimal DFA as a nested `match`: the state after a byte. State 0 is dead."),
    ("const fn accepts", "The loop that runs it over the whole input."),
    ("const CHARS", "The code of each character above ASCII. Automata read these codes."),
    ("const COLUMNS", "The column of each code in a DFA's table."),
    ("const DFA", "A minimal DFA: its transitions, its first state, and the flags of each state."),
    ("const PROBE", "A look-around, which has a DFA of its own."),
    ("const PREFILTER", "The vector scan that finds where a match can be."),
    ("const SCREEN", "A DFA, and scans for the last literals of a match, which rule out a near miss."),
    ("const BYTECODE", "The NFA as a program, for the backtracker and for the linear simulation."),
    ("const CLASS", "A class of the direct code, as ranges."),
    ("const CHOICE", "A run of the direct code that may have to try several lengths."),
    ("fn follow", "Direct code: it follows the pattern from left to right, and marks its groups."),
    ("fn rest", "The rest of the direct code, which several of its branches go on to."),
    ("const WHOLE", "An engine for the whole input."),
    ("const FALLBACK", "The engine that takes over when too many attempts fail."),
    ("const BODY", "The engine that finds the groups of a look-around."),
    ("pub struct Regex", "The pattern. A program links only the engines of the methods that it calls."),
    ("lengths:", "The fewest and the most bytes of a match."),
    ("stack_size:", "No method takes more bytes of stack."),
    ("whole:", "The engine of `is_full_match`."),
    ("search:", "The engine of `is_match` and `find`."),
    ("gate:", "The lengths, and the first bytes, that rule an input out at once."),
    ("head:", "The first bytes of every match, or 0."),
    ("groups:", "The engine of `captures`."),
    ("screen:", "What races the walk if it stalls."),
    ("simulation:", "What takes over if the walk has taken too many steps."),
    ("passes:", "Whether `captures` needs a search first."),
    ("streams:", "The engines of `stream` and `search_stream`."),
    ("whole_const:", "The engine of `is_full_match_const`."),
    ("search_const:", "The engine of `is_match_const`."),
    (
        "erased:",
        "What a `&Regex` runs in place of `whole`, `search` and `groups`, to need no code of its own.",
    ),
    ("pub type Type", "The library's type that has the methods."),
];

/// A program whose `main` holds the expansion of the macro.
pub fn expand(text: &Text, settings: &Settings) -> Result<String> {
    // The macro would turn a mistake into code. Here it has to be a message and an exit status.
    plan(&text.parse(settings)?)?;
    let expansion = regex_macro_impl::expand::regex(text.call(settings)?);
    Ok(commented(&prettyplease::unparse(&syn::parse2(quote!(fn main() { let _regex = #expansion; }))?)))
}

/// `code` with a comment before each of its [`PARTS`], and before the attribute of one.
fn commented(code: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for line in code.lines() {
        let text = line.trim_start();
        if let Some((_, comment)) = PARTS.iter().find(|(start, _)| text.starts_with(start)) {
            let attributes =
                lines.iter().rev().take_while(|line| line.trim_start().starts_with("#[")).count();
            lines.insert(
                lines.len() - attributes,
                format!("{}// {comment}", &line[..line.len() - text.len()]),
            );
        }
        lines.push(line.to_owned());
    }
    lines.join("\n") + "\n"
}
