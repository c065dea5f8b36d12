//! Each error or warning names its cause, with a caret, and a pattern that follows its advice builds.

use proc_macro2::{TokenStream, TokenTree};
use regex_macro_impl::expand;
use regex_macro_impl::options::Optimize;

/// The errors and warnings of the macro `name` over `haystack`.
fn complaints_of(name: &str, haystack: &str, arguments: &str) -> Vec<String> {
    fn collect(tokens: TokenStream, mut is_complaint: bool, found: &mut Vec<String>) {
        for token in tokens {
            match token {
                TokenTree::Ident(word) => is_complaint = word == "compile_error" || word == "note",
                TokenTree::Group(group) => collect(group.stream(), std::mem::take(&mut is_complaint), found),
                TokenTree::Literal(_) if is_complaint => {
                    found.push(syn::parse2::<syn::LitStr>(token.into()).unwrap().value());
                }
                _ => {}
            }
        }
    }
    let (call, mut found) = (format!("{name} [regex_macro] {haystack} {arguments}"), Vec::new());
    collect(expand::call(call.parse().unwrap(), Optimize::Size), false, &mut found);
    found
}

/// The complaints about one string. Before it may stand `bytes: ` for that form, and then `pcre: ` for that syntax.
fn complaints(case: &str) -> Vec<String> {
    complaints_with(case, "")
}

/// The complaints about one string with some more `options`.
fn complaints_with(case: &str, options: &str) -> Vec<String> {
    let (haystack, case) = case.strip_prefix("bytes: ").map_or(("str", case), |rest| ("bytes", rest));
    let (syntax, text) = case.strip_prefix("pcre: ").map_or(("regex", case), |rest| ("pcre", rest));
    complaints_of("regex", haystack, &format!("{text:?}, syntax = {syntax:?}, {options}"))
}

/// The text above the carets of `message`.
fn marked(message: &str) -> &str {
    let lines: Vec<_> = message.lines().collect();
    let carets = lines.get(2).and_then(|line| Some(line.find('^')?..line.len()));
    &lines[1][carets.unwrap_or_else(|| panic!("no caret in: {message}"))]
}

/// A pattern, the text above the caret, words of the cause, and each piece of advice with a pattern that follows it.
type Case = (&'static str, &'static str, &'static str, &'static [(&'static str, &'static str)]);

fn check(cases: &[Case]) {
    for &(pattern, fault, cause, advice) in cases {
        let [message] = &complaints(pattern)[..] else { panic!("{pattern}: {:?}", complaints(pattern)) };
        assert_eq!(marked(message), fault, "{message}");
        assert!(message.lines().next().unwrap().contains(cause), "{message}");
        if message.contains("`linear = false`") {
            assert_eq!(complaints_with(pattern, "linear = false"), [""; 0], "{pattern}, after: {message}");
        }
        for (spelling, mended) in advice {
            assert!(message.contains(spelling), "`{spelling}` is not in: {message}");
            assert_eq!(complaints(mended), [""; 0], "{mended}, after: {message}");
        }
    }
}

const PCRE: &str = r#"`syntax = "pcre"`"#;

