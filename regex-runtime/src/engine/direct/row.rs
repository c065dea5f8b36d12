//! A row of steps as the argument of one call, for code that is to be small.
//!
//! On a Cortex-M, a call with its arguments and the test of its result takes 8 to 22 bytes. In a row, a literal takes
//! its own bytes and a run about six. The choices of a pattern, and so all that it can go back on, stay code.

use regex_macro_format::row::{self, op};

use super::{Class, Cursor, High};

impl Cursor<'_, 0> {
    /// Takes `steps`, which are in the form that [`row`] describes, until one fails.
    #[inline(never)]
    pub fn row(&mut self, mut steps: &'static [u8]) -> bool {
        loop {
            let matched;
            (matched, steps) = match *steps {
                [] => return true,
                [byte @ op::FIRST_BYTE..=u8::MAX, ref rest @ ..] | [op::BYTE, byte, ref rest @ ..] => {
                    (self.byte(byte), rest)
                }
                [mark @ op::MARK..op::FIRST_BYTE, ref rest @ ..] => {
                    (self.mark((mark - op::MARK).into()), rest)
                }
                [op::UNSET, first, end, ref rest @ ..] => (self.unset(first.into(), end.into()), rest),
                [op::FINISH, ref rest @ ..] => (self.finish(), rest),
                [run, first, second, len, ref rest @ ..]
                    if let Some((bounds, rest)) = rest.split_at_checked(len.into()) =>
                {
                    let high = match run & op::HIGH {
                        op::ALL_BYTES => High::Bytes,
                        op::ALL_CHARS => High::Chars,
                        _ => High::Nothing,
                    };
                    let (class, max) = (
                        &Class::new(bounds, high),
                        if second == row::NO_BOUND { usize::MAX } else { second.into() },
                    );
                    match run & !op::HIGH {
                        op::RUN_ONCE => (self.run_once(class, first.into()), rest),
                        _ => (self.run(class, first.into(), max), rest),
                    }
                }
                _ => return false,
            };
            if !matched {
                return false;
            }
        }
    }
}
