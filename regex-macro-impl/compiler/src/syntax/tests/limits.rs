//! Patterns on both sides of each limit.

use super::*;

fn assert_passes(text: &str, limit: Limit) {
    assert_eq!(*error(text).kind(), ErrorKind::Limit(limit));
}

#[test]
fn length() {
    assert_passes(&"é".repeat(MAX_LENGTH / 2 + 1), Limit::Length);
}

#[test]
fn nesting() {
    let nested = |open: &str, levels| format!("{}a{}", open.repeat(levels), ")".repeat(levels));
    assert_eq!(tree(&nested("(", 250)).depth(), 251);
    assert_eq!(tree(&nested("(?!", 250)).depth(), 251);
    assert_eq!(tree(&nested("(?=", 250)), tree("(?=a)"));
    assert_eq!(tree(&format!("{}a{}", "[".repeat(250), "]".repeat(250))), tree("a"));
    assert_passes(&nested("(", 251), Limit::Nesting);
    assert_passes(&nested("(?=", 20_000), Limit::Nesting);
    assert_passes(&format!("a{}", "*".repeat(20_000)), Limit::Nesting);
}

#[test]
fn size() {
    assert_eq!(tree("a{999999}").size(), MAX_SIZE);
    assert_passes("a{1000000}", Limit::Size);
    assert_passes("a{4294967295}{4294967295}{4294967295}", Limit::Size);
    assert_eq!(error("b(((a{1000}){1000}){1000})").span(), 3..18);
    assert_eq!(tree("(?:a{1000}{1000}{1000}){0}b"), tree("b"));
}

#[test]
fn class_ranges() {
    assert_eq!(tree(&r"[\w.]".repeat(5000)).size(), 5001);
    let distinct: String = (0..2000).map(|n| format!(r"[\w\x{{{:X}}}]", 0xE000 + n)).collect();
    assert_passes(&distinct, Limit::ClassRanges);
}
