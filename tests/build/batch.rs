//! Random patterns, look-around, compositions and PCRE's syntax, as arrays of functions that each give a `Case`.

use regex_macro_impl::compile::compile;
use regex_macro_impl::options::{Engine, Options};
use regex_macro_impl::syntax::{self, Haystack, Reading, Syntax};
use regex_syntax::hir::{Hir, HirKind};

use crate::generate::strategy::Shape;
use crate::generate::{Form, Rng, composition, fields, look_around, pattern, pcre, strategy, tree};
use crate::{BUILDS, Result, write};

/// A forced DFA is an error when it is too large, so patterns with more classes than this, unrolled,
/// are not forced. They get a state limit instead, under which only some of their automata fit.
const FORCED_CLASSES: usize = 12;

/// Look-around and compositions are not forced if their source has more bytes than this.
const FORCED_LENGTH: usize = 48;

/// Up to this many patterns, each is built in every way. In a larger batch the ways take turns, since the
/// time is better spent on more patterns.
const SMALL_BATCH: u64 = 150;

/// The patterns of the hunt for near misses.
const HUNTED: u64 = 300;

/// Writes `size` ordinary patterns, and a third as many each of look-around, compositions, PCRE's syntax and `linear = false`.
/// So many streams too, in a small batch, and the patterns of the hunt for near misses.
pub fn write_files(seed: u64, size: u64) -> Result<()> {
    let (others, is_small) = (size.div_ceil(3), size <= SMALL_BATCH);
    let some_builds = |index, source: &str| {
        let both = default_and_another(index, source);
        if is_small { both.to_vec() } else { vec![both[index / 5 % 2]] }
    };
    let mut seeds = Rng::new(seed);
    let mut write_array = |name, count: u64, case: &dyn Fn(u64, usize) -> String| {
        let cases: String = (0..count as usize).map(|index| case(seeds.bits(), index)).collect();
        write(name, &format!("&[\n{cases}]\n"))
    };
    write_array("patterns.rs", size, &|seed, index| ordinary(seed, index, is_small))?;
    write_array("look_around.rs", others, &|seed, index| {
        let pattern = look_around::any(&mut Rng::new(seed)).pattern();
        case(seed, Form::Str, &pattern, &format!("{pattern:?}"), &some_builds(index, &pattern))
    })?;
    write_array("compositions.rs", others, &|seed, index| {
        let tokens = composition::any(&mut Rng::new(seed)).tokens();
        case(seed, form(index), &tokens, &tokens, &some_builds(index, &tokens))
    })?;
    write_array("pcre.rs", others, &|seed, index| in_pcre_syntax(seed, index))?;
    write_array("hunt.rs", HUNTED, &|seed, index| {
        let generate = [pattern::any, strategy::any, fields::any][index % 3];
        format!("case!({seed}, {:?}),\n", generate(&mut Rng::new(seed), Form::Str))
    })?;
    write_array("streams.rs", size.min(SMALL_BATCH).div_ceil(3), &|seed, index| {
        let form = form(index);
        let pattern = pattern::any(&mut Rng::new(seed), form);
        let build = |option| format!("({seed}, || streamed!({form:?}, {pattern:?}, {option})),\n");
        [r#"engine = "auto""#, r#"engine = "backtrack""#, r#"engine = "nfa""#, r#"optimize = "size""#]
            .map(build)
            .concat()
    })?;
    write_array("polynomial.rs", others, &polynomial)
}

fn ordinary(seed: u64, index: usize, every_way: bool) -> String {
    let (rng, form) = (&mut Rng::new(seed), form(index));
    let pattern = if index % 8 == 4 {
        fields::any(rng, form)
    } else if index.is_multiple_of(2) {
        pattern::any(rng, form)
    } else {
        strategy::of_shape(rng, form, Shape::ALL[index / 2 % Shape::ALL.len()])
    };
    let is_small = classes(&form.parse(&pattern).expect("generated patterns are valid")) <= FORCED_CLASSES;
    let may_force = is_small && has_dfas(&pattern, form);
    let mut options = builds(may_force);
    options.extend((!may_force).then_some("state_limit = 20"));
    if !every_way {
        options = vec![if rng.one_in(3) { options[0] } else { rng.pick(&options) }];
    }
    case(seed, form, &pattern, &format!("{pattern:?}"), &options)
}

/// The first pattern of `seed` that is not refused. Only PCRE2 can judge its own spellings, and bytes.
fn in_pcre_syntax(seed: u64, index: usize) -> String {
    let (rng, by_pcre2) = (&mut Rng::new(seed), cfg!(feature = "pcre2"));
    let form = if by_pcre2 { form(index) } else { Form::Str };
    let reading = Reading::new(if form == Form::Str { Haystack::Str } else { Haystack::Bytes }, Syntax::Pcre);
    let is_taken = |text: &String| {
        syntax::parse_as(text, reading).is_ok_and(|parsed| compile(&parsed, Options::default(), &[]).is_ok())
    };
    let pattern =
        std::iter::repeat_with(|| pcre::any(rng, by_pcre2)).find(is_taken).expect("the search has no end");
    case(seed, form, &pattern, &format!(r#"{pattern:?}, syntax = "pcre""#), &[rng.pick(&builds(false))])
}

/// The first tree from `seed` on that `linear = false` accepts, for speed and for size by turns.
fn polynomial(seed: u64, index: usize) -> String {
    let reading = Reading { polynomial: true, ..Reading::new(Haystack::Str, Syntax::Regex) };
    let options = Options { polynomial: true, ..Options::default() };
    let is_taken = |(_, text): &(u64, String)| {
        syntax::parse_as(text, reading).is_ok_and(|parsed| compile(&parsed, options, &[]).is_ok())
    };
    let (seed, pattern) = (seed..)
        .map(|seed| (seed, tree::sample(seed).0.text()))
        .find(is_taken)
        .expect("the search has no end");
    let optimize = [r#"optimize = "speed""#, r#"optimize = "size""#][index % 2];
    case(seed, Form::Str, &pattern, &format!("{pattern:?}, linear = false"), &[optimize])
}

/// Whether `engine = "match"` is within its budget. A Unicode class beside raw bytes can pass it.
fn has_dfas(pattern: &str, form: Form) -> bool {
    let options = Options { engine: Engine::Match, ..Options::default() };
    form == Form::Str
        || syntax::parse(pattern, Haystack::Bytes).is_ok_and(|parsed| compile(&parsed, options, &[]).is_ok())
}

fn form(index: usize) -> Form {
    if index % 3 == 2 { Form::Bytes } else { Form::Str }
}

fn default_and_another(index: usize, source: &str) -> [&'static str; 2] {
    let others = builds(source.len() <= FORCED_LENGTH).split_off(1);
    [BUILDS[0].1, others[index % others.len()]]
}

fn builds(may_force: bool) -> Vec<&'static str> {
    let allowed = BUILDS.iter().filter(|(name, _)| may_force || !matches!(*name, "match" | "table"));
    allowed.map(|&(_, option)| option).collect()
}

fn case(seed: u64, form: Form, source: &str, argument: &str, options: &[&str]) -> String {
    let build = |option| format!("    ({option:?}, subject!({form:?}, {argument}, {option})),\n");
    let builds: String = options.iter().map(build).collect();
    format!(
        "|| Case {{ seed: {seed}, source: {source:?}, form: Form::{form:?}, builds: vec![\n{builds}] }},\n"
    )
}

fn classes(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Class(_) => 1,
        HirKind::Repetition(repeat) => {
            classes(&repeat.sub) * repeat.max.unwrap_or(repeat.min).max(1) as usize
        }
        kind => kind.subs().iter().map(classes).sum(),
    }
}
