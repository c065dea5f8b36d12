//! Engines behind pointers, so that they nest without a type for every combination.

use regex_macro::__private::engine::{
    Accept, Budget, Capture, Earliest, Find, Found, Interpret, Outcome, Query, Starts, Walk, Window,
};
use regex_macro::__private::generated::Span;

pub struct Erased<T: ?Sized + 'static>(pub &'static T);

/// Implements a trait by calling the value behind the pointer.
macro_rules! forward {
    ($trait:ident { $($method:ident($($name:ident: $type:ty),*) -> $output:ty;)* }) => {
        impl $trait for Erased<dyn $trait> {
            $(fn $method(&self, haystack: &[u8], $($name: $type),*) -> $output {
                self.0.$method(haystack, $($name),*)
            })*
        }
    };
}

forward!(Accept { accepts() -> bool; });
forward!(Capture { groups(span: Span, first: usize, groups: &mut [[usize; 2]]) -> bool; whole(groups: &mut [[usize; 2]]) -> bool; search(start: usize, groups: &mut [[usize; 2]]) -> Option<Span>; });
forward!(Starts { start(floor: usize, end: usize) -> Option<usize>; });
forward!(Find {
    find(start: usize) -> Option<Span>;
    earliest_end(start: usize) -> Option<usize>;
    is_match(start: usize) -> bool;
});

impl Interpret for Erased<dyn Earliest> {
    fn run(&self, query: &Query, slots: &mut [usize]) -> Result<Found, usize> {
        self.0.run(query, slots)
    }
}

forward!(Earliest { earliest(start: usize) -> Option<usize>; });

impl Walk for Erased<dyn Walk> {
    fn first_window(&self, query: &Query) -> Option<Window> {
        self.0.first_window(query)
    }

    fn walk(
        &self,
        query: &Query,
        window: Window,
        budget: Option<&mut Budget>,
        slots: &mut [usize],
    ) -> Outcome {
        self.0.walk(query, window, budget, slots)
    }
}
