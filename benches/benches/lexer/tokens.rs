//! The scanners' rules. Each macro derives the `Logos` that is in scope, so both crates get one source.

/// The tokens of JSON.
macro_rules! json_tokens {
    () => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\r\n]+")]
        pub enum Token {
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token(":")]
            Colon,
            #[token(",")]
            Comma,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("null")]
            Null,
            #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")]
            Number,
            #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
            String,
        }
    };
}

/// The tokens of a language like Rust.
macro_rules! rust_tokens {
    () => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\r\n]+")]
        pub enum Token {
            #[token("as")]
            As,
            #[token("break")]
            Break,
            #[token("const")]
            Const,
            #[token("continue")]
            Continue,
            #[token("crate")]
            Crate,
            #[token("else")]
            Else,
            #[token("enum")]
            Enum,
            #[token("false")]
            False,
            #[token("fn")]
            Fn,
            #[token("for")]
            For,
            #[token("if")]
            If,
            #[token("impl")]
            Impl,
            #[token("in")]
            In,
            #[token("let")]
            Let,
            #[token("loop")]
            Loop,
            #[token("match")]
            Match,
            #[token("mod")]
            Mod,
            #[token("mut")]
            Mut,
            #[token("pub")]
            Pub,
            #[token("return")]
            Return,
            #[token("struct")]
            Struct,
            #[token("super")]
            Super,
            #[token("trait")]
            Trait,
            #[token("true")]
            True,
            #[token("use")]
            Use,
            #[token("while")]
            While,
            #[token("self")]
            SelfValue,
            #[token("(")]
            OpenParen,
            #[token(")")]
            CloseParen,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token(",")]
            Comma,
            #[token(";")]
            Semicolon,
            #[token(":")]
            Colon,
            #[token("::")]
            PathSeparator,
            #[token(".")]
            Dot,
            #[token("..")]
            Range,
            #[token("->")]
            Arrow,
            #[token("=>")]
            FatArrow,
            #[token("#")]
            Hash,
            #[token("?")]
            Question,
            #[token("!")]
            Not,
            #[token("=")]
            Assign,
            #[token("==")]
            Equal,
            #[token("!=")]
            NotEqual,
            #[token("<")]
            Less,
            #[token("<=")]
            LessEqual,
            #[token(">")]
            Greater,
            #[token(">=")]
            GreaterEqual,
            #[token("<<")]
            ShiftLeft,
            #[token("+")]
            Plus,
            #[token("+=")]
            PlusAssign,
            #[token("-")]
            Minus,
            #[token("-=")]
            MinusAssign,
            #[token("*")]
            Star,
            #[token("/")]
            Slash,
            #[token("&")]
            Ampersand,
            #[token("&&")]
            And,
            #[token("|")]
            Bar,
            #[token("||")]
            Or,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Identifier,
            #[regex("[0-9][0-9_]*|0x[0-9a-fA-F_]+")]
            Integer,
            #[regex(r"[0-9][0-9_]*\.[0-9]+(?:[eE][+-]?[0-9]+)?")]
            Float,
            #[regex(r#""(?:[^"\\]|\\.)*""#)]
            String,
            #[regex(r"'(?:[^'\\]|\\.)'")]
            Character,
            // logos refuses `[^\n]*` without an option of its own, so NUL is left out as well.
            #[regex(r"//[^\x00\n]*")]
            LineComment,
            #[regex(r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/")]
            BlockComment,
        }
    };
}

/// The tokens of TOML, whose keys overlap its numbers and dates.
macro_rules! toml_tokens {
    () => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t]+")]
        pub enum Token {
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("=")] Equals,
            #[token(",")] Comma,
            #[token(".")] Dot,
            #[regex(r"\r?\n")] Newline,
            #[regex(r"#[^\x00\r\n]*")] Comment,
            #[regex("true|false", priority = 9)] Boolean,
            #[regex("[A-Za-z0-9_-]+", priority = 1)] Key,
            #[regex("[+-]?[0-9][0-9_]*|0x[0-9A-Fa-f_]+", priority = 5)] Integer,
            #[regex(r"[+-]?[0-9][0-9_]*(?:\.[0-9_]+(?:[eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", priority = 4)] Float,
            #[regex(r"[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T[0-9]{2}:[0-9]{2}:[0-9]{2}(?:\.[0-9]+)?(?:Z|[+-][0-9]{2}:[0-9]{2})?)?")] Date,
            #[regex(r#""(?:[^"\\\n]|\\.)*""#)] String,
            #[regex(r"'[^'\n]*'")] LiteralString,
        }
    };
}

/// The tokens of Protocol Buffers, with long comments and with callbacks.
macro_rules! protobuf_tokens {
    () => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\r\n]+", extras = usize)]
        pub enum Token {
            #[token("syntax")]
            Syntax,
            #[token("package")]
            Package,
            #[token("import")]
            Import,
            #[token("option")]
            Option,
            #[token("message")]
            Message,
            #[token("enum")]
            Enum,
            #[token("service")]
            Service,
            #[token("rpc")]
            Rpc,
            #[token("returns")]
            Returns,
            #[token("stream")]
            Stream,
            #[token("repeated")]
            Repeated,
            #[token("optional")]
            Optional,
            #[token("oneof")]
            Oneof,
            #[token("map")]
            Map,
            #[token("reserved")]
            Reserved,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("(")]
            OpenParen,
            #[token(")")]
            CloseParen,
            #[token("<")]
            Less,
            #[token(">")]
            Greater,
            #[token("=")]
            Equals,
            #[token(",")]
            Comma,
            #[token(".")]
            Dot,
            #[token(";")]
            Semicolon,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex("[0-9]+", |lex| lex.slice().parse::<u32>().is_ok())]
            Integer,
            #[regex(r#""(?:[^"\\\n]|\\.)*""#, |lex| !lex.slice().contains('\0'))]
            Text,
            #[regex(r"//[^\x00\n]*", |lex| lex.extras += lex.slice().trim_end().len())]
            LineComment,
            #[regex(r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/", |lex| lex.extras += 1)]
            BlockComment,
        }
    };
}

