use regex_macro::{Stream, bytes, regex};

regex! { struct Price = "(?<=EUR )[0-9]+"; }

struct Parser {
    price: Stream<Price>,
}

fn main() {
    // Only the call is an error: the pattern serves every other method.
    Price.is_match("EUR 5");
    Price.stream();
    regex!("a(?=.*b)").search_stream();
    bytes::regex!(r"(?-u:\xFF)\b").is_match_reader(std::io::empty());

    // A mistake in the pattern is the only error here.
    regex!("(").stream();
}
