//! The scanners' rules. Each macro takes the attributes that derive a scanner, so both engines get the same.

/// The tokens of JSON.
macro_rules! json_tokens {
    ($($derive:tt)*) => {
        $($derive)*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Token {
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token(":")] Colon,
            #[token(",")] Comma,
            #[token("true")] True,
            #[token("false")] False,
            #[token("null")] Null,
            #[regex(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")] Number,
            #[regex(r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String,
        }
    };
}

/// The tokens of a language like Rust.
macro_rules! rust_tokens {
    ($($derive:tt)*) => {
        $($derive)*
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub enum Token {
            #[token("as")] As,
            #[token("break")] Break,
            #[token("const")] Const,
            #[token("continue")] Continue,
            #[token("crate")] Crate,
            #[token("else")] Else,
            #[token("enum")] Enum,
            #[token("false")] False,
            #[token("fn")] Fn,
            #[token("for")] For,
            #[token("if")] If,
            #[token("impl")] Impl,
            #[token("in")] In,
            #[token("let")] Let,
            #[token("loop")] Loop,
            #[token("match")] Match,
            #[token("mod")] Mod,
            #[token("mut")] Mut,
            #[token("pub")] Pub,
            #[token("return")] Return,
            #[token("struct")] Struct,
            #[token("super")] Super,
            #[token("trait")] Trait,
            #[token("true")] True,
            #[token("use")] Use,
            #[token("while")] While,
            #[token("self")] SelfValue,
            #[token("(")] OpenParen,
            #[token(")")] CloseParen,
            #[token("[")] OpenBracket,
            #[token("]")] CloseBracket,
            #[token("{")] OpenBrace,
            #[token("}")] CloseBrace,
            #[token(",")] Comma,
            #[token(";")] Semicolon,
            #[token(":")] Colon,
            #[token("::")] PathSeparator,
            #[token(".")] Dot,
            #[token("..")] Range,
            #[token("->")] Arrow,
            #[token("=>")] FatArrow,
            #[token("#")] Hash,
            #[token("?")] Question,
            #[token("!")] Not,
            #[token("=")] Assign,
            #[token("==")] Equal,
            #[token("!=")] NotEqual,
            #[token("<")] Less,
            #[token("<=")] LessEqual,
            #[token(">")] Greater,
            #[token(">=")] GreaterEqual,
            #[token("<<")] ShiftLeft,
            #[token("+")] Plus,
            #[token("+=")] PlusAssign,
            #[token("-")] Minus,
            #[token("-=")] MinusAssign,
            #[token("*")] Star,
            #[token("/")] Slash,
            #[token("&")] Ampersand,
            #[token("&&")] And,
            #[token("|")] Bar,
            #[token("||")] Or,
            #[regex("[A-Za-z_][A-Za-z0-9_]*")] Identifier,
            #[regex("[0-9][0-9_]*|0x[0-9a-fA-F_]+")] Integer,
            #[regex(r"[0-9][0-9_]*\.[0-9]+(?:[eE][+-]?[0-9]+)?")] Float,
            #[regex(r#""(?:[^"\\]|\\.)*""#)] String,
            #[regex(r"'(?:[^'\\]|\\.)'")] Character,
            // logos refuses `[^\n]*` without an option of its own, so NUL is left out as well.
            #[regex(r"//[^\x00\n]*")] LineComment,
            #[regex(r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/")] BlockComment,
        }
    };
}
