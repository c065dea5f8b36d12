use regex_macro::FromRegex;

#[derive(FromRegex)]
#[regex("(?<host>[a-z]+)(?::(?<port>[0-9]+))?")]
struct Absent {
    host: String,
    port: u16,
}

#[derive(FromRegex)]
#[regex("a(b)?")]
struct AbsentWith(#[regex(with = str::len)] usize);

#[derive(FromRegex)]
enum Unparsed {
    #[regex("a(.*)")]
    #[regex("b(.*)")]
    List(Vec<u8>),
    #[regex("c(.+)?")]
    Maybe(Option<std::time::Duration>),
}

#[derive(FromRegex)]
#[regex("(.*)")]
struct WrongResult(#[regex(with = str::len)] u8);

fn main() {}
