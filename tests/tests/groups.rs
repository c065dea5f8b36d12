//! What groups offer beyond the regex crate: typed fields, whole-input captures, and replacing with
//! no heap.

use std::fmt;

use regex_macro::{Captures, NoExpand, bytes, regex};
use regex_macro_tests::each_build;

#[test]
fn a_field_is_optional_only_if_its_group_is() {
    let version =
        regex!(r"(?<major>[0-9]+)(?:\.(?<minor>[0-9]+))?(?:-(?<tag>[a-z]+)|!)(?<dots>\.)*(?<rest>.*)");
    let groups = version.captures("v1.22!").unwrap().groups();
    let required: [&str; 2] = [groups.major, groups.rest];
    let optional: [Option<&str>; 3] = [groups.minor, groups.tag, groups.dots];
    assert_eq!((required, optional), (["1", ""], [Some("22"), None, None]));
}

#[test]
fn fields_of_the_bytes_form_are_bytes() {
    let frame = bytes::regex!(r"(?-u)\xFF(?<body>[^\x00]+)(?<end>\x00)?");
    let groups = frame.captures(b"a\xFF\xFEb").unwrap().groups();
    assert_eq!((groups.body, groups.end), (&b"\xFEb"[..], None));
}

#[test]
fn a_keyword_is_a_raw_identifier() {
    assert_eq!(regex!("(?<type>[a-z]+):").captures("int: 1").unwrap().groups().r#type, "int");
}

#[test]
fn every_way_to_capture_has_fields() {
    regex! { struct Pair = "(?<key>[a-z]+)=(?<value>[0-9]+)"; }
    let keys: Vec<_> = Pair.captures_iter("a=1 bc=23").map(|pair| pair.groups().key).collect();
    assert_eq!(keys, ["a", "bc"]);
    assert_eq!(Pair.captures_at("a=1 bc=23", 1).unwrap().groups().value, "23");
    let whole = Pair.full_captures("bc=23").unwrap();
    let plain: &Captures = &whole;
    assert_eq!((whole.groups().value, &plain["key"]), ("23", "bc"));
}

#[test]
fn full_captures_takes_the_preferred_way_to_match_everything() {
    for (build, regex) in each_build!("(a|ab)(c?)(.*?)") {
        assert_eq!(regex.captures("abcd").unwrap().extract(), ("a", ["a", "", ""]), "{build}");
        assert_eq!(regex.full_captures("abcd").unwrap().extract(), ("abcd", ["a", "", "bcd"]), "{build}");
        assert!(regex.full_captures("ab\n").is_none(), "{build}");
    }
}

#[test]
fn replacing_into_a_writer() {
    let pair = regex!("(?<key>[a-zé]+)=([0-9]+)");
    let mut output = String::from("> ");
    pair.replace_all_to_writer("é=1, b=2; ", "$2:${key}$$", &mut output).unwrap();
    pair.replacen_to_writer("a=1, b=2; ", 1, NoExpand("$1"), &mut output).unwrap();
    pair.replace_all_to_writer("a=1", |found: &Captures| found[1].to_uppercase(), &mut output).unwrap();
    pair.replace_all_to_writer(", no match", "", &mut output).unwrap();
    assert_eq!(output, "> 1:é$, 2:b$; $1, b=2; A, no match");
}

#[test]
fn the_error_of_a_writer_is_passed_on() {
    struct Closed;
    impl fmt::Write for Closed {
        fn write_str(&mut self, _: &str) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    assert_eq!(regex!("b").replace_all_to_writer("abc", "x", &mut Closed), Err(fmt::Error));
}

#[test]
fn a_buffer_serves_exactly_when_the_result_fits() {
    let expected = "«é» «bc»!";
    for size in 0..expected.len() + 2 {
        let buffer = &mut vec![0; size];
        let fitting = (size >= expected.len()).then_some(expected);
        assert_eq!(regex!("[a-zé]+").replace_all_to_buffer("é bc!", "«$0»", buffer).ok(), fitting);
        let raw =
            bytes::regex!("[a-zé]+").replace_all_to_buffer("é bc!".as_bytes(), "«$0»".as_bytes(), buffer);
        assert_eq!(raw.ok(), fitting.map(str::as_bytes));
    }
}

#[test]
fn a_limit_of_zero_replaces_everything() {
    let buffer = &mut [0; 8];
    assert_eq!(regex!("a").replacen_to_buffer("aaa", 2, "b", buffer), Ok("bba"));
    assert_eq!(regex!("a").replacen_to_buffer("aaa", 0, "b", buffer), Ok("bbb"));
}
