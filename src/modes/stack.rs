//! A stack that clones in constant time, since clones share all but its top.

/// The top is held in place, so a stack of one allocates nothing. Without `alloc` that is all it
/// holds, and a push replaces it.
#[derive(Clone, Debug)]
pub(crate) struct Stack<T> {
    top: Option<T>,
    #[cfg(feature = "alloc")]
    below: list::List<T>,
}

impl<T: Clone> Stack<T> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self {
            top: None,
            #[cfg(feature = "alloc")]
            below: list::List::EMPTY,
        }
    }

    #[inline]
    pub(crate) fn top(&self) -> Option<&T> {
        self.top.as_ref()
    }

    #[inline]
    pub(crate) fn push(&mut self, item: T) {
        #[cfg(feature = "alloc")]
        if let Some(covered) = self.top.take() {
            self.below.push(covered);
        }
        self.top = Some(item);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let top = self.top.take();
        #[cfg(feature = "alloc")]
        if !self.below.is_empty() {
            self.top = self.below.pop();
        }
        top
    }

    /// From the top down.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        let items = self.top.iter();
        #[cfg(feature = "alloc")]
        let items = items.chain(self.below.iter());
        items
    }
}

#[cfg(feature = "alloc")]
mod list {
    #[cfg(not(target_has_atomic = "ptr"))]
    use alloc::rc::Rc as Shared;
    #[cfg(target_has_atomic = "ptr")]
    use alloc::sync::Arc as Shared;
    use core::fmt;

    /// Nothing here recurses, so only memory limits its length.
    #[derive(Clone)]
    pub(super) struct List<T>(Option<Shared<(T, Self)>>);

    impl<T> List<T> {
        pub(super) const EMPTY: Self = Self(None);

        #[inline]
        pub(super) fn is_empty(&self) -> bool {
            self.0.is_none()
        }

        pub(super) fn push(&mut self, item: T) {
            self.0 = Some(Shared::new((item, Self(self.0.take()))));
        }

        pub(super) fn pop(&mut self) -> Option<T>
        where
            T: Clone,
        {
            let item;
            (item, *self) = Shared::unwrap_or_clone(self.0.take()?);
            Some(item)
        }

        pub(super) fn iter(&self) -> impl Iterator<Item = &T> {
            core::iter::successors(self.0.as_deref(), |(_, rest)| rest.0.as_deref())
                .map(|(item, _)| item)
        }

        #[inline(never)]
        fn clear(&mut self) {
            while let Some((_, mut rest)) = self.0.take().and_then(Shared::into_inner) {
                self.0 = rest.0.take();
            }
        }
    }

    impl<T> Drop for List<T> {
        #[inline]
        fn drop(&mut self) {
            if !self.is_empty() {
                self.clear();
            }
        }
    }

    impl<T: fmt::Debug> fmt::Debug for List<T> {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.debug_list().entries(self.iter()).finish()
        }
    }
}
