//! What is known of a pattern's groups, and the iterators over groups.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use regex_macro_format::groups_in_a_pass;
use regex_runtime::engine::Capture;
use regex_runtime::generated::{Generated, GroupNames, Span, UNSET};

use super::slots::{Bounds, Fill, INLINE_GROUPS, Packed, span_of};
use super::{Captures, Haystack, Match};

/// What a [`Captures`] knows of its pattern.
#[derive(Clone, Copy)]
pub struct GroupTable {
    pub(crate) names: GroupNames,
    /// For groups that are too many to store inline. Other patterns link none of it.
    pub(super) many: Option<&'static Many>,
}

/// What finds and packs many groups.
pub struct Many {
    engine: &'static dyn Capture,
    pub(super) pack: fn(usize, Fill) -> Option<(Span, Packed)>,
}

// An engine is constant tables, so a panic cannot leave it broken.
impl core::panic::RefUnwindSafe for Many {}

impl Many {
    /// For `count` groups with group 0, which `engine` finds.
    pub const fn new(count: usize, engine: &'static dyn Capture) -> Self {
        const FEW: usize = groups_in_a_pass(INLINE_GROUPS + 1);
        const MANY: usize = groups_in_a_pass(FEW + 1);
        const MOST: usize = groups_in_a_pass(MANY + 1);
        let pack = match groups_in_a_pass(count - 1) {
            ..=FEW => Packed::fill::<FEW>,
            MANY => Packed::fill::<MANY>,
            _ => Packed::fill::<MOST>,
        };
        Self { engine, pack }
    }
}

impl GroupTable {
    /// The table of a pattern with these groups. It keeps `many` only if they need it.
    pub const fn new(names: GroupNames, many: &'static Many) -> Self {
        Self { names, many: if names.count > 1 + INLINE_GROUPS { Some(many) } else { None } }
    }

    /// The table of `P`.
    pub const fn of<P: Generated>() -> Self {
        Self::new(P::ENGINES.names, const { &Many::new(P::ENGINES.names.count, P::ENGINES.groups) })
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        self.names.count
    }

    /// One group of the match `span`, which a `Captures` had no room for.
    #[inline]
    pub(super) fn one(&self, haystack: &[u8], span: Span, index: usize) -> Bounds {
        let mut group = [[UNSET; 2]];
        if let Some(many) = self.many {
            many.engine.groups(haystack, span, index, &mut group);
        }
        group[0]
    }
}

impl fmt::Debug for GroupTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.names.fmt(f)
    }
}

/// The name of each group of a pattern, from group 0, which has none.
///
/// ```
/// let names: Vec<_> = regex_macro::regex!("(?<key>.)=(.)").capture_names().collect();
/// assert_eq!(names, [None, Some("key"), None]);
/// ```
#[derive(Clone, Debug)]
pub struct CaptureNames<'r> {
    indices: Range<usize>,
    /// The names that are yet to come.
    named: &'r [(&'r str, usize)],
}

impl<'r> CaptureNames<'r> {
    #[doc(hidden)]
    #[inline]
    pub fn new(names: GroupNames) -> Self {
        Self { indices: 0..names.count, named: names.named }
    }
}

impl<'r> Iterator for CaptureNames<'r> {
    type Item = Option<&'r str>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.indices.next()?;
        let name = self.named.first().filter(|&&(_, named)| named == index);
        Some(name.and_then(|_| self.named.split_off_first()).map(|&(name, _)| name))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames<'_> {}
impl FusedIterator for CaptureNames<'_> {}

/// Each group of one match, from group 0. A group that took no part is `None`.
///
/// ```
/// let caps = regex_macro::regex!("(a)|(b)").captures("b").unwrap();
/// let took_part: Vec<bool> = caps.iter().map(|group| group.is_some()).collect();
/// assert_eq!(took_part, [true, false, true]);
/// ```
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    captures: &'c Captures<'h, H>,
    indices: Range<usize>,
    /// Groups that `captures` does not store are computed a window at a time: this is the latest
    /// one, with the index of its first group.
    window: Option<(usize, Packed)>,
}

impl<'c, 'h, H: Haystack + ?Sized> SubCaptureMatches<'c, 'h, H> {
    #[inline]
    pub(super) fn new(captures: &'c Captures<'h, H>) -> Self {
        Self { captures, indices: 0..captures.len(), window: None }
    }

    /// The group `index`. Asked in ascending order, one pass serves for many that are not stored.
    #[inline]
    pub(super) fn get(&mut self, index: usize) -> Option<Match<'h, H>> {
        let bounds = self
            .captures
            .inline(index)
            .unwrap_or_else(|| one_of_many(self.captures, index, &mut self.window));
        span_of(bounds).map(|span| Match::new(self.captures.haystack, span))
    }
}

/// The bounds of a group that is not inline. If `captures` has not packed it, those of the next few are left in `window`.
#[inline(never)]
fn one_of_many<H: Haystack + ?Sized>(
    captures: &Captures<H>,
    index: usize,
    window: &mut Option<(usize, Packed)>,
) -> Bounds {
    if let Some(bounds) = captures.slots.packed(index - 1) {
        return bounds;
    }
    let Captures { table, span, haystack, .. } = *captures;
    let held = |window: &Option<(usize, Packed)>| {
        window.as_ref().and_then(|(first, groups)| groups.get(index.checked_sub(*first)?))
    };
    if let (None, Some(Many { engine, pack })) = (held(window), table.many) {
        let groups = pack(table.count() - index, &mut |groups| {
            engine.groups(haystack.raw(), span, index, groups).then_some(span)
        });
        *window = groups.map(|(_, groups)| (index, groups));
    }
    held(window).unwrap_or_else(|| table.one(haystack.raw(), span, index))
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let index = self.indices.next()?;
        Some(self.get(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

impl<H: ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { indices: self.indices.clone(), window: self.window.clone(), ..*self }
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for SubCaptureMatches<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SubCaptureMatches")
            .field("captures", self.captures)
            .field("indices", &self.indices)
            .finish()
    }
}
