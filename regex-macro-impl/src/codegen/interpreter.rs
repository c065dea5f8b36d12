//! Programs and the engines that run them, spelt as constants.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, number, option};
use crate::layout::{Backtracker, Bytecode, Room, Simulation};
use crate::plan::Interpreter;

impl Emitter {
    /// A `Backtracker` or a `Simulation`.
    pub fn interpreter(&mut self, interpreter: &Interpreter) -> Value {
        let Simulation { bytecode, room } = interpreter.simulation();
        let (room, bytecode) = (self::room(bytecode, room), self.bytecode(bytecode).reference);
        match interpreter {
            Interpreter::Simulation(_) => {
                Value::of("Simulation", &[&room.ty], quote!({ bytecode: #bytecode, room: #room }))
            }
            Interpreter::Backtracker(backtracker) => {
                let Backtracker { prefilter, budgeted, frames, cells, .. } = &**backtracker;
                let prefilter =
                    option(prefilter.as_ref().map(|prefilter| self.prefilter(prefilter).1.reference));
                let fields = quote!({ bytecode: #bytecode, prefilter: #prefilter, room: #room });
                Value::of("Backtracker", &[budgeted, &number(*frames), &number(*cells), &room.ty], fields)
            }
        }
    }

    /// A `Bytecode`.
    pub fn bytecode(&mut self, bytecode: &Bytecode) -> Value {
        self.once(bytecode, |this| {
            let Bytecode { width, count_bits, anchored, .. } = *bytecode;
            let code = this.table(&bytecode.code);
            let (probes, reader) = (this.probes(&bytecode.probes), this.reader(&bytecode.encoding));
            let fields = quote!({
                code: #code, probes: #probes, reader: #reader,
                width: #width, count_bits: #count_bits, anchored: #anchored,
            });
            this.constant("BYTECODE", Value::of("Bytecode", &[], fields))
        })
    }

    /// A `SimulatedStream`.
    pub fn simulated_stream(&mut self, Simulation { bytecode, room }: &Simulation, anchored: bool) -> Value {
        let dialect = dialect(bytecode);
        let (counters, bytecode) = (self.table(&bytecode.counters), self.bytecode(bytecode).reference);
        let threads = number(room.threads);
        let fields = quote!({ bytecode: #bytecode, threads: #threads, anchored: #anchored, counters: #counters, dialect: PhantomData });
        Value::of("SimulatedStream", &[&dialect, &number(room.words)], fields)
    }
}

/// The `Dialect` of `bytecode`.
pub fn dialect(bytecode: &Bytecode) -> TokenStream {
    match bytecode {
        Bytecode { fast: true, .. } => quote!(Fast),
        Bytecode { plain: true, .. } => quote!(Plain),
        Bytecode { .. } => quote!(Compact),
    }
}

fn room(bytecode: &Bytecode, room: &Room) -> Value {
    let [threads, words, slots] = [room.threads, room.words, room.slots].map(number);
    Value::of(
        "Room",
        &[&dialect(bytecode), &words, &slots],
        quote!({ threads: #threads, dialect: PhantomData }),
    )
}
