//! The type of a lexer's modes.

use core::fmt::Debug;

/// A set of modes. `#[lexer(modes(A, B))]` on `Token` generates `enum TokenMode { Main, A, B }`,
/// which implements it. It is not for implementing by hand.
///
/// ```
/// # use lexgen::Mode;
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Hex))]
/// enum Token {
///     #[regex("[a-z]")]
///     Letter,
///     #[regex("[0-9a-f]", mode = Hex)]
///     Digit,
/// }
/// assert_eq!(TokenMode::ALL, [TokenMode::Main, TokenMode::Hex]);
/// assert_eq!(TokenMode::Hex.index(), 1);
/// ```
pub trait Mode: Copy + Debug + Eq + 'static {
    /// Every mode, `Main` first.
    const ALL: &'static [Self];

    /// The index of this mode in [`ALL`](Self::ALL).
    fn index(self) -> usize;
}

/// The mode of a lexer that declares no others.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// assert_eq!(Token::lexer("").mode(), lexgen::SingleMode::Main);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum SingleMode {
    /// The only mode.
    #[default]
    Main,
}

impl Mode for SingleMode {
    const ALL: &'static [Self] = &[Self::Main];

    fn index(self) -> usize {
        0
    }
}
