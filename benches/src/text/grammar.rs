//! The productions that inputs are generated from. An alternative that is listed twice is twice as likely.

use std::sync::LazyLock;

use super::services::SERVICES;
use Production::{Character, Ranked, Template};

pub enum Production {
    /// One of these ASCII characters.
    Character(&'static str),
    /// One of these templates, filled.
    Template(&'static [&'static str]),
    /// One of these words, the earlier the likelier.
    Ranked(&'static [&'static str]),
}

static WORDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    "the of and to a in that it was he for on is with as she at by had not be this but from they you or have \
     an which one were all we her there been their has would when if so no will more out up into do any what \
     time about than only other new some could these two may first then over such our even most made after \
     also did many before must through back years where much way well down should because each just those \
     people how too little state good very make world still own see work long here between both life being \
     under never day same another know while last might great old year off come since against came right \
     take three house morning evening walking looking nothing window letter question answer water river \
     harbour station market garden village journey quickly quietly suddenly running waiting reading writing \
     number system program example different important government development information understanding \
     international responsibility extraordinary neighbourhood circumstances particularly quantity Iraqi"
        .split(' ')
        .collect()
});

static NOUNS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    "value name index item state input count buffer result node key path size error config length offset \
     token entry range parser reader writer handle source target limit cursor message header request account \
     format record table column filter stream socket channel widget layout matrix letter iterator formula"
        .split(' ')
        .collect()
});

pub fn production(name: &str) -> Production {
    let found = basic(name).or_else(|| record(name)).or_else(|| document(name)).or_else(|| source_code(name));
    found
        .or_else(|| super::logs::line(name))
        .or_else(|| super::languages::source(name))
        .unwrap_or_else(|| panic!("the grammar has no production `{name}`"))
}