#[test]
#[rustfmt::skip]
fn slips() {
    check(&[
        (r"[\b]", r"\b", "escape", &[(r"`\x08`", r"[\x08]")]),
        ("[z-a]", "z-a", "range", &[("swap", "[a-z]"), (r"`\-`", r"[z\-a]")]),
        (r"[\d-a]", r"\d", "range", &[(r"`\-`", r"[\d\-a]")]),
        ("[[]", "[]", "unclosed", &[(r"`\[`", r"[\[]"), (PCRE, "pcre: [[]")]),
        (r"\xZ", "Z", "hexadecimal", &[(r"`\x7F`", r"\x7F"), (r"`\x{20AC}`", r"\x{20AC}")]),
        (r"\y", r"\y", "escape", &[(r"`\\`", r"\\y")]),
        ("(?q)", "q", "flag", &[("`i`, `m`, `s`, `x`, `u`, `U` and `R`", "(?imsxuUR)")]),
        ("pcre: (?q)", "q", "flag", &[("`i`, `m`, `n`, `s`, `x`, `xx`, `J` and `U`", "pcre: (?imnsxxJU)")]),
        ("(?-i-s)", "-", "negation", &[("`(?im-sx)`", "(?im-sx)")]),
        ("(?<1>a)", "1", "group", &[("`(?<name>…)`", "(?<name>a)")]),
        ("(a", "(", "unclosed", &[("add `)`", "(a)"), (r"`\(`", r"\(a")]),
        ("a)", ")", "unopened", &[(r"`\)`", r"a\)")]),
        ("a{1", "{1", "unclosed", &[("`{n,}`", "a{1,}"), (r"`\{`", r"a\{1"), (PCRE, "pcre: a{1")]),
        (r"\b{begin}", "begin", "boundary", &[(r"`\b{start-half}`", r"\b{start}|\b{end}|\b{start-half}|\b{end-half}")]),
        (r"\p{Nil}", r"\p{Nil}", "unknown", &[(r"`\p{Script=Greek}`", r"\p{Lu}\p{Script=Greek}\p{Emoji}")]),
        (r"\p{Cs}", r"\p{Cs}", "surrogates", &[(r"`(?-u:\xED[\xA0-\xBF][\x80-\xBF])`", r"bytes: (?-u:\xED[\xA0-\xBF][\x80-\xBF])")]),
        (r"(?-u)\pN", r"\pN", "Unicode", &[("`(?u:…)`", r"(?-u)(?u:\pN)")]),
        ("(?-u).", ".", "invalid UTF-8", &[("`bytes::regex!`", "bytes: (?-u).")]),
        ("pcre: [:alpha:]", "[:alpha:]", "without brackets", &[("`[[:alpha:]]`", "pcre: [[:alpha:]]"), (r"`[\:`", r"pcre: [\:alpha:]")]),
        ("pcre: [[:alfa:]]", "[:alfa:]", "POSIX", &[("`[:digit:]`", "pcre: [[:alpha:][:digit:][:space:]]")]),
        ("pcre: [[.a.]]", "[.a.]", "collating", &[(r"`[\.`", r"pcre: [[\.a.]]")]),
        (r"pcre: \N{EURO}", r"\N{EURO}", "name", &[(r"`\x{20AC}`", r"pcre: \x{20AC}"), (r"`\N\{`", r"pcre: \N\{EURO}")]),
    ]);
}

