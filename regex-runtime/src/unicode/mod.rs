//! The large Unicode classes that many patterns use, stored once for all of them.
//!
//! Input: a code point. Output: whether it is in the set. Cost: one load for a character of one or
//! two bytes, and three for the rest. A hosted 64-bit target takes one up to U+FFFF.
//!
//! A set is a bitmap cut into leaves of 16 bits and pages of 16 leaves, with equal leaves and equal
//! pages stored once. `中` is U+4E2D: `root[0x4E]` names a page, entry `0x2` of that page names a leaf,
//! and bit `0xD` of that leaf is the answer. Leaves of 16 bits are the widest of which `\w` has at most
//! 256, so every index is a byte and `\w` takes 3.5 kB; leaves of 64 bits need 4.2 kB.
//!
//! Each set is a `static` of its own, so a program links only those it uses.

#[rustfmt::skip]
mod tables;

pub use tables::*;

/// The bytes of a bitmap up to U+FFFF on a desktop or a server, where they cost little and save two loads.
const FLAT: usize = if cfg!(all(target_pointer_width = "64", not(target_os = "none"))) { 8 << 10 } else { 0 };

/// A set of characters.
pub struct CharSet {
    /// A bit for each of the first code points.
    flat: [u8; FLAT],
    tables: Tables,
}

impl CharSet {
    const fn new(tables: Tables) -> Self {
        Self { flat: tables.flat(), tables }
    }

    /// Whether `c` is in the set. A number that is not a character never is.
    #[inline]
    pub const fn contains(&self, c: u32) -> bool {
        if c / 8 < FLAT as u32 {
            self.flat[c as usize / 8] >> (c % 8) & 1 != 0
        } else {
            self.tables.contains(c)
        }
    }
}

/// A set as it is stored.
struct Tables {
    /// A bit for each code point below [`Self::DIRECT`].
    direct: [u8; 256],
    /// The page of each run of 256 code points, from [`Self::DIRECT`] up.
    root: &'static [u8],
    /// The leaf of each run of 16 code points.
    pages: &'static [u8],
    /// Two bytes a leaf, the lowest code point in the lowest bit of the first.
    leaves: &'static [u8],
    /// The last range, the only one that may lie beyond `root`. That of `\w` is ten planes further on.
    last: (u32, u32),
}

impl Tables {
    /// The first code point that takes three bytes in UTF-8.
    const DIRECT: u32 = 0x800;

    /// The bitmap. Each page is worked out once, since this runs in every user's build.
    const fn flat(&self) -> [u8; FLAT] {
        let (mut flat, mut pages, mut known) = ([0; FLAT], [[0; 32]; 256], 0);
        let Some((direct, rest)) = flat.split_first_chunk_mut() else { return flat };
        *direct = self.direct;
        let (runs, mut run) = (rest.as_chunks_mut().0, 0);
        while run < runs.len() {
            let page = self.root[run] as usize;
            while known < 16 * (page + 1) {
                let (leaf, place) = (2 * self.pages[known] as usize, 2 * (known % 16));
                (pages[known / 16][place], pages[known / 16][place + 1]) =
                    (self.leaves[leaf], self.leaves[leaf + 1]);
                known += 1;
            }
            runs[run] = pages[page];
            run += 1;
        }
        flat
    }

    #[inline]
    const fn contains(&self, c: u32) -> bool {
        let bits = if c < Self::DIRECT {
            self.direct[(c >> 3) as usize]
        } else {
            let run = (c - Self::DIRECT) >> 8;
            if run >= self.root.len() as u32 {
                return self.last.0 <= c && c <= self.last.1;
            }
            let page = byte(self.root, run as usize);
            let leaf = byte(self.pages, page as usize * 16 + (c >> 4 & 15) as usize);
            byte(self.leaves, leaf as usize * 2 + (c >> 3 & 1) as usize)
        };
        bits >> (c & 7) & 1 != 0
    }
}

/// Indexes without a path that panics. The tables never point outside one another.
#[inline]
const fn byte(table: &[u8], index: usize) -> u8 {
    crate::engine::entry(table, index, 0)
}
