//! The tables of a prefilter, and of a pattern that is one literal.

use regex_macro_format::{LeadingLoop, byte_class};

use crate::alphabet::{ByteSet, Encoding};
use crate::prefilter::{self as chosen, Gap, Scan};
use crate::syntax::{Expr, Kind};

/// The bytes of the longest comparison: four words, which cost no more than a step of a DFA.
const LONGEST_LITERAL: usize = 32;

/// Where matches can begin.
#[derive(Clone, Debug)]
pub struct Prefilter {
    /// The scan. With none, every offset is a candidate.
    pub scan: Option<Scan>,
    /// The fewest bytes from the start of a match to a hit of the scan.
    pub distance: usize,
    /// What may lie there, from the hit backwards.
    pub gap: Vec<GapPart>,
    /// How the input becomes the codes that `classes` knows.
    pub encoding: Encoding,
    /// The bits of [`byte_class`].
    pub classes: [u8; 256],
    /// The leading loop that a failed attempt passes over.
    pub leading_loop: LeadingLoop,
}

/// A run of bytes before a hit.
#[derive(Clone, Copy, Debug)]
pub struct GapPart {
    /// The bit that they have in [`Prefilter::classes`].
    pub class: u8,
    /// The most of them, if there is a bound.
    pub most: Option<usize>,
}

/// A pattern that is one string, give or take some bits of each byte.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Stops at each occurrence.
    pub scan: Scan,
    /// The bytes from the start of an occurrence to where the scan stops.
    pub distance: usize,
    /// The bytes, with the bits that do not matter set.
    pub bytes: Vec<u8>,
    /// Those bits.
    pub masks: Vec<u8>,
}

/// The tables for matches that begin with a byte of `first` and with a loop over the codes `leading`.
pub fn prefilter(
    encoding: &Encoding,
    chosen: Option<chosen::Prefilter>,
    first: ByteSet,
    (leading_loop, leading): (LeadingLoop, ByteSet),
) -> Prefilter {
    let (scan, gap) =
        chosen.map_or((None, Gap::default()), |chosen::Prefilter { scan, gap }| (Some(scan), gap));
    let mut classes = [0; 256];
    let mut mark = |bytes: ByteSet, class: u8| {
        for (low, high) in bytes.ranges() {
            classes[low as usize..=high as usize].iter_mut().for_each(|classes| *classes |= class);
        }
        class
    };
    mark(first, byte_class::FIRST);
    mark(leading, byte_class::LEADING);
    mark(gap.last.and_then(|class| encoding.codes(&class)).unwrap_or(ByteSet::ALL), byte_class::LAST);
    let parts = gap.parts.iter().enumerate().map(|(index, part)| GapPart {
        class: mark(
            match encoding {
                Encoding::Bytes => part.bytes,
                Encoding::Chars(_) => all_codes(&part.exprs, encoding),
            },
            byte_class::GAP << index,
        ),
        most: part.max_len,
    });
    Prefilter {
        gap: parts.collect(),
        scan,
        encoding: encoding.clone(),
        distance: gap.min_len,
        classes,
        leading_loop,
    }
}

/// Every code that a match of `exprs` can contain.
fn all_codes(exprs: &[Expr], encoding: &Encoding) -> ByteSet {
    let codes = |expr: &Expr| match expr.kind() {
        Kind::Class(class) => encoding.codes(class).unwrap_or(ByteSet::ALL),
        Kind::Complement(_) => ByteSet::ALL,
        Kind::Around(..) => ByteSet::EMPTY,
        kind => all_codes(kind.children(), encoding),
    };
    exprs.iter().fold(ByteSet::EMPTY, |all, expr| all | codes(expr))
}

/// The search by the scan of `prefilter` for a short row of single characters and of bytes that differ in one bit.
pub fn literal(expr: &Expr, prefilter: &Prefilter) -> Option<Literal> {
    let (scan, distance) = (prefilter.scan.clone()?, prefilter.distance);
    // For one ASCII class, a scan by nibbles is exact, and leaves no bit to compare.
    if let (Kind::Class(class), Scan::Nibbles(_)) = (expr.kind(), &scan)
        && class.ranges().iter().all(|range| range.1 < 0x80)
    {
        return Some(Literal { scan, distance, bytes: vec![u8::MAX], masks: vec![u8::MAX] });
    }
    let (mut bytes, mut masks) = (Vec::new(), Vec::new());
    for part in expr.parts() {
        let Kind::Class(class) = part.kind() else { return None };
        if class.len() > 2 || bytes.len() > LONGEST_LITERAL {
            return None;
        }
        let spell =
            |unit| char::from_u32(unit).map_or_else(|| vec![unit as u8], |c| c.to_string().into_bytes());
        let (low, high) = (spell(class.iter().next()?), spell(class.iter().last()?));
        let differences = low.iter().zip(&high).map(|(a, b)| a ^ b);
        if low.len() != high.len() || differences.clone().map(u8::count_ones).sum::<u32>() > 1 {
            return None;
        }
        masks.extend(differences);
        bytes.extend(high);
    }
    (bytes.len() <= LONGEST_LITERAL).then_some(Literal { scan, distance, bytes, masks })
}

/// The runtime's `Head`: the ASCII characters with which every match of `expr` begins. It has no groups.
pub fn head(expr: &Expr) -> u32 {
    let byte = |part: &Expr| match part.kind() {
        Kind::Class(class) if let [(first @ 1..0x80, last)] = *class.ranges() => {
            (first == last).then_some(first)
        }
        _ => None,
    };
    let bytes = expr.parts().iter().filter(|part| part.max_len() != Some(0)).map_while(byte);
    bytes.take(4).zip([0, 8, 16, 24]).map(|(byte, shift)| byte << shift).sum()
}
