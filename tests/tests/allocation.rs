//! Matching never allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use regex_macro::{Regex, bytes, regex};
use regex_macro_tests::each_build;

thread_local! {
    /// Kept by thread, since the test harness allocates on the others.
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

#[expect(unsafe_code, reason = "an allocator cannot be written without")]
// SAFETY: every request goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises about `layout` are the ones that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: `pointer` came from `System` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> usize {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

/// Calls every method that needs no heap, on a haystack with two matches and text around them.
macro_rules! assert_no_allocation {
    ($regex:expr, $haystack:expr, $template:expr) => {{
        let (regex, haystack) = ($regex, $haystack);
        let count = allocations(|| {
            assert!(regex.is_match(haystack) && !regex.is_full_match(haystack));
            assert!(regex.shortest_match(haystack).is_some());
            assert_eq!(regex.find_iter(haystack).count(), 2);
            assert_eq!(regex.split(haystack).count(), 3);
            assert_eq!(regex.captures_iter(haystack).map(|found| black_box(found.iter().count())).count(), 2);
            let first = regex.find(haystack).unwrap().range();
            assert!(regex.full_captures(&haystack[first]).is_some());
            assert!(regex.captures_read(&mut regex.capture_locations(), haystack).is_some());
            assert!(regex.replace_all_to_buffer(haystack, $template, &mut [0; 1024]).is_ok());
        });
        assert_eq!(count, 0, "{regex:?}");
    }};
}

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| drop(black_box(Box::new(1)))), 1);
}

#[test]
fn each_engine() {
    let text = "·".repeat(100) + "größe=1, n=23.";
    for (_, regex) in each_build!(r"\b(\w+)=([0-9]+)") {
        assert_no_allocation!(regex, text.as_str(), "$2=$1");
    }
    for (_, regex) in each_build!(bytes, r"(?-u)\xFF([^\x00]*)\x00") {
        assert_no_allocation!(regex, &b"a\xFF\xFEb\x00\xFF\x00"[..], b"$1");
    }
}

#[test]
fn each_kind_of_pattern() {
    let text = "~".repeat(200) + "needle 2026-12 ~ needle 2027-01 ~";
    let text = text.as_str();
    assert_no_allocation!(regex!("needle"), text, "");
    assert_no_allocation!(regex!("(?i)NEEDLE|thread|thimble"), text, "$0");
    assert_no_allocation!(regex!("(?<year>[0-9]{4})-(?<month>[0-9]{2})"), text, "$month/$year");
    assert_no_allocation!(regex!("([a-z]*)([a-z]+)dle"), text, "$2$1");
    assert_no_allocation!(regex!("[a-z]*e[a-z ]{4}[0-9]{4}(?:[01]*1[01]{30})?"), text, "");
    assert_no_allocation!(regex!("(?<![0-9])[0-9]{2}(?![0-9])"), text, "");
    assert_no_allocation!(regex!("[a-z]+" & !"if"), text, "");
    assert_no_allocation!(bytes::regex!("[0-9]+-[0-9]+"), text.as_bytes(), b"");
}

regex! {
    struct Forty = "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)(r)(s)(t)\
                    (u)(v)(w)(x)(y)(z)(0)(1)(2)(3)(4)(5)(6)(7)(8)(9)(A)?(B)?(C*)(?<last>C)";
}

const FORTY: &str = "-abcdefghijklmnopqrstuvwxyz0123456789BCC-abcdefghijklmnopqrstuvwxyz0123456789C";

#[test]
fn forty_groups() {
    assert_no_allocation!(Forty, FORTY, "$40$1");
    let count = allocations(|| {
        let captures = Forty.captures(FORTY).unwrap();
        assert_eq!(captures.len(), 41);
        assert!((1..=36).all(|group| captures[group] == FORTY[group..=group]));
        assert!(captures.get(37).is_none());
        assert_eq!((&captures[38], &captures[39], captures.groups().last), ("B", "C", "C"));
    });
    assert_eq!(count, 0);
}

#[test]
fn forty_groups_of_an_erased_pattern_are_read_into_locations() {
    let erased: &Regex = &Forty;
    let mut locations = erased.capture_locations();
    assert_eq!(allocations(|| assert!(erased.captures_read(&mut locations, FORTY).is_some())), 0);
    assert_eq!(locations.get(40), Some((39, 40)));
}

#[test]
fn replacing_into_a_writer_with_room() {
    let mut output = String::with_capacity(16);
    let count = allocations(|| regex!("(a)(b)").replace_all_to_writer("ab ab", "$2$1", &mut output).unwrap());
    assert_eq!((count, output.as_str()), (0, "ba ba"));
}

#[test]
fn replacing_nothing() {
    assert_eq!(allocations(|| assert_eq!(regex!("x").replace_all("abc", "y"), "abc")), 0);
}

#[test]
fn scanning() {
    #[derive(regex_macro::Lexer)]
    #[lexer(skip = r"\s+")]
    enum Token {
        #[token("if")]
        If,
        #[regex(r"\w+", |lexer| lexer.slice().len() < 9)]
        Word,
    }
    let count = allocations(|| {
        let lexer = Token::lexer("if größe ? overlengthy");
        assert!(lexer.clone().map(|token| token.is_ok()).eq([true, true, false, false]));
        assert!(matches!(lexer.partial().next_piece(), regex_macro::Piece::Token(Token::If)));
    });
    assert_eq!(count, 0);
}
