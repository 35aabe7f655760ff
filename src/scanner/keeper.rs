//! How a stream keeps a token that a callback peeked at until the next call.
//!
//! Its type is erased, so that a stream is `Send` and `Sync` whatever its tokens are. A token that
//! is not, or that borrows from the stream, cannot be kept.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::any::Any;
use core::marker::PhantomData;

#[cfg(feature = "alloc")]
pub(crate) type AnyToken = Box<dyn Any + Send + Sync>;

/// The ways in and out of the erased type.
#[derive(Debug)]
pub struct Keeper<T> {
    #[cfg(feature = "alloc")]
    pub(crate) keep: fn(T) -> AnyToken,
    #[cfg(feature = "alloc")]
    pub(crate) take: fn(AnyToken) -> T,
    token: PhantomData<T>,
}

/// Its inherent constant wins where it applies, and that of [`KeepsNothing`] elsewhere.
#[derive(Debug)]
pub struct KeeperOf<T>(PhantomData<T>);

impl<T: Any + Send + Sync> KeeperOf<T> {
    /// The keeper of `T`.
    pub const KEEPER: Option<Keeper<T>> = Some(Keeper {
        #[cfg(feature = "alloc")]
        keep: |token| Box::new(token),
        #[cfg(feature = "alloc")]
        take: |token| *token.downcast().expect("the same keeper has kept it"),
        token: PhantomData,
    });
}

/// See [`KeeperOf`].
pub trait KeepsNothing<T> {
    /// No keeper.
    const KEEPER: Option<Keeper<T>> = None;
}

impl<T> KeepsNothing<T> for KeeperOf<T> {}
