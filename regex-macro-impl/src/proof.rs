//! The macros that check a claim about two languages and generate nothing.

use proc_macro2::{Span, TokenStream};

use crate::codegen;
use crate::input::{self, Context};
use crate::language::Language;

/// What a proof asserts of its two patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Claim {
    /// They accept the same inputs.
    Equivalent,
    /// The second accepts all that the first does.
    Subset,
    /// No input is accepted by both.
    Disjoint,
}

impl Claim {
    /// The verdicts of the two patterns that refute it, and what is then the case.
    fn refutation(self) -> (&'static [[bool; 2]], &'static str) {
        match self {
            Self::Equivalent => (&[[true, false], [false, true]], "the patterns are not equivalent"),
            Self::Subset => (&[[true, false]], "the first pattern is not a subset of the second"),
            Self::Disjoint => (&[[true, true]], "the patterns are not disjoint"),
        }
    }
}

/// No code if `claim` holds for the patterns in `tokens`, and else an error.
pub fn prove(claim: Claim, context: &Context, tokens: TokenStream) -> syn::Result<TokenStream> {
    let (input::PairInput { patterns: [(first, first_span), (second, second_span)], state_limit }, warnings) =
        input::pair(context, tokens)?;
    context.imports.check()?;
    let (refuting, failure) = claim.refutation();
    let witness = Language::pair([&first, &second], state_limit)
        .and_then(|[first, second]| first.witness(&second, refuting))
        .map_err(|error| syn::Error::new(Span::call_site(), error))?;
    let Some((witness, verdicts)) = witness else { return Ok(codegen::preamble(context, &warnings)) };
    let (span, side) = match verdicts {
        [true, true] => (first_span, "both accept"),
        [true, false] => (first_span, "only the first accepts"),
        [false, _] => (second_span, "only the second accepts"),
    };
    Err(syn::Error::new(span, format!("{failure}: {side} {witness}")))
}
