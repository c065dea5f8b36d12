//! The runtime's walks and simulation, from the plan's.

use std::marker::PhantomData;

use regex_macro::__private::engine::{
    self as rt, Accept, Capture, Dialect, Fallback, Found, Owner, Query, Simulate,
};
use regex_macro_impl::layout::{Bytecode, Room, Simulation};
use regex_macro_impl::plan::{Interpreter, Walk};

use super::automata::{bytecode, table_dfa};
use super::direct::direct;
use super::engines::{byte_scan, prefilter};
use super::{Erased, leak, leak_all};

/// The cells that every backtracker gets. No plan has more.
const CELLS: usize = 256;

/// Everything that an interpreter can do.
pub trait Interprets: Accept + Fallback + Capture + Owner + rt::Earliest {}
impl<E: Accept + Fallback + Capture + Owner + rt::Earliest> Interprets for E {}

/// Arrays of exactly the planned sizes.
struct OnHeap<D>(Room, PhantomData<D>);

impl<D: Dialect> Simulate for OnHeap<D> {
    type Dialect = D;

    fn run(
        &self,
        bytecode: &rt::Bytecode,
        query: &Query,
        until: usize,
        slots: &mut [usize],
    ) -> Result<Found, usize> {
        let (words, offsets) = (&mut vec![0; self.0.words], &mut vec![0; self.0.slots]);
        rt::Memory { bytecode, threads: self.0.threads, words, offsets }.answer::<D>(query, until, slots)
    }
}

pub fn interpreter(interpreter: &Interpreter) -> &'static dyn Interprets {
    match *interpreter.simulation().bytecode {
        Bytecode { fast: true, .. } => of_dialect::<rt::Fast>(interpreter),
        Bytecode { plain: true, .. } => of_dialect::<rt::Plain>(interpreter),
        Bytecode { .. } => of_dialect::<rt::Compact>(interpreter),
    }
}

fn of_dialect<D: Dialect>(interpreter: &Interpreter) -> &'static dyn Interprets {
    let Simulation { bytecode: program, room } = interpreter.simulation();
    let (bytecode, room) = (bytecode(program), OnHeap::<D>(*room, PhantomData));
    let simulation = rt::Simulation { bytecode, room };
    let Interpreter::DepthFirst(plan) = interpreter else { return leak(simulation) };
    let prefilter = plan.prefilter.as_deref().map(prefilter);
    let walk = Erased::<dyn rt::Walk>(match &plan.walk {
        Walk::Direct(code, probes) => direct(code, probes, prefilter),
        Walk::Backtracker(own) => {
            sized!(N = own.frames, [4 8 16 32 64 128 256], rt::Backtracker::new::<N, CELLS>(bytecode, prefilter))
        }
    });
    let screen = plan.screen.as_ref().map(|own| {
        let literals = leak_all(own.literals.iter().copied().map(byte_scan));
        leak(rt::Screen { dfa: leak(table_dfa(&own.dfa)), literals, barrier: own.barrier })
    });
    match (plan.budgeted.attempt, plan.budgeted.search) {
        (false, false) => leak(rt::DepthFirst::<_, _, false, false> { walk, screen, simulation }),
        (false, true) => leak(rt::DepthFirst::<_, _, false, true> { walk, screen, simulation }),
        (true, _) => leak(rt::DepthFirst::<_, _, true, true> { walk, screen, simulation }),
    }
}
