//! The `let` definitions in scope, and whole patterns built from them.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream};
use syn::parse::ParseStream;
use syn::{Error, Ident, Result, Token};

use super::compose::{self, Composition};
use super::literal::Literal;
use super::{Attributes, Context, Imports, Place, Strings, Warning};
use crate::syntax::without_groups;
use crate::syntax::{self, ErrorKind, Expr, Haystack, Pattern, Syntax};

/// Named compositions. Each sees only those before it, so none is recursive.
///
/// The parsers recurse on parentheses: get their stream from [`parse_tokens`](super::parse_tokens).
pub struct Definitions {
    pub(super) haystack: Haystack,
    pub(super) syntax: Syntax,
    pub(super) imports: Rc<Imports>,
    /// Whether these are the sub-patterns of a scanner, which a string can name as `(?&name)`.
    pub(super) of_scanner: bool,
    list: Vec<(Ident, Composition)>,
    by_name: HashMap<String, usize>,
    /// The definitions that are mistakes in this syntax alone, by index.
    pub(super) failures: HashMap<usize, Error>,
    /// Whether strings begin with `(?i)` in force.
    pub(super) ignores_case: Cell<bool>,
    /// Whether the whole patterns that are parsed next have `linear = false`.
    pub(super) polynomial: Cell<bool>,
    /// The likely mistakes in all that was parsed with these definitions.
    warnings: RefCell<Vec<Warning>>,
}

impl Definitions {
    /// No definitions yet.
    pub fn new(context: &Context, syntax: Syntax) -> Self {
        let (list, by_name, failures, ignores_case, warnings) = Default::default();
        Self {
            haystack: context.haystack,
            syntax,
            imports: context.imports.clone(),
            of_scanner: false,
            list,
            by_name,
            failures,
            ignores_case,
            polynomial: Cell::new(false),
            warnings,
        }
    }

    /// No sub-patterns of a scanner yet.
    pub fn for_scanner(context: &Context, syntax: Syntax) -> Self {
        Self { of_scanner: true, ..Self::new(context, syntax) }
    }

    /// Makes `failure`, if there is one, the error of whatever uses the last definition.
    pub(super) fn fail_on_use(&mut self, failure: Option<Error>) {
        self.failures.extend(self.list.len().checked_sub(1).zip(failure));
    }

    /// Parses `let name = pattern;`.
    pub fn parse_let(&mut self, attributes: &Attributes, input: ParseStream) -> Result<()> {
        let known = self.warnings.get_mut().len();
        for meta in attributes.0.iter().filter(|meta| !meta.is("doc") && meta.lint_level().is_none()) {
            let help = "a definition takes `cfg`, `cfg_attr`, docs and the levels of lints";
            self.warn(meta.span(), format!("this attribute has no effect on a definition\nhelp: {help}"));
        }
        input.parse::<Token![let]>()?;
        let parsed = self.parse_definition(input);
        self.put_under(attributes, known);
        parsed.and_then(|()| input.parse::<Token![;]>().map(drop))
    }

    /// Notes a likely mistake.
    pub fn warn(&self, span: Span, message: String) {
        self.warnings.borrow_mut().push(Warning { span, message, attributes: TokenStream::new() });
    }

    /// What `parse` gives. Its warnings obey `attributes`.
    pub(super) fn under<T>(&self, attributes: &Attributes, parse: impl FnOnce() -> T) -> T {
        let known = self.warnings.borrow().len();
        let parsed = parse();
        self.put_under(attributes, known);
        parsed
    }

    /// What `parse` gives, with `(?i)` in force in its strings if `ignores_case`.
    pub(super) fn ignoring_case<T>(&self, ignores_case: bool, parse: impl FnOnce() -> T) -> T {
        self.ignores_case.set(ignores_case);
        let parsed = parse();
        self.ignores_case.set(false);
        parsed
    }

    fn put_under(&self, attributes: &Attributes, first: usize) {
        for warning in &mut self.warnings.borrow_mut()[first..] {
            let inner = std::mem::replace(&mut warning.attributes, attributes.for_warnings());
            warning.attributes.extend(inner);
        }
    }

    /// The warnings so far.
    pub fn take_warnings(&self) -> Vec<Warning> {
        self.warnings.take()
    }

    /// Parses `name = pattern`.
    ///
    /// After an error in the pattern the name stands for the empty pattern, so its uses add no errors.
    pub fn parse_definition(&mut self, input: ParseStream) -> Result<()> {
        let name: Ident = input.parse()?;
        if self.get(&name).is_some() {
            return Err(Error::new(name.span(), format!("`{name}` is defined twice")));
        }
        let parsed = input.parse::<Token![=]>().and_then(|_| compose::parse(self, Some(&name), input));
        let (composition, result) = match parsed {
            Ok(composition) => (composition, Ok(())),
            Err(error) => (Composition::empty(), Err(error)),
        };
        self.by_name.insert(name.to_string(), self.list.len());
        self.list.push((name, composition));
        result
    }

