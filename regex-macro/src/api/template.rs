//! Replacement templates.
//!
//! `$$` is a dollar sign. `$name` takes the longest run of ASCII letters, digits and underscores,
//! and `${name}` all up to the closing brace. A name that parses as a number is an index. Any other
//! `$` stands for itself. So `$1a-${1}a$` is the group `1a`, `-`, group 1, and `a$`.

use super::sink::Sink;
use super::{Captures, Haystack};
use regex_runtime::generated::Span;

enum Piece<'t, H: ?Sized> {
    Text(&'t H),
    Index(usize),
    Name(&'t str),
}

/// The pieces of a template.
struct Pieces<'t, H: ?Sized> {
    template: &'t H,
    position: usize,
    /// False once a search for `}` has failed, so that `${${${…` is not searched over and over.
    may_close: bool,
}

impl<'t, H: Haystack + ?Sized> Pieces<'t, H> {
    fn new(template: &'t H) -> Self {
        Self { template, position: 0, may_close: true }
    }

    /// The first offset from `start` on whose byte `stops` accepts.
    fn search(&self, start: usize, stops: impl Fn(u8) -> bool) -> Option<usize> {
        Some(start + self.template.raw().get(start..)?.iter().position(|&byte| stops(byte))?)
    }

    /// The piece that starts just after a `$` and where it ends, unless the `$` stands for itself.
    fn after_dollar(&mut self, start: usize) -> Option<(Piece<'t, H>, usize)> {
        let bytes = self.template.raw();
        let (name, end) = match bytes.get(start)? {
            b'$' => {
                return Some((Piece::Text(self.template.part(Span { start, end: start + 1 })), start + 1));
            }
            b'{' if self.may_close => {
                let brace = self.search(start, |byte| byte == b'}');
                self.may_close = brace.is_some();
                (Span { start: start + 1, end: brace? }, brace? + 1)
            }
            &first if is_name_byte(first) => {
                let end = self.search(start, |byte| !is_name_byte(byte)).unwrap_or(bytes.len());
                (Span { start, end }, end)
            }
            _ => return None,
        };
        let name = self.template.part(name).text()?;
        Some((index(name).map_or(Piece::Name(name), Piece::Index), end))
    }
}

/// What `str::parse` gives for a `usize`, in a quarter of the flash.
fn index(name: &str) -> Option<usize> {
    let digits @ [_, ..] = name.as_bytes().strip_prefix(b"+").unwrap_or(name.as_bytes()) else { return None };
    digits.iter().try_fold(0usize, |number, &digit| {
        number.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as usize)
    })
}

fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl<'t, H: Haystack + ?Sized> Iterator for Pieces<'t, H> {
    type Item = Piece<'t, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let (bytes, start) = (self.template.raw(), self.position);
        if *bytes.get(start)? == b'$'
            && let Some((piece, end)) = self.after_dollar(start + 1)
        {
            self.position = end;
            return Some(piece);
        }
        self.position = self.search(start + 1, |byte| byte == b'$').unwrap_or(bytes.len());
        Some(Piece::Text(self.template.part(Span { start, end: self.position })))
    }
}

/// Whether the template refers to a group other than group 0.
pub(super) fn reads_groups<H: Haystack + ?Sized>(template: &H) -> bool {
    Pieces::new(template).any(|piece| matches!(piece, Piece::Index(1..) | Piece::Name(_)))
}

/// Writes the template with the groups of `captures` filled in.
pub(super) fn expand<H: Haystack + ?Sized, S: Sink<H>>(
    template: &H,
    captures: &Captures<'_, H>,
    sink: &mut S,
) -> Result<(), S::Error> {
    Pieces::new(template)
        .filter_map(|piece| match piece {
            Piece::Text(text) => Some(text),
            Piece::Index(index) => Some(captures.get(index)?.part()),
            Piece::Name(name) => Some(captures.name(name)?.part()),
        })
        .try_for_each(|text| sink.put(text))
}
