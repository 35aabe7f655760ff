//! The traits that each type has, and that a bound implies. It is enough that this compiles.

use std::error::Error as AnyError;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use automata_engine::{self as engine, toolkit};
use lexgen::{Lexer, Mode, Source, dfa, indent};
use lexgen_build as build;

macro_rules! have {
    ($([$($bounds:tt)*] $($type:ty),+;)*) => {$(
        const _: () = {
            const fn check<T: Debug + Send + Sync + Unpin + $($bounds)*>() {}
            $(check::<$type>();)+
        };
    )*};
}

trait Plain: Clone + UnwindSafe + RefUnwindSafe {}
impl<T: Clone + UnwindSafe + RefUnwindSafe> Plain for T {}

#[derive(Lexer, Clone, Debug, PartialEq, Eq)]
#[lexer(modes(Inner))]
enum Token {
    #[token("a", mode(Main, Inner), push = Inner)]
    A,
}

have! {
    [Plain + Copy + Default + Eq + Hash] lexgen::ColumnUnit, lexgen::ErrorKind, lexgen::SingleMode,
        lexgen::Skip, build::Backend, build::Stage, engine::Case, engine::Encoding, engine::ParseOptions,
        toolkit::Linearity, toolkit::Method, toolkit::Notation;
    [Plain + Copy + Eq + Hash] lexgen::Filter<u8>, lexgen::FilterResult<u8, u8>, indent::Role, TokenMode,
        engine::Move, engine::SetOperation;
    [Plain + Copy + Ord + Hash] engine::Accept, engine::Neighbor;
    [Plain + Copy + Ord + Hash + Default] engine::ClassId, engine::RuleId, engine::StateId;
    [Plain + Copy + Ord + Hash + Display] lexgen::Position, engine::NeighborSet;
    [Plain + Copy + Eq + Hash + Display] engine::Limit;
    [Plain + Copy + Eq + Hash + Display + Default] engine::Format;
    [Plain + Copy + Eq + Display] dfa::Class, dfa::State;
    [Plain + Copy + Display] dfa::Dfa;
    [Plain + Default + Eq + Hash + AnyError] lexgen::Error;
    [Plain + Default + Ord + Hash] engine::SymbolSet;
    [Plain + Default + Eq] lexgen::TokenBuffer<Token>;
    [Plain + Default] build::Builder, engine::NfaBuilder, toolkit::Toolkit;
    [Plain + Eq + AnyError] build::Error, engine::LimitError, engine::ReadError, engine::RegexError,
        engine::UnknownFormat, toolkit::Error;
    [Plain + Eq + Hash + Display] toolkit::Word;
    [Plain + Eq + Display] engine::Dfa;
    [Plain + Eq] engine::Alphabet, toolkit::Info, toolkit::Pumping, toolkit::Split, toolkit::Witness;
    [Plain + Display] engine::Nfa, engine::Table<'_>, toolkit::Closures, toolkit::Run;
    [Plain + Iterator] lexgen::Scanner<'_, Token>, lexgen::SpannedIter<'_, Token>, lexgen::Triples<'_, Token>;
    [Plain] lexgen::LineIndex<'_>, build::Rule, engine::Regex;
    [Default] lexgen::Stream<Token>;
    [Iterator] lexgen::ReadStream<Token, &[u8]>;
    [UnwindSafe + RefUnwindSafe] indent::Indented<'_, Token>, engine::Parser;
    [PartialEq + AnyError] lexgen::StreamError<lexgen::Error>;
}

/// `Mode` is open to users, with these two items.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct OwnMode;

impl Mode for OwnMode {
    const ALL: &'static [Self] = &[Self];

    fn index(self) -> usize {
        0
    }
}

/// Generic code needs no bound but `Lexer`, and gets all of these from it.
fn describe<'s, T: Lexer<'s>>(source: &'s T::Source, extras: T::Extras) -> String {
    fn implied<
        E: Default + Clone + PartialEq,
        M: Copy + Eq + 'static,
        S: Copy + Eq + AsRef<[u8]>,
    >() {
    }
    implied::<T::Error, T::Mode, <T::Source as Source>::Slice<'s>>();
    let mut scanner = T::lexer_with_extras(source, extras);
    let error = scanner.next().and_then(Result::err);
    format!("{error:?} {:?} {:?} {source:?}", scanner.mode(), scanner.slice())
}

#[test]
fn bounds_and_own_implementations() {
    assert_eq!(describe::<Token>("ab", ()), r#"None Inner "a" "ab""#);
    assert_eq!(OwnMode::ALL[0].index(), 0);
}
