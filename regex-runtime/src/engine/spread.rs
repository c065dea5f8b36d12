//! Tables with an entry for each byte, written as the few ranges of bytes that differ from the rest.

/// The table that has `otherwise` everywhere but in `ranges`, each of which is a first byte, a last byte and their entry.
pub const fn spread<T: Copy>(otherwise: T, mut ranges: &[(u8, u8, T)]) -> [T; 256] {
    let mut table = [otherwise; 256];
    while let [(first, last, entry), rest @ ..] = ranges {
        let (mut byte, last, entry) = (*first as usize, *last as usize, *entry);
        while byte <= last {
            table[byte] = entry;
            byte += 1;
        }
        ranges = rest;
    }
    table
}
