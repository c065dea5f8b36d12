// A report on a log file, written for the regex crate.

use std::borrow::Cow;
use std::fmt::{self, Write};

const LOG: &str = "\
2026-12-19 08:15 INFO  user=zoë action=login took=12ms
2026-12-19 08:16 WARN  user=björn action=upload took=3400ms retry
a line that was cut o
2026-12-20 23:59 ERROR user=李 action=pay card=4111-1111-1111-1111
";

pub fn run() -> Result<String, fmt::Error> {
    let mut out = String::new();
    entries(&mut out)?;
    fields(&mut out)?;
    searches(&mut out)?;
    rewrites(&mut out)?;
    packets(&mut out)?;
    Ok(out)
}

fn entries(out: &mut String) -> fmt::Result {
    let entry = regex!(r"^(?<date>\d{4}-\d\d-\d\d) (\d\d:\d\d) (?<level>[A-Z]+) +(?:.*took=(?<ms>\d+)ms)?");
    describe(entry, out)?;
    for line in LOG.lines() {
        let Some(caps) = entry.captures(line) else {
            writeln!(out, "skipped {line:?}")?;
            continue;
        };
        let took = caps.name("ms").map_or("no time", |m| m.as_str());
        writeln!(out, "{} at {} on {}: {took}", &caps["level"], &caps[2], &caps["date"])?;
        writeln!(out, "{} {:?} {:?} {:?}", caps.len(), caps.get_match(), caps.get(9), caps.name("none"))?;
        writeln!(out, "{:?}", caps.iter().map(|group| group.map(|m| m.range())).collect::<Vec<_>>())?;
        caps.expand("$level ${date}T$2 $ms$$ $9 $levels ${ $\n", out);
        writeln!(out, "{caps:?}")?;
    }
    Ok(())
}

fn describe(re: &Regex, out: &mut String) -> fmt::Result {
    writeln!(out, "{re} {re:?} {}", re.as_str())?;
    let names: Vec<_> = re.capture_names().collect();
    writeln!(out, "{} {:?} {names:?}", re.captures_len(), re.static_captures_len())
}

fn fields(out: &mut String) -> fmt::Result {
    let field = regex!(r"(\w+)=(\S+)");
    describe(field, out)?;
    for (whole, [key, value]) in field.captures_iter(LOG).map(|caps| caps.extract()) {
        writeln!(out, "{whole}: {key} is {value}")?;
    }
    writeln!(out, "{:?}", field.captures_at(LOG, 25).map(|caps| caps[1].to_owned()))?;

    let mut locations = field.capture_locations();
    let mut found = field.captures_read(&mut locations, LOG);
    while let Some(m) = found {
        writeln!(out, "{} {:?} {:?}", locations.len(), locations.get(2), locations.get(3))?;
        found = field.captures_read_at(&mut locations, LOG, m.end());
    }
    Ok(())
}

fn position(m: Match<'_>) -> String {
    format!("{}..{} ({} bytes, empty: {}) {}", m.start(), m.end(), m.len(), m.is_empty(), <&str>::from(m))
}

fn searches(out: &mut String) -> fmt::Result {
    let levels: [&Regex; 3] = [regex!(r"(?i)\bwarn\b"), regex!(r"(?m)\p{Han}.*$"), regex!("FATAL")];
    for level in levels {
        writeln!(out, "{} {}", level.is_match(LOG), level.is_match_at(LOG, 100))?;
        writeln!(out, "{:?} {:?}", level.find(LOG).map(position), level.find_at(LOG, 100))?;
    }
    writeln!(out, "{:?} {:?}", regex!("ms").shortest_match(LOG), regex!("ms").shortest_match_at(LOG, 60))?;
    writeln!(out, "{:?}", regex!("[0-9]*").find_iter("é12ö").map(position).collect::<Vec<_>>())?;
    for limit in [0, 1, 3, 99] {
        writeln!(out, "{:?}", regex!(" +").splitn(" a  b c ", limit).collect::<Vec<_>>())?;
    }
    writeln!(out, "{:?}", regex!(r"\s*\n").split(LOG).collect::<Vec<_>>())?;
    writeln!(out, "{:?}", regex!("").split("zoë").collect::<Vec<_>>())
}

/// Numbers what it replaces.
struct Counter(usize);

impl Replacer for Counter {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut String) {
        self.0 += 1;
        dst.push_str(&format!("{}#{}", &caps[1], self.0));
    }
}

fn rewrites(out: &mut String) -> fmt::Result {
    let date = regex!(r"(?<y>\d{4})-(?<m>\d\d)-(?<d>\d\d) ");
    write!(out, "{}", date.replace_all(LOG, "$d/$m/${y} "))?;
    write!(out, "{}", date.replace(LOG, NoExpand("$today ")))?;
    write!(out, "{}", date.replacen(LOG, 2, String::from("$3.$2. ")))?;

    let seconds = |caps: &Captures| format!("{}s", caps[1].parse::<f64>().unwrap_or_default() / 1000.0);
    write!(out, "{}", regex!("([0-9]+)ms").replace_all(LOG, seconds))?;

    let mut counter = Counter(0);
    write!(out, "{}", regex!(r"(user)=\w+").replace_all(LOG, counter.by_ref()))?;
    writeln!(out, "{} users", counter.0)?;
    writeln!(out, "borrowed: {}", matches!(date.replace_all("no date", ""), Cow::Borrowed(_)))
}

fn packets(out: &mut String) -> fmt::Result {
    let wire = b"\x00\xFF\x01ab\xFE\x00junk\xFF\x02\x00";
    let packet = bytes::regex!(r"(?s-u)\xFF(?<kind>.)(?<body>[^\x00]+)?\x00");
    for caps in packet.captures_iter(wire) {
        let mut copy = Vec::new();
        caps.expand(b"$body\xFF$kind", &mut copy);
        writeln!(out, "{:?} {:?} {copy:?}", &caps["kind"], caps.name("body").map(|m| m.as_bytes()))?;
    }
    let erased: &bytes::Regex = packet;
    writeln!(out, "{:?} {:?}", erased.find(wire), erased.split(wire).collect::<Vec<_>>())?;
    writeln!(out, "{:?}", packet.replace_all(wire, b"<$kind>"))?;
    writeln!(out, "{:?}", packet.replace(wire, bytes::NoExpand(b"$kind")))?;
    writeln!(out, "{:?}", packet.replace_all(wire, |caps: &bytes::Captures| vec![caps[0].len() as u8]))
}