    /// Parses a whole pattern, up to a token that cannot go on with it, such as `,` or `;`.
    ///
    /// The span is that of its first token.
    pub fn parse_pattern(&self, input: ParseStream) -> Result<(Pattern, Span)> {
        let span = compose::first_span(input.cursor());
        Ok((self.complete(compose::parse(self, None, input)?, span)?.0, span))
    }

    /// Parses a whole pattern that is going to be searched for, so that it is a mistake if it cannot match.
    pub(super) fn parse_searched(&self, input: ParseStream) -> Result<(Pattern, Place)> {
        let span = compose::first_span(input.cursor());
        self.searched(compose::parse(self, None, input)?, span)
    }

    /// Completes a pattern that is going to be searched for, and warns if it cannot match.
    pub(super) fn searched(&self, composition: Composition, span: Span) -> Result<(Pattern, Place)> {
        let (pattern, strings) = self.complete(composition, span)?;
        if let Some(assertion) = syntax::impossible_assertion(&pattern.expr) {
            let located = strings.error_at(assertion, &ErrorKind::NeverMatches);
            let warning = located.unwrap_or_else(|| Error::new(span, "the pattern can never match"));
            self.warn(warning.span(), warning.to_string());
        }
        Ok((pattern, Place { span, line: None, strings }))
    }

    /// The pattern that `literal` is alone.
    pub(super) fn of_literal(&self, literal: Literal) -> Result<Pattern> {
        let span = literal.span;
        Ok(self.complete(Composition::of(literal), span)?.0)
    }

    fn complete(&self, composition: Composition, span: Span) -> Result<(Pattern, Strings)> {
        let strings = self.strings(&composition);
        let expr = syntax::place_look_arounds(&composition.expr, self.polynomial.get()).map_err(
            |(around, kind)| {
                // A scanner's `(?&name)` brings in a definition without a token that names it.
                let all = self.list.iter().flat_map(|(_, definition)| definition.literals.clone());
                let all = Strings(strings.0.iter().cloned().chain(all).collect());
                all.error_at(&around, &kind).unwrap_or_else(|| Error::new(span, kind))
            },
        )?;
        if self.of_scanner && syntax::leaves_its_line(&expr) {
            let message = "a complement lets this look-ahead read past its line, so one token can take quadratic time\n\
                           help: keep it on the line with `& r\"[^\\n]*\"`, or bound it";
            self.warn(span, message.to_owned());
        }
        let text = self.render(&composition);
        let group_names =
            [None].into_iter().chain(composition.groups.into_iter().map(|group| group.name)).collect();
        Ok((Pattern { text, haystack: self.haystack, expr, group_names }, strings))
    }

    /// The index and the value of a definition.
    pub(super) fn get(&self, name: &Ident) -> Option<(usize, &Composition)> {
        let index = *self.by_name.get(&name.to_string())?;
        Some((index, &self.list[index].1))
    }

    /// What `(?&name)` stands for. A scanner has no use for groups, whose numbers would clash.
    pub(super) fn subpattern(&self, name: &str) -> Option<Expr> {
        Some(without_groups(&self.list[*self.by_name.get(name)?].1.expr))
    }

    /// The strings of `user` and of the definitions that it needs.
    pub(super) fn strings(&self, user: &Composition) -> Strings {
        let compositions = self.needed_by(user).into_iter().map(|(_, definition)| definition).chain([user]);
        Strings(compositions.flat_map(|composition| composition.literals.clone()).collect())
    }

    /// The value of a lone literal, or else the tokens after the definitions that they need.
    fn render(&self, composition: &Composition) -> String {
        if let Some(literal) = composition.lone_literal() {
            return literal.text.clone();
        }
        let definitions = self.needed_by(composition).into_iter();
        let lets: String =
            definitions.map(|(name, value)| format!("let {name} = {}; ", value.text)).collect();
        lets + &composition.text
    }

    /// The definitions that `user` names, and those that they name, in order.
    fn needed_by(&self, user: &Composition) -> Vec<&(Ident, Composition)> {
        let mut needed = vec![false; self.list.len()];
        user.uses.iter().for_each(|&index| needed[index] = true);
        // A definition needs only earlier ones, so going backwards meets each once.
        for (index, (_, definition)) in self.list.iter().enumerate().rev() {
            if needed[index] {
                definition.uses.iter().for_each(|&index| needed[index] = true);
            }
        }
        self.list.iter().zip(needed).filter(|&(_, is_needed)| is_needed).map(|(named, _)| named).collect()
    }
}
