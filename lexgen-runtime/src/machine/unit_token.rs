//! From an action to its unit variant, without a branch.
//!
//! The actions that come from chunks are hard for a branch predictor to guess. A `match` on such an
//! action compiles to a table lookup in some callers, but to an indirect jump in others, which
//! halves the speed. Reading from a constant array is always a lookup. So is a `match` in a
//! function of its own.

/// Makes the unit variant of an action. The arguments are the action, the number of variants, an
/// array of the variants, and a `match` that gives the same variant as the array.
#[cfg(not(feature = "forbid_unsafe"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unit_token {
    ($action:ident, $count:literal, $array:expr, $by_match:expr) => {
        if const { $crate::__private::is_large_token::<Self>() } {
            $by_match
        } else if const { $crate::__private::is_small_array::<Self>($count) } {
            $crate::__private::pick(const { $array }, $action as $crate::__private::usize)
        } else {
            $crate::__private::outlined($action, |$action| $by_match)
        }
    };
}

/// Moving a variant out of the array needs `unsafe`, so this version always uses the `match`.
#[cfg(feature = "forbid_unsafe")]
#[doc(hidden)]
#[macro_export]
macro_rules! __unit_token {
    ($action:ident, $count:literal, $array:expr, $by_match:expr) => {
        $crate::__private::outlined($action, |$action| $by_match)
    };
}

/// Whether a token is so large that copying it from an array costs more than a mispredicted jump.
pub const fn is_large_token<T>() -> bool {
    size_of::<T>() > 24
}

/// Whether an array of `count` tokens is small enough. Unoptimised code copies the whole array for
/// each token.
pub const fn is_small_array<T>(count: usize) -> bool {
    size_of::<T>().saturating_mul(count) <= 4096
}

/// Runs `by_match` in a function that is never inlined.
#[inline(never)]
pub fn outlined<T>(action: u32, by_match: impl FnOnce(u32) -> T) -> T {
    by_match(action)
}