#[test]
#[rustfmt::skip]
fn habits_of_other_dialects() {
    check(&[
        (r"\h", r"\h", PCRE, &[(r"`[\t\p{Zs}\u180E]`", r"[\t\p{Zs}\u180E]"), ("`[[:xdigit:]]`", "[[:xdigit:]]"), (PCRE, r"pcre: \h")]),
        (r"\H", r"\H", PCRE, &[(r"`[^\t\p{Zs}\u180E]`", r"[^\t\p{Zs}\u180E]"), (PCRE, r"pcre: \H")]),
        (r"\V", r"\V", PCRE, &[(r"`[^\n-\r\x85\u2028\u2029]`", r"[^\n-\r\x85\u2028\u2029]"), (PCRE, r"pcre: \V")]),
        (r"a(?=b*\R)", r"\R", PCRE, &[(r"`(?>\r(?:\n|)|[\n-\f\x85\u2028\u2029])`", r"a(?=b*(?>\r(?:\n|)|[\n-\f\x85\u2028\u2029]))"), (PCRE, r"pcre: a(?=b*\R)")]),
        (r"\N", r"\N", PCRE, &[(r"`[^\n]`", r"[^\n]"), (PCRE, r"pcre: \N")]),
        (r"a(?=b*\Z)", r"\Z", PCRE, &[(r"`(?=\n?\z)`", r"a(?=b*(?=\n?\z))"), (r"`\z`", r"a(?=b*\z)"), (PCRE, r"pcre: a(?=b*\Z)")]),
        (r"\Q.\E", r"\Q", PCRE, &[("backslash", r"\."), (PCRE, r"pcre: \Q.\E")]),
        (r"\e", r"\e", PCRE, &[(r"`\x1B`", r"\x1B"), (PCRE, r"pcre: \e")]),
        (r"\cA", r"\c", PCRE, &[(r"`\x01`", r"\x01"), (PCRE, r"pcre: \cA")]),
        (r"\141", r"\141", "octal", &[(r"`\x61`", r"\x61"), (PCRE, r"pcre: \141")]),
        (r"\o{0}", r"\o", "octal", &[(r"`\x00`", r"\x00"), (PCRE, r"pcre: \o{0}")]),
        ("a{,3}", "{,", PCRE, &[("`{0,3}`", "a{0,3}"), (PCRE, "pcre: a{,3}")]),
        ("(?'n'a)", "(?'", PCRE, &[("`(?<name>…)`", "(?<n>a)"), (PCRE, "pcre: (?'n'a)")]),
        ("(?^)a", "(?^", PCRE, &[("`(?-imsx)`", "(?-imsx)a"), (PCRE, "pcre: (?^)a")]),
        ("(?n)(a)", "(?n", PCRE, &[("`(?:…)`", "(?:a)"), (PCRE, "pcre: (?n)(a)")]),
        (r"\X", r"\X", r"`\X`", &[(r"`\P{M}\p{M}*`", r"\P{M}\p{M}*")]),
        (r"pcre: \C", r"\C", r"`\C`", &[("`(?s-u:.)`", "bytes: (?s-u:.)"), ("`(?s:.)`", "bytes: pcre: (?s:.)")]),
        ("(<)?a(?(1)>)", "(?(", "conditional", &[("`(<)a>|a`", "(<)a>|a")]),
        (r"pcre: (?[\w - \d])", "(?[", "extended class", &[(r"`[\w--\d]`", r"[\w--\d]")]),
        ("(?*a)", "(?*", "non-atomic", &[("`(?=…)`", "(?=a)")]),
        ("pcre: (?<*a)", "(?<*", "non-atomic", &[("`(?<=…)`", "pcre: (?<=a)")]),
        ("(*plb:a)", "(*plb:", "opens with a word", &[("`(?<=…)`", "(?<=a)")]),
        ("pcre: a(*SKIP)(*FAIL)|b", "(*SKIP)", "verb", &[("`a|(b)`", "pcre: a|(b)")]),
        ("a(*FAIL)", "(*FAIL)", "verb", &[("`(?!)`", "a(?!)")]),
        ("a+(*PRUNE)b", "(*PRUNE)", "verb", &[("`(?>…)`", "(?>a+)b")]),
        ("a(?:b(*ACCEPT)|c)d", "(*ACCEPT)", "verb", &[("`a(?:b|cd)`", "a(?:b|cd)")]),
        ("a(*:name)", "(*:name)", "mark", &[("`(?<name>)`", "a(?<name>)")]),
        ("(*CRLF)a", "(*CRLF)", "setting", &[(r"`\r?\n`", r"a\r?\n")]),
    ]);
}

