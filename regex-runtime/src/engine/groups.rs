//! Groups that need no engine, because they lie at fixed offsets.

use super::Capture;
use crate::generated::Span;

/// Where a slot is, in every match.
#[derive(Clone, Copy)]
pub enum Anchor {
    /// This many bytes after the start.
    Start(usize),
    /// This many bytes before the end.
    End(usize),
}

/// Groups that all lie at a fixed distance from an end of the match, from group 1.
pub struct Offsets(pub &'static [[Anchor; 2]]);

impl Capture for Offsets {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn groups(&self, _: &[u8], span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool {
        let offset = |anchor| match anchor {
            Anchor::Start(distance) => span.start + distance,
            Anchor::End(distance) => span.end - distance,
        };
        for (group, anchors) in groups.iter_mut().zip(self.0.iter().skip(first - 1)) {
            *group = [offset(anchors[0]), offset(anchors[1])];
        }
        true
    }
}
