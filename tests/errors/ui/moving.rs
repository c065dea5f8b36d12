use regex_macro::owned::{Regex, regex};

const PIECE: &str = "a+";

fn main() {
    let text = "b";
    regex!(PIECE);
    regex!(text);
    regex!(format!("{PIECE}{text}"));
    regex!(concat!("a+", "(b"));
    Regex::new("a");
}
