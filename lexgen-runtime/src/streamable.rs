//! Which lexers can scan a stream.
//!
//! A callback may peek at a token, and the stream must then keep that token until the next call.
//! The stream keeps it in a `Box<dyn Any + Send + Sync>`, so that the stream's own type does not
//! depend on whether tokens are `Send` and `Sync`. A token that does not fit in such a box, because
//! it borrows for example, cannot be kept.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;

use crate::Lexer;

/// A lexer that can scan a stream. The derive implements it unless the extras or the error type
/// borrow from the source.
///
/// Code that is generic over streams takes it as a bound:
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// use lexgen::{Stream, Streamable};
///
/// fn count_ready<T: for<'b> Streamable<'b>>(stream: &mut Stream<T>) -> usize {
///     std::iter::from_fn(|| stream.next_item().map(drop)).count()
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push("to be or");
/// assert_eq!(count_ready(&mut stream), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot scan a stream",
    note = "a stream drops the text that it has scanned, so neither the extras nor the error type may borrow from it",
    note = "a token may borrow, but then it comes from `Stream::next_item` rather than from an iterator"
)]
pub trait Streamable<'buffer>: Lexer<'static> {
    /// The same enum, borrowing from a stream's buffer.
    type Token: Lexer<
            'buffer,
            Extras = Self::Extras,
            Source = Self::Source,
            Error = Self::Error,
            Mode = Self::Mode,
            Machine = Self::Machine,
        >;

    #[doc(hidden)]
    const __BOXING: Option<Boxing<Self::Token>> = None;
}

#[cfg(feature = "alloc")]
pub(crate) type BoxedToken = Box<dyn Any + Send + Sync>;

/// Puts a token of type `T` in a box of no particular type, and takes it out again.
#[derive(Debug)]
pub struct Boxing<T> {
    #[cfg(feature = "alloc")]
    pub(crate) put: fn(T) -> BoxedToken,
    #[cfg(feature = "alloc")]
    pub(crate) take: fn(BoxedToken) -> T,
    token: PhantomData<T>,
}

/// Picks `BOXING` by type. Rust prefers the inherent constant below when `T` is `Any + Send + Sync`,
/// and otherwise falls back to the one in [`NoBoxing`].
#[derive(Debug)]
pub struct BoxingOf<T>(PhantomData<T>);

impl<T: Any + Send + Sync> BoxingOf<T> {
    /// How to box a `T`.
    pub const BOXING: Option<Boxing<T>> = Some(Boxing {
        #[cfg(feature = "alloc")]
        put: |token| Box::new(token),
        #[cfg(feature = "alloc")]
        take: |token| *token.downcast().expect("the box holds a token of this lexer"),
        token: PhantomData,
    });
}

/// See [`BoxingOf`].
pub trait NoBoxing<T> {
    /// A `T` cannot be boxed.
    const BOXING: Option<Boxing<T>> = None;
}

impl<T> NoBoxing<T> for BoxingOf<T> {}
