//! Rewrites a reply into a buffer by a template. Its two open-ended fields need the simulation.

#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        let fields = regex_macro::regex!(r"([a-z.]{1,64})@(.{1,40}?)\.([a-z]+) +[a-z]*");
        let mut buffer = [0; 48];
        fields
            .replace_all_to_buffer(samples.letter, black_box("$1 at ${2}"), &mut buffer)
            .is_ok_and(|text| text.len() == 30)
    })
}
