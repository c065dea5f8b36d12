//! Programs and the engines that run them, spelt as constants.

use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, Value, number, option};
use crate::layout::{Backtracker, Bytecode, Room, Simulation};
use crate::plan::{DepthFirst, Interpreter, Screen, Walk};

impl Emitter {
    /// A `DepthFirst` or a `Simulation`.
    pub fn interpreter(&mut self, interpreter: &Interpreter) -> Value {
        let Simulation { bytecode, room } = interpreter.simulation();
        let (room, bytecode) = (self::room(bytecode, room), self.bytecode(bytecode).reference);
        let simulation = Value::of("Simulation", &[&room.ty], quote!({ bytecode: #bytecode, room: #room }));
        let Interpreter::DepthFirst(engine) = interpreter else { return simulation };
        let (walk, budgeted) = (self.walk(engine), engine.budgeted);
        let screen = option(engine.screen.as_ref().map(|screen| self.screen(screen)));
        let fields = quote!({ walk: #walk, screen: #screen, simulation: #simulation });
        Value::of("DepthFirst", &[&walk.ty, &room.ty, &budgeted.attempt, &budgeted.search], fields)
    }

    /// The same for groups alone. Direct code that needs no budget then comes without its program.
    pub fn capturer(&mut self, interpreter: &Interpreter) -> Value {
        match interpreter {
            Interpreter::DepthFirst(engine) if interpreter.direct().is_some() && !engine.budgeted.search => {
                self.walk(engine)
            }
            _ => self.interpreter(interpreter),
        }
    }

    fn screen(&mut self, Screen { dfa, barrier }: &Screen) -> TokenStream {
        let (dfa, barrier) = (self.dfa(dfa).reference, option(barrier.map(|byte| number(byte.into()))));
        quote!(&Screen { dfa: #dfa, barrier: #barrier })
    }

    fn walk(&mut self, DepthFirst { walk, prefilter, simulation, .. }: &DepthFirst) -> Value {
        let prefilter = prefilter.as_ref().map(|prefilter| self.prefilter(prefilter).1.reference);
        match walk {
            Walk::Direct(code, probes) => self.direct_code(code, probes, prefilter),
            &Walk::Backtracker(Backtracker { frames, cells, .. }) => {
                let (bytecode, prefilter) =
                    (self.bytecode(&simulation.bytecode).reference, option(prefilter));
                let fields = quote!({ bytecode: #bytecode, prefilter: #prefilter });
                Value::of("Backtracker", &[&number(frames), &number(cells)], fields)
            }
        }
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
    let dialect = dialect(bytecode);
    Value::new(quote!(Room<#dialect, #words, #slots>), quote!(Room::for_threads(#threads)))
}
