//! From the tokens of a macro call to patterns and options.
//!
//! The facade's wrappers put `[$crate] str|bytes hosted|bare` before the caller's tokens. What follows
//! that prefix is:
//!
//! ```text
//! regex   =  definition* pattern ("," option)*  |  (definition | item)*
//! set     =  definition* ((pattern | lines) ",")* (option ",")*
//! pair    =  definition* pattern "," pattern ("," "state_limit" "=" number)?
//!
//! definition  =  attribute* "let" name "=" pattern ";"
//! lines       =  "include_lines" "!" "(" string ")"
//! item        =  attribute* visibility "struct" name "=" pattern ("," option)* ";"
//! ```

mod attributes;
mod calls;
mod compose;
mod conditions;
mod definitions;
pub mod files;
mod imports;
mod items;
pub mod lexer;
mod literal;
mod options;
mod repetition;
mod shared;
mod strings;
#[cfg(test)]
mod tests;
mod tokens;
pub mod typed;

use std::rc::Rc;

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result, Token};

pub use attributes::Attributes;
pub use conditions::{Cases, cases};
pub use definitions::Definitions;
pub use imports::{Imports, TAG};
pub use items::{Item, are_items};
pub use shared::{Defined, shared_definitions};
pub use strings::Strings;

use crate::options::{Engine, Optimize, Options};
use crate::syntax::{ErrorKind, Haystack, Limit, MAX_NESTING, Pattern, Syntax};
use calls::{Call, FilePart, Joined};
use compose::Composition;
use literal::Literal;

/// What the facade tells each macro.
#[derive(Clone, Debug)]
pub struct Context {
    /// The path of the facade.
    pub krate: TokenStream,
    /// What the patterns search.
    pub haystack: Haystack,
    /// The default on this target.
    pub optimize: Optimize,
    /// What the call takes from outside itself.
    pub imports: Rc<Imports>,
}

/// One pattern to compile.
#[derive(Clone, Debug)]
pub struct Source {
    /// The pattern.
    pub pattern: Pattern,
    /// Its options, with the target's defaults filled in.
    pub options: Options,
    /// Where later stages report an error: the pattern's first token.
    pub span: Span,
    /// Its strings, for an error that has a caret.
    pub strings: Strings,
}

/// A likely mistake.
#[derive(Clone, Debug)]
pub struct Warning {
    /// The token that it is about.
    pub span: Span,
    /// What is wrong, and how to mend it.
    pub message: String,
    /// The conditions and the levels of lints that it obeys.
    pub attributes: TokenStream,
}

/// The arguments of `regex!`.
#[derive(Debug)]
pub enum RegexInput {
    /// The expression form.
    Expression(Result<(Source, Vec<Warning>)>),
    /// The named form. Each mistake is either in the source of one item or in `errors`.
    Items {
        /// The items that have a name.
        items: Vec<Item>,
        /// The mistakes in definitions, and in items before their name.
        errors: Vec<Error>,
        /// The likely mistakes.
        warnings: Vec<Warning>,
    },
}

/// The arguments of `regex_set!`.
#[derive(Clone, Debug)]
pub struct SetInput {
    /// The patterns.
    pub patterns: Vec<Pattern>,
    /// Where each was written.
    pub places: Vec<Place>,
    /// The options of the whole set.
    pub options: Options,
}

/// Where a pattern of a set was written.
#[derive(Clone, Debug)]
pub struct Place {
    /// Its first token, or the call that read it.
    pub span: Span,
    /// Its file and line, if it was read from one.
    pub line: Option<String>,
    /// Its strings, for an error that has a caret.
    pub strings: Strings,
}

impl Place {
    /// An error about the pattern.
    pub fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(
            self.span,
            self.line.as_ref().map_or_else(|| message.to_string(), |line| format!("{line}: {message}")),
        )
    }
}

/// The arguments of a proof such as `assert_equivalent!`.
#[derive(Clone, Debug)]
pub struct PairInput {
    /// The patterns, each with its first token.
    pub patterns: [(Pattern, Span); 2],
    /// The only option that bears on a proof.
    pub state_limit: Option<usize>,
}

/// Takes the facade's prefix off the tokens of a call.
pub fn split_prefix(tokens: TokenStream) -> Result<(Context, TokenStream)> {
    let mut tokens = tokens.into_iter();
    let context = prefix(&mut tokens).ok_or_else(not_called_by_facade)?;
    Ok((context, tokens.collect()))
}

/// The error for a call without that prefix.
pub fn not_called_by_facade() -> Error {
    Error::new(Span::call_site(), "call this macro through the `regex_macro` crate")
}

fn prefix(tokens: &mut impl Iterator<Item = TokenTree>) -> Option<Context> {
    let krate = match tokens.next()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Bracket => group.stream(),
        _ => return None,
    };
    let haystack = match tokens.next()?.to_string().as_str() {
        "str" => Haystack::Str,
        "bytes" => Haystack::Bytes,
        _ => return None,
    };
    let optimize = match tokens.next()?.to_string().as_str() {
        "hosted" => Optimize::Speed,
        "bare" => Optimize::Size,
        _ => return None,
    };
    Some(Context { krate, haystack, optimize, imports: Rc::default() })
}

/// Parses the arguments of `regex!`.
pub fn regex(context: &Context, tokens: TokenStream) -> RegexInput {
    if are_items(&tokens) {
        return items::parse(context, tokens);
    }
    RegexInput::Expression(after_definitions(context, tokens, |definitions, input| {
        items::refuse_keywordless(definitions, input.cursor())?;
        source(context, definitions, input)
    }))
}

