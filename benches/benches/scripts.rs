//! Searches in twelve scripts, on the Universal Declaration of Human Rights.

use regex_macro_benches::table::{REGEX, Table};

fn main() {
    let mut table = Table::new("Search in twelve scripts", &[REGEX]);
    #[allow(unused_macros, reason = "there are no rows without the corpus")]
    macro_rules! row {
        ($name:ident, $language:literal, $pattern:literal) => {
            let text = regex_macro_benches::corpus::prose($language).unwrap_or_default();
            regex_macro_benches::beside_regex!(table, $name, spans, [text.as_str()], $pattern);
        };
    }
    include!(concat!(env!("OUT_DIR"), "/scripts.rs"));
    if option_env!("UDHR_DIR").is_none() {
        table.note("`UDHR_DIR` is not set, so there are no rows.".into());
    }
    table.finish();
}
