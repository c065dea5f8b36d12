//! The command line and the Markdown output that all targets have in common.

use std::env;

/// The rows that the command line asks for: those whose name contains any argument, or all of them.
pub struct Filter(Vec<String>);

impl Filter {
    /// Reads the arguments, passing over flags such as the `--bench` that Cargo adds.
    pub fn from_args() -> Self {
        Self(env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect())
    }

    /// Whether the command line picks rows at all.
    pub fn names_rows(&self) -> bool {
        !self.0.is_empty()
    }

    /// Whether the row of this name should run.
    pub fn wants(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|part| name.contains(part))
    }
}

/// Opens a table whose first column holds names and whose others hold figures.
pub fn print_head(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|---|{}", columns.join(" | "), "--:|".repeat(columns.len() - 1));
}

/// Prints one row of a table.
pub fn print_row(name: &str, cells: &[String]) {
    println!("| {} | {} |", name.replace('|', "\\|"), cells.join(" | "));
}

/// Formats a speed in decimal megabytes a second.
pub fn throughput(bytes: usize, seconds: f64) -> String {
    let rate = bytes as f64 / seconds / 1e6;
    let decimals = if rate < 10.0 { 2 } else { 0 };
    format!("{rate:.decimals$}")
}

/// The geometric mean of at least one ratio.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// The median of at least one ratio.
pub fn median(ratios: &[f64]) -> f64 {
    let mut sorted = ratios.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// The figures that sum up many ratios.
pub struct Spread {
    /// The geometric mean.
    pub mean: f64,
    /// The median.
    pub median: f64,
    /// The ratio that nine in ten exceed.
    pub tenth: f64,
    /// The least.
    pub worst: f64,
}

impl Spread {
    /// Sums up at least one ratio.
    pub fn of(ratios: &[f64]) -> Self {
        let mut sorted = ratios.to_vec();
        sorted.sort_by(f64::total_cmp);
        let (tenth, worst) = (sorted[sorted.len() / 10], sorted[0]);
        Self { mean: geometric_mean(ratios), median: median(ratios), tenth, worst }
    }
}
