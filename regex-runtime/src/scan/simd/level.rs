//! Which vector instructions an x86-64 CPU has, found out once and then known by one load.

/// The sets of instructions that the scans are compiled for. Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Level {
    /// Sixteen lanes.
    Sse2 = 1,
    /// Shuffles.
    Ssse3,
    /// Thirty-two lanes, with BMI1, BMI2, LZCNT and POPCNT.
    Avx2,
    /// Sixty-four lanes and masked loads, with VBMI. The CPUs that lack VBMI slow their clock for such vectors.
    Avx512,
}

/// The greatest level whose features the macro `$has` confirms.
macro_rules! greatest {
    ($has:ident) => {
        if !$has!("ssse3") {
            Level::Sse2
        } else if !($has!("avx2") && $has!("bmi1") && $has!("bmi2") && $has!("lzcnt") && $has!("popcnt")) {
            Level::Ssse3
        } else if !($has!("avx512f") && $has!("avx512bw") && $has!("avx512vbmi")) {
            Level::Avx2
        } else {
            Level::Avx512
        }
    };
}

#[cfg(any(feature = "std", test))]
mod detected {
    use core::sync::atomic::{AtomicU8, Ordering::Relaxed};
    use std::is_x86_feature_detected;

    use super::Level;

    /// The CPU's level or a lower one, or 0 until it is first asked for.
    static KNOWN: AtomicU8 = AtomicU8::new(0);

    /// The level of this CPU, if it is known already and is one of the two that nearly all have.
    #[inline(always)]
    pub fn common_level() -> Option<Level> {
        // They are tested one by one, so that each test merges with the caller's.
        let known = KNOWN.load(Relaxed);
        [Level::Avx512, Level::Avx2].into_iter().find(|&level| level as u8 == known)
    }

    /// The level of this CPU.
    #[inline(always)]
    pub fn level() -> Level {
        common_level().unwrap_or_else(uncommon)
    }

    #[cold]
    fn uncommon() -> Level {
        let known = KNOWN.load(Relaxed);
        [Level::Sse2, Level::Ssse3].into_iter().find(|&level| level as u8 == known).unwrap_or_else(|| {
            let level = greatest!(is_x86_feature_detected);
            KNOWN.store(level as u8, Relaxed);
            level
        })
    }

    /// Makes the scans do without AVX-512, for a benchmark of what other CPUs run. No match may be
    /// under way.
    #[cfg(feature = "std")]
    pub fn forgo_avx512() {
        KNOWN.store(level().min(Level::Avx2) as u8, Relaxed);
    }
}

#[cfg(any(feature = "std", test))]
pub use detected::*;

/// The level of the target, since only `std` can ask the CPU.
#[cfg(not(any(feature = "std", test)))]
#[inline(always)]
pub fn level() -> Level {
    macro_rules! targeted {
        ($feature:tt) => {
            cfg!(target_feature = $feature)
        };
    }
    greatest!(targeted)
}

/// That level, which takes no call to find.
#[cfg(not(any(feature = "std", test)))]
#[inline(always)]
pub fn common_level() -> Option<Level> {
    Some(level())
}
