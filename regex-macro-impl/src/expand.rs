//! The macros, from tokens to tokens.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Error;

use crate::codegen::{self, shell, shell::Form};
use crate::compile::{compile, compile_set};
use crate::input::{self, Context, RegexInput, Source};
use crate::options::Options;
use crate::syntax::Normalized;
use crate::syntax::{Expr, Pattern};

/// Expands `regex!`.
pub fn regex(tokens: TokenStream) -> TokenStream {
    with_context(tokens, |context, tokens| match input::regex(context, tokens) {
        // rustc gives a failed expression a type that raises no further errors.
        RegexInput::Expression(source) => {
            pattern(context, Form::Expression, source).unwrap_or_else(|error| error.to_compile_error())
        }
        RegexInput::Items { items, errors } => {
            let errors = errors.iter().map(Error::to_compile_error);
            let items = items.into_iter().map(|item| {
                let form =
                    Form::Item { attributes: item.attributes, visibility: item.visibility, name: item.name };
                pattern(context, form.clone(), item.source).unwrap_or_else(|error| {
                    let (error, stub) =
                        (error.to_compile_error(), pattern(context, form, Ok(stub(context))).ok());
                    quote!(#error #stub)
                })
            });
            quote!(#(#errors)* #(#items)*)
        }
    })
}

/// Expands `regex_set!`.
pub fn regex_set(tokens: TokenStream) -> TokenStream {
    with_context(tokens, |context, tokens| {
        set(context, tokens).unwrap_or_else(|error| error.to_compile_error())
    })
}

fn with_context(
    tokens: TokenStream,
    expand: impl FnOnce(&Context, TokenStream) -> TokenStream,
) -> TokenStream {
    input::split_prefix(tokens)
        .map_or_else(|error| error.to_compile_error(), |(context, tokens)| expand(&context, tokens))
}

fn pattern(context: &Context, form: Form, source: syn::Result<Source>) -> syn::Result<TokenStream> {
    let Source { pattern, options, span } = source?;
    let plan = compile(&pattern, options, &[]).map_err(|refusal| Error::new(span, refusal))?;
    Ok(shell::shell(shell::Shell { krate: &context.krate, form, pattern: &pattern, plan: &plan }))
}

/// What stands in for a named pattern that failed, so that its uses raise no more errors. Only its
/// `const fn`s can run, and they accept anything, as most assertions expect.
fn stub(context: &Context) -> Source {
    let anything = Expr::anything(context.haystack);
    let pattern =
        Pattern { text: String::new(), haystack: context.haystack, expr: anything, group_names: vec![None] };
    Source { pattern, options: Options::default(), span: Span::call_site() }
}

fn set(context: &Context, tokens: TokenStream) -> syn::Result<TokenStream> {
    let input = input::set(context, tokens)?;
    if let Some((_, span)) =
        input.patterns.iter().find(|(pattern, _)| !Normalized::new(&pattern.expr).tail.is_empty())
    {
        let message = "a pattern of a set cannot end in unbounded look-ahead\n\
                       help: match that text as part of the pattern, or give the look-ahead a bound such as `{0,8}`";
        return Err(Error::new(*span, message));
    }
    let patterns: Vec<_> = input.patterns.into_iter().map(|(pattern, _)| pattern).collect();
    let plan = compile_set(&patterns, context.haystack, input.options, &[]);
    let plan = plan.map_err(|refusal| Error::new(Span::call_site(), refusal))?;
    Ok(codegen::set(&context.krate, context.haystack, &patterns, &plan))
}
