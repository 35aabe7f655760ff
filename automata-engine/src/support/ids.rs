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
    ///
    /// ```
    /// # use automata_engine::*;
    /// let nfa = thompson(&[Regex::parse("a")?], Encoding::Chars)?;
    /// assert!(nfa.states().eq([StateId::new(0), StateId::new(1)]));
    /// assert_eq!(nfa.state_name(nfa.start()), format!("q{}", nfa.start().index()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    StateId
}
id! {
    /// A class of an [`Alphabet`](crate::Alphabet): one column of a transition table.
    /// [`Move`](crate::Move) has an example.
    ClassId
}
id! {
    /// Which of several patterns a state accepts. An automaton for one language has only rule 0.
    /// [`thompson`](crate::thompson) has an example.
    RuleId
}
