//! One sort for the whole compiler.
//!
//! Every user builds this crate. The standard sorts are compiled afresh for each type and each
//! comparison, which for two dozen calls was a seventh of all the code. This one is compiled once.

use std::cmp::Ordering;

/// Sorts `items`, keeping equal ones in their order.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
    for (place, from) in swaps {
        items.swap(place, from);
    }
}

/// Sorts `items` in their own order.
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Sorts `items` by a key, which is worked out for each comparison.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// The swaps that sort `len` items, given how the items at two indices compare.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is undone by passing its first item along it.
    let mut swaps = Vec::new();
    for first in 0..len {
        let mut place = first;
        while sources[place] != first {
            let from = std::mem::replace(&mut sources[place], place);
            if from == place {
                break;
            }
            swaps.push((place, from));
            place = from;
        }
        sources[place] = place;
    }
    swaps
}

#[test]
fn it_agrees_with_the_standard_stable_sort() {
    for len in 0..=6 {
        for digits in 0..3usize.pow(len) {
            let mut items: Vec<_> = (0..len).map(|place| (digits / 3usize.pow(place) % 3, place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            sort_by(&mut items, |a, b| a.0.cmp(&b.0));
            assert_eq!(items, expected);
        }
    }
}
