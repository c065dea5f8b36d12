//! Every small pattern and every short string.

use std::collections::BTreeSet;

/// Every pattern of at most `size` nodes, shortest first.
///
/// A leaf is one of `atoms`. An inner node is a concatenation, an alternation, a capture group or
/// one of `quantifiers`. The atoms `a` and `b` and the quantifier `*` give, at size 2,
/// `a b a* b* (a) (b)`. The count grows about sixfold with each node.
pub fn patterns(atoms: &[&str], quantifiers: &[&str], size: usize) -> Vec<String> {
    let leaves = atoms.iter().map(|&atom| {
        // The empty pattern takes no quantifier without parentheses.
        (atom.to_owned(), if atom.is_empty() { Binding::Sequence } else { Binding::Atom })
    });
    let mut by_size: Vec<BTreeSet<Text>> = vec![BTreeSet::new(), leaves.collect()];
    for nodes in 2..=size {
        let mut texts = BTreeSet::new();
        for body in &by_size[nodes - 1] {
            texts.insert((format!("({})", body.0), Binding::Atom));
            let atom = operand(body, Binding::Atom);
            texts.extend(
                quantifiers.iter().map(|quantifier| (format!("{atom}{quantifier}"), Binding::Sequence)),
            );
        }
        for left_nodes in 1..nodes - 1 {
            for left in &by_size[left_nodes] {
                for right in &by_size[nodes - 1 - left_nodes] {
                    let sequence = operand(left, Binding::Sequence) + &operand(right, Binding::Sequence);
                    texts.insert((sequence, Binding::Sequence));
                    texts.insert((format!("{}|{}", left.0, right.0), Binding::Alternation));
                }
            }
        }
        by_size.push(texts);
    }
    let all = by_size.into_iter().take(size + 1).flatten();
    let distinct: BTreeSet<_> = all.map(|(text, _)| (text.len(), text)).collect();
    distinct.into_iter().map(|(_, text)| text).collect()
}

/// Every string of at most `length` of `letters`, shortest first.
pub fn strings(letters: &[impl AsRef<[u8]>], length: usize) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    let mut longest = 0..1;
    for _ in 0..length {
        for stem in longest.clone() {
            for letter in letters {
                all.push([&all[stem], letter.as_ref()].concat());
            }
        }
        longest = longest.end..all.len();
    }
    all
}

/// How tightly the outermost operator of a pattern binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Alternation,
    Sequence,
    Atom,
}

type Text = (String, Binding);

fn operand((text, binding): &Text, needed: Binding) -> String {
    if *binding < needed { format!("(?:{text})") } else { text.clone() }
}
