//! Writes, builds and runs the program that has each row with and without some optimisations.

use std::collections::BTreeMap;
use std::fs;
use std::process::{Command, Stdio};
use std::rc::Rc;

use regex_macro_benches::project::{Mode, Project};
use regex_macro_impl::codegen::{Emitter, shell};
use regex_macro_impl::compile::compile;
use regex_macro_impl::optimization::Optimization;
use regex_macro_impl::options::Options;
use regex_macro_impl::plan::Plan;
use regex_macro_impl::syntax::{self, Haystack, Pattern};

use crate::Result;
use crate::workloads::Row;

/// All of the program but its rows. It prints a line of seconds for each.
const RUNNER: &str = r#"
fn row<H: ?Sized + 'static>(file: &str, convert: fn(&[u8]) -> &H, variants: &[fn(&[&H]) -> u64]) {
    let file = std::fs::read(file).unwrap();
    let (mut rest, mut inputs) = (&file[..], Vec::new());
    while let Some((len, after)) = rest.split_first_chunk() {
        let input;
        (input, rest) = after.split_at(usize::from_ne_bytes(*len));
        inputs.push(convert(input));
    }
    let mut runs: Vec<_> = variants.iter().map(|variant| timing::run(&inputs[..], variant)).collect();
    let answers: Vec<_> = runs.iter_mut().map(|run| run()).collect();
    assert!(answers.iter().all(|answer| *answer == answers[0]), "an optimisation changed an answer");
    println!("{}", timing::fastest(&mut runs).iter().map(|seconds| format!("{seconds} ")).collect::<String>());
}
"#;

fn plan(row: &Row, disabled: &[Optimization]) -> (Pattern, Plan) {
    let pattern = syntax::parse(&row.pattern, row.haystack).expect("the corpus has valid patterns");
    let plan = compile(&pattern, Options::default(), disabled).expect("they are within the limits");
    (pattern, plan)
}

/// The code of the engines that `row` runs.
pub fn engines(row: &Row, disabled: &[Optimization]) -> String {
    let (plan, mut emitter) = (plan(row, disabled).1, Emitter::default());
    let (search, groups) = (emitter.search(&plan.search.engine), emitter.groups(&plan.groups.choice.engine));
    let reads_groups = matches!(row.model, "fields" | "all_fields" | "count_captures");
    let groups = reads_groups.then(|| groups.expr.to_string());
    format!("{} {} {groups:?} {:?}", emitter.finish(), search.expr, plan.gate)
}

/// For each row in `variants`: its seconds with every optimisation, and then without each that is listed.
pub fn time(
    rows: &[Row],
    variants: &BTreeMap<usize, Vec<Optimization>>,
) -> Result<BTreeMap<usize, Vec<f64>>> {
    let mut project = Project::new("regex-macro")?;
    let (mut modules, mut calls) = (String::new(), String::new());
    for (&index, optimizations) in variants {
        let row = &rows[index];
        // Rows that share their inputs share the file.
        let file = project.file(&format!("inputs-{:p}", Rc::as_ptr(&row.inputs).cast::<u8>()));
        fs::write(
            &file,
            row.inputs
                .iter()
                .map(|input| [&input.len().to_ne_bytes(), &input[..]].concat())
                .collect::<Vec<_>>()
                .concat(),
        )?;
        modules += &format!("mod row_{index} {{ {} }}\n", functions(row, optimizations));
        let convert = if row.haystack == Haystack::Str { "str::from_utf8(bytes).unwrap()" } else { "bytes" };
        let functions: String =
            (0..=optimizations.len()).map(|own| format!("row_{index}::variant_{own}, ")).collect();
        calls += &format!("row({file:?}, |bytes| {convert}, &[{functions}]);\n");
    }
    let shared = concat!(env!("CARGO_MANIFEST_DIR"), "/src");
    let program = format!(
        "#![allow(warnings)]
        #[macro_use] #[path = {:?}] mod model;
        #[path = {:?}] mod timing;
        {RUNNER}{modules}fn main() {{ {calls} }}",
        format!("{shared}/model.rs"),
        format!("{shared}/timing.rs"),
    );
    project.rebuild(Mode::Release, &program)?.succeeded()?;
    let output = Command::new(project.binary()).stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err("the timed program failed".into());
    }
    let seconds = |line: &str| line.split_whitespace().flat_map(str::parse).collect();
    Ok(variants.keys().copied().zip(String::from_utf8(output.stdout)?.lines().map(seconds)).collect())
}

/// A function that runs `row`, and one without each of `optimizations`.
fn functions(row: &Row, optimizations: &[Optimization]) -> String {
    let haystack = if row.haystack == Haystack::Str { "str" } else { "[u8]" };
    let function = |(index, disabled)| {
        let (pattern, plan) = plan(row, disabled);
        let krate = "::regex_macro".parse().expect("that is a path");
        let regex = shell::expression(&krate, &Default::default(), &pattern, &plan);
        let work = format!("model!({}, {regex}, inputs)", row.model);
        format!("#[inline(never)] pub fn variant_{index}(inputs: &[&{haystack}]) -> u64 {{ {work} }}\n")
    };
    [&[][..]].into_iter().chain(optimizations.chunks(1)).enumerate().map(function).collect()
}
