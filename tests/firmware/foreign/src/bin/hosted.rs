//! Runs the conformance cases under an operating system.

#[path = "../../../src/cases.rs"]
mod cases;

fn main() {
    assert!(cases::run(|parts| println!("{}", String::from_utf8_lossy(&parts.concat()))));
}
