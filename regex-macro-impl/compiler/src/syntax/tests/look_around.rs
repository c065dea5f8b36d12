//! How look-around is read, and where it may stand.

use super::*;

#[test]
fn the_four_operators() {
    use Direction::*;
    for (text, direction, negated) in
        [("(?=a)", Ahead, false), ("(?!a)", Ahead, true), ("(?<=a)", Behind, false), ("(?<!a)", Behind, true)]
    {
        assert_eq!(*tree(text).kind(), Kind::Around(Around::new(direction, negated), tree("a")));
    }
}

#[test]
fn only_real_openers_are_rewritten() {
    assert_eq!(tree(r"(?=a)[(?!-#]\(?<="), Expr::concat([tree("(?=a)"), tree(r"[(?!-#]\(?<=")]));
    assert_eq!(tree("(?x) # (?=\n ( # why\n ?<! a | bc )"), tree("(?<!a|bc)"));
    assert_eq!(tree("(?=a)( ?=)"), Expr::concat([tree("(?=a)"), tree("( ?=)")]));
    assert_eq!(tree(r"(?-u)(?<=\w)"), tree("(?<=[0-9A-Za-z_])"));
    assert_eq!(tree("(?=(?i)a)a"), tree("(?=[Aa])a"));
    assert!(matches!(error("(?=*)").kind(), ErrorKind::Syntax(_)));
}

#[test]
fn groups_inside() {
    assert_eq!(*error("(?:(?=(a)|b).)+").kind(), ErrorKind::OptionalGroupInLookAround);
    let pattern = parse("(?!(?<x>a))(b)", Haystack::Str).unwrap();
    assert_eq!(pattern.group_names, [None, Some("x".into()), None]);
    assert_eq!(pattern.expr, Expr::concat([tree("(?!a)"), Expr::new(Kind::Group(2, tree("b")))]));
}

#[test]
fn unbounded_look_ahead_at_a_start() {
    for text in [
        r"^(?=.*[0-9])(?=.*[a-z])(?!.*\s).{8,}$",
        r"\A\b(?=a+)b",
        r"x|(^(?=a+)b)",
        r"^(?:(?=a+)b|c)d",
        r"(?m)^(?=.*\n)a",
        r"(?mR)^(?=.*a)b",
    ] {
        assert_eq!(
            tree(text),
            Fragment::parse(text, Reading::new(Haystack::Str, Syntax::Regex)).unwrap().expr
        );
    }
}

#[test]
fn unbounded_look_ahead_at_the_end_moves_to_the_root() {
    let parts = |texts: &[&str]| Expr::concat(texts.iter().map(|text| tree(text)));
    assert_eq!(tree("(a(b(?=c+))(?!d*e))"), parts(&["(a(b))", "(?=c+)", "(?!d*e)"]));
    assert_eq!(tree(r"a(?=b+)(?!c)\b"), parts(&[r"a(?!c)\b", "(?=b+)"]));
}

#[test]
fn unbounded_look_around_elsewhere_is_refused() {
    for (text, fault) in [
        ("a(?=b+)c", "(?=b+)"),
        ("^(?=b+)a+(?=b+)c", "(?=b+)"),
        ("^a*(?=b+)c", "(?=b+)"),
        ("^(?:a|aa){9}(?=b+)c", "(?=b+)"),
        ("^a{2000}(?=b+)c", "(?=b+)"),
        ("(?:^|x)(?=b+)c", "(?=b+)"),
        ("(?:^(?=b+)c)+", "(?=b+)"),
        ("ax|c(?=b+)", "(?=b+)"),
        ("a(?=c(?=b+))", "(?=b+)"),
        ("a(?=c*(?=b+))", "(?=b+)"),
        (r"(?m)^(?=\s*)c", r"(?=\s*)"),
        (r"(?mR)^(?=[^\n]*)c", r"(?=[^\n]*)"),
        ("^(?<=b+)", "(?<=b+)"),
    ] {
        let error = error(text);
        assert!(matches!(error.kind(), ErrorKind::UnboundedLookAhead(_) | ErrorKind::UnboundedLookBehind));
        assert_eq!((error.span().start, &text[error.span()]), (text.rfind(fault).unwrap(), fault));
    }
}
