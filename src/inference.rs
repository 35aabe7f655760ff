//! Types for what a closure returns, where it leaves them open, as `.parse().unwrap()`, `.into()` and
//! `Ok(x?)` do.
//!
//! An inherent method applies if its type *can* fit, and then fixes what was open. Otherwise the
//! method of [`KeepsType`] applies, and changes nothing.

use core::marker::PhantomData;

use crate::{Lexer, Scanner};

/// What a callback returned for a variant whose field is `F`, in a lexer whose error type is `E`.
#[derive(Debug)]
pub struct Returned<R, F, E>(pub R, PhantomData<(F, E)>);

impl<R, F, E> Returned<R, F, E> {
    /// Calls `callback`. `_variant` only names `F`.
    #[inline(always)]
    pub fn by<'s, T: Lexer<'s, Error = E>, V>(
        scanner: &mut Scanner<'s, T>,
        _variant: impl FnOnce(F) -> V,
        callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
    ) -> Self {
        Self(callback(scanner), PhantomData)
    }
}

impl<F, E> Returned<F, F, E> {
    /// It is the field.
    #[inline(always)]
    pub fn __lexgen_or_field(self) -> Self {
        self
    }
}

impl<F, E, Other> Returned<Result<F, Other>, F, E> {
    /// Its `Ok` holds the field.
    #[inline(always)]
    pub fn __lexgen_or_result(self) -> Self {
        self
    }
}

impl<F, E, Value> Returned<Result<Value, E>, F, E> {
    /// Its `Err` holds the lexer's error type.
    #[inline(always)]
    pub fn __lexgen_or_error(self) -> Self {
        self
    }
}

/// The methods of a [`Returned`] whose type is already another.
#[allow(missing_docs)]
pub trait KeepsType: Sized {
    #[inline(always)]
    fn __lexgen_or_field(self) -> Self {
        self
    }

    #[inline(always)]
    fn __lexgen_or_result(self) -> Self {
        self
    }

    #[inline(always)]
    fn __lexgen_or_error(self) -> Self {
        self
    }
}

impl<R, F, E> KeepsType for Returned<R, F, E> {}
