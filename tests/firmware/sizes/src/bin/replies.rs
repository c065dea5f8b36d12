//! Tries twenty patterns in turn on each of twenty replies.

#![no_std]
#![no_main]

sizes::try_in_turn!(with_replies, lines);
