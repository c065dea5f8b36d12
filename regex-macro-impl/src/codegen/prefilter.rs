//! A prefilter's scan, spelt as a constant.

use quote::quote;

use super::emitter::{Value, array, number};
use crate::prefilter::Scan;

/// A `Prefilter`.
pub fn prefilter(scan: Option<&Scan>) -> Value {
    match scan {
        None => Value { ty: quote!(Everywhere), expr: quote!(Everywhere) },
        Some(Scan::Bytes(tests)) => {
            let (count, offsets) = (number(tests.len()), array(tests.iter().map(|test| test.offset)));
            let masks = array(tests.iter().map(|test| test.mask));
            let values = array(tests.iter().map(|test| test.value));
            Value {
                ty: quote!(Bytes<#count>),
                expr: quote!(Bytes { offsets: #offsets, masks: #masks, values: #values }),
            }
        }
        Some(Scan::AnyByte(values)) => {
            let (count, values) = (number(values.len()), array(values.iter().copied()));
            Value { ty: quote!(AnyByte<#count>), expr: quote!(AnyByte { values: #values }) }
        }
        Some(Scan::Nibbles(tests)) => {
            let (count, offsets) = (number(tests.len()), array(tests.iter().map(|test| test.offset)));
            let low = tests.iter().map(|test| array(test.tables.low));
            let high = tests.iter().map(|test| array(test.tables.high));
            let expr = quote!(Nibbles { offsets: #offsets, low: [#(#low),*], high: [#(#high),*] });
            Value { ty: quote!(Nibbles<#count>), expr }
        }
        Some(Scan::After(len, inner)) => {
            let (len, Value { ty, expr }) = (number(*len), prefilter(Some(inner)));
            Value { ty: quote!(After<#ty>), expr: quote!(After { scan: #expr, len: #len }) }
        }
        Some(&Scan::Run(tables, len)) => {
            let (low, high) = (array(tables.low), array(tables.high));
            Value { ty: quote!(Run), expr: quote!(Run { low: #low, high: #high, len: #len }) }
        }
    }
}
