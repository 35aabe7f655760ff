//! Typed indices.

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) u32);

        impl $name {
            /// The id at `index`, counted from 0.
            ///
            /// # Panics
            /// If `index` does not fit in 32 bits.
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                assert!(index <= u32::MAX as usize, "an id must fit in 32 bits");
                Self(index as u32)
            }

            /// The position, counted from 0.
            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id! {
    /// A state of one automaton.
    StateId
}
id! {
    /// A class of an [`Alphabet`](crate::Alphabet): one column of a transition table.
    ClassId
}
id! {
    /// Which of several patterns a state accepts. An automaton for one language has only rule 0.
    RuleId
}
