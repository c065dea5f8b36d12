//! `graph`: a picture of one stage of the compiler.

use regex_macro_impl::alphabet::{ByteSet, Encoding};
use regex_macro_impl::dfa::{Budget, Goal, determinize, minimize};
use regex_macro_impl::input::Source;
use regex_macro_impl::language;
use regex_macro_impl::nfa::{Body, Builder, Nfa, Positions};
use regex_macro_impl::syntax::Normalized;
use regex_macro_impl::syntax::{Around, Direction, Expr, Kind};

use crate::args::{Construction, Format, Stage};
use crate::automaton::{Automaton, Label, explicit};
use crate::{Result, notation};

/// The position automaton can have an edge for each pair of positions.
const MOST_POSITIONS: usize = 2_000;
/// A longer label is cut short.
const MOST_LABEL_CHARS: usize = 48;

/// An automaton, and what its codes stand for.
pub struct Picture {
    pub automaton: Automaton,
    encoding: Encoding,
}

impl Picture {
    pub fn new(source: &Source, construction: Construction, stage: Stage) -> Result<Self> {
        let Source { pattern, options, .. } = source;
        let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
        let thompson = |expr: &Expr| -> Result<Nfa> {
            let builder =
                Builder::new(&encoding, pattern.haystack, options.state_limit).polynomial(options.polynomial);
            Ok(builder.patterns(std::slice::from_ref(expr))?)
        };
        let expr = Normalized::new(&pattern.expr).whole();
        let own = thompson(&expr)?;
        let drawn = match construction {
            Construction::Thompson => Automaton::of_nfa(&own),
            Construction::BerrySethi => Automaton::of_positions(&positions(&own)?),
            Construction::Explicit => explicit(&expr, thompson)?,
        };
        let automaton = match stage {
            Stage::Nfa => drawn,
            Stage::EpsilonFree => {
                drawn.without_epsilon().ok_or("without ε-edges this NFA has too many edges to draw")?
            }
            Stage::Dfa | Stage::Minimal => {
                let nfa = if construction == Construction::Thompson { own } else { drawn.to_nfa() };
                let budget = Budget::required(&nfa, options.state_limit);
                let dfa = determinize(&nfa, Goal::Whole, budget).and_then(|dfa| {
                    if stage == Stage::Minimal { budget.admit(minimize(&dfa)) } else { Ok(dfa) }
                });
                Automaton::of_dfa(&dfa.map_err(language::Error::TooLarge)?, &nfa.probes)
            }
        };
        Ok(Self { automaton, encoding })
    }

    pub fn draw(&self, format: Format) -> String {
        let mut lines = Vec::new();
        let states = self.automaton.states.iter().enumerate();
        let edges = states.clone().flat_map(|(from, state)| state.edges.iter().map(move |edge| (from, edge)));
        let edges = edges.map(|(from, (label, to))| (from, shortened(self.spell(label)), to));
        match format {
            Format::Dot => {
                lines.push(DOT_HEADER.to_owned());
                let accepting = states.filter(|(_, state)| state.accepts);
                lines.extend(accepting.map(|(number, _)| format!("    {number} [shape=doublecircle]")));
                lines.push("    start -> 0".to_owned());
                lines
                    .extend(edges.map(|(from, text, to)| {
                        format!("    {from} -> {to} [label=\"{}\"]", for_dot(&text))
                    }));
                lines.push("}".to_owned());
            }
            Format::Mermaid => {
                lines.push(MERMAID_HEADER.to_owned());
                lines.extend(states.map(|(number, state)| match state.accepts {
                    true => format!("    s{number}((({number})))"),
                    false => format!("    s{number}(({number}))"),
                }));
                lines.push("    start --> s0".to_owned());
                lines
                    .extend(edges.map(|(from, text, to)| {
                        format!("    s{from} -->|\"{}\"| s{to}", for_mermaid(&text))
                    }));
            }
        }
        lines.join("\n") + "\n"
    }

    /// A label in the syntax of patterns.
    fn spell(&self, label: &Label) -> String {
        let class = |codes: ByteSet| notation::class(&self.encoding.units(codes));
        match *label {
            Label::Epsilon => "ε".to_owned(),
            Label::Codes(codes) => match class(codes) {
                text if text == " " || text == "ε" => format!("[{text}]"),
                text => text,
            },
            Label::Neighbour { direction, codes: ByteSet::EMPTY, edge: true } => {
                if direction == Direction::Behind { r"\A" } else { r"\z" }.to_owned()
            }
            // Only a negative look-around holds at the edge of the input.
            Label::Neighbour { direction, codes, edge } => {
                let opener = notation::opener(Around::new(direction, edge));
                format!("{opener}{})", class(if edge { !codes } else { codes }))
            }
            Label::Probe(ref probe, answer) => {
                let around = Around::new(probe.direction, !answer);
                match &probe.body {
                    Body::Pattern(body) => notation::pattern(&Expr::new(Kind::Around(around, body.clone()))),
                    Body::Automaton(..) => format!("{}a longer match)", notation::opener(around)),
                }
            }
        }
    }
}

const DOT_HEADER: &str = "digraph {
    rankdir=LR
    node [shape=circle, fontname=\"Helvetica\"]
    edge [fontname=\"Courier\"]
    start [shape=point]";

const MERMAID_HEADER: &str = "flowchart LR
    start[\" \"]
    style start fill:none,stroke:none";

fn positions(nfa: &Nfa) -> Result<Positions> {
    Positions::new(nfa, MOST_POSITIONS).ok_or_else(|| {
        format!(
            "the Berry–Sethi construction takes at most {MOST_POSITIONS} positions, and no assertions but `\\A` \
             and `\\z`\nhelp: use `--construction thompson` or `--construction explicit`"
        )
        .into()
    })
}

fn shortened(text: String) -> String {
    text.char_indices().nth(MOST_LABEL_CHARS).map_or(text.clone(), |(end, _)| format!("{}…", &text[..end]))
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn for_dot(text: &str) -> String {
    text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// Mermaid reads HTML and Markdown in a label, and so all punctuation goes by its number.
fn for_mermaid(text: &str) -> String {
    let escape = |c: char| if c.is_ascii_punctuation() { format!("#{};", c as u32) } else { c.to_string() };
    text.chars().map(escape).collect()
}
