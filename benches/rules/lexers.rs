//! Each module has a `Token` that says it in the rule, and a `Peer` with a callback for logos.

pub(crate) mod quoted {
    #[derive(lexgen::Lexer, PartialEq)]
    #[lexer(skip " ")]
    pub(crate) enum Token<'s> {
        #[regex(r#""(?<text>[^"]*)""#)]
        Text { text: &'s str },
    }

    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub(crate) enum Peer<'s> {
        #[regex(r#""[^"]*""#, |lex| &lex.slice()[1..lex.slice().len() - 1])]
        Text(&'s str),
    }

    impl<'s> From<Peer<'s>> for Token<'s> {
        fn from(Peer::Text(text): Peer<'s>) -> Self {
            Self::Text { text }
        }
    }
}

pub(crate) mod integer {
    #[derive(lexgen::Lexer, PartialEq)]
    #[lexer(skip " ")]
    pub(crate) enum Token {
        #[regex("[0-9]+")]
        Int(u64),
    }

    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub(crate) enum Peer {
        #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
        Int(u64),
    }

    impl From<Peer> for Token {
        fn from(Peer::Int(value): Peer) -> Self {
            Self::Int(value)
        }
    }
}

pub(crate) mod length {
    #[derive(lexgen::Lexer, PartialEq)]
    #[lexer(skip " ")]
    pub(crate) enum Token<'s> {
        #[regex(r"(?<amount>[0-9]+(\.[0-9]+)?)(?<unit>px|em)?")]
        Length { amount: f64, unit: Option<&'s str> },
    }

    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub(crate) enum Peer<'s> {
        #[regex(r"[0-9]+(\.[0-9]+)?(px|em)?", |lex| split(lex.slice()))]
        Length((f64, Option<&'s str>)),
    }

    fn split(text: &str) -> Option<(f64, Option<&str>)> {
        let digits = text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len());
        let (amount, unit) = text.split_at(digits);
        Some((amount.parse().ok()?, (!unit.is_empty()).then_some(unit)))
    }

    impl<'s> From<Peer<'s>> for Token<'s> {
        fn from(Peer::Length((amount, unit)): Peer<'s>) -> Self {
            Self::Length { amount, unit }
        }
    }
}

pub(crate) mod pair {
    #[derive(lexgen::Lexer, PartialEq)]
    pub(crate) enum Token<'s> {
        #[regex("(?<key>[a-z]+)=(?<value>[^;]*);")]
        Pair { key: &'s str, value: &'s str },
    }

    #[derive(logos::Logos)]
    pub(crate) enum Peer<'s> {
        #[regex("[a-z]+=[^;]*;", |lex| lex.slice()[..lex.slice().len() - 1].split_once('='))]
        Pair((&'s str, &'s str)),
    }

    impl<'s> From<Peer<'s>> for Token<'s> {
        fn from(Peer::Pair((key, value)): Peer<'s>) -> Self {
            Self::Pair { key, value }
        }
    }
}

pub(crate) mod colour {
    #[derive(lexgen::Lexer, PartialEq)]
    #[lexer(skip " ")]
    pub(crate) enum Token {
        #[regex("#(?<digits>[0-9a-f]+)", |s| u32::from_str_radix(s.capture("digits")?, 16).ok())]
        Colour(u32),
    }

    #[derive(logos::Logos)]
    #[logos(skip " ")]
    pub(crate) enum Peer {
        #[regex("#[0-9a-f]+", |lex| u32::from_str_radix(&lex.slice()[1..], 16).ok())]
        Colour(u32),
    }

    impl From<Peer> for Token {
        fn from(Peer::Colour(value): Peer) -> Self {
            Self::Colour(value)
        }
    }
}

/// A template whose peer finds the next `{{` in a text with `$find`.
macro_rules! template {
    ($module:ident, $find:expr) => {
        pub(crate) mod $module {
            #[derive(lexgen::Lexer, PartialEq)]
            pub(crate) enum Token<'s> {
                #[regex("(?s).+", until = r"\{\{")]
                Text(&'s str),
                #[regex(r"\{\{[a-z]+\}\}")]
                Hole,
            }

            #[derive(logos::Logos)]
            pub(crate) enum Peer<'s> {
                #[regex("(?s).", text)]
                Text(&'s str),
                #[regex(r"\{\{[a-z]+\}\}")]
                Hole,
            }

            fn text<'s>(lex: &mut logos::Lexer<'s, Peer<'s>>) -> &'s str {
                let (rest, find): (_, fn(&str) -> Option<usize>) = (lex.remainder(), $find);
                lex.bump(find(rest).unwrap_or(rest.len()));
                lex.slice()
            }

            impl<'s> From<Peer<'s>> for Token<'s> {
                fn from(peer: Peer<'s>) -> Self {
                    if let Peer::Text(text) = peer { Self::Text(text) } else { Self::Hole }
                }
            }
        }
    };
}

template!(template, |rest| rest.find("{{"));
template!(template_by_memmem, |rest| {
    use std::sync::LazyLock;

    use memchr::memmem::Finder;

    static MARKER: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("{{"));
    MARKER.find(rest.as_bytes())
});
