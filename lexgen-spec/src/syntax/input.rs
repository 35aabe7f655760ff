//! A position in a list of tokens.

use std::cell::Cell;
use std::rc::Rc;

use proc_macro2::{Delimiter, Group, Ident, Spacing, Span, TokenStream, TokenTree};

use super::{Lifetime, Mistake, Parsed};
use crate::Diagnostic;

/// The words that cannot be names. `gen` is not among them, since it is a name before edition 2024.
const KEYWORDS: &str = "_ abstract as async await become box break const continue crate do dyn \
    else enum extern false final fn for if impl in let loop macro match mod move mut override priv \
    pub ref return Self self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// Tokens, and how many of them have been read. A clone reads ahead without moving the original.
///
/// `macro_rules!` puts invisible brackets around a value such as `$pattern:literal`. Every method
/// but [`next_tree`](Self::next_tree) looks through those.
#[derive(Clone)]
pub(crate) struct Input {
    entries: Rc<Vec<Entry>>,
    position: Cell<usize>,
    /// Where an error at the end of the tokens points.
    end: Span,
}

struct Entry {
    token: TokenTree,
    /// For invisible brackets, how many of the entries after this one are inside them.
    inside: usize,
}

impl Input {
    pub(crate) fn new(tokens: TokenStream, end: Span) -> Self {
        let mut entries = Vec::new();
        add_entries(tokens, &mut entries);
        Self { entries: Rc::new(entries), position: Cell::new(0), end }
    }

    pub(crate) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    /// How many tokens have been read.
    pub(crate) fn position(&self) -> usize {
        self.position.get()
    }

    /// The index of the entry with the next token, after `skipped` others.
    fn index(&self, mut skipped: usize) -> usize {
        let mut index = self.position();
        while let Some(entry) = self.entries.get(index)
            && (entry.inside > 0 || skipped > 0)
        {
            skipped -= usize::from(entry.inside == 0);
            index += 1;
        }
        index
    }

    /// The next token, after `skipped` others.
    pub(crate) fn peek(&self, skipped: usize) -> Option<&TokenTree> {
        Some(&self.entries.get(self.index(skipped))?.token)
    }

    pub(crate) fn next(&self) -> Option<TokenTree> {
        let token = self.peek(0)?.clone();
        self.position.set(self.index(0) + 1);
        Some(token)
    }

    /// Like [`next`](Self::next), but invisible brackets with their contents are one token.
    pub(crate) fn next_tree(&self) -> Option<TokenTree> {
        let entry = self.entries.get(self.position())?;
        self.position.set(self.position() + 1 + entry.inside);
        Some(entry.token.clone())
    }

    pub(crate) fn is_at_invisible_bracket(&self) -> bool {
        self.index(0) > self.position()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.peek(0).is_none()
    }

    /// Whether the current item of a list is over.
    pub(crate) fn is_at_comma_or_end(&self) -> bool {
        self.is_empty() || self.sees(",")
    }

    /// Whether `text` comes next. It is a word, punctuation such as `::`, or an opening bracket.
    pub(crate) fn sees(&self, text: &str) -> bool {
        self.sees_after(0, text)
    }

    pub(crate) fn sees_after(&self, skipped: usize, text: &str) -> bool {
        match self.peek(skipped) {
            Some(TokenTree::Ident(word)) => word == text,
            Some(TokenTree::Group(group)) => match group.delimiter() {
                Delimiter::Parenthesis => text == "(",
                Delimiter::Bracket => text == "[",
                _ => text == "{",
            },
            Some(TokenTree::Punct(mark)) => match text.strip_prefix(mark.as_char()) {
                Some("") => true,
                Some(rest) => {
                    mark.spacing() == Spacing::Joint && self.sees_after(skipped + 1, rest)
                }
                None => false,
            },
            _ => false,
        }
    }

    /// Reads `text` if it comes next.
    pub(crate) fn eat(&self, text: &str) -> bool {
        let is_there = self.sees(text);
        if is_there {
            self.position.set(self.index(token_count(text) - 1) + 1);
        }
        is_there
    }

    pub(crate) fn expect(&self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { Err(self.error(&format!("expected `{text}`"))) }
    }

    /// Reads a pair of brackets with their contents, if `opening` comes next.
    pub(crate) fn group(&self, opening: &str) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.peek(0) else { return None };
        self.eat(opening).then(|| group.clone())
    }

    pub(crate) fn any_group(&self) -> Option<Group> {
        self.group("(").or_else(|| self.group("[")).or_else(|| self.group("{"))
    }

    /// Reads a name or a keyword.
    pub(crate) fn word(&self) -> Parsed<Ident> {
        let Some(TokenTree::Ident(word)) = self.peek(0) else {
            return Err(self.error("expected identifier"));
        };
        self.next();
        Ok(word.clone())
    }

    pub(crate) fn name(&self) -> Parsed<Ident> {
        if let Some(TokenTree::Ident(word)) = self.peek(0) {
            let word = word.to_string();
            if KEYWORDS.split(' ').any(|keyword| keyword == word) {
                return Err(self.error(&format!("expected identifier, found keyword `{word}`")));
            }
        }
        self.word()
    }

    pub(crate) fn lifetime(&self) -> Parsed<Lifetime> {
        self.expect("'")?;
        Ok(Lifetime(self.word()?))
    }

    /// The place of the next token.
    pub(crate) fn span(&self) -> Span {
        self.entries.get(self.position()).map_or(self.end, |entry| entry.token.span())
    }

    /// An error at the next token.
    pub(crate) fn error(&self, message: &str) -> Mistake {
        let lead = if self.is_empty() { "unexpected end of input, " } else { "" };
        Diagnostic::error(self.span(), format!("{lead}{message}")).into()
    }
}

/// How many tokens make a word or some punctuation.
pub(super) fn token_count(text: &str) -> usize {
    if text.starts_with(char::is_alphabetic) { 1 } else { text.len() }
}

fn add_entries(tokens: TokenStream, entries: &mut Vec<Entry>) {
    for token in tokens {
        let hidden = match &token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group.stream()),
            _ => None,
        };
        let index = entries.len();
        entries.push(Entry { token, inside: 0 });
        if let Some(hidden) = hidden {
            add_entries(hidden, entries);
            match entries.len() - index - 1 {
                // A `$visibility:vis` may be empty.
                0 => entries.truncate(index),
                inside => entries[index].inside = inside,
            }
        }
    }
}
