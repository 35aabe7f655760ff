//! From an action to its unit variant, without a branch.
//!
//! The lanes hand over actions that no branch predictor can guess. A `match` on one compiles to a
//! lookup in some callers and to an indirect jump in others, which halves the speed. Reading from a
//! constant array is always a lookup.

/// Takes the arms of a `match` on the numbers from 0.
#[cfg(not(any(feature = "forbid_unsafe", debug_assertions)))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unit_token {
    ($action:ident; $($_number:pat => $token:expr),*) => {
        $crate::__private::pick(const { [$($token),*] }, $action as $crate::__private::usize)
    };
}

/// That takes `unsafe`, and unoptimised it would copy the whole array. In a function of its own the
/// `match` is a lookup too.
#[cfg(any(feature = "forbid_unsafe", debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unit_token {
    ($action:ident; $($number:pat => $token:expr),*) => {
        $crate::__private::outlined(move || match $action {
            $($number => $token),*
        })
    };
}

/// Runs `body` in a function that is never inlined.
#[inline(never)]
pub fn outlined<T>(body: impl FnOnce() -> T) -> T {
    body()
}
