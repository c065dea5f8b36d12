//! The search workloads of the rebar barometer.

use regex_macro_benches::rebar::{self, HYPERSCAN, Workload};
use regex_macro_benches::table::{PCRE2, REGEX, Table};

static WORKLOADS: &[Workload] = include!(concat!(env!("OUT_DIR"), "/rebar.rs"));

fn main() {
    let peers: &[_] = if cfg!(feature = "hyperscan") { &[REGEX, PCRE2, HYPERSCAN] } else { &[REGEX, PCRE2] };
    let mut table = Table::new("Search: rebar's workloads", peers);
    rebar::measure(&mut table, WORKLOADS);
    table.finish();
}
