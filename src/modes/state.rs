//! The current mode with its stack.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::change::ModeChange;
use super::mode::{MAIN, Mode};
use super::stack::Stack;
use crate::Span;

/// [`Modes`] by their indices.
#[derive(Clone, Debug)]
pub(crate) struct ModeState {
    pub(crate) current: usize,
    openers: Stack<Opener>,
}

/// A push that is still open.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Opener {
    pub(crate) outer_mode: usize,
    /// How many were open before it.
    pub(crate) depth: usize,
    pub(crate) span: Span,
    /// How the unclosed-mode error names it. Behind a second reference it takes one word.
    pub(crate) description: &'static &'static str,
}

impl ModeState {
    /// `Main`, with nothing open.
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self { current: MAIN, openers: Stack::new() }
    }

    /// Makes the change that the item at `_span` asks for.
    #[inline]
    pub(crate) fn change(&mut self, change: ModeChange, _span: Span) {
        self.current = match change {
            ModeChange::Stay => self.current,
            ModeChange::Switch(mode) => mode,
            ModeChange::Pop => self.openers.pop().map_or(MAIN, |opener| opener.outer_mode),
            #[cfg(feature = "alloc")]
            ModeChange::Push(mode, description) => {
                let (outer_mode, depth) = (self.current, self.depth());
                self.openers.push(Opener { outer_mode, depth, span: _span, description });
                mode
            }
        };
    }

    #[inline]
    pub(crate) fn innermost(&self) -> Option<&Opener> {
        self.openers.top()
    }

    /// How many pushes are open.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.innermost().map_or(0, |opener| opener.depth + 1)
    }

    /// From the innermost.
    pub(crate) fn openers(&self) -> impl Iterator<Item = &Opener> {
        self.openers.iter()
    }

    /// Puts `added`, from the outermost, in place of all but the first `kept` open pushes.
    #[cfg(feature = "alloc")]
    pub(crate) fn reopen(&mut self, kept: usize, added: &[Opener]) {
        while self.depth() > kept {
            self.openers.pop();
        }
        added.iter().for_each(|opener| self.openers.push(opener.clone()));
    }

    /// The current mode, then those that pops would go back to.
    fn indices(&self) -> impl Iterator<Item = usize> {
        core::iter::once(self.current).chain(self.openers().map(|opener| opener.outer_mode))
    }
}

/// A scanner's mode and its stack of open pushes, as a value that outlives the text. The default is
/// `Main` with nothing open.
///
/// Cloning takes constant time. Comparing and hashing go through the stack, and ignore where the
/// openers were. It prints the current mode first.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Note))]
/// enum Token {
///     #[token("{", push = Note)]
///     Open,
///     #[token("}", mode = Note, pop)]
///     Close,
/// }
///
/// let mut first_line = Token::lexer("{");
/// first_line.next();
/// assert_eq!(format!("{:?}", first_line.modes()), "[Note, Main]");
///
/// let mut second_line = Token::lexer("}");
/// second_line.set_modes(first_line.modes());
/// assert_eq!(second_line.next(), Some(Ok(Token::Close)));
/// assert_eq!(second_line.modes(), Default::default());
/// ```
pub struct Modes<M>(pub(crate) ModeState, PhantomData<fn() -> M>);

impl<M> Modes<M> {
    #[inline]
    pub(crate) fn new(state: ModeState) -> Self {
        Self(state, PhantomData)
    }
}

impl<M> Clone for Modes<M> {
    fn clone(&self) -> Self {
        Self::new(self.0.clone())
    }
}

impl<M> Default for Modes<M> {
    fn default() -> Self {
        Self::new(ModeState::new())
    }
}

impl<M> PartialEq for Modes<M> {
    fn eq(&self, other: &Self) -> bool {
        self.0.indices().eq(other.0.indices())
    }
}

impl<M> Eq for Modes<M> {}

impl<M> Hash for Modes<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.indices().chain([usize::MAX]).for_each(|index| index.hash(state));
    }
}

impl<M: Mode> fmt::Debug for Modes<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.indices().map(|index| M::ALL[index])).finish()
    }
}
