//! The methods that replace matches.

macro_rules! replace_methods {
    ($H:ty, $Replacer:path) => {
        /// Replaces the leftmost match. The haystack is borrowed if there is none.
        ///
        /// [`Replacer`](crate::Replacer) says what `replacer` can be. Needs the `alloc` feature.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("([0-9]+) ([0-9]+)").replace("8 5", "2^$1 - $2"), "2^8 - 5");
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replace<'h, R: $Replacer>(&self, haystack: &'h $H, replacer: R) -> Cow<'h, $H> {
            self.replacen(haystack, 1, replacer)
        }

        /// Replaces every match. The haystack is borrowed if there is none. Needs the `alloc` feature.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("[0-9]+").replace_all("1 and 23", "<$0>"), "<1> and <23>");
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replace_all<'h, R: $Replacer>(&self, haystack: &'h $H, replacer: R) -> Cow<'h, $H> {
            self.replacen(haystack, 0, replacer)
        }

        /// Replaces the first `limit` matches, or all if `limit` is 0. The haystack is borrowed if
        /// there is none. Needs the `alloc` feature.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("a").replacen("aaa", 2, "b"), "bba");
        /// ```
        #[cfg(feature = "alloc")]
        #[inline]
        pub fn replacen<'h, R: $Replacer>(&self, haystack: &'h $H, limit: usize, replacer: R) -> Cow<'h, $H> {
            self.replacement(haystack, limit).into_cow(replacer)
        }

        /// Replaces every match, and gives the part of `buffer` that the result fills.
        ///
        /// # Errors
        ///
        /// If the result is longer than `buffer`.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let mut buffer = [0; 8];
        /// assert_eq!(regex!("[0-9]").replace_all_to_buffer("1+2", "<$0>", &mut buffer), Ok("<1>+<2>"));
        /// assert!(regex!("[0-9]").replace_all_to_buffer("1+23", "<$0>", &mut buffer).is_err());
        /// ```
        #[inline]
        pub fn replace_all_to_buffer<'b, R: $Replacer>(
            &self,
            haystack: &$H,
            replacer: R,
            buffer: &'b mut [u8],
        ) -> Result<&'b $H, BufferTooSmall> {
            self.replacen_to_buffer(haystack, 0, replacer, buffer)
        }

        /// Replaces the first `limit` matches, or all if `limit` is 0, and gives the part of `buffer`
        /// that the result fills.
        ///
        /// # Errors
        ///
        /// If the result is longer than `buffer`.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// assert_eq!(regex!("a").replacen_to_buffer("aaa", 2, "b", &mut [0; 8]), Ok("bba"));
        /// ```
        #[inline]
        pub fn replacen_to_buffer<'b, R: $Replacer>(
            &self,
            haystack: &$H,
            limit: usize,
            replacer: R,
            buffer: &'b mut [u8],
        ) -> Result<&'b $H, BufferTooSmall> {
            self.replacement(haystack, limit).into_buffer(replacer, buffer)
        }

        #[inline]
        fn replacement<'h>(&self, haystack: &'h $H, limit: usize) -> Replacement<'_, 'h, $H> {
            let engines = self.own_engines();
            Replacement::new(self.find_iter(haystack), engines, engines.group_table(), limit)
        }
    };
}

macro_rules! writer_methods {
    () => {
        /// Replaces every match, and appends the result to `writer`.
        ///
        /// # Errors
        ///
        /// If the writer fails.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let mut log = String::from("> ");
        /// regex!("[0-9]").replace_all_to_writer("pin 1234", "*", &mut log).unwrap();
        /// assert_eq!(log, "> pin ****");
        /// ```
        #[inline]
        pub fn replace_all_to_writer<R: Replacer, W: fmt::Write + ?Sized>(
            &self,
            haystack: &str,
            replacer: R,
            writer: &mut W,
        ) -> fmt::Result {
            self.replacen_to_writer(haystack, 0, replacer, writer)
        }

        /// Replaces the first `limit` matches, or all if `limit` is 0, and appends the result to
        /// `writer`.
        ///
        /// # Errors
        ///
        /// If the writer fails.
        ///
        /// ```
        /// # use regex_macro::regex;
        /// let mut log = String::new();
        /// regex!("[0-9]").replacen_to_writer("pin 1234", 3, "*", &mut log).unwrap();
        /// assert_eq!(log, "pin ***4");
        /// ```
        #[inline]
        pub fn replacen_to_writer<R: Replacer, W: fmt::Write + ?Sized>(
            &self,
            haystack: &str,
            limit: usize,
            replacer: R,
            writer: &mut W,
        ) -> fmt::Result {
            self.replacement(haystack, limit).into_writer(replacer, writer)
        }
    };
}
