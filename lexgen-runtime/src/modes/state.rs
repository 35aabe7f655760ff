//! The current mode with its stack.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::change::ModeChange;
#[cfg(feature = "alloc")]
use super::list::List;
use super::mode::Mode;
use crate::Span;

/// The current mode and the open pushes, with each mode as its index. [`Modes`] is the public form.
///
/// The innermost push is stored in this struct and not in the list, so a single push allocates
/// nothing. Its parts are separate fields, because an `Option<OpenPush>` would take two more words.
#[derive(Clone, Debug)]
pub(crate) struct ModeState {
    current: u32,
    outer_mode: u32,
    span: Span,
    /// `None` if no push is open.
    description: Option<&'static &'static str>,
    #[cfg(feature = "alloc")]
    below: List<OpenPush>,
}

/// A push that is still open.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OpenPush {
    /// The mode that a pop goes back to.
    pub(crate) outer_mode: usize,
    /// How many pushes were open before it.
    pub(crate) depth: usize,
    /// The offsets of the item that made it.
    pub(crate) span: Span,
    /// How an unclosed-mode error names that item. Behind a second reference, the string takes one
    /// word rather than two.
    pub(crate) description: &'static &'static str,
}

impl ModeState {
    /// `Main`, with nothing open.
    pub(crate) const MAIN: Self = Self::in_mode(0);

    #[inline(always)]
    pub(crate) const fn in_mode(mode: usize) -> Self {
        Self {
            current: mode as u32,
            outer_mode: 0,
            span: 0..0,
            description: None,
            #[cfg(feature = "alloc")]
            below: List::EMPTY,
        }
    }

    #[inline(always)]
    pub(crate) fn current(&self) -> usize {
        self.current as usize
    }

    #[inline(always)]
    pub(crate) fn is_main(&self) -> bool {
        self.current == 0 && self.description.is_none()
    }

    /// Makes the change that the item at the offsets `_span` asks for.
    #[inline]
    pub(crate) fn change(&mut self, change: ModeChange, _span: Span) {
        self.current = match change {
            ModeChange::Stay => self.current,
            ModeChange::Switch(mode) => mode as u32,
            ModeChange::Pop => self.pop(),
            #[cfg(feature = "alloc")]
            ModeChange::Push(mode, description) => {
                self.push(self.current(), _span, description);
                mode as u32
            }
        };
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn push(&mut self, outer_mode: usize, span: Span, description: &'static &'static str) {
        if let Some(covered) = self.innermost() {
            self.below.push(covered);
        }
        (self.outer_mode, self.span, self.description) =
            (outer_mode as u32, span, Some(description));
    }

    /// Closes the innermost push, and gives the mode to go back to. With no push that is `Main`.
    #[inline]
    fn pop(&mut self) -> u32 {
        debug_assert!(self.description.is_some() || self.outer_mode == 0);
        let outer_mode = core::mem::take(&mut self.outer_mode);
        self.description = None;
        #[cfg(feature = "alloc")]
        if let Some(OpenPush { outer_mode, span, description, .. }) = self.below.pop() {
            self.push(outer_mode, span, description);
        }
        outer_mode
    }

    #[inline]
    pub(crate) fn innermost(&self) -> Option<OpenPush> {
        let (description, span) = (self.description?, self.span.clone());
        let depth = self.covered().next().map_or(0, |below| below.depth + 1);
        Some(OpenPush { outer_mode: self.outer_mode as usize, depth, span, description })
    }

    /// The open pushes below the innermost one.
    #[inline]
    fn covered(&self) -> impl Iterator<Item = &OpenPush> {
        #[cfg(feature = "alloc")]
        return self.below.iter();
        #[cfg(not(feature = "alloc"))]
        return core::iter::empty();
    }

    /// All open pushes, from the innermost outwards.
    pub(crate) fn open_pushes(&self) -> impl Iterator<Item = OpenPush> {
        self.innermost().into_iter().chain(self.covered().cloned())
    }

    /// Whether this is an unchanged clone of `other`. It takes constant time.
    #[inline]
    pub(crate) fn is_copy_of(&self, other: &Self) -> bool {
        #[cfg(feature = "alloc")]
        if !self.below.is_copy_of(&other.below) {
            return false;
        }
        self.current == other.current && self.innermost() == other.innermost()
    }

    /// How many pushes are open.
    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn depth(&self) -> usize {
        self.innermost().map_or(0, |push| push.depth + 1)
    }

    /// Keeps the outermost `kept` open pushes, closes the others, and then opens those in `added`,
    /// in order.
    #[cfg(feature = "alloc")]
    pub(crate) fn reopen(&mut self, kept: usize, added: &[OpenPush]) {
        while self.depth() > kept {
            self.pop();
        }
        for push in added {
            self.push(push.outer_mode, push.span.clone(), push.description);
        }
    }

    /// The current mode, then those that pops would go back to.
    fn indices(&self) -> impl Iterator<Item = usize> {
        core::iter::once(self.current()).chain(self.open_pushes().map(|push| push.outer_mode))
    }
}

/// A scanner's mode and its stack of open pushes. It does not borrow the source, so it can carry
/// the modes from one text to the next. The default is `Main` with no open push.
///
/// Cloning takes constant time. Comparing and hashing look at every mode on the stack, but not at
/// where in the text it was pushed. `Debug` lists the modes, with the current one first.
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
        Self::new(ModeState::MAIN)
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
