//! The bytes of constant data that engines read. A nested `match` is code, and does not count; nor
//! do the Unicode tables that all patterns of a program share.

use std::collections::HashSet;
use std::rc::Rc;

use regex_macro_impl::alphabet::Encoding;
use regex_macro_impl::plan::{
    BitParallel, Form, Groups, Machine, Plan, Probe, Search, Simulation, Sparse, Starts, Stepper, Streams,
    Stride, Table, TaggedMachine, Verifier, Whole,
};

/// Adds up tables, each once however many engines share it.
#[derive(Default)]
pub struct Tables {
    counted: HashSet<*const ()>,
}

impl Tables {
    pub fn plan(&mut self, plan: &Plan) -> usize {
        let streams = plan.streams.as_ref().map_or(0, |streams| self.streams(streams));
        self.whole(&plan.whole) + self.search(&plan.search) + self.groups(&plan.groups) + streams
    }

    pub fn whole(&mut self, whole: &Whole) -> usize {
        match whole {
            Whole::Listing(machine) => self.reader(&machine.encoding),
            Whole::Dfa(machine) => self.machine(machine),
            Whole::Kernel(kernel) => {
                kernel.accepting.len()
                    + match &kernel.stride {
                        Stride::Shift(words) => words.len(),
                        Stride::Pairs { columns, firsts, cells } => {
                            columns.len() + firsts.len() + cells.len()
                        }
                    }
            }
            Whole::Fixed(places) => 2 * places.len() * places.iter().map(Vec::len).max().unwrap_or(0),
            Whole::AsciiFirst(kernel, general) => self.whole(kernel) + self.whole(general),
            Whole::BitParallel(positions) => self.positions(positions),
            Whole::Nfa(simulation) => self.simulation(simulation),
        }
    }

    pub fn search(&mut self, search: &Search) -> usize {
        match search {
            Search::Whole(whole) => self.whole(whole),
            Search::TwoPass(forward, Starts::Reverse(reverse)) => {
                self.machine(forward) + self.machine(reverse)
            }
            Search::FromEnd(machine) | Search::TwoPass(machine, _) => self.machine(machine),
            Search::Nfa(simulation, positions) => {
                self.simulation(simulation)
                    + positions.as_ref().map_or(0, |positions| self.positions(positions))
            }
            Search::Attempts(attempts, backstop) => {
                let verifier = match &attempts.verifier {
                    Verifier::Literal { bytes, masks } => bytes.len() + masks.len(),
                    Verifier::Dfa(machine) => self.machine(machine),
                };
                attempts.classes.len() + verifier + self.search(backstop)
            }
            Search::Trimmed(search, body) => self.search(search) + self.groups(body),
        }
    }

    pub fn groups(&mut self, groups: &Groups) -> usize {
        match groups {
            Groups::Offsets(_) => 0,
            Groups::Shortest(.., general) => self.groups(general),
            Groups::Tagged(tagged) => {
                let TaggedMachine { machine, stores, on_entry, on_exit, context_of, lists, .. } = &**tagged;
                self.machine(machine)
                    + [stores, on_entry, on_exit, context_of, lists].map(Vec::len).iter().sum::<usize>()
            }
            Groups::Nfa(simulation) => self.simulation(simulation),
        }
    }

    pub fn stepper(&mut self, stepper: &Stepper) -> usize {
        match stepper {
            Stepper::Dfa(machine) => self.machine(machine),
            Stepper::Nfa(simulation) => self.simulation(simulation),
        }
    }

    fn streams(&mut self, streams: &Streams) -> usize {
        self.stepper(&streams.whole) + self.stepper(&streams.search)
    }

    fn machine(&mut self, machine: &Rc<Machine>) -> usize {
        self.once(machine, |this| {
            let steps = match machine.form {
                Form::Match => 0,
                Form::Table => {
                    let table = Table::new(&machine.dfa);
                    table.columns.len() + table.cells.len()
                }
                Form::Sparse => Sparse::new(&machine.dfa).map_or(0, |sparse| sparse.nodes.len()),
            };
            let own = steps + machine.flags.len() + size_of_val(&*machine.skips);
            own + this.reader(&machine.encoding) + this.probes(&machine.probes)
        })
    }

    fn simulation(&mut self, simulation: &Rc<Simulation>) -> usize {
        self.once(simulation, |this| {
            let own = simulation.code.len() + simulation.classes.len();
            own + this.reader(&simulation.encoding) + this.probes(&simulation.probes)
        })
    }

    fn positions(&mut self, positions: &BitParallel) -> usize {
        let BitParallel {
            symbols, reads, targets, shifts, loops, jumps, accepting, accepting_at_end, ..
        } = positions;
        let sets: usize =
            [shifts, loops, jumps, accepting, accepting_at_end].map(|set| size_of_val(&**set)).iter().sum();
        symbols.len() + reads.len() + targets.len() + sets + self.reader(&positions.encoding)
    }

    fn probes(&mut self, probes: &[Rc<Probe>]) -> usize {
        probes.iter().map(|probe| self.machine(&probe.machine)).sum()
    }

    fn reader(&mut self, encoding: &Encoding) -> usize {
        let Encoding::Chars(codes) = encoding else { return 0 };
        self.once(codes, |_| size_of_val(&*codes.row_starts) + codes.rows.len())
    }

    fn once<T>(&mut self, part: &Rc<T>, count: impl FnOnce(&mut Self) -> usize) -> usize {
        if self.counted.insert(Rc::as_ptr(part).cast()) { count(self) } else { 0 }
    }
}
