//! A prefilter, spelt as a constant.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, array, number, option, variant};
use crate::alphabet::Encoding;
use crate::layout::{GapPart, LeadingLoop, Prefilter};
use crate::prefilter::Scan;

impl Emitter {
    /// A reference to a `Prefilter`.
    pub fn prefilter(&mut self, prefilter: &Prefilter) -> TokenStream {
        let gap = prefilter.gap.iter().map(|&GapPart { class, most }| {
            let (class, most) = (number(class.into()), option(most.map(number)));
            quote!(GapPart { class: #class, most: #most })
        });
        let value = self.once(prefilter, |this| {
            let (distance, classes) = (number(prefilter.distance), this.by_byte(&prefilter.classes));
            let asks_codes = !prefilter.gap.is_empty() || prefilter.leading_loop != LeadingLoop::Absent;
            let reader = this.reader(if asks_codes { &prefilter.encoding } else { &Encoding::Bytes });
            let scan = option(prefilter.scan.as_ref().map(scan).map(|scan| quote!(&#scan)));
            let leading_loop = variant(prefilter.leading_loop);
            let fields = quote!({
                scan: #scan, reader: #reader, distance: #distance, gap: &[#(#gap),*], classes: #classes, leading_loop: LeadingLoop::#leading_loop,
            });
            this.constant("PREFILTER", Value::of("Prefilter", &[], fields))
        });
        value.reference
    }
}

/// A `Scan`.
pub(super) fn scan(chosen: &Scan) -> TokenStream {
    match chosen {
        Scan::Bytes(tests) => {
            let offsets = array(tests.iter().map(|test| test.offset));
            let masks = array(tests.iter().map(|test| test.mask));
            let values = array(tests.iter().map(|test| test.value));
            quote!(Bytes { offsets: #offsets, masks: #masks, values: #values })
        }
        Scan::Nibbles(tests) => {
            let offsets = array(tests.iter().map(|test| test.offset));
            let low = tests.iter().map(|test| array(test.tables.low));
            let high = tests.iter().map(|test| array(test.tables.high));
            quote!(Nibbles { offsets: #offsets, low: [#(#low),*], high: [#(#high),*] })
        }
        Scan::After(len, inner) => {
            let (len, inner) = (number(*len), scan(inner));
            quote!(After(#len, &#inner))
        }
        &Scan::CharRun(tables, len) => {
            let run = scan(&Scan::Run(tables, len));
            quote!(CharRun(#run))
        }
        &Scan::Run(tables, len) => {
            let (low, high) = (array(tables.low), array(tables.high));
            quote!(Run { low: #low, high: #high, len: #len })
        }
    }
}
