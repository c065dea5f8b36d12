use regex_macro::FromRegex;

#[derive(FromRegex)]
#[regex("(?<host>[a-z]+):(?<prot>[0-9]+)(?<path>/.*)")]
struct Misspelt {
    host: String,
    port: u16,
}

#[derive(FromRegex)]
enum Counts {
    #[regex("([0-9]+)(px|em)")]
    TooMany(u8),
    #[regex("([0-9]+),[0-9]+")]
    TooFew(u8, u8),
    #[regex("#([0-9]+)")]
    Unnamed { number: u8 },
}

// The uses of a type that failed add no errors.
fn main() {
    let _ = Misspelt::parse("a:1").map(|peer| peer.port);
    let _ = ("1px".parse::<Counts>(), Counts::find_iter("").count());
}
