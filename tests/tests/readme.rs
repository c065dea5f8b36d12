//! What the README shows of the macro's output is what the macro gives.

use regex_macro_impl::expand;

const README: &str = include_str!("../../README.md");

/// The README's code block that contains `text`.
fn block(text: &str) -> String {
    let blocks = README.split("```").skip(1).step_by(2);
    let block = blocks.into_iter().find(|block| block.contains(text)).expect("the README has such a block");
    block.lines().skip(1).map(|line| format!("{line}\n")).collect()
}

/// Code without what formatting adds and takes away.
fn bare(code: &str) -> String {
    code.replace([' ', '\n', ','], "")
}

fn expansion(pattern: &str) -> String {
    expand::regex(format!("[regex_macro] str hosted struct Name = {pattern:?};").parse().unwrap()).to_string()
}

#[test]
fn the_expansion() {
    for (pattern, item) in [("(a|b)*abb", "const fn step"), ("^([0-9]+)x([0-9]+)$", "fn follow")] {
        let expansion = expansion(pattern);
        assert!(bare(&expansion).contains(&bare(&block(item))), "`{item}` is not as in:\n{expansion}");
    }
}

#[test]
fn the_tutorial_has_the_same_automaton() {
    assert!(
        bare(&include_str!("../../docs/tutorial.md").replace('\r', ""))
            .contains(&bare(&block("const fn step")))
    );
}

#[test]
fn the_error() {
    let error = include_str!("../errors/ui/readme.stderr").replace("ui/readme.rs", "src/main.rs");
    assert_eq!(block("error: "), error.replace('\r', ""));
}

#[test]
fn expansion_is_deterministic() {
    let patterns =
        [r"(?<user>\w+)@(\pL+|é)\b", "(?i)alpha|beta|gamma|delta|eta|theta|iota|kappa", "[01]*1[01]{30}"];
    // Another thread has other hash keys and empty caches, and meets the patterns in another order.
    let mut backwards =
        std::thread::spawn(move || patterns.into_iter().rev().map(expansion).collect::<Vec<_>>())
            .join()
            .unwrap();
    backwards.reverse();
    assert!(patterns.map(expansion) == *backwards);
}
