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

/// Unoptimised code would copy the whole array.
#[cfg(any(feature = "forbid_unsafe", debug_assertions))]
#[doc(hidden)]
#[macro_export]
macro_rules! __unit_token {
    ($action:ident; $($number:pat => $token:expr),*) => {
        match $action {
            $($number => $token),*
        }
    };
}
