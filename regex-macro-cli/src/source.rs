//! Hands a pattern to the macro's own front end, so that its meaning and its errors are the macro's.

use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::quote;
use regex_macro_impl::compile::compile;
use regex_macro_impl::input::{self, RegexInput, Source};
use regex_macro_impl::plan::Plan;
use regex_macro_impl::syntax::{self, Haystack, Reading, Syntax, caret};

use crate::Result;
use crate::settings::Settings;

/// The plan of `source`, or the error that the macro would give.
pub fn plan(Source { pattern, options, strings, .. }: &Source) -> Result<Plan> {
    compile(pattern, *options, &[]).map_err(|refusal| match strings.explain(&refusal, pattern, *options) {
        Some(located) => located.into(),
        None => refusal.into(),
    })
}

/// A pattern as the user gave it.
pub struct Text {
    pub text: String,
    /// Whether it is Rust tokens rather than the contents of one string.
    pub is_expr: bool,
    pub haystack: Haystack,
}

impl Text {
    /// The pattern and its options.
    pub fn parse(&self, settings: &Settings) -> Result<Source> {
        let (context, tokens) = input::split_prefix(self.call(settings)?)?;
        match input::regex(&context, tokens) {
            RegexInput::Expression(source) => {
                let (source, warnings) = source.map_err(|error| self.point_at(error.span(), &error))?;
                context.imports.check()?;
                for warning in warnings {
                    eprintln!("warning: {}", self.point_at(warning.span, &warning.message));
                }
                Ok(source)
            }
            RegexInput::Items { .. } => Err("`--expr` takes one pattern, not named items\n\
                                             help: keep the definitions and what follows `struct Name =`"
                .into()),
        }
    }

    /// Parses the pattern with `a|b` as two branches, as textbooks have it. A composition is always merged.
    pub fn parse_unmerged(&self, settings: &Settings) -> Result<Source> {
        let mut source = self.parse(settings)?;
        if !self.is_expr {
            let syntax =
                if settings.limit.syntax.as_deref() == Some("pcre") { Syntax::Pcre } else { Syntax::Regex };
            source.pattern = syntax::parse_as(
                &self.text,
                Reading {
                    merges: false,
                    polynomial: source.options.polynomial,
                    ..Reading::new(self.haystack, syntax)
                },
            )?;
        }
        Ok(source)
    }

    /// The tokens that `regex!` would pass to the compiler.
    pub fn call(&self, settings: &Settings) -> Result<TokenStream> {
        let mut tokens: Vec<_> = self.tokens()?.into_iter().collect();
        tokens.pop_if(|last| matches!(last, TokenTree::Punct(punct) if ",;".contains(punct.as_char())));
        let haystack = if self.haystack == Haystack::Str { quote!(str) } else { quote!(bytes) };
        let (engine, optimize) = (settings.engine.iter(), settings.optimize.iter());
        let (syntax, linear) = (settings.limit.syntax.iter(), settings.limit.linear.iter());
        let limit = settings.limit.state_limit.map(Literal::u32_unsuffixed).into_iter();
        Ok(quote! {
            [::regex_macro] #haystack hosted
            #(#tokens)* #(, engine = #engine)* #(, optimize = #optimize)* #(, state_limit = #limit)* #(, syntax = #syntax)* #(, linear = #linear)*
        })
    }

    fn tokens(&self) -> Result<TokenStream> {
        if !self.is_expr {
            return Ok(TokenTree::from(Literal::string(&self.text)).into());
        }
        self.text.parse().map_err(|error: proc_macro2::LexError| {
            let help = r#"close each quote and bracket, and write a pattern with backslashes as r"…""#;
            self.point_at(error.span(), &format!("`--expr` takes Rust tokens\nhelp: {help}")).into()
        })
    }

    /// Does for an error in tokens what rustc would. An error inside a string has its caret already.
    fn point_at(&self, span: Span, error: &impl ToString) -> String {
        let (message, range) = (error.to_string(), span.byte_range());
        let (cause, rest) = message.split_at(message.find('\n').unwrap_or(message.len()));
        let has_caret = rest.lines().any(|line| line.trim_start().starts_with('^'));
        if !self.is_expr || has_caret || span.source_text().is_none() {
            return message;
        }
        format!("{cause}\n{}{rest}", caret::draw(&self.text, range))
    }
}
