//! Changing modes.

use super::{Lexer, Scanner};
use crate::modes::ModeChange;
use crate::{Mode, Modes};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next item is scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.place.mode()]
    }

    /// Enters `mode` and leaves the stack as it is. A peeked item is scanned again if the mode differs.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Hex))]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    ///     #[regex("[0-9a-f]", mode = Hex)]
    ///     Digit,
    /// }
    /// let mut scanner = Token::lexer("aa");
    /// assert_eq!(scanner.peek(), Some(&Ok(Token::Letter)));
    /// scanner.set_mode(TokenMode::Hex);
    /// assert_eq!(scanner.next(), Some(Ok(Token::Digit)));
    /// ```
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        if mode != self.mode() {
            self.change_mode(ModeChange::Switch(mode.index()));
        }
    }

    /// Enters `mode` until the matching pop. If the input ends before that pop, the error points at
    /// the item that is current now. A peeked item is scanned again.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Hex))]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    ///     #[regex("[0-9a-f]", mode = Hex)]
    ///     Digit,
    /// }
    /// let mut scanner = Token::lexer("xax");
    /// scanner.next();
    /// scanner.push_mode(TokenMode::Hex);
    /// assert_eq!(scanner.next(), Some(Ok(Token::Digit)));
    /// scanner.pop_mode();
    /// assert_eq!(scanner.next(), Some(Ok(Token::Letter)));
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::push(mode.index()));
    }

    /// Goes back to the mode before the last push, or to `Main` if none is open. A peeked item is
    /// scanned again.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.change_mode(ModeChange::Pop);
    }

    /// The mode and its stack, in constant time. [`Modes`] has an example.
    #[inline]
    pub fn modes(&self) -> Modes<T::Mode> {
        Modes::new(self.place.modes.clone())
    }

    /// Replaces the mode and its stack. A peeked item is scanned again.
    ///
    /// Each open push remembers the span of the item that made it. So an unclosed-mode error may
    /// have a span in the text that `modes` came from.
    #[inline]
    pub fn set_modes(&mut self, modes: Modes<T::Mode>) {
        self.place.modes = modes.0;
        self.matcher.forget_next();
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn change_mode(&mut self, change: ModeChange) {
        if !matches!(change, ModeChange::Stay) {
            self.place.modes.change(change, self.input.offsets(self.place.span()));
            self.matcher.forget_next();
        }
    }
}
