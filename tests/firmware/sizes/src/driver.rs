//! Twenty replies of modems and GPS receivers.

use regex_macro::bytes::Captures;

/// Calls a macro with the patterns, after any other tokens.
#[macro_export]
macro_rules! with_replies {
    ($($callback:ident)::+ $(, $($before:tt)+)?) => {
        $($callback)::+! {
            $($($before)+)?
            r"(?-u)\+CSQ: ([0-9]{1,2}),([0-9]{1,2})",
            r#"(?-u)\+CREG: ([0-2]),([0-5])(?:,"([0-9A-F]{4})","([0-9A-F]{1,8})")?"#,
            r#"(?-u)\+COPS: ([0-4])(?:,([0-2]),"([^"]{0,24})"(?:,([0-9]))?)?"#,
            r"(?-u)\+CPIN: (READY|SIM PIN2?|SIM PUK2?)",
            r"(?-u)\+CME ERROR: ([0-9]{1,4}|[ -~]{1,40})",
            r#"(?-u)\+CMTI: "([A-Z]{2})",([0-9]{1,3})"#,
            r#"(?-u)\+CLIP: "(\+?[0-9]{3,15})",([0-9]{3})(?:,.*)?"#,
            r#"(?-u)\+CCLK: "([0-9/]{8}),([0-9:]{8})([+-][0-9]{2})""#,
            r"(?-u)\+CBC: ([0-2]),([0-9]{1,3})(?:,([0-9]{4}))?",
            r#"(?-u)\+CGPADDR: ([0-9]+),"?([0-9.]{7,15})"?"#,
            r#"(?-u)\+CGDCONT: ([0-9]+),"(IP|IPV6|PPP)","(.*?)"(?:,.*)?"#,
            r#"(?-u)\+CMGR: "([A-Z ]+)","(.*?)",(?:"(.*?)")?,"(.*?)""#,
            r#"(?-u)\+CUSD: ([0-5])(?:,"(.{0,160}?)",([0-9]+))?"#,
            r"(?-u)\+IPD,(?:([0-4]),)?([0-9]{1,4}):(.*)",
            r#"(?-u)\+SCAN:\((\d),"(.{0,32}?)",(-?\d+),"([0-9a-f:]{17})",(\d+)\)"#,
            r"(?-u)\+HTTPACTION: ([0-2]),([0-9]{3}),([0-9]+)",
            r#"(?-u)\+QIURC: "([a-z]+)",([0-9]{1,2})(?:,([0-9]+))?"#,
            r"(?-u)\$G[PN]GLL,([0-9.]*),([NS]?),([0-9.]*),([EW]?),([0-9.]*),([AV]).*",
            r"(?-u)\$G[PN]VTG,([0-9.]*),T,([0-9.]*),M,([0-9.]*),N,.*?\*([0-9A-F]{2})",
            r"(?-u)\$G[PN]ZDA,([0-9]{6})(?:\.[0-9]+)?,(\d\d),(\d\d),(\d{4}),.*\*(..)",
        }
    };
}

/// A line for each pattern, with the bytes in its groups.
pub const LINES: [(&[u8], usize); 20] = [
    (b"+CSQ: 23,0", 3),
    (br#"+CREG: 2,1,"00C3","A13F""#, 10),
    (br#"+COPS: 0,0,"Example Net",7"#, 14),
    (b"+CPIN: SIM PIN", 7),
    (b"+CME ERROR: 14", 2),
    (br#"+CMTI: "SM",12"#, 4),
    (br#"+CLIP: "+15550100",145,,,,0"#, 12),
    (br#"+CCLK: "26/12/19,10:15:32+04""#, 19),
    (b"+CBC: 0,87,4012", 7),
    (br#"+CGPADDR: 1,"10.64.0.17""#, 11),
    (br#"+CGDCONT: 1,"IP","internet","0.0.0.0",0,0"#, 11),
    (br#"+CMGR: "REC READ","+15550100",,"26/12/19,10:15""#, 31),
    (br#"+CUSD: 0,"Balance: 4.20",15"#, 16),
    (b"+IPD,0,5:hello", 7),
    (br#"+SCAN:(3,"home, sweet",-67,"02:00:5e:10:00:01",11)"#, 34),
    (b"+HTTPACTION: 0,200,5120", 8),
    (br#"+QIURC: "recv",0,48"#, 7),
    (b"$GPGLL,5130.04,N,00007.47,W,081530,A*2C", 24),
    (b"$GPVTG,,T,,M,0.1,N,0.2,K,A*20", 5),
    (b"$GPZDA,081530.00,19,12,2026,00,00*6A", 16),
];

/// Reads every group.
#[inline(never)]
pub fn read(groups: &Captures) -> usize {
    let length = |index| groups.get(index).map_or(0, |field| core::hint::black_box(field.as_bytes()).len());
    (1..groups.len()).map(length).sum()
}

/// The program that tries the patterns of a driver in turn on each of its lines, and reads the groups of the first to match.
#[macro_export]
macro_rules! try_in_turn {
    (@chain $line:ident $($pattern:literal,)*) => {
        $(if let Some(groups) = &regex_macro::bytes::regex!($pattern).full_captures($line) {
            return Some($crate::driver::read(groups));
        })*
    };
    ($with_patterns:ident, $lines:ident) => {
        #[inline(never)]
        fn parse(line: &[u8]) -> Option<usize> {
            $crate::$with_patterns!(sizes::try_in_turn, @chain line);
            None
        }

        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::run(|samples| samples.$lines.iter().all(|&(line, bytes)| parse(line) == Some(bytes)))
        }
    };
}
