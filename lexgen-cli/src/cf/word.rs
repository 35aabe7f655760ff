//! The word of a command line, as the symbols of a language.

use std::ffi::OsStr;

use automata_engine::SymbolSet;
use automata_engine::toolkit::Word;

use crate::status;
use crate::toolkit::operand;

/// What a keyboard has, and what a typeset grammar has in its place.
const LOOK_ALIKES: [(char, char); 2] = [('-', '−'), ('*', '∗')];

/// Spaces only part the symbols, unless they are `terminals` themselves.
pub(super) fn read<'a>(argument: &OsStr, terminals: impl Iterator<Item = &'a SymbolSet>) -> Word {
    let terminals = Vec::from_iter(terminals);
    let has = |c: char| terminals.iter().any(|set| set.contains(c.into()));
    let Some(mut text) = argument.to_str().map(String::from) else {
        return operand::word(argument, &terminals);
    };
    if text.trim().contains(' ') && !has(' ') {
        status::note("the spaces in the word are left out, since a space is no terminal");
        text.retain(|c| c != ' ');
    }
    for (typed, terminal) in LOOK_ALIKES.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
        if text.contains(typed) && !has(typed) && has(terminal) {
            status::note(format!("`{typed}` in the word is read as the terminal `{terminal}`"));
            text = text.replace(typed, &terminal.to_string());
        }
    }
    operand::word(text.as_ref(), &terminals)
}
