//! The spans of a derive's code: whose names it sees, and where its errors point.

use proc_macro2::{Ident, Span, TokenStream};

/// A variable that the user's callbacks cannot name.
pub(super) fn local(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// `tokens`, with the meaning that they have, as if written at `place`.
pub(super) fn located(tokens: TokenStream, place: Span) -> TokenStream {
    let moved = tokens.into_iter().map(|mut token| {
        token.set_span(token.span().located_at(place));
        token
    });
    moved.collect()
}
