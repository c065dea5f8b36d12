//! The macros, from tokens to tokens.

use std::rc::Rc;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::Error;

use crate::codegen::{self, preamble, shell};
use crate::compile::{compile, compile_set, compile_table};
use crate::define::define;
use crate::derive;
use crate::input::lexer::Flavour;
use crate::input::{self, Cases, Context, Imports, Item, Place, RegexInput, SetInput, Source};
use crate::limits::Blame;
use crate::options::{Optimize, Options};
use crate::plan::Plan;
use crate::proof::{Claim, prove};
use crate::syntax::{Expr, Haystack, Normalized, Pattern, has_search_start};
use crate::typed;

/// Expands `name [krate] haystack arguments…` as the macro `name`. `optimize` is the default of the target.
pub fn call(tokens: TokenStream, optimize: Optimize) -> TokenStream {
    let (imports, call) = Imports::receive(tokens);
    let mut tokens = call.clone().into_iter();
    let (Some(TokenTree::Ident(name)), Some(TokenTree::Group(krate)), Some(haystack)) =
        (tokens.next(), tokens.next(), tokens.next())
    else {
        return input::not_called_by_facade().to_compile_error();
    };
    let (arguments, word, path) = (tokens.collect(), name.to_string(), krate.stream());
    let again = quote!(#path::__private::expand);
    if let Some(Cases { predicate, holds, fails }) = input::cases(&arguments) {
        let [holds, fails] = [holds, fails].map(|case| quote!(#again! { #name #krate #haystack #case }));
        return match word.starts_with("assert_") || input::are_items(&arguments) {
            true => quote!(#[cfg(#predicate)] #holds #[cfg(not(#predicate))] #fails),
            false => {
                quote!(match () { #[cfg(#predicate)] () => #holds, #[cfg(not(#predicate))] () => #fails, })
            }
        };
    }
    let haystack = if haystack.to_string() == "str" { Haystack::Str } else { Haystack::Bytes };
    let context = &Context { krate: path, haystack, optimize, imports: Rc::new(imports) };
    let expansion = match word.as_str() {
        "regex" => pattern(context, arguments),
        "regex_set" => set(context, arguments),
        "regex_table" => table(context, arguments),
        "define" => define(context, arguments),
        "lexer" => Ok(derive::expand(Flavour::Own, arguments, optimize, &context.imports).1),
        "logos" => Ok(derive::expand(Flavour::Logos, arguments, optimize, &context.imports).1),
        "from_regex" => Ok(typed::expand(arguments, optimize, &context.imports).1),
        "assert_equivalent" => prove(Claim::Equivalent, context, arguments),
        "assert_subset" => prove(Claim::Subset, context, arguments),
        "assert_disjoint" => prove(Claim::Disjoint, context, arguments),
        _ => Err(input::not_called_by_facade()),
    };
    context
        .imports
        .request(&again, &call)
        .unwrap_or_else(|| expansion.unwrap_or_else(Error::into_compile_error))
}

/// Expands `regex!`, given the prefix that [`input::split_prefix`] takes.
pub fn regex(tokens: TokenStream) -> TokenStream {
    input::split_prefix(tokens)
        .and_then(|(context, tokens)| pattern(&context, tokens))
        .unwrap_or_else(Error::into_compile_error)
}

fn pattern(context: &Context, tokens: TokenStream) -> syn::Result<TokenStream> {
    match input::regex(context, tokens) {
        // rustc gives a failed expression a type that raises no further errors.
        RegexInput::Expression(parsed) => {
            let (source, warnings) = parsed?;
            context.imports.check()?;
            Ok(shell::expression(
                &context.krate,
                &preamble(context, &warnings),
                &source.pattern,
                &plan(&source)?,
            ))
        }
        RegexInput::Items { items, errors, warnings } => {
            context.imports.check()?;
            let (errors, preamble) =
                (errors.iter().map(Error::to_compile_error), preamble(context, &warnings));
            let items = items.iter().map(|item| named(context, item));
            Ok(quote!(#(#errors)* #preamble #(#items)*))
        }
    }
}

fn set(context: &Context, tokens: TokenStream) -> syn::Result<TokenStream> {
    let (SetInput { patterns, places, options }, warnings) = input::set(context, tokens)?;
    context.imports.check()?;
    if let Some(index) = patterns.iter().position(|pattern| !Normalized::new(&pattern.expr).tail.is_empty()) {
        let message = "a pattern of a set cannot end in unbounded look-ahead\n\
                       help: match that text as part of the pattern, or give the look-ahead a bound such as `{0,8}`, or allow a slower search with `linear = false`";
        return Err(places[index].error(message));
    }
    if let Some(index) = patterns.iter().position(|pattern| has_search_start(&pattern.expr)) {
        let message = "a pattern of a set cannot have `\\G`\nhelp: use `regex_table!`, or a `regex!` with a branch for each pattern";
        return Err(places[index].error(message));
    }
    let plan = compile_set(&patterns, context.haystack, options, &[])
        .map_err(|blame| blamed(blame, &patterns, &places, options))?;
    Ok(codegen::set(&context.krate, &preamble(context, &warnings), context.haystack, &patterns, &plan))
}

fn table(context: &Context, tokens: TokenStream) -> syn::Result<TokenStream> {
    let (SetInput { patterns, places, options }, warnings) = input::set(context, tokens)?;
    context.imports.check()?;
    let plan = compile_table(&patterns, context.haystack, options, &[])
        .map_err(|blame| blamed(blame, &patterns, &places, options))?;
    Ok(codegen::table(&context.krate, &preamble(context, &warnings), context.haystack, &patterns, &plan))
}

/// The error for a refusal of one of `patterns`, or of all together.
pub(crate) fn blamed(
    Blame { refusal, pattern }: Blame,
    patterns: &[Pattern],
    places: &[Place],
    options: Options,
) -> Error {
    let Some(index) = pattern else { return Error::new(Span::call_site(), refusal) };
    let place = &places[index];
    place.strings.explain(&refusal, &patterns[index], options).unwrap_or_else(|| place.error(refusal))
}

fn plan(Source { pattern, options, span, strings }: &Source) -> syn::Result<Plan> {
    compile(pattern, *options, &[]).map_err(|refusal| {
        strings.explain(&refusal, pattern, *options).unwrap_or_else(|| Error::new(*span, refusal))
    })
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
    Source { pattern, options: Options::default(), span: Span::call_site(), strings: Default::default() }
}
