//! A tree for the patterns that the regex crate cannot read: look-around and composition.
//!
//! It prints as a pattern or as the macro's tokens, and `reference::BruteForce` gives its meaning
//! with no parser in between.

/// A pattern or a composition.
#[derive(Clone, Debug)]
pub enum Term {
    /// The empty string.
    Empty,
    /// One character.
    Class(Class),
    /// `^`.
    Start,
    /// `$`.
    End,
    /// `\b`.
    WordBoundary,
    /// Each part in turn.
    Sequence(Vec<Term>),
    /// Any part.
    Or(Vec<Term>),
    /// A repetition.
    Repeat(Box<Term>, Rounds),
    /// A capture group.
    Group(Box<Term>),
    /// Look-ahead, and whether its body must match.
    Ahead(Box<Term>, bool),
    /// Look-behind, and whether its body must match.
    Behind(Box<Term>, bool),
    /// A string literal of a composition.
    Quoted(Box<Term>),
    /// `&`, in a composition.
    And(Vec<Term>),
    /// `!`, in a composition.
    Not(Box<Term>),
}

/// A set of characters: its syntax, and its test for membership.
pub type Class = (&'static str, fn(char) -> bool);

/// The bounds and the preference of a repetition.
#[derive(Clone, Copy, Debug)]
pub struct Rounds {
    /// The fewest.
    pub min: usize,
    /// The most, if there is a bound.
    pub max: Option<usize>,
    /// Whether fewer are preferred.
    pub lazy: bool,
}

impl Rounds {
    fn syntax(self) -> String {
        let bounds = match (self.min, self.max) {
            (0, None) => "*".to_owned(),
            (1, None) => "+".to_owned(),
            (0, Some(1)) => "?".to_owned(),
            (min, None) => format!("{{{min},}}"),
            (min, Some(max)) if min == max => format!("{{{min}}}"),
            (min, Some(max)) => format!("{{{min},{max}}}"),
        };
        if self.lazy { bounds + "?" } else { bounds }
    }
}

impl Term {
    /// The text of a term that uses nothing of composition.
    pub fn pattern(&self) -> String {
        let sign = |positive: bool| if positive { '=' } else { '!' };
        match self {
            Term::Empty => String::new(),
            Term::Class((syntax, _)) => (*syntax).to_owned(),
            Term::Start => "^".to_owned(),
            Term::End => "$".to_owned(),
            Term::WordBoundary => r"\b".to_owned(),
            Term::Sequence(parts) => parts.iter().map(Term::pattern).collect(),
            Term::Or(parts) => {
                format!("(?:{})", parts.iter().map(Term::pattern).collect::<Vec<_>>().join("|"))
            }
            Term::Repeat(body, rounds) => match **body {
                Term::Class(_) | Term::Or(_) | Term::Group(_) => body.pattern() + &rounds.syntax(),
                _ => format!("(?:{}){}", body.pattern(), rounds.syntax()),
            },
            Term::Group(body) => format!("({})", body.pattern()),
            Term::Ahead(body, positive) => format!("(?{}{})", sign(*positive), body.pattern()),
            Term::Behind(body, positive) => format!("(?<{}{})", sign(*positive), body.pattern()),
            Term::Quoted(_) | Term::And(_) | Term::Not(_) => panic!("{self:?} has no syntax within a string"),
        }
    }

    /// The tokens of a composition, with only the parentheses that precedence calls for.
    pub fn tokens(&self) -> String {
        let operand = |part: &Term| {
            if part.precedence() > self.precedence() { part.tokens() } else { format!("({})", part.tokens()) }
        };
        let joined = |parts: &[Term], operator| parts.iter().map(operand).collect::<Vec<_>>().join(operator);
        match self {
            Term::Or(parts) => joined(parts, " | "),
            Term::And(parts) => joined(parts, " & "),
            Term::Sequence(parts) => joined(parts, " "),
            Term::Not(body) => format!("!{}", operand(body)),
            Term::Repeat(body, rounds) => operand(body) + &rounds.syntax(),
            Term::Quoted(body) => format!("{:?}", body.pattern()),
            _ => panic!("{self:?} has no syntax outside a string"),
        }
    }

    fn precedence(&self) -> u8 {
        match self {
            Term::Or(_) => 0,
            Term::And(_) => 1,
            Term::Sequence(_) => 2,
            Term::Not(_) => 3,
            Term::Repeat(..) => 4,
            _ => 5,
        }
    }
}

/// The classes of generated terms. The first three are the commonest in use.
pub(super) const CLASSES: &[Class] = &[
    ("a", |c| c == 'a'),
    ("b", |c| c == 'b'),
    ("[ab]", |c| c == 'a' || c == 'b'),
    ("é", |c| c == 'é'),
    ("[^a]", |c| c != 'a'),
    ("[b ]", |c| c == 'b' || c == ' '),
    (".", |c| c != '\n'),
];

/// One character for each set that [`Term`]s tell apart, line ends aside.
pub const LETTERS: [&str; 4] = ["a", "b", "é", " "];

pub(super) fn class(rng: &mut super::Rng) -> Term {
    let choices = if rng.one_in(2) { &CLASSES[..3] } else { CLASSES };
    Term::Class(rng.pick(choices))
}
