//! A few fields of a short line, by `captures` with every group read: the commonest use of a regex.

use regex_macro_benches::beside_regex;
use regex_macro_benches::table::{REGEX, Table};
use regex_macro_benches::text::{borrow, filled};

fn main() {
    let mut table = Table::new("Short fields: `captures`", &[REGEX]);
    macro_rules! rows {
        ($($name:ident: $pattern:literal on $template:literal,)*) => {$(
            let lines = filled($template);
            beside_regex!(table, $name, fields, borrow(&lines), $pattern);
        )*};
    }
    rows! {
        crane: r"^move (\d+) from (\d+) to (\d+)$" on "move `1-40` from `1-9` to `1-9`",
        date: r"(\d{4})-(\d{2})-(\d{2})" on "`date`",
        clock: r"^(\d{1,2}):(\d{2})(?::(\d{2}))?\s*([AP]M)?$" on "`1-12`:`00-59``|:07|:30|:45``| AM| PM`",
        setting: r"^(\w+)\s*=\s*(.*)$" on "`setting`",
        pair: r"(\w+)=(\w+)" on "`noun`=`word`",
        address: r"^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$" on "`ipv4`",
        mail: r"^([\w.+-]+)@([\w-]+)\.([\w.]+)$" on "`email`",
        version: r"^v?(\d+)\.(\d+)\.(\d+)" on "`|v``semver`",
        claim: r"^#(\d+) @ (\d+),(\d+): (\d+)x(\d+)$" on "#`1-1300` @ `0-999`,`0-999`: `1-29`x`1-29`",
        policy: r"^(\d+)-(\d+) (\w): (\w+)$" on "`1-9`-`9-20` `lower`: `lower*5-20`",
        sensor: r"x=(-?\d+), y=(-?\d+)" on "Sensor at x=`|-``0-4000000`, y=`|-``0-4000000`",
        request: r"^(GET|POST|PUT|DELETE) (\S+) HTTP/(\d)\.(\d)$" on "`GET|GET|POST|PUT|DELETE` `path` HTTP/1.`0|1`",
        header: r"^([\w-]+):\s*(.+)$" on "`Host|Accept|Content-Type|X-Request-Id|Via`: `host`",
        colour: r"^#([0-9a-f]{2})([0-9a-f]{2})([0-9a-f]{2})$" on "#`hex*6`",
        rgb: r"rgb\((\d+),\s*(\d+),\s*(\d+)\)" on "color: rgb(`0-255`,`| ``0-255`,`| ``0-255`);",
        quantity: r"^(\d+(?:\.\d+)?)\s*(\w+)$" on "`1-999``|.5|.25``| ``ms|s|kB|MiB|kg`",
        endpoint: r"^(\S+):(\d+)$" on "`host`:`1-65535`",
        phone: r"\((\d{3})\)\s*(\d{3})-(\d{4})" on "`|Call |Tel. `(`200-999`) `200-999`-`0000-9999`",
        person: r"^(\w+),\s+(\w+)$" on "`name`, `name``|||||||||é`",
        level: r"^\[(\w+)\]\s+(\w+):\s+(.*)$" on "[`INFO|WARN|ERROR|DEBUG`] `noun`: `word` `word` `noun`",
    }
    table.finish();
}
