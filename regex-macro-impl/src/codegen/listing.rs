//! A DFA as a nested `match`: first on the state, then on the input.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::emitter::{Emitter, Value, number};
use crate::alphabet::{ByteSet, Encoding};
use crate::dfa::{Dfa, DfaState, Outcome};
use crate::plan::Machine;

impl Emitter {
    /// Adds the transition function of `dfa`. Gives its name and the type of a state.
    pub fn step_function(&mut self, dfa: &Dfa, encoding: &Encoding) -> (Ident, TokenStream) {
        let name = self.name("step");
        let state = state_type(dfa);
        let input = if let Encoding::Bytes = encoding { quote!(byte) } else { quote!(code) };
        let arms = dfa.states().filter_map(|from| {
            let (from, successor) = (number(from.index()), successor(dfa, from, &input)?);
            Some(quote!(#from => #successor,))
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
    pub fn listing(&mut self, machine: &Machine) -> Value {
        let (Machine { dfa, encoding, .. }, step) = (machine, self.step(machine));
        let start = number(dfa.start.index());
        let accepting = dfa.states().filter(|&state| dfa.label(state).at_end != Outcome::NONE);
        let accepting: Vec<_> = accepting.map(|state| number(state.index())).collect();
        let verdict = if accepting.is_empty() {
            quote!(false)
        } else {
            quote!(::core::matches!(state, #(#accepting)|*))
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
            const fn #name(haystack: &[u8]) -> bool {
                let (mut state, mut at) = (#start, 0);
                while state != 0 && #next
                #verdict
            }
        });
        Value { ty: quote!(fn(&[u8]) -> bool), expr: quote!(#name) }
    }
}

/// The smallest integer that holds a state of `dfa`.
pub fn state_type(dfa: &Dfa) -> TokenStream {
    if dfa.labels.len() <= 256 { quote!(u8) } else { quote!(u16) }
}

/// The expression for the successor of `from`, unless that is always the dead state.
fn successor(dfa: &Dfa, from: DfaState, input: &TokenStream) -> Option<TokenStream> {
    let mut edges = dfa.edges(from);
    let dead = edges.iter().fold(ByteSet::ALL, |rest, edge| rest & !edge.0);
    edges.push((dead, DfaState::DEAD));
    // The target with the most ranges is the one that is cheapest to leave to `_`.
    let widest = (0..edges.len()).max_by_key(|&index| edges[index].0.ranges().len())?;
    let (_, otherwise) = edges.remove(widest);
    edges.retain(|edge| !edge.0.is_empty());
    let fallback = number(otherwise.index());
    if edges.is_empty() {
        return (otherwise != DfaState::DEAD).then(|| quote!(#fallback));
    }
    let arms = edges.iter().map(|&(codes, to)| {
        let (ranges, to) = (codes.ranges().into_iter().map(range), number(to.index()));
        quote!(#(#ranges)|* => #to,)
    });
    Some(quote!(match #input { #(#arms)* _ => #fallback, }))
}

/// A range of codes as a pattern.
pub fn range((first, last): (u8, u8)) -> TokenStream {
    let (low, high) = (Literal::byte_character(first), Literal::byte_character(last));
    if first == last { quote!(#low) } else { quote!(#low..=#high) }
}
