//! A formula, spelt as a type.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, number};
use crate::layout::{Bitwise, Formula};
use crate::plan::Whole;

impl Emitter {
    /// A `Bitwise` in front of `general`.
    pub fn bitwise(
        &mut self,
        Bitwise { formula, ascii, high, encoding }: &Bitwise,
        general: &Whole,
    ) -> Value {
        let (formula, count) = (spell(formula), number(ascii.len()));
        self.table_bytes += size_of_val(ascii.as_slice());
        let (ascii, high, reader) =
            (ascii.iter().copied().map(array), self.table(high), self.reader(encoding));
        let Value { ty, reference, .. } = self.whole(general);
        let fields = quote!({
            formula: PhantomData, classes: Classes { ascii: [#(#ascii),*], high: #high, reader: #reader }, general: #reference,
        });
        Value::of("Bitwise", &[&quote!(PhantomData<#formula>), &count, &ty], fields)
    }
}

fn spell(formula: &Formula) -> TokenStream {
    match formula {
        &Formula::Run { class, min, max } => {
            let [class, min, max] = [class, min as usize, max as usize].map(number);
            quote!(Repeat<#class, #min, #max>)
        }
        Formula::Then(parts) => halves(&quote!(Then), parts),
        Formula::Or(parts) => halves(&quote!(Or), parts),
    }
}

/// A balanced tree of the binary type `join`, since rustc limits how deep a type may nest.
fn halves(join: &TokenStream, parts: &[Formula]) -> TokenStream {
    match parts {
        [] => quote!(()),
        [only] => spell(only),
        _ => {
            let (front, back) = parts.split_at(parts.len() / 2);
            let (front, back) = (halves(join, front), halves(join, back));
            quote!(#join<#front, #back>)
        }
    }
}
