//! Direct code, spelt as functions. Steps in a row are joined by `&&`, and the branches of a choice by `||`.

use std::rc::Rc;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

use super::emitter::{Emitter, Value, number, option};
use crate::direct::{Class, ClassId, Direct, High, Neighbours, Run, Step, Test};
use crate::layout::{Probe, Ranges};
use crate::syntax::Repeat;

/// Cells come in multiples of this, so that most patterns have one type of engine.
const CELLS_AT_ONCE: usize = 4;

impl Emitter {
    /// A `Direct`, which asks the optional `prefilter` where to search.
    pub fn direct_code(&mut self, code: &Direct, probes: &[Rc<Probe>], prefilter: &TokenStream) -> Value {
        let function = self
            .once(&code.parts, |emitter| Speller { emitter, code, probes, parts: Vec::new() }.functions());
        let (idle, anchored) = (self.class(code, code.idle), code.anchored);
        let origin = quote!(&Origin { idle: #idle, anchored: #anchored, prefilter: #prefilter });
        let cells = code.cells.max(usize::from(!code.fast)).next_multiple_of(CELLS_AT_ONCE);
        Value::of("Direct", &[&width(code), &number(cells)], quote!({ code: #function, origin: #origin }))
    }

    /// A reference to a `Class`.
    fn class(&mut self, code: &Direct, ClassId(index): ClassId) -> TokenStream {
        let class @ Class { codes, high, ranges: scanned } = &code.classes[index];
        let class = self.once(class, |this| {
            let high = match high {
                High::Nothing => quote!(Nothing),
                High::Bytes => quote!(Bytes),
                High::Chars => quote!(Chars),
                High::Codes => {
                    let (reader, wide) = (this.reader(&code.encoding), this.table(&codes.bitmap()[16..]));
                    quote!(Codes(&Codes::new(#reader, #wide)))
                }
            };
            let (bounds, width) = (this.table(&scanned.bounds()), width(code));
            this.constant(
                "CLASS",
                Value::new(quote!(Class<#width>), quote!(Class::new(#bounds, High::#high))),
            )
        });
        class.reference
    }
}

struct Speller<'a> {
    emitter: &'a mut Emitter,
    code: &'a Direct,
    probes: &'a [Rc<Probe>],
    /// The names of the functions so far.
    parts: Vec<Ident>,
}

impl Speller<'_> {
    /// Adds a function for each part, and gives that of the whole pattern.
    fn functions(mut self) -> Value {
        let (code, width) = (self.code, width(self.code));
        for (index, part) in code.parts.iter().enumerate() {
            let is_whole = index + 1 == code.parts.len();
            let (name, steps) =
                (self.emitter.name(if is_whole { "follow" } else { "rest" }), self.steps(part));
            // A hint makes the optimiser copy a shared part even for size.
            let hint = (code.fast || is_whole).then(|| quote!(#[inline]));
            self.emitter.item(quote!(#hint fn #name(cursor: &mut Cursor<#width>) -> bool { #steps }));
            self.parts.push(name);
        }
        let whole = self.parts.last();
        Value::new(quote!(fn(&mut Cursor<#width>) -> bool), quote!(#whole))
    }

    fn steps(&mut self, steps: &[Step]) -> TokenStream {
        let steps: Vec<_> = steps.iter().map(|step| self.step(step)).collect();
        if steps.is_empty() { quote!(true) } else { quote!(#(#steps)&&*) }
    }

    fn closure(&mut self, steps: &[Step]) -> TokenStream {
        let steps = self.steps(steps);
        quote!(|cursor| #steps)
    }

    fn step(&mut self, step: &Step) -> TokenStream {
        match step {
            Step::Literal(text) => match text[..] {
                [byte] => call("byte", &[&Literal::byte_character(byte)]),
                _ => call("literal", &[&self.emitter.table(text)]),
            },
            Step::Letter(small) => call("letter", &[&Literal::byte_character(*small)]),
            &Step::Run(Run { class, cell: Some(cell), .. }) => {
                call("run_once", &[&self.class(class), &number(cell)])
            }
            Step::Run(run) => self.run(run.class, run.repeat),
            Step::Lengths(run, idle, rest) => {
                let (class, idle) = (self.class(run.class), self.emitter.ranges(idle));
                let (most, cell) = (bound(run.repeat.max), option(run.cell.map(number)));
                let choice =
                    quote!(const { &Choice { class: #class, most: #most, cell: #cell, idle: #idle } });
                call(if run.repeat.greedy { "greedy" } else { "lazy" }, &[&choice, &self.closure(rest)])
            }
            Step::Between(pairs) => {
                let pairs: Vec<_> = pairs.iter().map(|pair| self.neighbours(pair)).collect();
                if let [pair] = &pairs[..] { pair.clone() } else { quote!((#(#pairs)||*)) }
            }
            &Step::Probe(index, wanted) => {
                let (probe, not) = (self.emitter.probe(&self.probes[index]), (!wanted).then(|| quote!(!)));
                quote!(#not cursor.probe(#probe))
            }
            Step::Mark(slot) => call("mark", &[&number(*slot)]),
            Step::Unset(groups) => call("unset", &[&number(groups.start), &number(groups.end)]),
            Step::Undoing(group, steps) => call("undoing", &[&number(*group), &self.closure(steps)]),
            Step::Choice(branches) => self.choice(branches),
            Step::Rounds(repeat, round) => {
                call("rounds", &[&bound(Some(repeat.min)), &bound(repeat.max), &self.closure(round)])
            }
            Step::Counts { repeat, groups, round, rest } => {
                let [min, max, first, end] =
                    [bound(Some(repeat.min)), bound(repeat.max), number(groups.start), number(groups.end)];
                let (round, rest) = (self.closure(round), self.closure(rest));
                match repeat.greedy {
                    true => quote!(cursor.greedy_rounds((#min, #max), (#first, #end), #round, #rest)),
                    false => quote!(cursor.lazy_rounds((#min, #max), #round, #rest)),
                }
            }
            Step::Call(part) => {
                let part = &self.parts[*part];
                let charge = self.code.budgeted.search.then(|| quote!(cursor.retry(cursor.at()) &&));
                quote!(#charge #part(cursor))
            }
            Step::Finish => call("finish", &[]),
            Step::Row(steps) => call("row", &[&self.emitter.table(steps)]),
        }
    }

    fn choice(&mut self, branches: &[Vec<Step>]) -> TokenStream {
        let branches = branches.iter().enumerate().map(|(index, branch)| match (index, self.steps(branch)) {
            (0, steps) => steps,
            _ if branch.is_empty() => quote!(cursor.back(at)),
            (_, steps) => quote!(cursor.back(at) && #steps),
        });
        let branches: Vec<_> = branches.collect();
        quote!(({ let at = cursor.at(); #(#branches)||* }))
    }

    fn run(&mut self, class: ClassId, Repeat { min, max, .. }: Repeat) -> TokenStream {
        match (self.class(class), min, max) {
            (class, 1, Some(1)) => call("one", &[&class]),
            (class, ..) => call("run", &[&class, &bound(Some(min)), &bound(max)]),
        }
    }

    fn neighbours(&mut self, &Neighbours { behind, ahead }: &Neighbours) -> TokenStream {
        let sides = [(behind, "is_start", "behind"), (ahead, "is_end", "ahead")];
        let tests = sides.into_iter().filter_map(|(test, edge, side)| {
            Some(match test? {
                Test::Edge => call(edge, &[]),
                Test::In(class) => call(side, &[&self.class(class)]),
                Test::NotIn(class) => {
                    let is_in = call(side, &[&self.class(class)]);
                    quote!(!#is_in)
                }
            })
        });
        let tests: Vec<_> = tests.collect();
        if tests.is_empty() { quote!(true) } else { quote!(#(#tests)&&*) }
    }

    fn class(&mut self, class: ClassId) -> TokenStream {
        self.emitter.class(self.code, class)
    }
}

fn call(method: &str, arguments: &[&dyn quote::ToTokens]) -> TokenStream {
    let method = Ident::new(method, Span::call_site());
    quote!(cursor.#method(#(#arguments),*))
}

/// A count, where none is no bound.
fn bound(count: Option<u32>) -> TokenStream {
    count.map_or_else(|| quote!(!0), |count| number(count as usize))
}

/// The number of ranges that a vector tests.
fn width(code: &Direct) -> TokenStream {
    number(if code.fast { Ranges::SCANNED } else { 0 })
}
