//! The productions for the inputs of scanners.

use super::grammar::Production::{self, Template};

pub fn source(name: &str) -> Option<Production> {
    Some(Template(match name {
        "toml" => &["[`noun``|.|.dev_``noun`]\n`toml_pair*2-8`", "# `phrase`\n[[`noun`]]\n`toml_pair*1-5`"],
        "toml_pair" => &["`noun``|||-|_``||||2|path` = `toml_value``|||||  # see above`\n"],
        "toml_value" => &[
            "\"`noun``spaced*0-6`\"",
            "\"`0-9`.`0-30`.`0-9`\"",
            "'/`noun`/`noun`'",
            "`1-65000`",
            "`0-99`.`0-999`",
            "`true|false`",
            "`2000-2030`-`01-12`-`01-28``|T08:30:00Z`",
            "[\"`noun`\", \"`noun`\", `0-99`]",
            "{ `noun` = \"`0-9`\", optional = `true|false` }",
        ],
        "protobuf" => &[
            "`remark*1-5`message `name` {\n`proto_field*2-7`}\n",
            "/* `phrase`.\n * `phrase`, `phrase`.\n */\nenum `name` {\n  `upper*4-9` = 0;\n  `upper*4-12` = `1-9`;\n}\n",
            "service `name` {\n  `remark`  rpc `name`(`name`) returns (`|stream ``name`);\n}\n",
            "import \"`noun`/`noun`.proto\";\noption `noun`_package = \"org.`noun`\";",
        ],
        "remark" => &["// `phrase` `phrase`, `phrase`.\n"],
        "proto_field" => &[
            "  `remark*0-2`  `||repeated |optional ``string|int32|bool|bytes|geo.Point` `noun`_`noun` = `1-40``|| [deprecated = true]`;\n",
            "  map<string, `name`> `noun` = `1-40`;\n",
        ],
        "graphql" => &[
            "`query|mutation` `name`($`noun`: ID!, $first: Int = `1-50`) {\n`selection*2-6`}\n",
            "# `phrase`\nfragment `name` on `name` {\n`selection*1-4`}\n",
            "\"\"\"`phrase` `phrase`.\"\"\"\ntype `name` implements Node {\n`typed_field*2-7`}\n",
        ],
        "selection" => &[
            "  `noun`\n",
            "  `noun``name`\n",
            "  ...`name` @include(if: `true|false|$flag`)\n",
            "  `noun`(first: `1-99`, after: \"`hex*8`\", `noun`: $`noun`) {\n    id\n    `noun`\n    `noun`\n  }\n",
        ],
        "typed_field" => {
            &["  `noun`: `String|Int|Float|ID``|!`\n", "  `noun`(scale: Float = `1-9`.5): [`name`!]!\n"]
        }
        "sql" => &[
            "SELECT `sql_column`, `sql_column`, COUNT(*) AS `noun`\nFROM `noun` t `LEFT |INNER |`JOIN `noun` u ON t.id = u.`noun`_id\nWHERE `condition` AND `condition`\nGROUP BY `sql_column` ORDER BY `1-3` DESC LIMIT `1-500`;",
            "select `sql_column`, `sql_column` from `noun` where `condition` `and|or` `condition`;",
            "-- `phrase`\nINSERT INTO `noun` (`noun`, `noun`, `noun`) VALUES (`1-99999`, '`name`', `0-999`.`00-99`);",
            "Update `noun` Set `noun` = `noun` + `1-9` Where `condition`;",
        ],
        "sql_column" => &["`t|u`.`noun`", "`noun`_`noun`", "\"`name`\""],
        "condition" => &[
            "`sql_column` `=|<>|>=|<` `0-999`",
            "`sql_column` `IS NOT NULL|is null`",
            "`sql_column` LIKE '%`noun`%'",
        ],
        _ => return None,
    }))
}
