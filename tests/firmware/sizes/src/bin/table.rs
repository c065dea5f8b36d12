//! Reads the twenty replies by one table.

#![no_std]
#![no_main]

use regex_macro::bytes::RegexTable;
use sizes::driver::read;

const REPLIES: &RegexTable = sizes::with_replies!(regex_macro::bytes::regex_table);

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        samples.lines.iter().enumerate().all(|(index, &(line, bytes))| {
            REPLIES.full_captures(line).is_some_and(|(rule, groups)| (rule, read(&groups)) == (index, bytes))
        })
    })
}
