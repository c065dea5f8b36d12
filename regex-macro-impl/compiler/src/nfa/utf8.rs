//! A class of characters spelt out in bytes.
//!
//! The UTF-8 sequences of the class go into a trie whose equal subtrees are stored once. `[a-zà-ï]`
//! becomes `[a-z]`, or `\xC3` and then `[\xA0-\xAF]`.
//!
//! Invariant: the edges out of a node are disjoint. Cost: linear in the sequences.

use std::collections::HashMap;

use regex_syntax::utf8::Utf8Range;

use super::{Builder, NfaState};
use crate::alphabet::{ByteSet, utf8_sequences};
use crate::syntax::UnitSet;

type Edges = Vec<(ByteSet, NfaState)>;

impl Builder<'_> {
    pub(super) fn utf8_class(&mut self, class: &UnitSet, next: NfaState) -> NfaState {
        let sequences: Vec<_> = utf8_sequences(class).collect();
        let sequences: Vec<_> = sequences.iter().map(|sequence| sequence.as_slice()).collect();
        let mut edges = self.trie_edges(&sequences, next, &mut HashMap::new());
        let ascii = ByteSet::narrow(class);
        if !ascii.is_empty() {
            edges.insert(0, (ascii, next));
        }
        self.branch(&edges)
    }

    /// The edges out of the node for sorted `sequences`, none of them empty.
    fn trie_edges(
        &mut self,
        sequences: &[&[Utf8Range]],
        next: NfaState,
        built: &mut HashMap<Edges, NfaState>,
    ) -> Edges {
        let mut edges = Edges::new();
        for alike in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let mut target = next;
            if alike[0].len() > 1 {
                let rests: Vec<_> = alike.iter().map(|sequence| &sequence[1..]).collect();
                let below = self.trie_edges(&rests, next, built);
                target = *built.entry(below).or_insert_with_key(|below| self.branch(below));
            }
            let bytes = ByteSet::range(alike[0][0].start, alike[0][0].end);
            match edges.iter_mut().find(|edge| edge.1 == target) {
                Some(edge) => edge.0 |= bytes,
                None => edges.push((bytes, target)),
            }
        }
        edges
    }

    fn branch(&mut self, edges: &Edges) -> NfaState {
        let starts = edges.iter().map(|&(bytes, target)| self.consume(bytes, target)).collect();
        self.split(starts)
    }
}
