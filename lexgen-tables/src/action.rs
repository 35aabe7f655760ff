//! An *action* is a 16-bit number for what a rule does. Rules have the numbers from 0, and the
//! highest are the ones here.

/// A skip rule with no callback and no change of mode.
pub const SKIP: u32 = 0xFFFF;
/// This table or loop cannot settle the match, and leaves it to a slower one.
pub const DEFER: u32 = 0xFFFE;
/// The text has ended.
pub const END: u32 = 0xFFFD;
/// No rule matches.
pub const UNMATCHED: u32 = 0xFFFC;
/// The match depends on input that has not arrived.
pub const UNDECIDED: u32 = 0xFFFB;
