//! The examples of the README and of `docs/`, as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {
        $(#[doc = include_str!(concat!("../../", $path))] mod $name {})*
    };
}

pages! {
    readme: "README.md",
    engines: "docs/engines.md",
    firmware: "docs/firmware.md",
    migration: "docs/migration.md",
    pcre: "docs/pcre.md",
    scanners: "docs/scanners.md",
    sets: "docs/sets.md",
    syntax: "docs/syntax.md",
    tutorial: "docs/tutorial.md",
    typed: "docs/typed.md",
}
