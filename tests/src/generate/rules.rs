//! Random rules for a scanner, and inputs for them.

use super::term::{Class, LETTERS, Rounds, Term, class};
use super::{Form, Rng, composition, look_around};

const WORD: Class = (r"\w", |c| c.is_alphanumeric());

/// One rule.
#[derive(Clone, Debug)]
pub enum Rule {
    /// `skip = …`.
    Skip(Term),
    /// `#[token(…)]`, and whether it ignores case.
    Token(String, bool),
    /// `#[regex(…)]`.
    Regex(Term),
}

/// The rules of a scanner, skips first. Some may be mistakes.
#[derive(Clone, Debug)]
pub struct RuleSet {
    /// What is scanned.
    pub form: Form,
    /// A setting that changes no answer.
    pub option: &'static str,
    /// Each rule, after the number in the name of its variant.
    pub rules: Vec<(usize, Rule)>,
}

impl RuleSet {
    /// The rules that belong to `seed`.
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::new(seed);
        let (looks_around, form) = (rng.one_in(3), rng.pick(&[Form::Str, Form::Str, Form::Bytes]));
        let mut rules = rng.several(0..=2, |rng| Rule::Skip(Term::Sequence(vec![piece(rng, 0, false)])));
        rules.extend(rng.several(1..=9, |rng| match rng.below(10) {
            0..=3 => Rule::Token(
                rng.several(1..=4, |rng| rng.pick(&["a", "b", "a", "b", "é", " "])).concat(),
                rng.one_in(6),
            ),
            4 => Rule::Regex(eager(composition::any(rng))),
            5 | 6 if looks_around => Rule::Regex(look_around::any(rng)),
            _ => {
                let lazy = rng.one_in(3);
                Rule::Regex(Term::Sequence(rng.several(1..=3, |rng| piece(rng, 2, lazy))))
            }
        }));
        let others = [r#"engine = "match""#, r#"engine = "table""#, r#"optimize = "size""#];
        let option = if rng.one_in(5) { rng.pick(&others) } else { r#"engine = "auto""# };
        Self { form, option, rules: rules.into_iter().enumerate().collect() }
    }

    /// An enum named `Token` with these rules. The discriminant of a variant is its number.
    pub fn source(&self) -> String {
        let (mut settings, mut variants) = (self.option.to_owned(), String::new());
        if self.form == Form::Bytes {
            settings += ", bytes";
        }
        for (number, rule) in &self.rules {
            let attribute = match rule {
                Rule::Skip(term) => {
                    settings += &format!(", skip = {}", argument(term));
                    continue;
                }
                Rule::Token(text, false) => format!("token({text:?})"),
                Rule::Token(text, true) => format!("token({text:?}, ignore(case))"),
                Rule::Regex(term) => format!("regex({})", argument(term)),
            };
            variants += &format!("    #[{attribute}] V{number} = {number},\n");
        }
        format!("#[lexer({settings})]\nenum Token {{\n{variants}}}\n")
    }
}

/// An input of under 128 bytes, some of it in runs that are longer than a vector.
pub fn input(rng: &mut Rng) -> String {
    let stretch = |rng: &mut Rng| match rng.below(30) {
        0 => rng.pick(&LETTERS).repeat(rng.within(10..=40)),
        1 | 2 => rng.pick(&["A", "B", "É", "\n", "€"]).to_owned(),
        _ => rng.pick(&["a", "b", "a", "b", "é", " "]).to_owned(),
    };
    let mut input = rng.several(0..=24, stretch).concat();
    input.truncate(input.floor_char_boundary(100));
    input
}

fn argument(term: &Term) -> String {
    if term.any(&|term| matches!(term, Term::Quoted(_))) {
        term.tokens()
    } else {
        format!("{:?}", term.pattern())
    }
}

/// A part that is not empty, so that engines agree on a loop over it.
fn piece(rng: &mut Rng, depth: usize, lazy: bool) -> Term {
    let sequence = |rng: &mut Rng| Term::Sequence(rng.several(1..=2, |rng| piece(rng, depth - 1, lazy)));
    let body = match rng.below(8) {
        0 | 1 if depth > 0 => Term::Or(rng.several(2..=2, sequence)),
        2 if depth > 0 => sequence(rng),
        3 => Term::Class(WORD),
        _ => class(rng),
    };
    let (min, max) = rng.pick(&[(0, None), (1, None), (1, None), (0, Some(1)), (1, Some(3))]);
    let repeated = Term::Repeat(Box::new(body.clone()), Rounds { min, max, lazy: lazy && rng.one_in(2) });
    match (rng.one_in(2), min) {
        (true, _) => body,
        (false, 0) => Term::Sequence(vec![repeated, class(rng)]),
        (false, _) => repeated,
    }
}

/// `term` with no lazy quantifier, since no reference knows the priorities of a composition.
fn eager(term: Term) -> Term {
    let all = |parts: Vec<Term>| parts.into_iter().map(eager).collect();
    match term {
        Term::Repeat(body, rounds) => Term::Repeat(Box::new(eager(*body)), Rounds { lazy: false, ..rounds }),
        Term::Quoted(body) => Term::Quoted(Box::new(eager(*body))),
        Term::Not(body) => Term::Not(Box::new(eager(*body))),
        Term::Sequence(parts) => Term::Sequence(all(parts)),
        Term::Or(parts) => Term::Or(all(parts)),
        Term::And(parts) => Term::And(all(parts)),
        other => other,
    }
}

impl Term {
    /// Whether any part passes `test`, the bodies of look-arounds aside.
    pub fn any(&self, test: &dyn Fn(&Term) -> bool) -> bool {
        test(self)
            || match self {
                Term::Sequence(parts) | Term::Or(parts) | Term::And(parts) => {
                    parts.iter().any(|part| part.any(test))
                }
                Term::Repeat(body, _) | Term::Group(body) | Term::Quoted(body) | Term::Not(body) => {
                    body.any(test)
                }
                _ => false,
            }
    }
}
