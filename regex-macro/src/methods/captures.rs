//! The methods that concern groups.

macro_rules! capture_methods {
    ($H:ty, for<$h:lifetime> $Captures:ty, $Locations:ty) => {
        /// The groups of the leftmost match.
        ///
        /// On the type that [`regex_macro::regex!`](crate::regex!) gives for a pattern with named groups, this and the other
        /// `captures` methods give a [`NamedCaptures`](crate::NamedCaptures). On a `&Regex` or an
        /// [`owned::Regex`](crate::owned#what-it-costs) they give a plain `Captures`, which has no `groups()`.
        /// [`#[derive(FromRegex)]`](derive@crate::FromRegex) parses groups into the fields of a type.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let caps = regex!("([a-z]+)=([0-9]+)").captures("set x=12").unwrap();
        /// assert_eq!((&caps[1], &caps[2]), ("x", "12"));
        /// ```
        #[inline]
        pub fn captures<$h>(&self, haystack: &$h $H) -> Option<$Captures> {
            self.captures_at(haystack, 0)
        }

        /// The groups of the match that [`find_at`](#method.find_at) gives.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(&regex!("([a-z])=").captures_at("x=1 y=2", 2).unwrap()[1], "y");
        /// ```
        #[inline]
        pub fn captures_at<$h>(&self, haystack: &$h $H, start: usize) -> Option<$Captures> {
            let start = haystack.start_from(start)?;
            self.own_engines().gate().admits(haystack.raw(), start).then_some(())?;
            let fill = |groups: &mut _| self.own_engines().find_groups(haystack.raw(), start, groups);
            FromCaptures::from_captures(self.own_engines().captures_by(haystack, fill))
        }

        /// The groups of the preferred way to match the whole haystack.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(&regex!("(a|ab)").full_captures("ab").unwrap()[1], "ab");
        /// assert!(regex!("(a|ab)").full_captures("abc").is_none());
        /// ```
        #[inline]
        pub fn full_captures<$h>(&self, haystack: &$h $H) -> Option<$Captures> {
            FromCaptures::from_captures(self.own_engines().whole_captures(haystack))
        }

        /// The groups of each match that [`find_iter`](#method.find_iter) gives.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let pairs = regex!("([a-z])=([0-9])").captures_iter("x=1 y=2");
        /// assert!(pairs.map(|caps| caps.extract().1).eq([["x", "1"], ["y", "2"]]));
        /// ```
        #[inline]
        pub fn captures_iter<'r, $h>(&'r self, haystack: &$h $H) -> CaptureMatches<'r, $h, $H, $Captures> {
            CaptureMatches::new(self.find_iter(haystack), self.own_engines(), self.own_engines().group_table())
        }

        /// Room for the offsets of the groups, for [`captures_read`](#method.captures_read) to fill.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("(a)(b)").capture_locations().len(), 3);
        /// ```
        #[inline]
        pub fn capture_locations(&self) -> $Locations {
            CaptureLocations::for_groups(self.captures_len())
        }

        /// The leftmost match, with the offsets of its groups written to `locations`.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let pair = regex!("([a-z]+)=([0-9]+)");
        /// let mut locations = pair.capture_locations();
        /// assert_eq!(pair.captures_read(&mut locations, "x=12").unwrap().range(), 0..4);
        /// assert_eq!(locations.get(2), Some((2, 4)));
        /// ```
        #[inline]
        pub fn captures_read<$h, const N: usize>(
            &self,
            locations: &mut CaptureLocations<N>,
            haystack: &$h $H,
        ) -> Option<Match<$h, $H>> {
            self.captures_read_at(locations, haystack, 0)
        }

        /// The match that [`find_at`](#method.find_at) gives, with the offsets of its groups written to
        /// `locations`.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let key = regex!("([a-z])=");
        /// let mut locations = key.capture_locations();
        /// key.captures_read_at(&mut locations, "x=1 y=2", 2).unwrap();
        /// assert_eq!(locations.get(1), Some((4, 5)));
        /// ```
        #[inline]
        pub fn captures_read_at<$h, const N: usize>(
            &self,
            locations: &mut CaptureLocations<N>,
            haystack: &$h $H,
            start: usize,
        ) -> Option<Match<$h, $H>> {
            let fill = |groups: &mut _| self.own_engines().find_groups(haystack.raw(), haystack.start_from(start)?, groups);
            Some(Match::new(haystack, locations.find(self.captures_len(), fill)?))
        }

        /// The name of each group, from group 0, which has none.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert!(regex!("(?<key>.)=(.)").capture_names().eq([None, Some("key"), None]));
        /// ```
        #[inline]
        pub fn capture_names(&self) -> CaptureNames<'static> {
            CaptureNames::new(self.own_engines().group_table().names)
        }

        /// The number of groups, group 0 included.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("(a)|(b)").captures_len(), 3);
        /// ```
        #[inline]
        pub fn captures_len(&self) -> usize {
            self.own_engines().group_table().names.count
        }

        /// The number of groups that take part in a match, group 0 included, if it never varies.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("(a)|(b)").static_captures_len(), Some(2));
        /// assert_eq!(regex!("(a)|b").static_captures_len(), None);
        /// ```
        #[inline]
        pub fn static_captures_len(&self) -> Option<usize> {
            Some(self.own_engines().group_table().names.static_count).filter(|&count| count > 0)
        }
    };
}
