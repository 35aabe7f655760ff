//! Flags and numbers that are set through a shared reference, by a scanner or its clones. They are
//! atomic only so that a scanner stays `Send` and `Sync`.

pub(crate) use core::sync::atomic::Ordering::Relaxed;
#[cfg(not(target_arch = "msp430"))]
pub(crate) use core::sync::atomic::{AtomicBool, AtomicUsize};

#[cfg(target_arch = "msp430")]
pub(crate) use cells::{AtomicBool, AtomicUsize};

/// This target has neither threads nor atomics.
#[cfg(target_arch = "msp430")]
#[allow(dead_code, reason = "some of it serves only streams and token lists")]
mod cells {
    use core::cell::Cell;
    use core::sync::atomic::Ordering;

    pub(crate) type AtomicBool = Shared<bool>;
    pub(crate) type AtomicUsize = Shared<usize>;

    pub(crate) struct Shared<T>(Cell<T>);

    impl<T: Copy> Shared<T> {
        pub(crate) const fn new(value: T) -> Self {
            Self(Cell::new(value))
        }

        pub(crate) fn load(&self, _: Ordering) -> T {
            self.0.get()
        }

        pub(crate) fn store(&self, value: T, _: Ordering) {
            self.0.set(value);
        }

        pub(crate) fn get_mut(&mut self) -> &mut T {
            self.0.get_mut()
        }
    }
}
