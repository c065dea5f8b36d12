//! Taking tokens apart without a parser.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The trees of `tokens`, taken out of the invisible group that a `macro_rules!` may have put around them.
pub(super) fn trees(tokens: TokenStream) -> Vec<TokenTree> {
    let mut trees: Vec<_> = tokens.into_iter().collect();
    while let [TokenTree::Group(group)] = &trees[..]
        && group.delimiter() == Delimiter::None
    {
        trees = group.stream().into_iter().collect();
    }
    trees
}

/// The parts of `tokens` between each `sign` that is outside angle brackets. None is empty.
pub(super) fn split(tokens: &[TokenTree], sign: char) -> Vec<&[TokenTree]> {
    let (mut depth, mut after_hyphen) = (0usize, false);
    let parts = tokens.split(|token| {
        depth += usize::from(is_sign(token, '<'));
        depth = depth.saturating_sub(usize::from(is_sign(token, '>') && !after_hyphen));
        after_hyphen = is_sign(token, '-');
        depth == 0 && is_sign(token, sign)
    });
    parts.filter(|part| !part.is_empty()).collect()
}

pub(super) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

pub(super) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

/// The statements of a call, each with its `;`, and out of the invisible group of a `$s:stmt`.
pub(super) fn statements(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let opened = tokens.into_iter().flat_map(|token| match &token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => match trees(group.stream()) {
            inside if inside.iter().any(|token| is_word(token, "let")) => inside,
            _ => vec![token],
        },
        _ => vec![token],
    });
    opened.collect::<Vec<_>>().split_inclusive(|token| is_sign(token, ';')).map(<[_]>::to_vec).collect()
}
