//! Times several contenders under the same conditions.
//!
//! They take turns, so that a busy spell of the machine falls on all of them, and each one's figure is its
//! fastest round, because noise only ever adds time.

use std::hint::black_box;
use std::time::{Duration, Instant};

const ROUNDS: usize = 15;
/// A round repeats a quick run until it lasts this long, far above the clock's resolution.
const SHORTEST_ROUND: Duration = Duration::from_millis(2);
/// A contender sits out the remaining rounds once it has used this much.
const BUDGET: Duration = Duration::from_millis(250);

/// One engine's pass over one input: a count or digest of what it found, or why it gave up.
pub type Run<'a> = Box<dyn FnMut() -> Result<u64, String> + 'a>;

/// Makes a [`Run`] of work that cannot fail. The optimiser does not see the input.
pub fn run<'a, I: ?Sized>(input: &'a I, mut work: impl FnMut(&I) -> u64 + 'a) -> Run<'a> {
    Box::new(move || Ok(work(black_box(input))))
}

/// The seconds that one call of each run takes.
pub fn fastest(runs: &mut [Run<'_>]) -> Vec<f64> {
    #[cfg(target_arch = "x86_64")]
    if std::env::var_os("BENCH_AVX2").is_some() {
        regex_macro::__private::scan::forgo_avx512();
    }
    let mut clocks: Vec<Clock> = runs.iter_mut().map(Clock::calibrate).collect();
    for _ in 1..ROUNDS {
        for (clock, run) in clocks.iter_mut().zip(runs.iter_mut()) {
            if clock.spent < BUDGET {
                let round = time(run, clock.calls);
                clock.best = clock.best.min(round);
                clock.spent += round;
            }
        }
    }
    clocks.iter().map(|clock| clock.best.as_secs_f64() / f64::from(clock.calls)).collect()
}

struct Clock {
    calls: u32,
    best: Duration,
    spent: Duration,
}

impl Clock {
    fn calibrate(run: &mut Run<'_>) -> Self {
        let mut calls = 1;
        loop {
            let round = time(run, calls);
            if round >= SHORTEST_ROUND {
                return Self { calls, best: round, spent: round };
            }
            calls *= 2;
        }
    }
}

fn time(run: &mut Run<'_>, calls: u32) -> Duration {
    let start = Instant::now();
    for _ in 0..calls {
        // The answer was checked before timing.
        let _ = black_box(run());
    }
    start.elapsed()
}
