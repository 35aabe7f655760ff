//! An error that the scanner has met, before any work goes into describing it. A lexer whose error
//! type has no use for the details pays for none of that work.

use lexgen_tables::Tables;

use super::beginning::Beginning;
use super::wording::{Expected, first_char};
use super::{Detail, Error, ErrorKind};
use crate::Span;

/// What has gone wrong, and where.
#[derive(Clone, Debug)]
pub struct Fault {
    /// In offsets.
    pub(crate) span: Span,
    pub(crate) cause: Cause,
}

/// Each message here is behind a second reference, so that it takes one word rather than two.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cause {
    /// No rule of this mode matches.
    Unmatched {
        mode: usize,
    },
    Rejected,
    /// A field cannot be parsed. This is the message.
    Unparsed(&'static &'static str),
    /// A token with `commit` is not finished. The message is to show this many of its symbols.
    Unfinished {
        shown: usize,
    },
    /// A push is still open at the end of the input. The message describes its opener.
    Unclosed(&'static &'static str),
    /// The limit on nested callbacks, which has been reached.
    TooDeep(u32),
}

impl Fault {
    /// Describes the fault. `start` is the position of its span in `bytes`. It is out of bounds if
    /// a stream has dropped that text.
    #[inline(always)]
    pub(crate) fn to_error(&self, tables: &Tables<'_>, bytes: &[u8], start: usize) -> Error {
        let text = bytes.get(start..start.wrapping_add(self.span.len())).unwrap_or_default();
        let (kind, detail) = match self.cause {
            Cause::Unmatched { mode } => {
                (ErrorKind::Unmatched, unmatched(tables, text, || tables.start(mode, bytes, start)))
            }
            Cause::Rejected => (ErrorKind::Rejected, Detail::None),
            Cause::Unparsed(message) => (ErrorKind::Rejected, Detail::Text(message)),
            Cause::Unfinished { shown } => {
                let beginning = Beginning::new(text, tables.classes.utf8, shown);
                (ErrorKind::Unfinished, Detail::Unfinished(beginning))
            }
            Cause::Unclosed(opener) => (ErrorKind::UnclosedMode, Detail::Text(opener)),
            Cause::TooDeep(limit) => (ErrorKind::TooDeep, Detail::TooDeep(limit)),
        };
        Error::new(self.span.clone(), kind, detail)
    }
}

/// Says why `text` is no token, by running the DFA over it again from the state `start`.
#[inline(always)]
fn unmatched(tables: &Tables<'_>, text: &[u8], start: impl FnOnce() -> u32) -> Detail {
    let first = match text.first() {
        None => return Detail::None,
        Some(&byte) if byte.is_ascii() => char::from(byte),
        Some(&byte) => match first_char(text).filter(|_| tables.classes.utf8) {
            Some(first) => first,
            None => return Detail::Byte(byte),
        },
    };
    let (mut state, mut position) = (start(), 0);
    while let Some((class, width)) = tables.classes.at(text, position)
        && let Some(next) = tables.rows.next(state, class)
    {
        (state, position) = (next, position + width);
    }
    if position == 0 {
        return Detail::Char(first);
    }
    let expected = expected_after(tables, state);
    Detail::Incomplete { first, is_one_char: text.len() == first.len_utf8(), expected }
}

/// The characters on which `state` has a move. The result is empty if listing them would take long
/// or would mislead.
#[inline]
fn expected_after(tables: &Tables<'_>, state: u32) -> Expected {
    let class_of = |byte: u8| usize::from(tables.classes.by_byte[usize::from(byte)]);
    let moves_on = |class| tables.rows.next(state, class).is_some();
    let is_ascii = |class| (0..0x80).any(|byte| class_of(byte) == class);
    // If the state accepts on a condition, the real cause may be a look-ahead that failed.
    // Characters that are not ASCII cannot be listed.
    if tables.may_accept(state)
        || (0..tables.classes.count).any(|class| moves_on(class) && !is_ascii(class))
    {
        return Expected::default();
    }
    Expected::new(|byte| moves_on(class_of(byte)))
}
