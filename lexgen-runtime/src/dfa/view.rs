//! The DFA, its states and its classes, read from the scanner's own tables.

use core::fmt;
use core::ops::RangeInclusive;

use lexgen_tables::{EDGE, Tables};

use super::description::{ClassDescription, ModeDescription};

/// The minimal DFA of one mode. It prints as a Markdown transition table.
///
/// States are numbered breadth-first. The dead state is neither shown nor counted.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let dfa = Token::dfa();
/// assert_eq!(dfa.state_count(), 3);
/// assert!(dfa.states().flat_map(|state| state.accepts()).eq(["skip", "Word"]));
/// ```
#[derive(Clone, Copy)]
pub struct Dfa {
    tables: &'static Tables<'static>,
    description: &'static ModeDescription,
    mode: usize,
}

/// A state of a [`Dfa`]. It prints as `q` and its number.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let dfa = Token::dfa();
/// let (letter, space) = (dfa.class_of('a').unwrap(), dfa.class_of(' ').unwrap());
/// let in_word = dfa.start().next(letter).unwrap();
/// assert!(!in_word.is_start() && in_word.accepts().eq(["Word"]));
/// assert_eq!((in_word.next(letter), in_word.next(space)), (Some(in_word), None));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct State {
    dfa: Dfa,
    index: usize,
}

/// Characters (bytes with `utf8 = false`) that no state tells apart. It prints as its label.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let letter = Token::dfa().class_of('q').unwrap();
/// assert_eq!(letter.label(), "[a-z]");
/// assert!(letter.ranges().eq([97..=122]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Class(&'static ClassDescription);

impl Dfa {
    pub(crate) fn new(
        tables: &'static Tables<'static>,
        description: &'static ModeDescription,
        mode: usize,
    ) -> Self {
        Self { tables, description, mode }
    }

    /// The number of states.
    pub fn state_count(self) -> usize {
        self.description.state_count
    }

    /// The states, in order.
    pub fn states(self) -> impl ExactSizeIterator<Item = State> {
        (0..self.state_count()).map(move |index| State { dfa: self, index })
    }

    /// The state in which a match at the start of the input begins.
    pub fn start(self) -> State {
        self.state(self.tables.starts[self.mode][EDGE])
    }

    /// The classes, ordered by their first symbol. No state moves on a symbol outside them.
    pub fn classes(self) -> impl ExactSizeIterator<Item = Class> {
        self.description.classes.iter().map(Class)
    }

    /// The class that holds a `char` or a `u8`, or `None` if no state moves on it. Only the numeric
    /// value is compared, so pass a `char` for a lexer over `str`, and a `u8` for a lexer over
    /// `[u8]`.
    pub fn class_of(self, symbol: impl Into<u32>) -> Option<Class> {
        let symbol = symbol.into();
        self.classes().find(|class| class.ranges().any(|range| range.contains(&symbol)))
    }

    pub(super) fn description(self) -> &'static ModeDescription {
        self.description
    }

    fn state(self, value: u32) -> State {
        let index = (value - self.description.first_state) / self.tables.rows.step;
        State { dfa: self, index: index as usize }
    }
}

impl State {
    /// Its number.
    pub fn index(self) -> usize {
        self.index
    }

    /// Whether a match can begin here. Rules that start with an anchor give several start states.
    pub fn is_start(self) -> bool {
        self.dfa.tables.starts[self.dfa.mode].contains(&self.value())
    }

    /// Where it goes on `class`, or `None` for the dead state.
    ///
    /// # Panics
    /// It may panic if `class` comes from another DFA, which includes the DFA of another mode.
    pub fn next(self, class: Class) -> Option<State> {
        self.dfa.tables.rows.next(self.value(), class.0.1).map(|value| self.dfa.state(value))
    }

    /// The rules that this state accepts. Each is shown as its variant's name or as `skip`, with
    /// any condition on what follows. The first rule whose condition holds wins.
    pub fn accepts(self) -> impl Iterator<Item = &'static str> {
        let names = self.dfa.description.candidates;
        self.dfa.tables.candidates_of(self.value()).map(move |(index, _)| names[index])
    }

    fn value(self) -> u32 {
        self.dfa.description.first_state + self.index as u32 * self.dfa.tables.rows.step
    }
}

impl Class {
    /// Its heading in the table: a character, a class in regex syntax, or a name from the legend.
    pub fn label(self) -> &'static str {
        self.0.0
    }

    /// Its symbols, ascending.
    pub fn ranges(self) -> impl ExactSizeIterator<Item = RangeInclusive<u32>> {
        let ends = self.0.2;
        (0..ends.len() / 2).map(move |index| ends.get(2 * index)..=ends.get(2 * index + 1))
    }
}

impl PartialEq for State {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && core::ptr::eq(self.dfa.description, other.dfa.description)
    }
}

impl Eq for State {}

impl PartialEq for Class {
    fn eq(&self, other: &Self) -> bool {
        self.ranges().eq(other.ranges())
    }
}

impl Eq for Class {}

impl fmt::Debug for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Dfa")
            .field("states", &self.state_count())
            .field("classes", &self.classes().len())
            .finish()
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "q{}", self.index)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.label())
    }
}
