//! The type that `regex!` generates around a pattern's engines.
//!
//! It holds only what cannot be generic: the constants, the `const fn` methods, and the forwarding
//! to the engines. Every other method is reached by `Deref`, since each token here is type-checked
//! again for each pattern.
//!
//! The caller may have redefined any name, `u8` and `core` included. The engines stand in a module,
//! which sees none of them. The `impl`s cannot, since a module does not see a type that a function
//! declares, so they gap everything through `__rt` and `__core`.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regex_macro_format::INLINE_GROUPS;

use super::engines::engines;
use super::named_groups;
use crate::options::Optimize;
use crate::plan::Plan;
use crate::syntax::{Haystack, Pattern};

/// How the caller wrote the macro.
#[derive(Clone, Debug)]
pub enum Form {
    /// `regex!("…")`.
    Expression,
    /// `regex! { struct Name = "…"; }`.
    Item {
        /// The outer attributes, each with its `#`.
        attributes: TokenStream,
        /// `pub`, `pub(…)` or nothing.
        visibility: TokenStream,
        /// The name of the struct.
        name: Ident,
    },
}

/// All that the generated type says about a pattern.
#[derive(Debug)]
pub struct Shell<'a> {
    /// The path of the `regex_macro` crate.
    pub krate: &'a TokenStream,
    /// How the caller wrote the macro.
    pub form: Form,
    /// The pattern.
    pub pattern: &'a Pattern,
    /// Its engines.
    pub plan: &'a Plan,
}

