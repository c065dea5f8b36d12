//! A prefilter, spelt as a constant.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, number, option};
use crate::alphabet::Encoding;
use crate::layout::{GapPart, LeadingLoop, Prefilter};
use crate::prefilter::Scan;

impl Emitter {
    /// The type of its scan, and a `Prefilter`.
    pub fn prefilter(&mut self, prefilter: &Prefilter) -> (TokenStream, Value) {
        let scan = prefilter.scan.as_ref().map_or_else(|| Value::of("Everywhere", &[], quote!()), scan);
        let gap = prefilter.gap.iter().map(|&GapPart { class, most }| {
            let (class, most) = (number(class.into()), option(most.map(number)));
            quote!(GapPart { class: #class, most: #most })
        });
        let value = self.once(prefilter, |this| {
            let (distance, classes) = (number(prefilter.distance), this.by_byte(&prefilter.classes));
            let asks_codes = !prefilter.gap.is_empty() || prefilter.leading_loop != LeadingLoop::Absent;
            let reader = this.reader(if asks_codes { &prefilter.encoding } else { &Encoding::Bytes });
            let fields = quote!({ scan: #scan, reader: #reader, distance: #distance, gap: &[#(#gap),*], classes: #classes });
            this.constant("PREFILTER", Value::of("Prefilter", &[&scan.ty], fields))
        });
        (scan.ty, value)
    }
}

fn scan(chosen: &Scan) -> Value {
    match chosen {
        Scan::Bytes(tests) => {
            let offsets = array(tests.iter().map(|test| test.offset));
            let masks = array(tests.iter().map(|test| test.mask));
            let values = array(tests.iter().map(|test| test.value));
            Value::of(
                "Bytes",
                &[&number(tests.len())],
                quote!({ offsets: #offsets, masks: #masks, values: #values }),
            )
        }
        Scan::AnyByte(values) => {
            let (count, values) = (number(values.len()), array(values.iter().copied()));
            Value::of("AnyByte", &[&count], quote!({ values: #values }))
        }
        Scan::Nibbles(tests) => {
            let offsets = array(tests.iter().map(|test| test.offset));
            let low = tests.iter().map(|test| array(test.tables.low));
            let high = tests.iter().map(|test| array(test.tables.high));
            let fields = quote!({ offsets: #offsets, low: [#(#low),*], high: [#(#high),*] });
            Value::of("Nibbles", &[&number(tests.len())], fields)
        }
        Scan::After(len, inner) => {
            let (len, inner) = (number(*len), scan(inner));
            Value::of("After", &[&inner.ty], quote!({ scan: #inner, len: #len }))
        }
        &Scan::CharRun(tables, len) => {
            let run = scan(&Scan::Run(tables, len));
            Value::of("CharRun", &[], quote!((#run)))
        }
        &Scan::Run(tables, len) => {
            let (low, high) = (array(tables.low), array(tables.high));
            Value::of("Run", &[], quote!({ low: #low, high: #high, len: #len }))
        }
    }
}
