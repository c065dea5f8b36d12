//! The methods that need no groups.

macro_rules! search_methods {
    ($H:ty) => {
        /// Whether the whole haystack is in the pattern's language.
        ///
        /// Priorities play no part: it is enough that some way of matching covers the haystack.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert!(regex!("a|ab").is_full_match("ab"));
        /// assert!(!regex!("a|ab").is_full_match("abc"));
        /// ```
        #[inline]
        pub fn is_full_match(&self, haystack: &$H) -> bool {
            self.own_engines().accepts(haystack.raw())
        }

        /// Whether the pattern matches anywhere in the haystack.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert!(regex!("[0-9]{3}").is_match("room 101"));
        /// ```
        #[inline]
        pub fn is_match(&self, haystack: &$H) -> bool {
            self.own_engines().occurs(haystack.raw(), 0)
        }

        /// Whether a match begins at or after `start`, as [`find_at`](#method.find_at) reads it.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert!(regex!("b").is_match_at("ab", 1));
        /// assert!(!regex!("^b").is_match_at("ab", 1));
        /// ```
        #[inline]
        pub fn is_match_at(&self, haystack: &$H, start: usize) -> bool {
            haystack.start_from(start).is_some_and(|start| self.own_engines().occurs(haystack.raw(), start))
        }

        /// The leftmost match. Of those that begin there, it is the one that the pattern prefers.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("[0-9]+").find("room 101").unwrap().as_str(), "101");
        /// assert_eq!(regex!("a|ab").find("ab").unwrap().as_str(), "a");
        /// ```
        #[inline]
        pub fn find<'h>(&self, haystack: &'h $H) -> Option<Match<'h, $H>> {
            Some(Match::new(haystack, self.own_engines().find_span(haystack.raw(), 0)?))
        }

        /// The leftmost match that begins at or after the byte offset `start`.
        ///
        /// Unlike slicing, this lets anchors, word boundaries and look-behind see what comes before.
        /// A `start` past the end gives no match. In a `str`, one inside a character is rounded up.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!(r"(?-u:\b)cat").find_at("concat cat", 3).unwrap().range(), 7..10);
        /// ```
        #[inline]
        pub fn find_at<'h>(&self, haystack: &'h $H, start: usize) -> Option<Match<'h, $H>> {
            Some(Match::new(
                haystack,
                self.own_engines().find_span(haystack.raw(), haystack.start_from(start)?)?,
            ))
        }

        /// The matches from left to right, without overlap. An empty match right after another
        /// match is left out.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let numbers: Vec<&str> = regex!("[0-9]+").find_iter("1 and 23").map(|m| m.as_str()).collect();
        /// assert_eq!(numbers, ["1", "23"]);
        /// ```
        #[inline]
        pub fn find_iter<'r, 'h>(&'r self, haystack: &'h $H) -> Matches<'r, 'h, $H> {
            Matches::new(self.own_engines(), haystack)
        }

        /// The smallest offset at which any match ends.
        ///
        /// For a pattern that ends in unbounded look-ahead it is the end of the match that `find` gives.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("a+").shortest_match("baaa"), Some(2));
        /// ```
        #[inline]
        pub fn shortest_match(&self, haystack: &$H) -> Option<usize> {
            self.own_engines().earliest_end(haystack.raw(), 0)
        }

        /// The smallest end of any match that begins at or after `start`, as
        /// [`find_at`](#method.find_at) reads it.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("a+").shortest_match_at("baaa", 2), Some(3));
        /// ```
        #[inline]
        pub fn shortest_match_at(&self, haystack: &$H, start: usize) -> Option<usize> {
            self.own_engines().earliest_end(haystack.raw(), haystack.start_from(start)?)
        }

        /// The parts of the haystack before, between and after the matches.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert!(regex!(", *").split("a, b,").eq(["a", "b", ""]));
        /// ```
        #[inline]
        pub fn split<'r, 'h>(&'r self, haystack: &'h $H) -> Split<'r, 'h, $H> {
            Split::new(self.find_iter(haystack))
        }

        /// At most `limit` parts, of which the last is the rest of the haystack.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert!(regex!(", *").splitn("a, b, c", 2).eq(["a", "b, c"]));
        /// ```
        #[inline]
        pub fn splitn<'r, 'h>(&'r self, haystack: &'h $H, limit: usize) -> SplitN<'r, 'h, $H> {
            SplitN::new(self.split(haystack), limit)
        }

        /// The text of the pattern.
        ///
        /// For a composition this is its Rust tokens, after the definitions that they use. That text is for people
        /// to read: a schema or the `regex` crate would take it for some other pattern.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("a|b").as_str(), "a|b");
        /// assert_eq!(regex!("a" | "b").as_str(), r#""a" | "b""#);
        /// ```
        #[inline]
        pub fn as_str(&self) -> &'static str {
            self.own_engines().text()
        }
    };
}
