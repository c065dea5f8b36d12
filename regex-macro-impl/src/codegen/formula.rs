//! A formula, spelt as a type.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, number};
use crate::layout::{Formula, FormulaFirst};

impl Emitter {
    /// A `FormulaFirst` in front of `general`.
    pub fn formula(&mut self, FormulaFirst { formula, classes }: &FormulaFirst, general: &Value) -> Value {
        let (formula, count, Value { ty, reference, .. }) = (spell(formula), number(classes.len()), general);
        self.table_bytes += size_of_val(classes.as_slice());
        let classes = classes.iter().copied().map(array);
        let fields = quote!({ formula: PhantomData, classes: [#(#classes),*], general: #reference });
        Value::of("FormulaFirst", &[&quote!(PhantomData<#formula>), &count, ty], fields)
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
