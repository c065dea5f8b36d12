//! Programs and the engines that run them, spelt as constants.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, number, option};
use super::prefilter::scan;
use crate::layout::{Backtracker, Bytecode, Room, Simulation};
use crate::plan::{Interpreter, Screen, Walk};
use crate::prefilter::Scan;

impl Emitter {
    /// A `Backtracking`, another `DepthFirst` or a `Simulation`.
    pub fn interpreter(&mut self, interpreter: &Interpreter) -> Value {
        let Simulation { bytecode: program, room: sizes } = interpreter.simulation();
        let (room, bytecode) = (room(program, sizes), self.bytecode(program).reference);
        let simulation = Value::of("Simulation", &[&room.ty], quote!({ bytecode: #bytecode, room: #room }));
        let Interpreter::DepthFirst(engine) = interpreter else { return simulation };
        let prefilter = option(engine.prefilter.as_ref().map(|prefilter| self.prefilter(prefilter)));
        let screen = option(engine.screen.as_ref().map(|screen| self.screen(screen)));
        match &engine.walk {
            &Walk::Backtracker(Backtracker { frames, cells }) => {
                let (threads, sizes) =
                    (number(sizes.threads), [frames, cells, sizes.words, sizes.slots].map(number));
                Value::of(
                    "Backtracking",
                    &[],
                    quote!(::new::<#(#sizes),*>(#bytecode, #threads, #prefilter, #screen)),
                )
            }
            Walk::Direct(code, probes) => {
                let (walk, budgeted) = (self.direct_code(code, probes, &prefilter), engine.budgeted);
                let fields = quote!({ walk: #walk, screen: #screen, simulation: #simulation });
                Value::of("DepthFirst", &[&walk.ty, &room.ty, &budgeted.attempt, &budgeted.search], fields)
            }
        }
    }

    /// The engine of `interpreter` for groups alone. Direct code that needs no budget comes without its program.
    pub fn capturer(&mut self, interpreter: &Interpreter) -> Value {
        match interpreter {
            Interpreter::DepthFirst(engine)
                if let (Walk::Direct(code, probes), false) = (&engine.walk, engine.budgeted.search) =>
            {
                let prefilter = option(engine.prefilter.as_ref().map(|prefilter| self.prefilter(prefilter)));
                self.direct_code(code, probes, &prefilter)
            }
            _ => self.interpreter(interpreter),
        }
    }

    /// A reference to a `Screen`.
    fn screen(&mut self, screen: &Screen) -> TokenStream {
        let value = self.once(screen, |this| {
            let (dfa, barrier) =
                (this.dfa(&screen.dfa).reference, option(screen.barrier.map(|byte| number(byte.into()))));
            let literals = screen.literals.iter().map(|tests| scan(&Scan::Bytes(tests.to_vec())));
            let fields = quote!({ dfa: #dfa, literals: &[#(#literals),*], barrier: #barrier });
            let value = Value::of("Screen", &[], fields);
            // Literals need a constant: rustc would not promote them to `'static` in the argument of a call.
            if screen.literals.is_empty() { value } else { this.constant("SCREEN", value) }
        });
        value.reference
    }

    /// A `Bytecode`.
    pub fn bytecode(&mut self, bytecode: &Bytecode) -> Value {
        self.once(bytecode, |this| {
            let Bytecode { width, count_bits, anchored, .. } = *bytecode;
            let (code, [width, count_bits]) =
                (this.table(&bytecode.code), [width, count_bits].map(|n| number(n.into())));
            let mut fields = quote!(::new(#code, #width, #count_bits, #anchored));
            fields.extend(this.reading(&bytecode.encoding));
            fields.extend(this.asking(&bytecode.probes));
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
    if bytecode.fast {
        return Value::of("FastRoom", &[], quote!(::new::<#words, #slots>(#threads)));
    }
    let dialect = dialect(bytecode);
    Value::new(quote!(Room<#dialect, #words, #slots>), quote!(Room::for_threads(#threads)))
}
