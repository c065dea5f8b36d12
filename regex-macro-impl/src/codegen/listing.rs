//! A DFA as a nested `match`: first on the state, then on the input.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::emitter::{Emitter, Value, number};
use crate::alphabet::Encoding;
use crate::dfa::Outcome;
use crate::layout::{Arm, Case, Dfa, NestedMatch};

impl Emitter {
    /// Adds the transition function of `dfa`. Gives its name and the type of a state.
    pub fn step_function(&mut self, dfa: &Dfa, NestedMatch(cases): &NestedMatch) -> (Ident, TokenStream) {
        let name = self.name("step");
        let state = state_type(dfa);
        let input = if let Encoding::Bytes = dfa.encoding { quote!(byte) } else { quote!(code) };
        let arms = cases.iter().map(|case| {
            let (from, successor) = (number(case.state.index()), successor(case, &input));
            quote!(#from => #successor,)
        });
        self.item(quote! {
            #[inline]
            const fn #name(state: #state, #input: u8) -> #state {
                match state { #(#arms)* _ => 0, }
            }
        });
        (name, state)
    }

    /// Adds the transition function and a `const fn` that runs it over the whole input.
    pub fn listing(&mut self, dfa: &Dfa) -> Value {
        self.once(&dfa.automaton, |this| this.accepts_function(dfa))
    }

    fn accepts_function(&mut self, dfa: &Dfa) -> Value {
        let (Dfa { automaton: dfa, encoding, .. }, step) = (dfa, self.step(dfa));
        let start = number(dfa.start.index());
        let accepting = dfa.states().filter(|&state| dfa.label(state).at_end != Outcome::NONE);
        let accepting: Vec<_> = accepting.map(|state| number(state.index())).collect();
        let verdict = if accepting.is_empty() {
            quote!(false)
        } else {
            quote!(match state { #(#accepting)|* => true, _ => false, })
        };
        let next = match encoding {
            Encoding::Bytes => quote!(at < haystack.len() { state = #step(state, haystack[at]); at += 1; }),
            Encoding::Chars(_) => {
                let reader = self.reader(encoding);
                quote!(let Some((code, len)) = #reader.ahead(haystack, at) { state = #step(state, code); at += len; })
            }
        };
        let name = self.name("accepts");
        self.item(quote! {
            #[inline]
            pub const fn #name(haystack: &[u8]) -> bool {
                let (mut state, mut at) = (#start, 0);
                while state != 0 && #next
                #verdict
            }
        });
        Value::new(quote!(fn(&[u8]) -> bool), quote!((#name as fn(&[u8]) -> bool)))
    }
}

/// The smallest integer that holds a state of `dfa`.
pub fn state_type(dfa: &Dfa) -> TokenStream {
    if dfa.automaton.labels.len() <= 256 { quote!(u8) } else { quote!(u16) }
}

/// The expression for the next state.
fn successor(Case { arms, otherwise, .. }: &Case, input: &TokenStream) -> TokenStream {
    let otherwise = number(otherwise.index());
    if arms.is_empty() {
        return quote!(#otherwise);
    }
    let arms = arms.iter().map(|Arm { ranges, target }| {
        let (ranges, target) = (ranges.iter().copied().map(range), number(target.index()));
        quote!(#(#ranges)|* => #target,)
    });
    quote!(match #input { #(#arms)* _ => #otherwise, })
}

/// A range of codes as a pattern.
pub fn range((first, last): (u8, u8)) -> TokenStream {
    let (low, high) = (Literal::byte_character(first), Literal::byte_character(last));
    if first == last { quote!(#low) } else { quote!(#low..=#high) }
}
