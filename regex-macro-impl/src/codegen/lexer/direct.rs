//! A scanner's blocks as one function. For `[0-9]+` and skipped spaces its loop is much like:
//!
//! ```text
//! let (action, end) = 'token: loop {
//!     start = at;
//!     match input.get(at) {
//!         Some(&b' ') => { at += 1; continue 'token }
//!         Some(&(b'0'..=b'9')) => { at += 1; at = RUN.skip(input, at); break 'token (2, at) }
//!         None => return None,
//!         _ => break 'token by_table(input, start),
//!     }
//! };
//! ```

use proc_macro2::{Ident, Literal, Punct, Spacing, TokenStream};
use quote::{format_ident, quote};

use super::super::emitter::{Emitter, Value, array, bytes, number};
use super::super::listing::range;
use crate::alphabet::{ByteSet, Encoding};
use crate::lexer::{Arm, Block, Direct, Exit, Jump, Keywords, Run};
use crate::syntax::Action;

/// A set with more ranges than this is tested by a table, which takes one branch and not one a range.
const MOST_RANGES: usize = 1;

impl Emitter {
    /// Adds the function that runs `direct` and falls back to `automaton`. Gives its name.
    pub(super) fn direct(
        &mut self,
        direct: &Direct,
        automaton: &TokenStream,
        encoding: &Encoding,
    ) -> TokenStream {
        let mut writer = Writer { blocks: &direct.blocks, emitter: self, sets: Vec::new() };
        let body = writer.block(0);
        for (index, sets) in writer.sets.chunks(8).enumerate() {
            let mut table = [0; 256];
            for (bit, set) in sets.iter().enumerate() {
                set.iter().for_each(|code| table[usize::from(code)] |= 1 << bit);
            }
            let (name, table) = (sets_name(index), bytes(&table));
            self.item(quote!(const #name: &[u8; 256] = #table;));
        }
        if let Some(keywords) = &direct.keywords {
            self.keywords(keywords);
        }
        if direct.blocks.iter().any(|block| block.decodes) {
            let reader = self.reader(encoding);
            self.item(quote! {
                #[inline(never)]
                fn decode(input: &[u8], at: usize) -> Option<(u8, usize)> {
                    Reader::ahead(#reader, input, at)
                }
            });
        }
        self.item(quote! {
            #[cold]
            #[inline(never)]
            fn by_table(input: &[u8], start: usize) -> (usize, usize) {
                #automaton.longest(input, start)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn direct(input: &[u8], mut at: usize) -> Option<Lexeme> {
                let mut start;
                let (action, end) = 'token: loop {
                    start = at;
                    #body
                };
                Some(Lexeme { action, start, end })
            }
        });
        quote!(direct)
    }

    fn keywords(&mut self, keywords: &Keywords) {
        let (seed, slots, keys) = (keywords.seed, bytes(&keywords.slots), bytes(&keywords.keys));
        let (masks, actions) = (bytes(&keywords.masks), bytes(&keywords.actions));
        self.item(quote! {
            const KEYWORDS: &Keywords =
                &Keywords { seed: #seed, slots: #slots, keys: #keys, masks: #masks, actions: #actions };
        });
    }
}

struct Writer<'a> {
    blocks: &'a [Block],
    emitter: &'a mut Emitter,
    /// The sets that are tested by table, eight to a table.
    sets: Vec<ByteSet>,
}

impl Writer<'_> {
    /// Code that never runs off its end.
    fn block(&mut self, index: usize) -> TokenStream {
        let block = &self.blocks[index];
        let mut code = self.choice(block, index == 0);
        for &join in &block.joins {
            let (label, next) = (label("before", join), self.block(join));
            code = quote!(#label: { #code } #next);
        }
        let (run, label) = (block.run.as_ref().map(|run| self.run(run)), label("state", index));
        if block.repeats { quote!(#label: loop { #run #code }) } else { quote!(#run #code) }
    }

    fn run(&mut self, run: &Run) -> TokenStream {
        let (low, high) =
            (array(run.ranges.iter().map(|range| range.0)), array(run.ranges.iter().map(|range| range.1)));
        let count = number(run.ranges.len());
        let ranges = Value::of("Ranges", &[&count], quote!({ low: #low, high: #high }));
        let ranges = self.emitter.constant("RUN", ranges).reference;
        match run.peek.map(|bytes| self.test(bytes)) {
            Some(test) => quote! {
                match input.get(at) {
                    Some(&code) if #test => at = #ranges.skip(input, at + 1),
                    _ => {}
                }
            },
            None => quote!(at = #ranges.skip(input, at);),
        }
    }

    /// The `match` on the next code.
    fn choice(&mut self, block: &Block, is_first: bool) -> TokenStream {
        let exit = exit(block.exit);
        if block.arms.is_empty() {
            return exit;
        }
        let by_table =
            |arm: &&Arm| arm.early || arm.codes.ranges().len() > MOST_RANGES && arm.codes.len() > 2;
        let (mut early, mut plain, mut late) = (Vec::new(), Vec::new(), Vec::new());
        // A late arm may also pass the codes of those before it. The states of a trie then share one set.
        let mut taken =
            block.arms.iter().filter(|arm| !by_table(arm)).fold(ByteSet::EMPTY, |all, arm| all | arm.codes);
        for arm in &block.arms {
            let (pattern, guard, list) = if arm.early {
                let test = self.test(arm.codes);
                (quote!(code), Some(quote!(if #test)), &mut early)
            } else if by_table(&arm) {
                taken |= arm.codes;
                let test = self.test(taken);
                (quote!(code), Some(quote!(if #test)), &mut late)
            } else {
                let ranges = arm.codes.ranges().into_iter().map(range);
                (quote!((#(#ranges)|*)), None, &mut plain)
            };
            let jump = self.jump(&arm.jump);
            list.push(match block.decodes {
                true => quote!(Some((#pattern, len)) #guard => { at += len; #jump }),
                false => quote!(Some(&#pattern) #guard => { at += 1; #jump }),
            });
        }
        let next = if block.decodes { quote!(ascii_or(input, at, decode)) } else { quote!(input.get(at)) };
        let end = is_first.then(|| quote!(None => return None,));
        quote!(match #next { #(#early)* #(#plain)* #(#late)* #end _ => #exit, })
    }

    fn jump(&mut self, jump: &Jump) -> TokenStream {
        match *jump {
            Jump::Finish(how) => exit(how),
            Jump::Lookup(ref actions) => {
                let actions = self
                    .emitter
                    .constant("ACTIONS", Value::new(quote!([u8; 256]), array(actions.iter().copied())));
                let actions = actions.reference;
                quote!(break 'token (#actions[code as usize] as usize, at))
            }
            Jump::Nest(block) => self.block(block),
            Jump::Join(block) => {
                let label = label("before", block);
                quote!(break #label)
            }
            Jump::Repeat(block) => {
                let label = label("state", block);
                quote!(continue #label)
            }
        }
    }

    /// Whether `code` is in `set`.
    fn test(&mut self, set: ByteSet) -> TokenStream {
        let index = self.sets.iter().position(|&known| known == set).unwrap_or_else(|| {
            self.sets.push(set);
            self.sets.len() - 1
        });
        let (table, bit) = (sets_name(index / 8), Literal::u8_unsuffixed(1 << (index % 8)));
        quote!(#table[code as usize] & #bit != 0)
    }
}

fn exit(exit: Exit) -> TokenStream {
    match exit {
        Exit::GiveUp => quote!(break 'token by_table(input, start)),
        Exit::Accept(Action::SKIP) => quote!(continue 'token),
        Exit::Accept(action) => {
            let action = number(action.0.into());
            quote!(break 'token (#action, at))
        }
        Exit::Keyword(otherwise) => {
            let otherwise = number(otherwise.0.into());
            quote!(break 'token (KEYWORDS.action(input, start, at, #otherwise), at))
        }
    }
}

fn label(stem: &str, block: usize) -> TokenStream {
    let (tick, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{stem}_{block}"));
    quote!(#tick #name)
}

fn sets_name(index: usize) -> Ident {
    format_ident!("SETS_{index}")
}