#[test]
#[rustfmt::skip]
fn warnings() {
    check(&[
        ("x{1,3}+", "+", "possessive", &[("`(?:x{1,3})+`", "(?:x{1,3})+"), ("`(?>x{1,3})`", "(?>x{1,3})"), (PCRE, "pcre: x{1,3}+")]),
        (r"(?!a)\v", r"\v", "vertical", &[(r"`\x0B`", r"(?!a)\x0B"), (r"`[\n-\r\x85\u2028\u2029]`", r"(?!a)[\n-\r\x85\u2028\u2029]")]),
        (r"(?!a)\<", r"\<", "angle", &[(r"`\b{start}`", r"(?!a)\b{start}"), ("drop the backslash", "(?!a)<")]),
        ("(?!a)[a&&b]", "a&&b", "operation", &[("in brackets", "(?!a)[[a]&&[b]]"), ("escape", r"(?!a)[a\&\&b]")]),
        ("(?!a)[a[b]]", "[b]", "within a class", &[("join", "(?!a)[ab]"), (r"`\[`", r"(?!a)[a\[b]]")]),
        ("(?x)(?!a)[a b]", "[a b]", "space", &[(r"`\x20`", r"(?x)(?!a)[a\x20b]")]),
        (r"\w+(?=\s*(?:;|$))", "$", "very end", &[
            (r"`\z`", r"\w+(?=\s*(?:;|\z))"), (r"`(?=\n?\z)`", r"\w+(?=\s*(?:;|(?=\n?\z)))"), (PCRE, r"pcre: \w+(?=\s*(?:;|$))"),
        ]),
        ("a(?= *(;|$))", "$", "very end", &[(r"`(?=\n?\z)`", r"a(?= *(;|(?=\n?\z)))"), (PCRE, "pcre: a(?= *(;|$))")]),
        ("pcre: x(?:a*|b)*", "(?:a*|b)*", "empty", &[("`(?:a+|b)*`", "pcre: x(?:a+|b)*")]),
        ("/^a+$/i", "^", "never match", &[("`(?i)^a$`", "(?i)^a+$"), (r"`[^\s\S]`", r"[^\s\S]")]),
        ("$[0-9]+", "$", "never match", &[(r"`\$`", r"\$[0-9]+")]),
        (r"pcre: ^a$\n^b", "^", "never match", &[("`(?m)`", r"pcre: (?m)^a$\n^b")]),
        (r"\<!--", r"\<", "never match", &[("`<`", "<!--")]),
        (r"a+$\b-", "$", "never match", &[]),
    ]);
}

