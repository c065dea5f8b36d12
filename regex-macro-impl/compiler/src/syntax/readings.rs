//! Warnings of spellings that are valid both here and in PCRE, and mean different things.
//!
//! A quantifier before a `+` is always suspect. The others are only in a pattern that has look-around or an
//! atomic group, since the `regex` crate has neither and the pattern must come from elsewhere.

use std::convert::Infallible;

use regex_syntax::ast::{
    self, AssertionKind, Ast, ClassSetItem, LiteralKind, RepetitionKind, SpecialLiteralKind,
};

use super::diagnose::bytes_of;
use super::flags::Flags;
use super::{Error, ErrorKind, Span};

/// What a spelling means here and in PCRE, and how to ask for each.
type Readings = (&'static str, &'static str);

const POSSESSIVE: Readings = (
    "this `+` repeats the repetition before it; in PCRE it makes that one possessive",
    "write `(?:x{1,3})+` to repeat it, and `(?>x{1,3})` or the option `syntax = \"pcre\"` to give nothing back",
);
const VERTICAL: Readings = (
    r"this `\v` is a vertical tab; in PCRE it is any vertical space",
    r#"write `\x0B` for the tab, and `[\n-\r\x85\u2028\u2029]` or the option `syntax = "pcre"` for any"#,
);
const ANGLE: Readings = (
    "this is a word boundary; in PCRE it is an angle bracket",
    r#"write `\b{start}` or `\b{end}` for the boundary, and drop the backslash or give the option `syntax = "pcre"` for the bracket"#,
);
const OPERATOR: Readings = (
    "this is an operation on two classes; in PCRE its signs are members of one",
    "put each operand in brackets for the operation, and escape the signs or give the option `syntax = \"pcre\"` for the members",
);
const NESTED: Readings = (
    "this `[` opens a class within a class; in PCRE it is a member, and the next `]` ends the outer class",
    r#"join the two classes in one, or write `\[` or the option `syntax = "pcre"` for the member"#,
);
const SPACE: Readings = (
    "`(?x)` drops the space in this class; in PCRE it is a member",
    r#"remove the space, or write `\x20` or the option `syntax = "pcre"` for the member"#,
);
const DOLLAR: Readings = (
    "this `$` matches only at the very end; in PCRE it also matches before a last newline",
    r#"write `\z` for the very end, and `(?=\n?\z)` or the option `syntax = "pcre"` for both"#,
);

/// The repetition that `repetition` makes possessive, if it is a `+` straight after one.
pub(super) fn possessed(repetition: &ast::Repetition) -> Option<&ast::Repetition> {
    let Ast::Repetition(inner) = &*repetition.ast else { return None };
    let is_adjacent = inner.span.end == repetition.op.span.start;
    (repetition.op.kind == RepetitionKind::OneOrMore && is_adjacent && inner.greedy).then_some(inner)
}

/// The warnings for `ast`, the first of each kind.
pub(super) fn two_readings(text: &str, ast: &Ast, is_foreign: bool) -> Vec<Error> {
    if !is_foreign && !["++", "*+", "?+", "}+"].iter().any(|signs| text.contains(signs)) {
        return Vec::new();
    }
    let Ok(found) =
        ast::visit(ast, Finder { text, flags: vec![Flags::DEFAULT], operands: 0, found: Vec::new() });
    let warning =
        |((readings, mend), span)| Error::new(ErrorKind::TwoReadings { readings, mend }, text, span);
    found.into_iter().filter(|(readings, _)| is_foreign || *readings == POSSESSIVE).map(warning).collect()
}

struct Finder<'t> {
    text: &'t str,
    /// The flags of each open group.
    flags: Vec<Flags>,
    /// The operations on classes that are open.
    operands: usize,
    found: Vec<(Readings, Span)>,
}

impl Finder<'_> {
    fn note(&mut self, readings: Readings, span: &ast::Span) {
        if self.found.iter().all(|(known, _)| *known != readings) {
            self.found.push((readings, bytes_of(span)));
        }
    }

    fn literal(&mut self, literal: &ast::Literal) {
        if literal.kind == LiteralKind::Special(SpecialLiteralKind::VerticalTab) {
            self.note(VERTICAL, &literal.span);
        }
    }
}

impl ast::Visitor for Finder<'_> {
    type Output = Vec<(Readings, Span)>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let mut flags = *self.flags.last().expect("the pattern's own flags stay");
        match ast {
            Ast::Group(group) => {
                group.flags().iter().for_each(|list| flags.apply(list));
                self.flags.push(flags);
            }
            Ast::Flags(set) => self.flags.last_mut().iter_mut().for_each(|flags| flags.apply(&set.flags)),
            Ast::Repetition(repetition) if possessed(repetition).is_some() => {
                self.note(POSSESSIVE, &repetition.op.span)
            }
            Ast::Literal(literal) => self.literal(literal),
            Ast::Assertion(assertion) => match assertion.kind {
                AssertionKind::WordBoundaryStartAngle | AssertionKind::WordBoundaryEndAngle => {
                    self.note(ANGLE, &assertion.span)
                }
                AssertionKind::EndLine if !flags.has(ast::Flag::MultiLine) => {
                    self.note(DOLLAR, &assertion.span)
                }
                _ => {}
            },
            Ast::ClassBracketed(class) if flags.has(ast::Flag::IgnoreWhitespace) => {
                let spelling = &self.text[bytes_of(&class.span)];
                if spelling.matches(' ').count() > spelling.matches(r"\ ").count() {
                    self.note(SPACE, &class.span);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        self.flags.truncate(self.flags.len() - usize::from(matches!(ast, Ast::Group(_))));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(literal) => self.literal(literal),
            ClassSetItem::Bracketed(class) if self.operands == 0 => self.note(NESTED, &class.span),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_binary_op_pre(&mut self, operation: &ast::ClassSetBinaryOp) -> Result<(), Infallible> {
        let is_bracketed =
            |set: &ast::ClassSet| matches!(set, ast::ClassSet::Item(ClassSetItem::Bracketed(_)));
        if !(is_bracketed(&operation.lhs) && is_bracketed(&operation.rhs)) {
            self.note(OPERATOR, &operation.span);
        }
        self.operands += 1;
        Ok(())
    }

    fn visit_class_set_binary_op_post(&mut self, _: &ast::ClassSetBinaryOp) -> Result<(), Infallible> {
        self.operands -= 1;
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.found)
    }
}
