//! Writes a set of characters, or of bytes, as a short class.
//!
//! A set is written as its members or as all but the others, whichever is shorter, and with names
//! for the Unicode classes that it contains whole: the word characters but the digits are `[^\W\d]`.
//! Set operations such as `--` are never used, as few engines have them.

use std::cell::RefCell;
use std::collections::HashMap;

use regex_macro_impl::syntax::{Unit, UnitSet, unicode_class};

/// The classes that are recognised, each before those that it contains.
const NAMES: [&str; 14] = [
    r"\D",
    r"\S",
    r"\P{L}",
    r"\W",
    r"\w",
    r"\p{Alphabetic}",
    r"\p{L}",
    r"\p{Lu}",
    r"\p{Ll}",
    r"\p{N}",
    r"\p{P}",
    r"\p{M}",
    r"\d",
    r"\s",
];
/// No named class has fewer ranges.
const FEWEST_NAMED_RANGES: usize = 10;

/// One atom that matches a member of `set`. If the set has raw bytes, it is to be read under `(?-u)`.
pub fn class(set: &UnitSet) -> String {
    thread_local! {
        // An automaton has the same few large sets on many edges.
        static KNOWN: RefCell<HashMap<UnitSet, String>> = RefCell::default();
    }
    KNOWN.with_borrow_mut(|known| known.entry(set.clone()).or_insert_with_key(spell).clone())
}

fn spell(set: &UnitSet) -> String {
    let universe = if set.has_raw_bytes() { UnitSet::any_byte() } else { UnitSet::any_char() };
    let others = without(&universe, set);
    match (set.ranges(), others.ranges()) {
        ([], _) => return r"[^\s\S]".to_owned(),
        (_, []) => return r"[\s\S]".to_owned(),
        (_, [(0x0A, 0x0A)]) => return ".".to_owned(),
        (&[(first, last)], _) if first == last => return escaped(first, r"\.+*?()|[]{}^$"),
        _ => {}
    }
    let (inside, outside) = (members(set), members(&others));
    if NAMES.contains(&&*inside) {
        inside
    } else if outside.len() + 1 < inside.len() && !is_ascii(set) {
        format!("[^{outside}]")
    } else {
        format!("[{inside}]")
    }
}

/// The negation of such a set would mean one thing with Unicode and another without.
fn is_ascii(set: &UnitSet) -> bool {
    !set.has_raw_bytes() && !set.has_wide_chars()
}

fn without(set: &UnitSet, other: &UnitSet) -> UnitSet {
    set.intersection(&other.complement())
}

/// What goes between the brackets.
fn members(set: &UnitSet) -> String {
    let (mut text, mut rest) = (String::new(), set.clone());
    for name in NAMES {
        if rest.ranges().len() >= FEWEST_NAMED_RANGES && set.has_wide_chars() {
            let named = unicode_class(name);
            let smaller = without(&rest, &named);
            if named.intersection(set) == named && smaller.ranges().len() < rest.ranges().len() {
                text += name;
                rest = smaller;
            }
        }
    }
    for &(first, last) in rest.ranges() {
        // Doubled, `&` and `~` would be operators, but no member comes twice.
        let [low, high] = [first, last].map(|unit| escaped(unit, r"\[]^-"));
        text += &match last - first {
            0 => low,
            1 => low + &high,
            _ => format!("{low}-{high}"),
        };
    }
    text
}

fn escaped(unit: Unit, special: &str) -> String {
    match char::from_u32(unit) {
        None => format!(r"\x{:02X}", unit - UnitSet::RAW),
        Some(c @ ('\n' | '\r' | '\t')) => c.escape_default().to_string(),
        Some(c) if special.contains(c) => format!(r"\{c}"),
        Some(c) if c.is_ascii_control() => format!(r"\x{unit:02X}"),
        Some(c) if c.is_ascii() || is_legible(unit) => c.to_string(),
        Some(_) => format!(r"\x{{{unit:X}}}"),
    }
}

/// Whether a character can be seen alone, and leaves the order of its neighbours as it is.
fn is_legible(unit: Unit) -> bool {
    const LEGIBLE: &str = r"(?x)[
        \p{L} \p{N} \p{P} \p{S} && \x{A1}-\x{9FFF}
        && \p{Latin} \p{Greek} \p{Cyrillic} \p{Han} \p{Hiragana} \p{Katakana} \p{Common}
    ]";
    unicode_class(LEGIBLE).contains(unit)
}
