//! The forms that a type's declaration can take.

#![deny(warnings)]

use std::fmt::Debug;

use regex_macro::FromRegex;

#[test]
fn generics() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("([^,]+),([^,]+)?")]
    pub(crate) struct Pair<A: Into<u64>, B = char>(pub A, pub(crate) Option<B>)
    where
        B: Debug;

    #[derive(FromRegex, Debug, PartialEq)]
    enum Either<'a, 'b: 'a, T, const N: usize = { 1 + 1 }>
    where
        T: PartialEq<T>,
    {
        #[regex("(.):(.)")]
        Texts(&'a str, &'b [u8]),
        #[regex("=(?<type>.+) (?<array>.+)")]
        Value {
            r#type: T,
            #[regex(with = |text: &str| <[u8; N]>::try_from(text.as_bytes()))]
            array: [u8; N],
        },
    }

    assert_eq!("1,x".parse(), Ok(Pair(1u8, Some('x'))));
    assert_eq!(Either::<u8>::parse("a:b"), Ok(Either::Texts("a", b"b")));
    assert_eq!(Either::parse("=1, abc"), Ok(Either::Value { r#type: Pair::<u8>(1, None), array: *b"abc" }));
    assert_eq!(Either::<u8>::parse("=x ab").unwrap_err().field(), Some("type"));
}

#[test]
fn units_and_discriminants() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(ping)+")]
    struct Ping;

    #[derive(FromRegex, Clone, Copy)]
    enum Level {
        #[regex("low")]
        Low = 1 << 3,
        #[regex("high")]
        High = size_of::<Result<u8, u8>>() as isize,
    }

    assert_eq!(Ping::parse("pingping"), Ok(Ping));
    assert_eq!(["low", "high"].map(|text| Level::parse(text).unwrap() as u8), [8, 2]);
}

#[test]
fn aliases_and_groups_without_a_field() {
    type Note<'h> = Option<&'h str>;
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex("(?<unused>a|b)(?<note>x)?(?<count>[0-9])(c)?")]
    struct Entry<'h> {
        count: Option<u8>,
        note: Note<'h>,
    }
    assert_eq!(Entry::parse("b1c"), Ok(Entry { count: Some(1), note: None }));
}

#[test]
fn each_pattern_of_a_variant_has_its_own_order() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Date {
        #[regex("(?<month>[0-9]+)/(?<day>[0-9]+)?")]
        #[regex(r"(?<day>[0-9]+)\.(?<month>[0-9]+)")]
        Day {
            month: u8,
            #[regex(with = str::parse)]
            day: Option<u8>,
        },
    }
    let dates = [Some(24), Some(24), None].map(|day| Ok(Date::Day { month: 12, day }));
    assert_eq!(["12/24", "24.12", "12/"].map(Date::parse), dates);
}

#[test]
fn conditions_and_deprecations_are_obeyed() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[cfg_attr(test, regex(let digit = "[0-9]";))]
    #[cfg_attr(not(test), regex(bytes))]
    enum Sign {
        #[cfg(not(test))]
        #[regex(".*")]
        Never,
        #[cfg_attr(test, regex(digit))]
        Digit(#[cfg(not(test))] String, u8),
        #[deprecated]
        #[regex("old")]
        Old,
        #[allow(deprecated, reason = "the pattern can never match, which is a warning")]
        #[regex("a^b")]
        Impossible,
    }
    assert_eq!(Sign::parse("7"), Ok(Sign::Digit(7)));
    assert!(Sign::parse("old").is_ok() && Sign::parse("new").is_err());
}