/// Parses the arguments of `regex_set!`.
pub fn set(context: &Context, tokens: TokenStream) -> Result<(SetInput, Vec<Warning>)> {
    after_definitions(context, tokens, |definitions, input| {
        let mut patterns = Vec::new();
        while !input.is_empty() && !options::start_at(input.cursor()) {
            let call = input.step(|cursor| {
                Ok(match Call::at(*cursor) {
                    Some((call, rest))
                        if call.name == "include_lines" && definitions.get(&call.name).is_none() =>
                    {
                        (Some(call), rest)
                    }
                    _ => (None, *cursor),
                })
            })?;
            if let Some(call) = call {
                patterns.extend(lines(&call, definitions)?);
            } else {
                patterns.push(definitions.parse_searched(input)?);
            }
            comma_or_end(input)?;
        }
        let (patterns, places) = patterns.into_iter().unzip();
        Ok(SetInput { patterns, places, options: options::parse(context, input)? })
    })
}

/// A pattern for each line of a file that is not blank.
fn lines(call: &Call, definitions: &Definitions) -> Result<Vec<(Pattern, Place)>> {
    let ((path, text), span) = (call.file(&definitions.imports)?, call.name.span());
    let pattern = |(number, line): (usize, &str)| {
        let files = vec![FilePart { path: path.clone(), range: 0..line.len(), first_line: number }];
        let literal = Literal::new(Joined { text: line.to_owned(), files }, &[], span, definitions)?;
        let (pattern, place) = definitions.searched(Composition::of(literal), span)?;
        Ok((pattern, Place { line: Some(format!("{path}:{number}")), ..place }))
    };
    (1..)
        .zip(files::with_plain_line_ends(&text).lines())
        .filter(|(_, line)| !line.trim_matches([' ', '\t']).is_empty())
        .map(pattern)
        .collect()
}

/// Parses the two patterns of a proof such as `assert_equivalent!`.
pub fn pair(context: &Context, tokens: TokenStream) -> Result<(PairInput, Vec<Warning>)> {
    after_definitions(context, tokens, |definitions, input| {
        let first = definitions.parse_pattern(input)?;
        comma_or_end(input)?;
        let second = definitions.parse_pattern(input)?;
        comma_or_end(input)?;
        let excess =
            input.error("a proof takes two patterns, and no option but `linear`, `state_limit` and `syntax`");
        if !at_end(input) && !options::start_at(input.cursor()) {
            return Err(excess);
        }
        let Options { engine, optimize, state_limit, .. } = options::parse(context, input)?;
        if (engine, optimize) != (Engine::Auto, context.optimize) {
            return Err(excess);
        }
        Ok(PairInput { patterns: [first, second], state_limit })
    })
}

/// Runs `parser` on all of `tokens`, unless they nest so deeply that `syn` could overflow the stack.
pub fn parse_tokens<T>(tokens: TokenStream, parser: impl FnOnce(ParseStream) -> Result<T>) -> Result<T> {
    check_nesting(&tokens)?;
    parser.parse2(tokens)
}

/// A type, a path or a function, which may stand in quotes as it does in the attributes of many derives.
fn unquoted(value: &TokenStream) -> TokenStream {
    parse_tokens(value.clone(), |input| input.parse::<syn::LitStr>()?.parse())
        .unwrap_or_else(|_| value.clone())
}

fn check_nesting(tokens: &TokenStream) -> Result<()> {
    let mut open = vec![tokens.clone().into_iter()];
    while let Some(innermost) = open.last_mut() {
        match innermost.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_NESTING as usize => {
                return Err(limit_error(Limit::Nesting, group.span()));
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(_) => {}
            None => drop(open.pop()),
        }
    }
    Ok(())
}

fn after_definitions<T>(
    context: &Context,
    tokens: TokenStream,
    rest: impl FnOnce(&Definitions, ParseStream) -> Result<T>,
) -> Result<(T, Vec<Warning>)> {
    let statements = tokens::statements(tokens);
    let mut definitions =
        Definitions::new(context, statements.last().map_or(Syntax::Regex, |last| options::syntax(last)));
    definitions.polynomial.set(statements.last().is_some_and(|last| options::is_polynomial(last)));
    let mut statements = statements.into_iter().peekable();
    let is_definition = |statement: &Vec<_>| {
        Attributes::split(statement).1.first().is_some_and(|word| tokens::is_word(word, "let"))
    };
    while let Some(statement) = statements.next_if(is_definition) {
        let (attributes, definition) = Attributes::split(&statement);
        parse_tokens(tokens::stream(definition), |input| definitions.parse_let(&attributes, input))?;
    }
    let parsed = parse_tokens(statements.flatten().collect(), |input| rest(&definitions, input))?;
    Ok((parsed, definitions.take_warnings()))
}

/// A pattern and its options, up to and including any `;`.
fn source(context: &Context, definitions: &Definitions, input: ParseStream) -> Result<Source> {
    let (pattern, Place { span, strings, .. }) = definitions.parse_searched(input)?;
    comma_or_end(input)?;
    let options = options::parse(context, input)?;
    input.parse::<Option<Token![;]>>()?;
    Ok(Source { pattern, options, span, strings })
}

fn at_end(input: ParseStream) -> bool {
    input.is_empty() || input.peek(Token![;])
}

fn comma_or_end(input: ParseStream) -> Result<()> {
    if at_end(input) || input.parse::<Option<Token![,]>>()?.is_some() {
        Ok(())
    } else if input.peek(Token![struct])
        || input.peek(Token![pub])
        || input.peek(Token![let])
        || input.peek(Token![#])
    {
        Err(input.error("expected `;` before this"))
    } else {
        Err(input.error("expected `,` before this"))
    }
}

fn limit_error(limit: Limit, span: Span) -> Error {
    Error::new(span, format!("{}\nhelp: {}", ErrorKind::Limit(limit), limit.mend()))
}
