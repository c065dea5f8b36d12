//! The macros, from tokens to tokens.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::Error;

use crate::codegen::{self, shell};
use crate::compile::{compile, compile_set, compile_table};
use crate::input::{self, Cases, Context, Item, RegexInput, Source};
use crate::limits::Blame;
use crate::options::{Optimize, Options};
use crate::plan::Plan;
use crate::proof::{Claim, prove};
use crate::syntax::{Expr, Normalized, Pattern};

/// Expands `name [krate] haystack arguments…` as the macro `name`. `optimize` is the default of the target.
pub fn call(tokens: TokenStream, optimize: Optimize) -> TokenStream {
    let mut tokens = tokens.into_iter();
    let (Some(TokenTree::Ident(name)), Some(TokenTree::Group(krate)), Some(haystack)) =
        (tokens.next(), tokens.next(), tokens.next())
    else {
        return input::not_called_by_facade().to_compile_error();
    };
    let (arguments, word) = (tokens.collect(), name.to_string());
    if let Some(Cases { predicate, holds, fails }) = input::cases(&arguments) {
        let path = krate.stream();
        let [holds, fails] =
            [holds, fails].map(|case| quote!(#path::__private::expand! { #name #krate #haystack #case }));
        return match word.starts_with("assert_") || input::are_items(&arguments) {
            true => quote!(#[cfg(#predicate)] #holds #[cfg(not(#predicate))] #fails),
            false => {
                quote!(match () { #[cfg(#predicate)] () => #holds, #[cfg(not(#predicate))] () => #fails, })
            }
        };
    }
    let target = if optimize == Optimize::Speed { quote!(hosted) } else { quote!(bare) };
    let tokens = quote!(#krate #haystack #target #arguments);
    match word.as_str() {
        "regex" => regex(tokens),
        "regex_set" => regex_set(tokens),
        "regex_table" => regex_table(tokens),
        "assert_equivalent" => prove(Claim::Equivalent, tokens),
        "assert_subset" => prove(Claim::Subset, tokens),
        "assert_disjoint" => prove(Claim::Disjoint, tokens),
        _ => input::not_called_by_facade().to_compile_error(),
    }
}

/// Expands `regex!`.
pub fn regex(tokens: TokenStream) -> TokenStream {
    with_context(tokens, |context, tokens| match input::regex(context, tokens) {
        // rustc gives a failed expression a type that raises no further errors.
        RegexInput::Expression(parsed) => {
            let (source, warnings) = parsed?;
            Ok(shell::expression(
                &context.krate,
                &codegen::warnings(&warnings),
                &source.pattern,
                &plan(&source)?,
            ))
        }
        RegexInput::Items { items, errors, warnings } => {
            let (errors, warnings) =
                (errors.iter().map(Error::to_compile_error), codegen::warnings(&warnings));
            let items = items.iter().map(|item| named(context, item));
            Ok(quote!(#(#errors)* #warnings #(#items)*))
        }
    })
}

/// Expands `regex_set!`.
pub fn regex_set(tokens: TokenStream) -> TokenStream {
    with_context(tokens, |context, tokens| {
        let (input, warnings) = input::set(context, tokens)?;
        if let Some((_, span)) =
            input.patterns.iter().find(|(pattern, _)| !Normalized::new(&pattern.expr).tail.is_empty())
        {
            let message = "a pattern of a set cannot end in unbounded look-ahead\n\
                           help: match that text as part of the pattern, or give the look-ahead a bound such as `{0,8}`";
            return Err(Error::new(*span, message));
        }
        let (patterns, spans): (Vec<_>, Vec<_>) = input.patterns.into_iter().unzip();
        let plan = compile_set(&patterns, context.haystack, input.options, &[]);
        let plan = plan.map_err(|blame| blamed(blame, &spans))?;
        Ok(codegen::set(&context.krate, &codegen::warnings(&warnings), context.haystack, &patterns, &plan))
    })
}

/// Expands `regex_table!`.
pub fn regex_table(tokens: TokenStream) -> TokenStream {
    with_context(tokens, |context, tokens| {
        let (input, warnings) = input::set(context, tokens)?;
        let (patterns, spans): (Vec<_>, Vec<_>) = input.patterns.into_iter().unzip();
        let plan = compile_table(&patterns, context.haystack, input.options, &[])
            .map_err(|blame| blamed(blame, &spans))?;
        Ok(codegen::table(&context.krate, &codegen::warnings(&warnings), context.haystack, &patterns, &plan))
    })
}

fn blamed(Blame { refusal, pattern }: Blame, spans: &[Span]) -> Error {
    Error::new(pattern.map_or_else(Span::call_site, |index| spans[index]), refusal)
}

fn with_context(
    tokens: TokenStream,
    expand: impl FnOnce(&Context, TokenStream) -> syn::Result<TokenStream>,
) -> TokenStream {
    input::split_prefix(tokens)
        .and_then(|(context, tokens)| expand(&context, tokens))
        .unwrap_or_else(Error::into_compile_error)
}

fn plan(source: &Source) -> syn::Result<Plan> {
    compile(&source.pattern, source.options, &[]).map_err(|refusal| Error::new(source.span, refusal))
}

fn named(context: &Context, Item { attributes, visibility, name, source }: &Item) -> TokenStream {
    let named = shell::Named { attributes, visibility, name };
    let expand = |source: &Source| Ok(shell::named(&context.krate, &named, &source.pattern, &plan(source)?));
    source.as_ref().map_err(Error::clone).and_then(expand).unwrap_or_else(|error: Error| {
        // An item that is left out may name a definition that is left out too.
        let (conditions, error, stub) =
            (attributes.conditions(), error.to_compile_error(), expand(&stub(context)).ok());
        quote!(#conditions #error #stub)
    })
}

/// What stands in for a named pattern that failed, so that its uses raise no more errors. Only its
/// `const fn`s can run, and they accept anything, as most assertions expect.
fn stub(context: &Context) -> Source {
    let anything = Expr::anything(context.haystack);
    let pattern =
        Pattern { text: String::new(), haystack: context.haystack, expr: anything, group_names: vec![None] };
    Source { pattern, options: Options::default(), span: Span::call_site() }
}
