//! What programs may rely on besides results.

use std::error::Error;
use std::fmt::Debug;

use automata_engine::toolkit::{self, Closures, Info, Pumping, Run, Toolkit, Witness};
use automata_engine::*;

/// These are checked by compiling.
const _: () = {
    const fn value<T: Clone + Debug + Send + Sync>() {}
    const fn error<T: Clone + Eq + Error + Send + Sync + 'static>() {}
    const fn shared<T: Debug + Send + Sync>() {}
    value::<(Regex, Nfa, NfaBuilder, Dfa, Table<'_>, Alphabet, SymbolSet)>();
    value::<(Toolkit, Closures, Info, Pumping, Run, Witness)>();
    shared::<Parser>();
    error::<LimitError>();
    error::<ReadError>();
    error::<RegexError>();
    error::<UnknownFormat>();
    error::<toolkit::Error>();
};

#[test]
#[should_panic(expected = "not a byte")]
fn an_automaton_over_bytes_takes_no_wider_symbol() {
    NfaBuilder::new(Encoding::Bytes).declare_symbols(&SymbolSet::single('λ'));
}
