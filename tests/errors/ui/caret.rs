// The caret stands under the fault, however the literal is written.

use regex_macro::regex;

fn main() {
    regex!("é日本語)");
    regex!("\t\u{e9}\\d)");
    regex!(r#""[^"]*")"#);
    regex!(
        r"(?x)
        [0-9]{4}  # year
        -[0-9{2}  # month
        "
    );
    regex!("one|two|three|four|five|six|seven|eight|nine|ten)|eleven|twelve|thirteen|fourteen|fifteen");
}
