//! Draws the faulty line of a pattern with carets under the fault.

use super::{Span, UnitSet, unicode_class};

/// The most characters shown before the fault, of the fault, and after it.
const SHOWN: usize = 40;

/// Two lines: the part of `pattern` around `span`, and the carets.
pub fn draw(pattern: &str, span: Span) -> String {
    let start = pattern.floor_char_boundary(span.start);
    let line_start = pattern[..start].rfind('\n').map_or(0, |at| at + 1);
    let line_end = pattern[start..].find('\n').map_or(pattern.len(), |at| start + at);
    let end = pattern.ceil_char_boundary(span.end).clamp(start, line_end);
    let end = start + head(&pattern[start..end]).len();
    let (before, after) = (tail(&pattern[line_start..start]), head(&pattern[end..line_end]));

    let mut line = Line::default();
    if pattern.contains('\n') {
        line.push(&format!("line {}: ", pattern[..start].matches('\n').count() + 1));
    }
    line.push(if start - before.len() > line_start { "..." } else { "" });
    line.push(before);
    let indent = line.columns;
    line.push(&pattern[start..end]);
    let carets = (line.columns - indent).max(1);
    line.push(after);
    line.push(if end + after.len() < line_end { "..." } else { "" });
    format!("  {}\n  {}{}", line.text, " ".repeat(indent), "^".repeat(carets))
}

fn head(text: &str) -> &str {
    text.char_indices().nth(SHOWN).map_or(text, |(at, _)| &text[..at])
}

fn tail(text: &str) -> &str {
    text.char_indices().nth_back(SHOWN - 1).map_or(text, |(at, _)| &text[at..])
}

/// Text whose width on a terminal is known.
#[derive(Default)]
struct Line {
    text: String,
    columns: usize,
}

impl Line {
    fn push(&mut self, text: &str) {
        for c in text.chars() {
            if let Some(columns) = columns(c) {
                self.text.push(c);
                self.columns += columns;
            } else {
                self.text.extend(c.escape_default());
                self.columns += c.escape_default().len();
            }
        }
    }
}

/// The width of `c`, or `None` if it is invisible or terminals disagree on it.
fn columns(c: char) -> Option<usize> {
    if c.is_ascii() {
        return (!c.is_control()).then_some(1);
    }
    let is = |class| UnitSet::contains(&unicode_class(class), c.into());
    if is(r"[\p{C}\p{Zl}\p{Zp}\p{Variation_Selector}\p{Emoji_Modifier}\p{Regional_Indicator}]") {
        None
    } else if is(r"[\p{Mn}\p{Me}\u{1160}-\u{11FF}]") {
        Some(0)
    } else {
        Some(if is(WIDE) { 2 } else { 1 })
    }
}

/// Emoji and the East Asian blocks, which take two columns.
const WIDE: &str = r"(?x)[
    \p{Emoji_Presentation} \u{1100}-\u{115F} \u{2E80}-\u{303E} \u{3041}-\u{A4CF} \u{AC00}-\u{D7A3}
    \u{F900}-\u{FAFF} \u{FE30}-\u{FE6F} \u{FF01}-\u{FF60} \u{FFE0}-\u{FFE6} \u{20000}-\u{3FFFD}
]";
