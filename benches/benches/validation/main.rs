//! Whole-input matching of short strings, valid and not, as a table of ratios.

mod cases;

use cases::{CASES, Case, LONG, PEERS};
use regex_macro_benches::table::Table;
use regex_macro_benches::text;

fn main() {
    let mut table = Table::new("Validation: `is_full_match` over 20,000 distinct inputs", &PEERS);
    for case in CASES {
        if table.wants(case.name) {
            measure(&mut table, case.name, case, &case.inputs());
        }
    }
    table.finish();

    let mut table = Table::new("Validation: `(a|b)*abb` over one megabyte", &PEERS);
    if table.wants(LONG) {
        let (case, inputs) = cases::long_case();
        measure(&mut table, LONG, case, &inputs);
    }
    table.finish();
}

fn measure(table: &mut Table, name: &str, case: &Case, inputs: &[String]) {
    let inputs = text::borrow(inputs);
    if !case.is_consistent(&inputs) {
        return table.fail(name, "`is_full_match` and `is_match` between anchors disagree");
    }
    table.row(name, text::size(&inputs), case.ours(&inputs), |peer| case.enter(peer, &inputs));
}
