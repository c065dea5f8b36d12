//! Reads the twenty reports by one table.

#![no_std]
#![no_main]

use regex_macro::bytes::RegexTable;
use sizes::driver::read;

const REPORTS: &RegexTable = sizes::with_reports!(regex_macro::bytes::regex_table);

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        samples.reports.iter().enumerate().all(|(index, &(line, bytes))| {
            REPORTS.full_captures(line).is_some_and(|(rule, groups)| (rule, read(&groups)) == (index, bytes))
        })
    })
}
