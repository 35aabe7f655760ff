//! Helps Rust infer the return type of a callback that leaves it open, as `.sum()`, `.into()` and
//! `Ok(x?)` do. Nothing here does anything at run time.
//!
//! Generated code wraps the callback in an [`Inferred`], and calls each of its methods in turn.
//! Each method exists only for one shape of return type. If the callback's type *can* have that
//! shape, Rust picks the method, and so fixes the parts that were open. If it cannot, Rust follows
//! `Deref` to the method of [`AlreadyTyped`], which fixes nothing.

use core::marker::PhantomData;
use core::ops::Deref;

use crate::{FilterResult, Lexer, Scanner};

/// Holds a variant's constructor and its callback. The callback returns `R`, the variant's field
/// has the type `F`, and the lexer's error type is `E`.
#[derive(Debug)]
pub struct Inferred<C, R, F, E>(pub C, PhantomData<(R, F, E)>);

impl<V, C, R, F, E> Inferred<(V, C), R, F, E> {
    /// The scanner only tells Rust the type of the callback's argument.
    #[inline(always)]
    pub fn new<'s, T: Lexer<'s, Error = E>, Token>(
        _: &Scanner<'s, T>,
        variant: V,
        callback: C,
    ) -> Self
    where
        V: FnOnce(F) -> Token,
        C: FnOnce(&mut Scanner<'s, T>) -> R,
    {
        Self((variant, callback), PhantomData)
    }

    /// A value that carries the lexer's error type to `__lexgen_or_error`.
    #[inline(always)]
    pub fn error_type(&self) -> impl Prefers<E> + use<V, C, R, F, E> {}
}

impl<C, F, E> Inferred<C, F, F, E> {
    /// Makes the return type the field's type.
    #[inline(always)]
    pub fn __lexgen_or_field(&self) {}
}

impl<C, F, E, Other> Inferred<C, Result<F, Other>, F, E> {
    /// Makes the type in `Ok` the field's type.
    #[inline(always)]
    pub fn __lexgen_or_result(&self) {}
}

impl<C, F, E, Value, Other> Inferred<C, Result<Value, Other>, F, E> {
    /// Makes the type in `Err` the lexer's error type. The arguments are
    /// [`error_type`](Self::error_type) and `0`.
    #[inline(always)]
    pub fn __lexgen_or_error<P>(&self, _: P, _: impl AfterIntegerFallback<P, Other>) {}
}

impl<C, F, E, Value, Other> Inferred<C, FilterResult<Value, Other>, F, E> {
    /// The same for `FilterResult::Error`.
    #[inline(always)]
    pub fn __lexgen_or_error<P>(&self, _: P, _: impl AfterIntegerFallback<P, Other>) {}
}

impl<C, R, F, E> Deref for Inferred<C, R, F, E> {
    type Target = AlreadyTyped;

    #[inline(always)]
    fn deref(&self) -> &AlreadyTyped {
        &AlreadyTyped
    }
}

/// Has the same methods as [`Inferred`], for a callback whose type does not fit them.
#[derive(Debug)]
pub struct AlreadyTyped;

#[allow(missing_docs)]
impl AlreadyTyped {
    #[inline(always)]
    pub fn __lexgen_or_field(&self) {}

    #[inline(always)]
    pub fn __lexgen_or_result(&self) {}

    #[inline(always)]
    pub fn __lexgen_or_error<P>(&self, _: P, _: i32) {}
}

/// Makes `Other` the type that `P` prefers, but only if `Other` is still open after Rust has given
/// untyped integers the type `i32`.
///
/// The delay matters for a callback such as `u8::try_from(count)`, whose error type stays unknown
/// until `count` has a type. The two impls cause the delay: Rust cannot choose between them until
/// the argument `0` has become an `i32` too.
pub trait AfterIntegerFallback<P, Other> {}

impl<P: Prefers<Other>, Other> AfterIntegerFallback<P, Other> for i32 {}

impl<P, Other> AfterIntegerFallback<P, Other> for u8 {}

/// Every type implements this for every `T`. But given an `impl Prefers<E>` and an open `T`, Rust
/// takes `T` to be `E`.
pub trait Prefers<T> {}

impl<T, Any> Prefers<T> for Any {}