/// The whole expansion for one pattern: an expression or items, as its form asks.
pub fn shell(shell: Shell<'_>) -> TokenStream {
    let krate = shell.krate;
    match &shell.form {
        Form::Expression => {
            let name = Ident::new("__Regex", Span::call_site());
            let body = shell.body(&name);
            quote! {{
                #[derive(__core::clone::Clone, __core::marker::Copy)]
                struct #name;
                #body
                &#name
            }}
        }
        Form::Item { attributes, visibility, name } => {
            let core = quote!(#krate::__private::core);
            let (conditions, body) = (conditions(attributes), shell.body(name));
            quote! {
                #attributes
                #[derive(#core::clone::Clone, #core::marker::Copy, #core::default::Default)]
                #visibility struct #name;
                #conditions
                const _: () = { #body };
            }
        }
    }
}

impl Shell<'_> {
    /// Everything but the struct itself, for a block of its own.
    fn body(&self, name: &Ident) -> TokenStream {
        let (krate, engines) = (self.krate, engines(self.plan).finish());
        let haystack = match self.pattern.haystack {
            Haystack::Str => quote!(__core::primitive::str),
            Haystack::Bytes => quote!([__core::primitive::u8]),
        };
        let const_methods = self.const_methods(name, &haystack);
        let program = self.program(name, &haystack);
        let pattern = self.pattern_types(name, &haystack);
        let standard_traits = standard_traits(name, &haystack);
        quote! {
            use #krate::__private::{self as __rt, core as __core};
            mod __engines {
                // A module inherits the caller's `#![no_implicit_prelude]`.
                use #krate::__private::{self as rt, core::prelude::v1::*};
                #engines
            }
            #const_methods
            #program
            #pattern
            #standard_traits
        }
    }

    fn const_methods(&self, name: &Ident, haystack: &TokenStream) -> TokenStream {
        let bytes = match self.pattern.haystack {
            Haystack::Str => quote!(haystack.as_bytes()),
            Haystack::Bytes => quote!(haystack),
        };
        let (min_len, stack_size) = (length(self.pattern.expr.min_len()), length(self.plan.stack_size()));
        let max_len =
            option(self.pattern.expr.max_len().filter(|&len| u32::try_from(len).is_ok()).map(length));
        quote! {
            impl #name {
                /// Whether the whole haystack is in the pattern's language, as a `const fn`.
                #[inline]
                #[must_use]
                pub const fn is_full_match_const(&self, haystack: &#haystack) -> __core::primitive::bool {
                    __engines::is_full_match_const(#bytes)
                }
                /// Whether the pattern matches anywhere in the haystack, as a `const fn`.
                #[inline]
                #[must_use]
                pub const fn is_match_const(&self, haystack: &#haystack) -> __core::primitive::bool {
                    __engines::is_match_const(#bytes)
                }
                /// No match is shorter than this many bytes.
                #[inline]
                #[must_use]
                pub const fn min_match_len(&self) -> __core::primitive::usize { #min_len }
                /// No match is longer than this many bytes. `None` if there is no bound.
                #[inline]
                #[must_use]
                pub const fn max_match_len(&self) -> __core::option::Option<__core::primitive::usize> { #max_len }
                /// The most bytes of working state that an engine keeps on the stack.
                #[inline]
                #[must_use]
                pub const fn stack_size(&self) -> __core::primitive::usize { #stack_size }
                // A bound that names no parameter is checked here. With `for`, it is checked at the call.
                /// A stream that decides whether all of its input matches.
                #[inline]
                #[must_use]
                pub const fn stream(&self) -> __rt::stream::Stream<Self>
                where for<'a> Self: __rt::stream::Streamable { __rt::stream::Stream::new() }
                /// A stream that reports where matches end.
                #[inline]
                #[must_use]
                pub const fn search_stream(&self) -> __rt::stream::SearchStream<Self>
                where for<'a> Self: __rt::stream::Streamable { __rt::stream::SearchStream::new() }
            }
        }
    }

    fn program(&self, name: &Ident, haystack: &TokenStream) -> TokenStream {
        let text = &self.pattern.text;
        let names = self.pattern.group_names.iter().map(|name| option(name.as_ref()));
        let static_groups = option(self.pattern.static_groups().map(Literal::usize_unsuffixed));
        let (bool, usize) = (quote!(__core::primitive::bool), quote!(__core::primitive::usize));
        let (str, bytes) = (quote!(&'static __core::primitive::str), quote!(&[__core::primitive::u8]));
        let (option, span) = (quote!(__core::option::Option), quote!(__rt::program::Span));
        let whole_groups = self.plan.groups_decide().then(|| {
            quote! {
                const WHOLE_GROUPS: #option<__rt::program::WholeGroups> =
                    #option::Some(|__bytes, __groups| __engines::GROUPS.whole_groups(__bytes, __groups));
            }
        });
        // Each `Captures` points to `groups`, so inlining it makes a second copy.
        let groups_inlining =
            if self.plan.optimize == Optimize::Size { quote!(inline(never)) } else { quote!(inline) };
        quote! {
            impl __rt::program::Program for #name {
                type Haystack = #haystack;
                const PATTERN: #str = #text;
                const GROUP_NAMES: &'static [#option<#str>] = &[#(#names),*];
                const STATIC_GROUPS: #option<#usize> = #static_groups;
                #whole_groups
                #[inline]
                fn is_full_match(__bytes: #bytes) -> #bool {
                    __rt::engine::Accept::accepts(&__engines::WHOLE, __bytes)
                }
                #[inline]
                fn is_match(__bytes: #bytes, __start: #usize) -> #bool {
                    __rt::engine::Find::is_match(&__engines::SEARCH, __bytes, __start)
                }
                #[inline]
                fn earliest_end(__bytes: #bytes, __start: #usize) -> #option<#usize> {
                    __rt::engine::Find::earliest_end(&__engines::SEARCH, __bytes, __start)
                }
                #[inline]
                fn find(__bytes: #bytes, __start: #usize) -> #option<#span> {
                    __rt::engine::Find::find(&__engines::SEARCH, __bytes, __start)
                }
                #[#groups_inlining]
                fn groups(__bytes: #bytes, __span: #span, __first: #usize, __groups: &mut [[#usize; 2]]) {
                    __rt::engine::Capture::groups(&__engines::GROUPS, __bytes, __span, __first, __groups);
                }
            }
        }
    }

    fn pattern_types(&self, name: &Ident, haystack: &TokenStream) -> TokenStream {
        let groups = named_groups::items(self.krate, self.pattern, name);
        let captures = match groups {
            Some(_) => quote!(__rt::api::NamedCaptures<'h, Self>),
            None => quote!(__rt::api::Captures<'h, #haystack>),
        };
        // Keeping to the default size where it is enough lets users name the type without one.
        let count = self.pattern.group_names.len().saturating_sub(1);
        let size = (count > INLINE_GROUPS).then(|| Literal::usize_unsuffixed(count)).map(|n| quote!(<#n>));
        quote! {
            impl __rt::api::Pattern for #name {
                type Engines = __engines::Engines;
                type Captures<'h> = #captures;
                type Locations = __rt::api::CaptureLocations #size;
            }
            #groups
        }
    }
}

fn standard_traits(name: &Ident, haystack: &TokenStream) -> TokenStream {
    let signature = quote!(fn fmt(&self, __f: &mut __core::fmt::Formatter<'_>) -> __core::fmt::Result);
    let text = quote!(<Self as __rt::program::Program>::PATTERN);
    quote! {
        impl __core::ops::Deref for #name {
            type Target = __rt::Compiled<Self, #haystack>;
            #[inline]
            fn deref(&self) -> &Self::Target { __rt::Compiled::INSTANCE }
        }
        impl __core::fmt::Debug for #name {
            #[inline]
            #signature { __rt::api::debug_pattern(#text, __f) }
        }
        impl __core::fmt::Display for #name {
            #[inline]
            #signature { __f.write_str(#text) }
        }
    }
}

/// The `#[cfg(…)]` among `attributes`: when they remove the struct, its `impl`s must go too.
fn conditions(attributes: &TokenStream) -> TokenStream {
    fn is_cfg(tokens: TokenStream) -> bool {
        match tokens.into_iter().next() {
            Some(TokenTree::Ident(name)) => name == "cfg",
            // An attribute that came through `macro_rules!` as a `$meta` is in an invisible group.
            Some(TokenTree::Group(group)) => is_cfg(group.stream()),
            _ => false,
        }
    }
    let brackets = attributes.clone().into_iter();
    let cfgs = brackets.filter(|tree| matches!(tree, TokenTree::Group(group) if is_cfg(group.stream())));
    quote!(#(# #cfgs)*)
}

/// A number of bytes, capped so that it is the same on every host and fits a 32-bit target.
fn length(bytes: usize) -> Literal {
    Literal::u32_unsuffixed(u32::try_from(bytes).unwrap_or(u32::MAX))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    match value {
        Some(value) => quote!(__core::option::Option::Some(#value)),
        None => quote!(__core::option::Option::None),
    }
}