/// The tokens of GraphQL.
macro_rules! graphql_tokens {
    () => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\r\n,]+|#[^\x00\r\n]*")]
        pub enum Token {
            #[token("query")]
            Query,
            #[token("mutation")]
            Mutation,
            #[token("fragment")]
            Fragment,
            #[token("on")]
            On,
            #[token("type")]
            Type,
            #[token("input")]
            Input,
            #[token("implements")]
            Implements,
            #[token("true")]
            True,
            #[token("false")]
            False,
            #[token("null")]
            Null,
            #[token("{")]
            OpenBrace,
            #[token("}")]
            CloseBrace,
            #[token("[")]
            OpenBracket,
            #[token("]")]
            CloseBracket,
            #[token("(")]
            OpenParen,
            #[token(")")]
            CloseParen,
            #[token(":")]
            Colon,
            #[token("=")]
            Equals,
            #[token("!")]
            Bang,
            #[token("@")]
            At,
            #[token("|")]
            Bar,
            #[token("&")]
            Ampersand,
            #[token("...")]
            Spread,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex(r"\$[A-Za-z_][A-Za-z0-9_]*")]
            Variable,
            #[regex("-?(?:0|[1-9][0-9]*)")]
            Integer,
            #[regex(r"-?(?:0|[1-9][0-9]*)\.[0-9]+(?:[eE][+-]?[0-9]+)?")]
            Float,
            #[regex(r#""(?:[^"\\\n]|\\.)*""#)]
            Text,
            #[regex(r#""""(?:[^"]|"[^"]|""[^"])*""""#)]
            BlockText,
        }
    };
}

/// The tokens of SQL, whose keywords have any case.
macro_rules! sql_tokens {
    () => {
        #[derive(Logos, Clone, Copy, Debug, PartialEq)]
        #[logos(skip r"[ \t\r\n]+|--[^\x00\n]*")]
        pub enum Token {
            #[token("select", ignore(case))]
            Select,
            #[token("from", ignore(case))]
            From,
            #[token("where", ignore(case))]
            Where,
            #[token("and", ignore(case))]
            And,
            #[token("or", ignore(case))]
            Or,
            #[token("not", ignore(case))]
            Not,
            #[token("in", ignore(case))]
            In,
            #[token("is", ignore(case))]
            Is,
            #[token("null", ignore(case))]
            Null,
            #[token("as", ignore(case))]
            As,
            #[token("on", ignore(case))]
            On,
            #[token("join", ignore(case))]
            Join,
            #[token("left", ignore(case))]
            Left,
            #[token("inner", ignore(case))]
            Inner,
            #[token("group", ignore(case))]
            Group,
            #[token("order", ignore(case))]
            Order,
            #[token("by", ignore(case))]
            By,
            #[token("having", ignore(case))]
            Having,
            #[token("limit", ignore(case))]
            Limit,
            #[token("desc", ignore(case))]
            Desc,
            #[token("insert", ignore(case))]
            Insert,
            #[token("into", ignore(case))]
            Into,
            #[token("values", ignore(case))]
            Values,
            #[token("update", ignore(case))]
            Update,
            #[token("set", ignore(case))]
            Set,
            #[token("delete", ignore(case))]
            Delete,
            #[token("create", ignore(case))]
            Create,
            #[token("table", ignore(case))]
            Table,
            #[token("primary", ignore(case))]
            Primary,
            #[token("key", ignore(case))]
            Key,
            #[token("between", ignore(case))]
            Between,
            #[token("like", ignore(case))]
            Like,
            #[token("case", ignore(case))]
            Case,
            #[token("when", ignore(case))]
            When,
            #[token("then", ignore(case))]
            Then,
            #[token("else", ignore(case))]
            Else,
            #[token("end", ignore(case))]
            End,
            #[token("(")]
            OpenParen,
            #[token(")")]
            CloseParen,
            #[token(",")]
            Comma,
            #[token(".")]
            Dot,
            #[token(";")]
            Semicolon,
            #[token("*")]
            Star,
            #[token("+")]
            Plus,
            #[token("-")]
            Minus,
            #[token("/")]
            Slash,
            #[token("=")]
            Equals,
            #[token("<")]
            Less,
            #[token(">")]
            Greater,
            #[token("<=")]
            LessEqual,
            #[token(">=")]
            GreaterEqual,
            #[token("<>")]
            NotEqual,
            #[token("||")]
            Concatenate,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name,
            #[regex(r#""[^"]*""#)]
            QuotedName,
            #[regex(r"[0-9]+(?:\.[0-9]+)?")]
            Number,
            #[regex("'(?:[^']|'')*'")]
            Text,
        }
    };
}
