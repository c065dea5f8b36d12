//! The strings of a pattern, kept so that a fault which shows only in the whole pattern still gets a caret.

use std::rc::Rc;

use syn::Error;

use super::literal::{Literal, describe};
use crate::alphabet::Encoding;
use crate::limits::Refusal;
use crate::nfa::{Builder, Probe};
use crate::options::Options;
use crate::syntax::{self, ErrorKind, Expr, Fragment, Kind, Normalized, Pattern, Span};

/// The strings that a pattern is made of, those of its definitions included.
#[derive(Clone, Debug, Default)]
pub struct Strings(pub(super) Vec<Rc<Literal>>);

impl Strings {
    /// The error `kind`, with a caret under `node`, if that is an assertion or a look-around of these strings.
    pub(super) fn error_at(&self, node: &Expr, kind: &ErrorKind) -> Option<Error> {
        self.error(|fragment| Some((fragment.span_of(node)?, kind.clone())))
            .or_else(|| self.error(|fragment| Some((fragment.span_of_copy(node)?, kind.clone()))))
    }

    /// `refusal` with a caret under the part of `pattern` that causes it, if one part does.
    ///
    /// An NFA does not know where its parts were written. So each suspect is built again, alone.
    pub fn explain(&self, refusal: &Refusal, pattern: &Pattern, options: Options) -> Option<Error> {
        let encoding = Encoding::for_search(std::slice::from_ref(&pattern.expr), pattern.haystack);
        let build = |exprs: &[Expr]| {
            Builder::new(&encoding, pattern.haystack, options.state_limit)
                .polynomial(options.polynomial)
                .patterns(exprs)
        };
        let probes = |exprs: &[Expr]| build(exprs).map_or(Vec::new(), |nfa| nfa.probes);
        // The first mark inside `holder` that needs one of the probes that the holder cannot run.
        let needing = |fragment: &Fragment, holder: Span, unwanted: &[Probe]| {
            let mut inside =
                fragment.marks().filter(|(_, span)| holder.start <= span.start && span.end <= holder.end);
            inside
                .find(|(node, _)| probes(std::slice::from_ref(node)).iter().any(|own| unwanted.contains(own)))
        };
        let refused_group = |fragment: &Fragment| {
            fragment.marks().find(|(node, _)| {
                matches!(node.kind(), Kind::Atomic(_))
                    && build(std::slice::from_ref(node)).is_err_and(|own| own == *refusal)
            })
        };
        self.error(|fragment| match refusal {
            Refusal::AtomicUnbounded | Refusal::AtomicTooLarge(_) | Refusal::AtomicTooLong => {
                Some((refused_group(fragment)?.1, ErrorKind::Refused(refusal.clone())))
            }
            Refusal::ProbeInAtomic => {
                let (group, place) = refused_group(fragment)?;
                let inner = needing(fragment, place.clone(), &probes(group.kind().children()));
                Some((inner.map_or(place, |(_, span)| span), ErrorKind::FarLookInAtomic))
            }
            Refusal::ProbeInProduct => {
                let is_operand = |node: &Expr| {
                    pattern.expr.any(&|holder| {
                        matches!(holder.kind(), Kind::Intersect(_) | Kind::Complement(_))
                            && holder.any(&|own| own.is(node))
                    })
                };
                let tail = Normalized::new(&pattern.expr).tail;
                let unwanted: Vec<_> =
                    tail.iter().flat_map(|look_ahead| probes(look_ahead.kind().children())).collect();
                let (node, span) = fragment.marks().rev().find_map(|(node, span)| match node.kind() {
                    Kind::Around(_, body) if body.max_len().is_none() => needing(fragment, span, &unwanted),
                    _ => (is_operand(&node) && !probes(std::slice::from_ref(&node)).is_empty())
                        .then_some((node, span)),
                })?;
                Some((span, ErrorKind::in_product(&node)))
            }
            _ => None,
        })
    }

    /// An error in the first string in which `find` has a place and a cause.
    fn error(&self, find: impl Fn(&Fragment) -> Option<(Span, ErrorKind)>) -> Option<Error> {
        self.0.iter().find_map(|literal| {
            let (span, kind) = find(&literal.fragment)?;
            Some(Error::new(
                literal.span,
                describe(&syntax::Error::new(kind, &literal.text, span), &literal.files),
            ))
        })
    }
}
