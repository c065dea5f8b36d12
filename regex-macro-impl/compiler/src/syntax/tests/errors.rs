//! The cause, the span, the mend and the drawing of errors.

use super::*;

#[test]
fn habits_of_other_dialects_are_named() {
    for (text, fault, words) in [
        (r"(a)\1", r"\1", "back-reference"),
        (r"(?<x>a)\k<x>b", r"\k<x>", "back-reference"),
        (r"\k'x'b", r"\k'x'", "back-reference"),
        (r"\k{x}b", r"\k{x}", "back-reference"),
        (r"\g{-1}b", r"\g{-1}", "back-reference"),
        (r"\g1b", r"\g1", "back-reference"),
        ("(?P=x)b", "(?P=x)", "back-reference"),
        ("(a(?1))", "(?1)", "recursion"),
        ("(a(?-1))", "(?-1)", "recursion"),
        ("(?&x)b", "(?&x)", "recursion"),
        ("(?P>x)b", "(?P>x)", "recursion"),
        (r"\g<x>b", r"\g<x>", "recursion"),
        (r"a[\h]", r"\h", r"[\t\p{Zs}\u180E]"),
        (r"a\Z", r"\Z", r"`\z`"),
        (r"\Qa.b\E", r"\Q", "backslash"),
        (r"a\0", r"\0", "octal"),
        ("a{,3}", "{,", "{0,3}"),
        ("a(?#b)", "(?#", "pcre"),
        ("(a)?(?(1)b)", "(?(", "conditional"),
        ("(*UTF8)a", "(*UTF8)", "setting `(*UTF)`"),
        ("(*CRLF)a", "(*CRLF)", "line ends"),
        ("a(*SKIP)(*F)|b", "(*SKIP)", "verb"),
        ("a(*F)", "(*F)", "(?!)"),
        ("(?[a])", "(?[", "extended class"),
        ("(?<*a)", "(?<*", "non-atomic look-behind"),
        ("(?*a)", "(?*", "non-atomic look-ahead"),
        (r"(a)\1412", r"\141", "octal"),
        (r"(?=a)[\1-\7]", r"\1", "octal"),
        (r"[a]\7", r"\7", "back-reference"),
        (r"()()()()()()()()()()\10", r"\1", "back-reference"),
        (r"a\p{Cs}", r"\p{Cs}", "surrogates"),
        (r"(?i)[\P{gc=Surrogate}]", r"\P{gc=Surrogate}", "surrogates"),
        ("(*a)", "", "repeat"),
        (r"a\p{Klingon}", r"\p{Klingon}", "unknown Unicode property"),
        (r"[\p{sc=Klingon}]", r"\p{sc=Klingon}", "unknown value"),
        (r"(?-u)a\xFF", r"\xFF", "bytes::regex!"),
        (r"(?-u)a.", ".", "bytes::regex!"),
        (r"(?-u)\pL", r"\pL", "(?u:"),
        (r"(?<=a)(?=b)\h", r"\h", "pcre"),
    ] {
        let error = error(text);
        assert_eq!(&text[error.span()], fault, "{error}");
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn an_error_shows_cause_place_and_mend() {
    let expected = "unclosed group\n  ab(c\n    ^\nhelp: add `)`, or write `\\(` for a parenthesis";
    assert_eq!(error("ab(c").to_string(), expected);
}

#[test]
fn the_caret_stands_under_the_fault() {
    for (text, line, carets) in [
        (r"é\y", r"é\y", " ^^"),
        (r"日本🦀\y", r"日本🦀\y", "      ^^"),
        ("e\u{301})", "e\u{301})", " ^"),
        ("\t\x1B\u{202E})", r"\t\u{1b}\u{202e})", "                ^"),
        ("(?x)a\n b)\nc", "line 2:  b)", "          ^"),
        ("[語-あ]", "[語-あ]", " ^^^^^"),
        ("(?i", "(?i", "   ^"),
    ] {
        assert_eq!(caret::draw(text, error(text).span()), format!("  {line}\n  {carets}"));
    }
}

#[test]
fn a_long_line_is_cut_around_the_fault() {
    let text = format!("{0}){0}", "é".repeat(1000));
    let expected = format!("  ...{0}){0}...\n  {1}^", "é".repeat(40), " ".repeat(43));
    assert_eq!(caret::draw(&text, error(&text).span()), expected);
}