fn basic(name: &str) -> Option<Production> {
    Some(match name {
        "ab" => Character("ab"),
        "bit" => Character("01"),
        "digit" => Character("0123456789"),
        "hex" => Character("0123456789abcdef"),
        "lower" => Character("abcdefghijklmnopqrstuvwxyz"),
        "upper" => Character("ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
        "graphic" => Character("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789!#$%&*+-?@_"),
        "word" => Ranked(&WORDS),
        "noun" => Ranked(&NOUNS),
        "service" => Template(SERVICES),
        "syllable" => Template(&["`b|d|f|g|k|l|m|n|p|r|s|t|v|st|br|ch``a|e|i|o|u|ou|ea``|||n|r|l|s`"]),
        "name" => Template(&["`B|D|F|G|H|K|L|M|N|P|R|S|T|W``a|e|i|o|u``syllable*1-2`"]),
        "foreign" => Template(&["`café|naïve|Zürich|señor|Ελλάδα|привет|東京|smörgås`"]),
        "host" => Template(&["`syllable*1-3`.example", "`service`.`noun`.example", "example.`com|org|net`"]),
        "path" => {
            Template(&["/`noun`", "/`noun`/`noun`.`html|png|css|js`", "/api/v`1-3`/`service`/`1-99999`"])
        }
        "time" => Template(&["`00-23`:`00-59`:`00-59`"]),
        _ => return None,
    })
}

/// Short inputs that are matched one at a time.
fn record(name: &str) -> Option<Production> {
    Some(match name {
        "date" => Template(&["`1900-2099`-`01-12`-`01-28`"]),
        "uuid" => Template(&["`hex*8`-`hex*4`-4`hex*3`-`8|9|a|b``hex*3`-`hex*12`"]),
        "ipv4" => Template(&["`1-255`.`0-255`.`0-255`.`1-254`", "10.`0-20`.`0-255`.`1-254`"]),
        "email" => Template(&[
            "`syllable*1-3`@`host`",
            "`syllable*1-2`.`syllable*2-3`@`host`",
            "`syllable*2-3``1-99`@`host`",
            "`syllable*2`+`noun`@`host`",
        ]),
        "rfc5322" => Template(&[
            "`email`",
            "`email`",
            "`email`",
            "`email`",
            "\"`noun` `syllable*2`\"@`host`",
            "`syllable*2-3`@[`ipv4`]",
        ]),
        "float" => Template(&[
            "`||-``0-99999`",
            "`||-|+``0-999`.`digit*1-8`",
            "`||-``0-999`.`digit*1-3`",
            "`1-9`.`digit*1-15``e|E``|-|+``1-308`",
        ]),
        "semver" => Template(&[
            "`0-20`.`0-99`.`0-50`",
            "`0-3`.`0-199`.`0-30`",
            "`0-20`.`0-40`.`0-9`-`alpha|beta|rc`.`1-12`",
            "`0-9`.`0-40`.`0-20`+`build|git`.`hex*7`",
        ]),
        "identifier" => Template(&[
            "`noun`_`noun`",
            "`noun``name`",
            "`name``name`",
            "_`noun``0-99`",
            "`word`_`noun`_`noun`",
        ]),
        "username" => Template(&[
            "`syllable*2-4`",
            "`name``1-9999`",
            "`syllable*1-2`_`syllable*1-3`",
            "`noun`_`noun``0-99`",
            "`foreign``syllable*1-2`",
        ]),
        "colour" => Template(&["#`hex*6`", "#`hex*6`", "#`hex*3`"]),
        "url" => Template(&[
            "https://`host``path`",
            "https://`host``path`?`noun`=`1-999`&`noun`=`word`",
            "http://`host`:`1024-9999``path`",
            "https://`host`/",
        ]),
        "abb" => Template(&["`ab*1-28`abb", "`ab*1-28`abb", "`ab*4-31`"]),
        "password" => {
            Template(&["`graphic*6-20`", "`name``1-9999`", "`word` `noun``0-99`", "`syllable*2-6`"])
        }
        "setting" => {
            Template(&["`identifier`=`float`", "`noun`_`noun` = `path`", "`identifier`=`word` `word`"])
        }
        "access" => {
            Template(&["`ipv4` - `-|-|-|admin` [`01-28`/`Jan|Apr|Aug|Dec`/`2020-2029`:`time` +0000] \
             \"`GET|GET|GET|POST|PUT` `path` HTTP/1.`0|1|1`\" `200|200|200|301|404|500` `0-99999` \"`url`\" \
             \"`curl/8.5|Mozilla/5.0 (X11; Linux x86_64)|Mozilla/5.0 (Windows NT 10.0; Win64; x64)`\""])
        }
        _ => return None,
    })
}

/// Lines of logs, prose and JSON.
fn document(name: &str) -> Option<Production> {
    Some(match name {
        "log" => {
            Template(&["`date`T`time`.`000-999`Z `INFO |INFO |INFO |INFO |INFO |DEBUG|DEBUG|WARN |ERROR` \
             [`service`] `event`"])
        }
        "event" => Template(&[
            "`GET|GET|POST|PUT` `path` status=`200|200|200|204|404|503` took=`1-900`ms upstream=`service`-`1-9`",
            "`GET|GET|POST|PUT` `path` status=200 took=`1-90`ms bytes=`1-99999`",
            "connection from `ipv4` port `1024-65535` `accepted|closed|refused`",
            "request `uuid` `queued|finished|cancelled`",
            "user `email` signed `in|out`",
            "timeout after `100-9000`ms calling `service`, retry `1-5`",
            "queue `service`.`noun` holds `0-2000` messages",
            "wrote `1-99999` bytes to /var/lib/`service`/`noun`/`noun`.`db|log|tmp`",
            "`service` v`semver` `started|stopped|is healthy`",
            "fetching `url` with `token|etag|digest`=`hex*32`",
            "set `service`_`noun` = `0-999`",
            "`word``spaced*3-10`",
        ]),
        "spaced" => Template(&[" `word`"]),
        "prose" => Template(&["`sentence`", "`sentence` `sentence`"]),
        "sentence" => Template(&[
            "`The|A|It|She|He|They|We|But|When``spaced*4-14``.|.|.|?|!`",
            "`The|In|After|If|There``spaced*3-8`,`spaced*3-9`.",
            "`The|On|By|That``spaced*2-6` `aside``spaced*1-6`.",
            "\"`What|Why|Come|No|Yes``spaced*2-7`,\" said `name`.",
        ]),
        "aside" => Template(&[
            "`name` `name`",
            "`name`",
            "`Lisbon|Monday|Saturday|March|London|Marlow Bridge|Marlow`",
            "in `1700-2030`",
            "$`1-999``|.50|.99`",
            "(`word``spaced*1-4`)",
            "`1-99``%| km| kg|`",
            "`foreign`",
            "`syllable*2-4`",
        ]),
        "json" => {
            Template(&["{\n`member*3-12`  \"id\": \"`uuid`\"\n}", "{\"`noun`\":`value`,\"`noun`\":`value`}"])
        }
        "member" => Template(&["  \"`noun`\": `value`,\n", "  \"`noun`_`noun`\": `scalar`,\n"]),
        "element" => Template(&["`scalar`, "]),
        "value" => Template(&[
            "`scalar`",
            "`scalar`",
            "[`element*0-6``scalar`]",
            "{\n    \"`noun`\": `value`,\n    \"`noun`\": `scalar`\n  }",
        ]),
        "scalar" => Template(&[
            "`0-99`",
            "`1-9999999`",
            "`|-``0-179`.`digit*1-7``||||e-5`",
            "`true|false|null`",
            "\"`word`\"",
            "\"`name` `name`\"",
            "\"`url`\"",
            "\"`word``spaced*2-14``|||\\n| \\\"so\\\"| \\u00e9| été`\"",
        ]),
        _ => return None,
    })
}

/// Items of a language like Rust.
fn source_code(name: &str) -> Option<Production> {
    Some(match name {
        "code" => Template(&[
            "/// `sentence`\n`|pub `fn `variable`(`variable`: `type`) -> `type` {\n`statement*1-9`    `term`\n}\n",
            "impl `name` {\n  fn `variable`(&`|mut `self) {\n`statement*2-7`  }\n}\n",
            "#[derive(Clone, Debug)]\npub struct `name` {\n`field*1-6`}\n",
            "use `std|crate|super`::`noun`::{`name`, `name`};",
            "const `upper*3-9`: `u32|usize` = `0-4096`; /* `word``spaced*1-6` */",
        ]),
        "field" => Template(&["    `|pub ``variable`: `type`,\n"]),
        "variable" => Template(&["`noun`", "`noun`", "`noun`_`noun`", "`i|n|x`"]),
        "type" => Template(&["`u8|u32|usize|bool|f64|String|&str`", "`name`", "`Vec|Option|Result`<`name`>"]),
        "statement" => Template(&[
            "    let `||mut ``variable` = `expression`;\n",
            "    let `variable`: `type` = `term`;\n",
            "    `variable` `=|+=|-=` `expression`;\n",
            "    if `term` `==|!=|<|<=|>|>=|&&` `term` {\n        return `expression`;\n    }\n",
            "    for `variable` in 0..`variable`.len() {\n    `statement`    }\n",
            "    match `variable` {\n        Some(`noun`) => `term`,\n        None => `break|continue`,\n    }\n",
            "    self.`variable`(`expression`)`|?|.unwrap()`;\n",
            "    // `|||FIXME: |NOTE: ``word``spaced*2-9`\n",
        ]),
        "expression" => Template(&[
            "`term`",
            "`term` `+|-|*|/|<<|&` `term`",
            "`variable`.`noun`(`term`)",
            "`name`::new(`term`, &`variable`)",
            "`variable`[`term`]",
        ]),
        "term" => Template(&[
            "`variable`",
            "`variable`",
            "self.`noun`",
            "`0-255`",
            "`0-99`.`digit*1-3`",
            "0x`hex*2-8`",
            "\"`word``spaced*0-5``||\\n`\"",
            "'`lower`'",
            "`true|false`",
        ]),
        _ => return None,
    })
}