#[test]
#[rustfmt::skip]
fn look_around_and_atomic_groups() {
    let cases: &[Case] = &[
        ("a(?=.*b)c", "(?=.*b)", "here", &[("`{0,20}`", "a(?=.{0,20}b)c"), ("after `^`", "^(?=.*b)ac"), ("very end", "ac(?=.*b)")]),
        (r"(?m)^(?!\s*#).+", r"(?!\s*#)", "line end", &[(r"`[^\S\r\n]*`", r"(?m)^(?![^\S\r\n]*#).+"), ("`{0,20}`", r"(?m)^(?!\s{0,20}#).+")]),
        ("(?mR)^(?=[^;]*=).", "(?=[^;]*=)", "line end", &[(r"`[^;\r\n]*`", r"(?mR)^(?=[^;\r\n]*=).")]),
        (r"\bfoo(?=\s*\()|bar", r"(?=\s*\()", "alternation", &[("`{0,20}`", r"\bfoo(?=\s{0,20}\()|bar"), ("of its own", r"\bfoo(?=\s*\()")]),
        ("(?:a(?=b*c))+", "(?=b*c)", "repetition", &[("`{0,20}`", "(?:a(?=b{0,20}c))+"), ("very end", "a+(?=b*c)")]),
        ("^(?=a*(?!b*c))", "(?!b*c)", "inside a look-around", &[("after `^`", "^(?!b*c)(?=a*)")]),
        ("(?>a|b(?=c*d)(?>e+))", "(?=c*d)", "alternation", &[]),
        ("(?<=a*)b", "(?<=a*)", "bounded", &[("`{0,20}`", "(?<=a{0,20})b"), ("capture", "a*(b)")]),
        ("(?:(?=(a)|b).)+", "(?=(a)|b)", "every round", &[("`(?:…)`", "(?:(?=(?:a)|b).)+"), ("empty branch", "(?:(?=(a|)).)+")]),
        (r"pcre: \Za(?=b*$\n)|", "(?=b*$\\n)", "alternation", &[]),
        (r"pcre: (?!\Z)a(?=b*$c?)", "$", "more than one character", &[("`{0,20}`", "pcre: a(?=b{0,20}$c?)"), (r"`\z`", r"pcre: a(?=b*\zc?)")]),
        ("(?<!ab)a(?=b*(?<!ab))", "(?<!ab)", "more than one character", &[("`{0,20}`", "a(?=b{0,20}(?<!ab))")]),
        (r"bytes: (?-u:\xFF)(?=a*\b)", r"\b", "beyond ASCII", &[(r"`(?-u:\b)`", r"bytes: (?-u:\xFF)(?=a*(?-u:\b))")]),
        (r"bytes: (?-u:\xFF)(?=a*(?<!\pL))", r"(?<!\pL)", "beyond ASCII", &[("`(?<![a-z])`", r"bytes: (?-u:\xFF)(?=a*(?<![a-z]))")]),
        (r"pcre: a++(?>\s*\R)", r"(?>\s*\R)", "any distance", &[(r"`[ \t]{0,20}`", r"pcre: (?>[ \t]{0,20}\R)"), ("`(?:…)`", r"pcre: (?:\s*\R)")]),
        ("(?>a+b|a+)(?>(?:ab)*c|a)", "(?>(?:ab)*c|a)", "any distance", &[("{0,20}`", "(?>(?:ab){0,20}c|a)")]),
        ("(?>.*a)b", "(?>.*a)", "any distance", &[("ASCII", "(?>[ -~]{0,20}a)b")]),
        ("pcre: (?>a+$|a+)", "$", "atomic group", &[(r"`\z`", r"pcre: (?>a+\z|a+)"), ("move it out", "pcre: (?>a+)$")]),
    ];
    check(cases);
    for (pattern, _, cause, _) in cases {
        assert_eq!(complaints(pattern)[0].contains("`linear = false`"), *cause != "every round", "{pattern}");
    }
    assert_eq!(complaints_with("x(?>(?:a*(?!bc))*d|a)", "linear = false"), [""; 0]);
    assert_eq!(complaints_with("x(?>(?:a+(?!bc))*d|a)", "linear = false"), [""; 0]);
}

