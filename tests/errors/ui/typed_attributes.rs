use regex_macro::FromRegex;

#[derive(FromRegex)]
struct NoPattern(u8);

#[derive(FromRegex)]
#[regex("a")]
enum OnTheEnum {
    A,
}

#[derive(FromRegex)]
enum Variants {
    Forgotten,
    #[regex]
    Bare,
    #[regex("a", bytes)]
    Setting,
    #[regex("b", "c")]
    Two,
    #[regex("d", with = str::len)]
    With(usize),
    #[regex("e")]
    OnField(#[regex("[0-9]+")] u8),
    #[regex("f(")]
    Syntax,
    #[regex(b"g")]
    Bytes,
}

#[derive(FromRegex)]
#[regex(optimize = "small")]
enum SharedOption {
    #[regex("a")]
    A,
    #[regex("b")]
    B,
}

#[derive(FromRegex)]
enum Empty {}

#[derive(FromRegex)]
#[regex("a")]
union Union {
    byte: u8,
}

fn main() {}
