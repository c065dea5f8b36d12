//! Reading the groups of a whole haystack, in code that the patterns of a driver share.

use core::marker::PhantomData;

use regex_runtime::engine::{Accept, Capture};
use regex_runtime::generated::{Generated, Head, Passes, Span};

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
struct Own<P>(PhantomData<P>);

impl<P: Generated> ReadWhole for Own<P> {
    fn read(&self, haystack: &[u8], groups: &mut [Bounds]) -> bool {
        read::<P>(haystack, groups)
    }
}

/// [`ReadWhole::read`] for `P`.
#[inline]
pub(super) fn read<P: Generated>(haystack: &[u8], groups: &mut [Bounds]) -> bool {
    if !const { P::ENGINES.gate }.admits_whole(haystack)
        || const { matches!(P::ENGINES.passes, Passes::Two) } && !const { P::ENGINES.whole }.accepts(haystack)
    {
        return false;
    }
    const { P::ENGINES.groups }.whole(haystack, groups)
}

/// `full_captures` as data, for a pattern whose groups fit inline. A call then passes one pointer.
pub struct WholeReader {
    head: Head,
    table: &'static GroupTable,
    engine: &'static dyn ReadWhole,
}

impl WholeReader {
    pub const fn of<P: Generated>() -> Self {
        let engines = P::ENGINES;
        let engine: &dyn ReadWhole =
            if let Passes::Two = engines.passes { &Own::<P>(PhantomData) } else { engines.groups };
        Self { head: engines.head, table: const { &GroupTable::of::<P>() }, engine }
    }

    /// The pattern has at most `N` groups.
    #[inline(never)]
    pub fn captures<'h, const N: usize, H: Haystack + ?Sized>(
        &'static self,
        haystack: &'h H,
    ) -> Option<Captures<'h, H>> {
        self.head.allows(haystack.raw()).then_some(())?;
        let span = Span { start: 0, end: haystack.raw().len() };
        Captures::find_few::<N>(self.table, haystack, |groups| {
            self.engine.read(haystack.raw(), groups).then_some(span)
        })
    }
}
