//! Reading the groups of a whole haystack, in code that the patterns of a driver share.

use core::marker::PhantomData;

use regex_macro_format::INLINE_GROUPS;
use regex_runtime::engine::{Accept, Capture};
use regex_runtime::program::{Program, Span};

use crate::api::{Bounds, Captures, GroupTable, Haystack};

/// What `full_captures` needs of a pattern. It has one method, so its table links nothing else.
pub trait ReadWhole: Sync {
    /// Whether all of `haystack` matches. If so, as many of its groups from 1 on as fit are written.
    fn read(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool;
}

/// For an engine that decides. All engines of one type share the code.
impl<C: Capture> ReadWhole for C {
    fn read(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        self.whole(haystack, groups)
    }
}

/// The engines of `P`, in code of its own.
pub struct Own<P>(pub PhantomData<P>);

impl<P: Program> ReadWhole for Own<P> {
    #[inline]
    fn read(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        const { P::ENGINES.whole_lengths }.allow(haystack, 0)
            && (const { P::ENGINES.groups_decide } || const { P::ENGINES.whole }.accepts(haystack))
            && const { P::ENGINES.groups }.whole(haystack, groups)
    }
}

/// `full_captures` as data, for a pattern whose groups fit inline. A call then passes one pointer.
pub struct WholeReader {
    table: GroupTable,
    engine: &'static dyn ReadWhole,
}

impl WholeReader {
    pub const fn of<P: Program>() -> Self {
        let engines = P::ENGINES;
        let engine: &dyn ReadWhole =
            if engines.groups_decide { engines.groups } else { &Own::<P>(PhantomData) };
        Self { table: GroupTable::of::<P>(), engine }
    }

    #[inline(never)]
    pub fn captures<'h, H: Haystack + ?Sized>(&'static self, haystack: &'h H) -> Option<Captures<'h, H>> {
        let span = Span { start: 0, end: haystack.raw().len() };
        Captures::find_few(&self.table, haystack, INLINE_GROUPS, |groups| {
            self.engine.read(haystack.raw(), groups).then_some(span)
        })
    }
}
