//! The productions for lines that have fields.

use super::grammar::Production::{self, Template};

pub fn line(name: &str) -> Option<Production> {
    Some(Template(match name {
        "month" => &["`Jan|Apr|Aug|Dec`"],
        "term" => {
            &["`word`", "`word`", "`word`", "`word`", "`noun`", "`noun`", "`noun`", "`name`", "`foreign`"]
        }
        "phrase" => &["`word``spaced*0-3` `term`", "`noun` `term``spaced*1-6`"],
        "syslog" => &["`month` `10-28` `time` `host` `service`[`100-32000`]: `phrase` from `ipv4`"],
        "syslog5424" => &[
            "<`0-191`>1 `date`T`time`.`000-999`Z `host` `service` `100-32000` ID`1-99` - `phrase`",
            "<`0-191`>1 `date`T`time`Z `host` `service` - - [origin ip=\"`ipv4`\"][meta seq=\"`1-9999`\"] `phrase`",
        ],
        "sshd" => {
            &["`month` `10-28` `time` `host` sshd[`100-32000`]: Failed `password|password|publickey` for \
             `||invalid user ``term` from `ipv4` port `1024-65535` ssh2"]
        }
        "nginx" => &[
            "`2020-2029`/`01-12`/`01-28` `time` [`error|warn|crit`] `100-9999`#`0-9`: *`1-99999` `phrase`, \
             client: `ipv4`, server: `host`, request: \"`GET|POST` `path` HTTP/1.1\"",
            "`2020-2029`/`01-12`/`01-28` `time` [`notice|alert`] `100-9999`#`0-9`: `phrase`",
        ],
        "postgres" => &["`date` `time`.`000-999` UTC [`100-32000`] `noun`@`noun` `LOG|LOG|ERROR`:  \
             `|duration: 12.507 ms  |duration: 0.3 ms  `statement: `query`;"],
        "query" => &[
            "SELECT `noun`, `noun`_id FROM `noun`s WHERE `noun` = '`term`' AND `noun` > `1-999`",
            "select * from `noun`s`| limit 10| LIMIT 500`",
            "SELECT count(*), max(`noun`) FROM `noun`_`noun` WHERE `noun`_id IN (`1-99`, `1-999`) LIMIT `1-99`",
        ],
        "frame" => &[
            "\tat org.example.`noun`.`noun`.`name``name`.`word``name`(`name`.java:`1-999`)",
            "    at java.`util|lang|io`.`name`$`name`.`run|<init>|call`(`Native Method|Unknown Source`)",
        ],
        "diagnostic" => {
            &["src/`noun`/`noun`_`noun`.`c|h|cc`:`1-2000`:`1-80`: `warning|error|note`: `phrase` \
             '`noun`'`|| [-Wunused-value]| [-Wshadow]`"]
        }
        "cell" => {
            &["`term`", "`name` `name`", "\"`name`, `name`\"", "\"`phrase` \"\"`word`\"\"\"", "`1-99999`"]
        }
        "csv" => &["`cell`,`cell`,`cell`,`date`,`float`"],
        "mail" => &["`From|To|Cc`: \"`name` `term`\" <`email`>", "`From|To`: `name` `name` <`email`>"],
        "markdown" => &[
            "`sentence` See [`phrase`](`url`) for more.",
            "- ![`term`](`path` \"`phrase`\") `phrase`",
            "[`1-99`] `phrase`, and [`noun`](`url`).",
        ],
        "heading" => &["`#|##|###` `name` `phrase``||| ##`"],
        "html" => &[
            "<li class=\"`noun`\"><a href=\"`url`\">`phrase`</a></li>",
            "<p>`sentence` <a class=\"`noun` `noun`\" href=\"`path`\" rel=\"next\"><b>`term`</b></a> `phrase`</p>",
        ],
        "agent" => &[
            "Mozilla/5.0 (`X11; Linux x86_64|Windows NT 10.0; Win64; x64|Linux; Android 14; K`) `name`Kit/`500-620`.`1-40` \
             (like `name`) `name`/`1-140`.0.`1-7000`",
        ],
        _ => return None,
    }))
}
