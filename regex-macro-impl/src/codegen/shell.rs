//! What `regex!` puts around the module of a pattern.
//!
//! An expression is a value of a type of the library, since rustc would check each token here again for each
//! pattern. A named pattern is the caller's own struct. Its `impl`s cannot stand in the module, which does not
//! see a type that a function declares, so they stand where the caller may have redefined any name. They reach
//! everything through `__rt` and `__core`, and import the names of their parameters, since a constant of such
//! a name would turn the parameter into a pattern.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emitter::Emitter;
use super::pattern::module;
use crate::input::Attributes;
use crate::plan::Plan;
use crate::syntax::{Haystack, Pattern};

/// `regex!("…")`, after the items `before`.
pub fn expression(krate: &TokenStream, before: &TokenStream, pattern: &Pattern, plan: &Plan) -> TokenStream {
    let mut emitter = Emitter::default();
    emitter.pattern(pattern, plan);
    let module = module(krate, &emitter.finish());
    quote!({ #before #module <__regex::Type>::INSTANCE })
}

/// `struct Name = "…";`
pub struct Named<'a> {
    /// The outer attributes.
    pub attributes: &'a Attributes,
    /// `pub`, `pub(…)` or nothing.
    pub visibility: &'a TokenStream,
    /// The name of the struct.
    pub name: &'a Ident,
}

/// The struct and its `impl`s.
pub fn named(
    krate: &TokenStream,
    Named { attributes, visibility, name }: &Named,
    pattern: &Pattern,
    plan: &Plan,
) -> TokenStream {
    let mut emitter = Emitter::default();
    emitter.pattern(pattern, plan);
    let (haystack, bytes) = match pattern.haystack {
        Haystack::Str => (quote!(__core::primitive::str), quote!(haystack.as_bytes())),
        Haystack::Bytes => (quote!([__core::primitive::u8]), quote!(haystack)),
    };
    let is_full_match = match &plan.listing {
        Some(dfa) => {
            emitter.listing(dfa);
            quote!(__regex::accepts(#bytes))
        }
        None => quote!(<__regex::Type>::INSTANCE.is_full_match_const(haystack)),
    };
    let (module, conditions, allowance) =
        (module(krate, &emitter.finish()), attributes.conditions(), attributes.allowance());
    let (const_methods, traits) = (const_methods(&haystack, &is_full_match), traits(name, &haystack));
    quote! {
        #attributes
        #visibility struct #name;
        #conditions
        #allowance
        const _: () = {
            use #krate::__private::{self as __rt, core as __core, local as haystack, local as f};
            #module
            impl #name { #const_methods }
            #traits
        };
    }
}

/// `Deref` cannot run in a `const fn`, so these are the struct's own.
fn const_methods(haystack: &TokenStream, is_full_match: &TokenStream) -> TokenStream {
    let (bool, usize) = (quote!(__core::primitive::bool), quote!(__core::primitive::usize));
    let (library, method) = (quote!(<__regex::Type>::INSTANCE), quote!(#[inline] #[must_use] pub const fn));
    quote! {
        /// Whether the whole haystack is in the pattern's language, as a `const fn`.
        #method is_full_match_const(&self, haystack: &#haystack) -> #bool { #is_full_match }
        /// Whether the pattern matches anywhere in the haystack, as a `const fn`.
        #method is_match_const(&self, haystack: &#haystack) -> #bool { #library.is_match_const(haystack) }
        /// No match is shorter than this many bytes.
        #method min_match_len(&self) -> #usize { #library.min_match_len() }
        /// No match is longer than this many bytes. `None` if there is no bound.
        #method max_match_len(&self) -> __core::option::Option<#usize> { #library.max_match_len() }
        /// No method takes more bytes of stack than this, in an optimised build.
        #method stack_size(&self) -> #usize { #library.stack_size() }
        // A bound that names no parameter is checked here. With `for`, it is checked at the call.
        /// A stream that decides whether all of its input matches.
        #method stream(&self) -> __rt::stream::Stream<Self>
        where for<'a> Self: __rt::stream::Streamable { __rt::stream::Stream::new() }
        /// A stream that reports where matches end.
        #method search_stream(&self) -> __rt::stream::SearchStream<Self>
        where for<'a> Self: __rt::stream::Streamable { __rt::stream::SearchStream::new() }
    }
}

/// Written out, since a derive would take one more level of the caller's recursion limit.
fn traits(name: &Ident, haystack: &TokenStream) -> TokenStream {
    let format = |style| {
        quote! {
            impl __core::fmt::#style for #name {
                #[inline]
                fn fmt(&self, f: &mut __core::fmt::Formatter<'_>) -> __core::fmt::Result {
                    __core::fmt::#style::fmt(<__regex::Type>::INSTANCE, f)
                }
            }
        }
    };
    let (debug, display) = (format(quote!(Debug)), format(quote!(Display)));
    quote! {
        impl __rt::api::Pattern for #name {
            type Haystack = #haystack;
            type Generated = __regex::Regex;
        }
        impl __core::ops::Deref for #name {
            type Target = __regex::Type<Self>;
            #[inline]
            fn deref(&self) -> &Self::Target { <Self::Target>::INSTANCE }
        }
        #[automatically_derived]
        impl __core::clone::Clone for #name {
            #[inline]
            fn clone(&self) -> Self { *self }
        }
        impl __core::marker::Copy for #name {}
        #[automatically_derived]
        impl __core::default::Default for #name {
            #[inline]
            fn default() -> Self { Self }
        }
        #debug
        #display
    }
}
