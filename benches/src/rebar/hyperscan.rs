//! rebar's models for Hyperscan, in block mode.

use std::hint::black_box;

use hyperscan::prelude::{BlockDatabase, Builder, CompileFlags, Matching, Pattern, Patterns};

use super::{Model, Workload};
use crate::timing::Run;

pub(super) fn run<'a>(workload: &Workload, haystacks: &'a [&'a [u8]]) -> Result<Run<'a>, String> {
    let mut flags = match workload.model {
        Model::Count => CompileFlags::empty(),
        Model::CountSpans => CompileFlags::SOM_LEFTMOST,
        Model::Grep => CompileFlags::SINGLEMATCH,
        Model::CountCaptures => return Err("it has no groups".to_owned()),
    };
    if workload.unicode {
        flags |= CompileFlags::UTF8 | CompileFlags::UCP;
    }
    let compile = || -> hyperscan::Result<_> {
        let patterns = workload.patterns.iter().map(|&pattern| Pattern::with_flags(pattern, flags));
        let database: BlockDatabase = patterns.collect::<Result<Patterns, _>>()?.build()?;
        let scratch = database.alloc_scratch()?;
        Ok((database, scratch))
    };
    let (database, scratch) = compile().map_err(|error| error.to_string())?;
    let sums_spans = workload.model == Model::CountSpans;
    Ok(Box::new(move || {
        let mut total = 0;
        for haystack in black_box(haystacks) {
            let on_match = |_, start: u64, end: u64, _| {
                total += if sums_spans { end - start } else { 1 };
                Matching::Continue
            };
            database.scan(haystack, &scratch, on_match).map_err(|error| error.to_string())?;
        }
        Ok(total)
    }))
}
