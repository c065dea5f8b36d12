//! Reads three of the replies, as `three_by_hand` does.

#![no_std]
#![no_main]

use regex_macro::bytes::regex;
use sizes::driver::read;

#[cortex_m_rt::entry]
fn main() -> ! {
    sizes::run(|samples| {
        let [signal, network, scan] = [samples.lines[0], samples.lines[1], samples.lines[14]];
        let signal_read =
            regex!(r"(?-u)\+CSQ: ([0-9]{1,2}),([0-9]{1,2})").full_captures(signal.0).as_ref().map(read);
        let network_read = regex!(r#"(?-u)\+CREG: ([0-2]),([0-5])(?:,"([0-9A-F]{4})","([0-9A-F]{1,8})")?"#)
            .full_captures(network.0)
            .as_ref()
            .map(read);
        let scan_read = regex!(r#"(?-u)\+SCAN:\((\d),"(.{0,32}?)",(-?\d+),"([0-9a-f:]{17})",(\d+)\)"#)
            .full_captures(scan.0)
            .as_ref()
            .map(read);
        (signal_read, network_read, scan_read) == (Some(signal.1), Some(network.1), Some(scan.1))
    })
}
