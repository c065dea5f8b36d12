//! Tables with an entry for each byte. Most have a few classes, and are spelt as their ranges.

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

use super::emitter::{Emitter, Value};

/// With more ranges than this, a table of bytes is spelt out. That is one token, and no work for `const` evaluation.
const MOST_RANGES: usize = 8;

impl Emitter {
    /// A reference to the columns of a DFA. The DFAs of a pattern often have the same, which then become one constant.
    pub(super) fn columns(&mut self, columns: &[u8; 256]) -> TokenStream {
        if let Some((_, name)) = self.columns.iter().find(|(known, _)| known == columns) {
            return name.clone();
        }
        let reference = self.by_byte(columns);
        let value = Value { ty: quote!([u8; 256]), expr: quote!(*#reference), reference };
        let name = self.constant("COLUMNS", value).reference;
        self.columns.push((*columns, name.clone()));
        name
    }

    /// A reference to `table`, in the shorter spelling.
    pub(super) fn by_byte(&mut self, table: &[u8; 256]) -> TokenStream {
        let changes = table.windows(2).filter(|pair| pair[0] != pair[1]).count();
        if changes <= 2 * MOST_RANGES { self.spread(table) } else { self.table(table).into_token_stream() }
    }

    /// A reference to `table`, which the runtime's `spread` makes of its ranges.
    pub(super) fn spread<T: Copy + Eq + Into<u64>>(&mut self, table: &[T]) -> TokenStream {
        self.table_bytes += size_of_val(table);
        let runs: Vec<&[T]> = table.chunk_by(T::eq).collect();
        let otherwise = runs.iter().max_by_key(|run| run.len()).map_or(0, |run| run[0].into());
        let (mut ranges, mut first) = (Vec::new(), 0);
        for run in runs {
            if run[0].into() != otherwise {
                let [first, last] =
                    [first, first + run.len() - 1].map(|byte| Literal::byte_character(byte as u8));
                let entry = Literal::u64_unsuffixed(run[0].into());
                ranges.push(quote!((#first, #last, #entry)));
            }
            first += run.len();
        }
        let otherwise = Literal::u64_unsuffixed(otherwise);
        quote!(&spread(#otherwise, &[#(#ranges),*]))
    }
}