#[test]
#[rustfmt::skip]
fn search_starts_and_shared_names() {
    check(&[
        (r"a?\Gb", r"\G", "read nothing", &[(r"`\Ga|b`", r"\Ga|b")]),
        (r"(?:\Ga)+", r"\G", "read nothing", &[("outside any loop", r"\Ga+")]),
        (r"pcre: (?<=\Ga)b", r"\G", "read nothing", &[]),
        (r"\Ga|()()()()()()()()()()()()()()()()()", r"\G", "16 groups", &[("every branch", r"\Ga|\G()()()()()()()()()()()()()()()()()")]),
        ("(?<n>a)(?<n>b)?", "(?<n>b)", "same name", &[("different branches", "(?<n>a)|(?<n>b)")]),
        ("(?<n>a(?P<n>b))", "(?P<n>b)", "same name", &[("rename", "(?<n>a(?P<m>b))")]),
        ("(?:(?<n>a)|(?<n>b))+", "(?<n>b)", "same name", &[("not repeated", "(?:(?<n>a)|(?<n>b))?")]),
        ("(?<n>a)|(?<n>*)", "*", "repetition", &[]),
        ("(?|(?<m>a)|(?<n>b))", "(?<n>b)", "another name", &[("one name", "(?|(?<n>a)|(?<n>b))+"), ("`(?:…)`", "(?:(?<m>a)|(?<n>b))")]),
        ("(?|(?=(a))|(b))", "(?|(?=(a))|(b))", "share its number", &[("one name", "(?:(?=(?<n>a))|(?<n>b))")]),
    ]);
    for (name, arguments, advice) in [
        ("regex_set", r#""a", r"\Gb""#, "`regex_table!`"),
        ("regex", r#""(?<n>a)" "(?<n>b)""#, "different branches"),
        ("regex", r#""a", linear = "no""#, "`true` or `false`"),
        ("lexer", r#"enum T { #[regex(r"\Ga")] A }"#, "remove it"),
        ("lexer", r#"#[lexer(linear = false)] enum T { #[regex("a")] A }"#, "no `linear` option"),
    ] {
        let [message] = &complaints_of(name, "str", arguments)[..] else { panic!("{arguments}") };
        assert!(message.contains(advice), "{message}");
    }
    assert_eq!(complaints_of("regex_table", "str", r#""a", r"\Gb""#), [""; 0]);
}

#[test]
fn carets_reach_into_compositions_and_sets() {
    for (name, arguments, fault) in [
        ("regex", r#""(a)" "x(?=(b+))c""#, "(?=(b+))"),
        ("regex", r#"let end = "b$"; end "c+""#, "$"),
        ("regex", r#""a+" & "a$", syntax = "pcre""#, "$"),
        ("regex", r#"struct A = "(?>.*a)b";"#, "(?>.*a)"),
        ("regex_set", r#""a", "(?>.*a)b""#, "(?>.*a)"),
        ("regex_table", r#""a", "/^a/""#, "^"),
    ] {
        let [message] = &complaints_of(name, "str", arguments)[..] else { panic!("{arguments}") };
        assert_eq!(marked(message), fault, "{message}");
    }
    // A proof may well be about a pattern that cannot match.
    assert_eq!(complaints_of("assert_disjoint", "str", r#""a+$b", "b""#), [""; 0]);
}

#[test]
fn mistakes_around_the_string() {
    for (arguments, advice, haystack, mended) in [
        (r#""a+"i"#, "`(?i)`", "str", r#""(?i)a+""#),
        (r#""a+"smB"#, "`(?sm)` and use `bytes::regex!`", "bytes", r#""(?sm)a+""#),
        (r#"b"a""#, "`bytes::regex!`", "bytes", r#"b"a""#),
        (r#"Name = "a""#, r#"`struct Name = "pattern";`"#, "str", r#"struct Name = "a";"#),
        (r#"#[doc = ""] Name = "a";"#, "needs `struct`", "str", r#"#[doc = ""] struct Name = "a";"#),
        (r#"static NAME: Regex = "a";"#, "needs `struct`", "str", r#"struct NAME = "a";"#),
        (r#"piece = "a"; piece+"#, r#"`let name = "pattern";`"#, "str", r#"let piece = "a"; piece+"#),
        (r#""a", case_insensitive = true"#, "`(?i)`", "str", r#""(?i)a""#),
        (r#""a", unicode = false"#, "`(?-u)`", "str", r#""(?-u)a""#),
        (r#""a", "b""#, r#"`engine = "nfa"`"#, "str", r#""a", engine = "nfa""#),
        (r#""(a)" & "a""#, "`(?:…)`", "str", r#""(?:a)" & "a""#),
        (
            r#""a{9}", engine = "table", state_limit = 2"#,
            "`state_limit = N`",
            "str",
            r#""a{9}", engine = "table", state_limit = 20"#,
        ),
    ] {
        let [message] = &complaints_of("regex", "str", arguments)[..] else { panic!("{arguments}") };
        assert!(message.contains(advice), "{message}");
        assert_eq!(complaints_of("regex", haystack, mended), [""; 0], "{mended}");
    }
    let [message] = &complaints_of("regex_set", "str", r#""a(?=b*c)""#)[..] else { panic!("no one error") };
    assert!(message.contains("`{0,8}`"), "{message}");
    assert_eq!(complaints_of("regex_set", "str", r#""a(?=b{0,8}c)""#), [""; 0]);
    assert!(message.contains("`linear = false`"), "{message}");
    assert_eq!(complaints_of("regex_set", "str", r#""a(?=b*c)", linear = false"#), [""; 0]);
}
