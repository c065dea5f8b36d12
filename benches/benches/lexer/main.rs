//! Scanning six languages and real manifests, beside logos with its default settings.

mod manifest;
#[macro_use]
mod tokens;

use regex_macro_benches::dependencies;
use regex_macro_benches::table::{Peer, Table};
use regex_macro_benches::text::{self, borrow, document};
use regex_macro_benches::timing::run;

const LOGOS: Peer = "logos";

/// A token's variant, or none for an error, and its span.
type Scanned = (Option<usize>, std::ops::Range<usize>);

struct Scanner {
    tokens: fn(&str) -> Vec<Scanned>,
    digest: fn(&str) -> u64,
}

/// Makes the [`Scanner`] of the `Token` in scope.
macro_rules! scanner {
    () => {
        pub const SCANNER: crate::Scanner = crate::Scanner { tokens, digest };

        fn tokens(input: &str) -> Vec<crate::Scanned> {
            Token::lexer(input)
                .spanned()
                .map(|(token, span)| (token.ok().map(|t| t as usize), span))
                .collect()
        }

        #[inline(never)]
        fn digest(input: &str) -> u64 {
            let (mut lexer, mut digest) = (Token::lexer(input), 0);
            while let Some(Ok(token)) = lexer.next() {
                let span = lexer.span();
                digest = regex_macro_benches::model::mix(digest, token as usize + span.start + span.end);
            }
            digest
        }
    };
}

macro_rules! language {
    ($name:ident, $tokens:ident) => {
        mod $name {
            pub mod ours {
                use regex_macro::logos::Logos;
                $tokens!();
                scanner!();
            }
            pub mod theirs {
                use logos::Logos;
                $tokens!();
                scanner!();
            }
        }
    };
}

language!(json, json_tokens);
language!(rust, rust_tokens);
language!(toml, toml_tokens);
language!(protobuf, protobuf_tokens);
language!(graphql, graphql_tokens);
language!(sql, sql_tokens);

fn main() {
    let mut table = Table::new("Scanners", &[LOGOS]);
    measure(&mut table, "json", &document("json"), json::ours::SCANNER, json::theirs::SCANNER);
    measure(&mut table, "rust", &document("code"), rust::ours::SCANNER, rust::theirs::SCANNER);
    measure(&mut table, "toml", &document("toml"), toml::ours::SCANNER, toml::theirs::SCANNER);
    measure(
        &mut table,
        "protobuf",
        &document("protobuf"),
        protobuf::ours::SCANNER,
        protobuf::theirs::SCANNER,
    );
    measure(&mut table, "graphql", &document("graphql"), graphql::ours::SCANNER, graphql::theirs::SCANNER);
    measure(&mut table, "sql", &document("sql"), sql::ours::SCANNER, sql::theirs::SCANNER);
    match dependencies::manifests() {
        Ok(manifests) => {
            let manifests = &borrow(&manifests)[..];
            let theirs = |_| Some(Ok(run(manifests, manifest::theirs::digest)));
            table.row("manifests", text::size(manifests), run(manifests, manifest::ours::digest), theirs);
        }
        Err(cause) => table.fail("manifests", &cause),
    }
    table.finish();
}

fn measure(table: &mut Table, name: &str, input: &str, ours: Scanner, theirs: Scanner) {
    if !table.wants(name) {
        return;
    }
    let (found, expected) = ((ours.tokens)(input), (theirs.tokens)(input));
    if let Some((_, span)) = expected.iter().find(|(token, _)| token.is_none()) {
        return table.fail(
            name,
            &format!("the input has no token at {:?}", &input[span.start.saturating_sub(60)..span.end]),
        );
    }
    if let Some(at) = (0..found.len().max(expected.len())).find(|&at| found.get(at) != expected.get(at)) {
        return table
            .fail(name, &format!("logos gives {:?}, and we give {:?}", expected.get(at), found.get(at)));
    }
    table.row(name, input.len(), run(input, ours.digest), |_| Some(Ok(run(input, theirs.digest))));
}
