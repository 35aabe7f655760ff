/// Items that have the names of things that generated code might use.
pub mod hostile {
    macro_rules! items {
        ($($name:ident)*) => {$(
            #[doc(hidden)]
            #[derive(::core::fmt::Debug)]
            #[allow(non_camel_case_types)]
            pub struct $name;
        )*};
    }
    items!(Option Some None Result Ok Err State Error Scanner Lexer Span Skip Default Into Mode);
    items!(u8 u16 u32 u64 usize str bool core std lexgen renamed);

    /// Uses every kind of generated code.
    #[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
    #[lexer(crate = ::renamed, modes(Default, ALL), error((), |_| ()))]
    #[lexer(skip " +", skip("#.*", ::renamed::skip))]
    pub enum Token<'s> {
        /// Has the name of an associated type.
        #[token("error")]
        Error,
        /// Likewise.
        #[regex(r"\p{Greek}+|[a-z]+(\.\.[a-z]+)?")]
        Source(&'s ::core::primitive::str),
        /// Likewise.
        #[regex("[0-9]+", |scanner| scanner.slice().parse().ok(), not_followed_by = "x")]
        Extras(::core::primitive::u8),
        /// Likewise.
        #[token("<", switch = Default)]
        #[token("<", mode = Default, switch = ALL)]
        #[regex(r">\b", mode = ALL, pop)]
        Mode,
        /// Likewise.
        #[fallback]
        Machine,
        /// Has the name of the enum.
        #[eof]
        Token,
    }

    /// A second lexer in the same module.
    #[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
    #[lexer(crate = ::renamed, utf8 = false)]
    pub enum Bytes {
        /// Has the name of a variant in the prelude.
        #[regex(b"[\x80-\xFF]+")]
        None,
    }
}

/// Variants and rules that `cfg` leaves out.
#[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]
#[lexer(crate = ::renamed)]
#[cfg_attr(not(target_os = "none"), lexer(skip " "))]
pub enum Configured {
    /// It would tie with the next.
    #[cfg(target_os = "none")]
    #[token("a")]
    Absent,
    /// It is there.
    #[cfg(not(target_os = "none"))]
    #[token("a")]
    #[cfg_attr(target_os = "none", token("b"))]
    Present,
}

/// A private lexer with private types, of which the crate uses little.
#[must_use]
pub fn count_words(text: &str) -> usize {
    use ::renamed::{self as runtime, Lexer};

    #[derive(::core::default::Default)]
    struct Count(usize);

    #[derive(Lexer)]
    #[lexer(crate = runtime, extras = Count, modes(Quoted))]
    enum Private {
        #[regex("[a-z]+", |s| s.extras.0 += 1)]
        Word,
        #[token("'", switch = Quoted)]
        #[token("'", mode = Quoted, pop)]
        Quote,
    }

    let mut scanner = Private::lexer(text);
    while ::core::iter::Iterator::next(&mut scanner).is_some() {}
    scanner.extras.0
}
