//! A stack that clones in constant time, since its clones share their elements.

#[cfg(not(target_has_atomic = "ptr"))]
use alloc::rc::Rc as Shared;
#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc as Shared;
use core::fmt;

/// A linked list. No operation recurses, not even `drop`, so a long list cannot overflow the call
/// stack.
#[derive(Clone)]
pub(super) struct List<T>(Option<Shared<(T, Self)>>);

impl<T> List<T> {
    pub(super) const EMPTY: Self = Self(None);

    pub(super) fn push(&mut self, item: T) {
        self.0 = Some(Shared::new((item, Self(self.0.take()))));
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T>
    where
        T: Clone,
    {
        let item;
        (item, *self) = Shared::unwrap_or_clone(self.0.take()?);
        Some(item)
    }

    /// From the top down.
    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
        core::iter::successors(self.0.as_deref(), |(_, rest)| rest.0.as_deref())
            .map(|(item, _)| item)
    }

    /// Whether both share all their elements. It takes constant time.
    #[inline]
    pub(super) fn is_copy_of(&self, other: &Self) -> bool {
        self.0.as_ref().map(Shared::as_ptr) == other.0.as_ref().map(Shared::as_ptr)
    }

    #[inline(never)]
    fn drop_from(mut top: Option<Shared<(T, Self)>>) {
        while let Some((_, mut rest)) = top.and_then(Shared::into_inner) {
            top = rest.0.take();
        }
    }
}

impl<T> Drop for List<T> {
    #[inline(always)]
    fn drop(&mut self) {
        if self.0.is_some() {
            Self::drop_from(self.0.take());
        }
    }
}

impl<T: fmt::Debug> fmt::Debug for List<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
