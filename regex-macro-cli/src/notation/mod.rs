//! Writes a syntax tree as a pattern.

mod class;

pub use class::class;
use regex_macro_impl::syntax::{Around, Boundary, Direction, Expr, Kind, Look, Repeat, UnitSet, Word};

/// How tightly a piece of a pattern holds together, from loosest to tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Alternation,
    Concatenation,
    Repetition,
    Atom,
}

/// A pattern that matches the same whole inputs as `expr`. Groups and preferences are left out.
pub fn pattern(expr: &Expr) -> String {
    let has =
        |test: fn(&UnitSet) -> bool| expr.any(&|node| matches!(node.kind(), Kind::Class(set) if test(set)));
    let has_assertions = expr.any(&|node| matches!(node.kind(), Kind::Look(_)));
    let all_bytes = has(UnitSet::has_raw_bytes) && !has(UnitSet::has_wide_chars) && !has_assertions;
    let text = Writer { all_bytes }.operand(expr, Binding::Alternation);
    if all_bytes { format!("(?-u){text}") } else { text }
}

/// What comes before the body of a look-around.
pub fn opener(around: Around) -> &'static str {
    match (around.direction, around.negated) {
        (Direction::Ahead, false) => "(?=",
        (Direction::Ahead, true) => "(?!",
        (Direction::Behind, false) => "(?<=",
        (Direction::Behind, true) => "(?<!",
    }
}

struct Writer {
    /// Whether Unicode is off for the whole pattern.
    all_bytes: bool,
}

impl Writer {
    /// The text of `expr`, in parentheses if it holds together less tightly than `least`.
    fn operand(&self, expr: &Expr, least: Binding) -> String {
        let (text, binding) = self.node(expr);
        if binding < least { format!("(?:{text})") } else { text }
    }

    fn node(&self, expr: &Expr) -> (String, Binding) {
        let join = |parts: &[Expr], between| {
            parts
                .iter()
                .map(|part| self.operand(part, Binding::Concatenation))
                .collect::<Vec<_>>()
                .join(between)
        };
        let atom = match expr.kind() {
            Kind::Group(_, body) => return self.node(body),
            Kind::Alternate(branches) => return (join(branches, "|"), Binding::Alternation),
            Kind::Concat(parts) => return (join(parts, ""), Binding::Concatenation),
            Kind::Repeat(repeat, body) => return repetition(*repeat, &self.operand(body, Binding::Atom)),
            Kind::Empty => "(?:)".to_owned(),
            Kind::Class(set) if set.has_raw_bytes() && !self.all_bytes => format!("(?-u:{})", class(set)),
            Kind::Class(set) => class(set),
            Kind::Look(look) => assertion(*look),
            Kind::Around(around, body) => {
                format!("{}{})", opener(*around), self.operand(body, Binding::Alternation))
            }
            Kind::Atomic(body) => format!("(?>{})", self.operand(body, Binding::Alternation)),
            Kind::Intersect(_) | Kind::Complement(_) => {
                unreachable!("only look-around bodies and the results of state elimination are written")
            }
        };
        (atom, Binding::Atom)
    }
}

fn repetition(repeat: Repeat, body: &str) -> (String, Binding) {
    let text = match (repeat.min, repeat.max) {
        (0, None) => format!("{body}*"),
        (1, None) => format!("{body}+"),
        (0, Some(1)) => format!("{body}?"),
        (min, None) => format!("{body}{{{min},}}"),
        (min, Some(max)) if min < max => format!("{body}{{{min},{max}}}"),
        (count @ ..=3, _) if body.chars().count() == 1 => {
            return (body.repeat(count as usize), Binding::Concatenation);
        }
        (count, _) => format!("{body}{{{count}}}"),
    };
    (text, Binding::Repetition)
}

fn assertion(look: Look) -> String {
    let (boundary, word) = match look {
        Look::Start => return r"\A".to_owned(),
        Look::SearchStart => return r"\G".to_owned(),
        Look::End => return r"\z".to_owned(),
        Look::LineStart => return "(?m:^)".to_owned(),
        Look::LineEnd => return "(?m:$)".to_owned(),
        Look::CrlfLineStart => return "(?mR:^)".to_owned(),
        Look::CrlfLineEnd => return "(?mR:$)".to_owned(),
        Look::Word(boundary, word) => (boundary, word),
    };
    let text = match boundary {
        Boundary::Either => r"\b",
        Boundary::Neither => r"\B",
        Boundary::Start => r"\b{start}",
        Boundary::End => r"\b{end}",
        Boundary::StartHalf => r"\b{start-half}",
        Boundary::EndHalf => r"\b{end-half}",
    };
    if word == Word::Ascii { format!("(?-u:{text})") } else { text.to_owned() }
}
