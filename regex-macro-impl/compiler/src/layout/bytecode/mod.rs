//! From an NFA with runs to the program that the backtracker and the simulation run.
//!
//! `select` picks the instructions, and this file gives their words a width and their labels a place.

mod classes;
mod first;
mod select;

use std::rc::Rc;

use classes::Classes;
pub(super) use classes::columns;
use regex_macro_format::bytecode::{FAST_WIDTH, FAST_WINDOW, STATE_BITS, set_words};
use select::{Item, Selection, select};

use super::Probe;
use crate::alphabet::{ByteSet, Encoding};
use crate::nfa::CountedNfa;
use crate::syntax::Haystack;

/// A program, and what running it can need.
#[derive(Clone, Debug)]
pub struct Bytecode {
    /// The words, with the classes.
    pub code: Vec<u8>,
    /// The probes.
    pub probes: Vec<Rc<Probe>>,
    /// How it reads the input.
    pub encoding: Encoding,
    /// The bytes in a word.
    pub width: u8,
    /// The bits of its greatest count.
    pub count_bits: u8,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
    /// Whether it is laid out for speed.
    pub fast: bool,
    /// Whether it has no probe, and tells no two characters above ASCII apart.
    pub plain: bool,
    /// For a stream: the word of each instruction that counts, and the bit of its count 1.
    pub counters: Vec<u8>,
    /// What running it can need.
    pub needs: Needs,
}

/// Bounds on a run of a program.
#[derive(Clone, Copy, Debug)]
pub struct Needs {
    /// The open choices and undoable writes on one path, if there is a bound.
    pub frames: Option<usize>,
    /// The cells that it names.
    pub cells: usize,
    /// The threads of a simulation from one offset.
    pub anchored_threads: usize,
    /// The threads of a simulation that searches.
    pub floating_threads: usize,
    /// The words that a simulation needs besides its two lists of threads.
    pub closure_words: usize,
    /// The states of a simulation: a word each, and each count of a run or a literal.
    pub states: usize,
}

/// What a program reads, and what it is for.
#[derive(Clone, Copy)]
pub struct Purpose<'a> {
    /// How the input becomes codes.
    pub encoding: &'a Encoding,
    /// What the input is.
    pub haystack: Haystack,
    /// Whether every match begins at the start of the input.
    pub anchored: bool,
    /// Whether it can be asked for a match that ends sooner than the pattern prefers.
    pub ends_early: bool,
    /// Whether to lay it out for speed, if it is not too large for that.
    pub fast: bool,
    /// Whether a fast program jumps by the next byte into a choice among many branches.
    pub switches: bool,
}

/// The program of `nfa`.
///
/// Gives `None` if an instruction and a count do not fit in a state together.
pub fn bytecode(nfa: &CountedNfa, purpose: Purpose, probes: Vec<Rc<Probe>>) -> Option<Bytecode> {
    let Purpose { encoding, anchored, fast, .. } = purpose;
    let mut classes = Classes::new(fast);
    let selection = select(nfa, &mut classes, purpose);
    let widths: &[usize] = if fast { &[FAST_WIDTH] } else { &[1, 2, 4] };
    let Some(Assembly { mut code, width, counts }) =
        widths.iter().find_map(|&width| assemble(&selection, width))
    else {
        return if fast { bytecode(nfa, Purpose { fast: false, ..purpose }, probes) } else { None };
    };
    let words = code.len() / width;
    code.resize(code.len() + if fast { FAST_WINDOW - width } else { 0 }, 0);
    code.extend(classes.bytes.iter().rev());
    let (mut counters, mut states) = (Vec::new(), words);
    for &(pc, counts) in &counts {
        counters.extend([pc as u32, states as u32].map(u32::to_le_bytes).as_flattened());
        states += counts;
    }
    let wide_codes = encoding.possible_codes(purpose.haystack) & !ByteSet::ASCII;
    let has_one_wide_code = matches!(encoding, Encoding::Bytes) || wide_codes == ByteSet::range(0x80, 0x80);
    let count_bits = bits(counts.iter().map(|&(_, counts)| counts).max().unwrap_or(0));
    let anchored_threads = nfa.most_threads(true);
    let needs = Needs {
        frames: (!selection.frames_in_loop).then_some(selection.frames),
        cells: selection.cells,
        anchored_threads,
        floating_threads: if anchored { anchored_threads } else { nfa.most_threads(false) },
        closure_words: set_words(code.len(), width as u8) + nfa.longest_path(),
        states,
    };
    (count_bits + bits(words) <= STATE_BITS).then(|| Bytecode {
        code,
        plain: probes.is_empty() && has_one_wide_code,
        probes,
        encoding: encoding.clone(),
        width: width as u8,
        count_bits: count_bits as u8,
        anchored,
        fast,
        counters,
        needs,
    })
}

fn bits(number: usize) -> u32 {
    usize::BITS - number.leading_zeros()
}

struct Assembly {
    code: Vec<u8>,
    width: usize,
    /// The word of each instruction that counts, and how far.
    counts: Vec<(usize, usize)>,
}

/// The code of `selection` in words of `width` bytes, if every number fits in one.
fn assemble(selection: &Selection, width: usize) -> Option<Assembly> {
    let (mut code, mut counts) = (Vec::new(), Vec::new());
    let (mut places, mut targets) = (vec![0; selection.labels], Vec::new());
    let write = |code: &mut [u8], value: usize| {
        code[..width].copy_from_slice(&(value as u64).to_le_bytes()[..width]);
        (value as u64 >> (8 * width) == 0).then_some(())
    };
    for &item in &selection.items {
        let pc = code.len().div_ceil(width);
        match item {
            Item::Byte(byte) => code.push(byte),
            Item::Label(label) => places[label] = pc,
            Item::Counts(0) => {}
            Item::Counts(count) => counts.push((pc, count)),
            Item::Word(value) => {
                code.resize((pc + 1) * width, 0);
                write(&mut code[pc * width..], value)?;
            }
            Item::Target(label) => {
                code.resize((pc + 1) * width, 0);
                targets.push((pc, label));
            }
        }
    }
    // The place of every word must fit in one.
    write(&mut [0; 4], code.len() / width)?;
    for (pc, label) in targets {
        write(&mut code[pc * width..], places[label])?;
    }
    Some(Assembly { code, width, counts })
}
