//! What the benchmarks share: inputs, the work done on them, the peers, timing and tables.
//!
//! The patterns' macros are expanded in the benchmark targets and not here, so that building one target
//! compiles only that target's patterns.

pub mod corpus;
pub mod dependencies;
pub mod model;
pub mod pcre;
pub mod project;
pub mod real_calls;
pub mod rebar;
pub mod report;
pub mod table;
pub mod text;
pub mod timing;
