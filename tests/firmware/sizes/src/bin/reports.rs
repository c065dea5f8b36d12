//! Tries twenty patterns in turn on each of twenty reports of a machine tool.

#![no_std]
#![no_main]

sizes::try_in_turn!(with_reports, reports);
