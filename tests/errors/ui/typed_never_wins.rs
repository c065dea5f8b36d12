use regex_macro::FromRegex;

#[derive(FromRegex)]
enum Word {
    #[regex("[0-9]+")]
    Number,
    #[regex(r"\w+")]
    Name,
    #[regex("if|-")]
    Reachable,
    #[regex("else|-")]
    ByTwo,
    #[regex("[a-z]+" & "[0-9]+")]
    Nothing,
}

#[derive(FromRegex)]
#[regex(bytes)]
enum Anchored {
    #[regex("^a+$")]
    Line,
    #[regex("^aa$")]
    Two,
    // This wins in a search of "ba".
    #[regex("a")]
    Anywhere,
}

fn main() {}
