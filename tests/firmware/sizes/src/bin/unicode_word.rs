//! Checks a word of any script.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| regex_macro::regex!(r"\w+").is_full_match(samples.word))
}
