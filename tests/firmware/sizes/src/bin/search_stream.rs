//! Searches for an e-mail address a byte at a time.

#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        let (mut stream, mut last_end) = (sizes::Email.search_stream(), 0);
        samples.letter.bytes().for_each(|byte| stream.push(byte, |end| last_end = end));
        stream.finish(|end| last_end = end);
        last_end == 29
    })
}
