//! Terms as text.

use super::terms::{Count, Shape, Term, Terms};
use crate::SymbolSet;
use crate::toolkit::Notation;
use crate::toolkit::notation::quantifier;

/// In textbook notation, a class of up to this many symbols is written as their union.
const LARGEST_SPELLED_CLASS: usize = 10;

/// In Rust's syntax, up to this many characters are written out rather than counted.
const LONGEST_COPIES: usize = 4;

/// How tightly the outermost operator of a text binds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Binding {
    Union,
    Concat,
    Repeat,
    Atom,
}

impl Terms {
    pub(super) fn print(&self, term: Term, notation: Notation) -> String {
        self.print_at(term, notation, Binding::Union)
    }

    /// The text of `term`, in parentheses unless it binds at least as tightly as `binding`.
    pub(super) fn print_at(&self, term: Term, notation: Notation, binding: Binding) -> String {
        let (text, own) = self.text(term, notation);
        if own < binding { format!("({text})") } else { text }
    }

    fn text(&self, term: Term, notation: Notation) -> (String, Binding) {
        let rust = notation == Notation::Rust;
        let join = |parts: &[Term], binding, separator| {
            let parts = parts.iter().map(|&part| self.print_at(part, notation, binding));
            (Vec::from_iter(parts).join(separator), binding)
        };
        match self.shape(term) {
            Shape::Nothing => (if rust { r"[^\s\S]" } else { "∅" }.to_owned(), Binding::Atom),
            Shape::Lambda => (if rust { "()" } else { "λ" }.to_owned(), Binding::Atom),
            Shape::Class(set) if !rust && (2..=LARGEST_SPELLED_CLASS).contains(&set.len()) => {
                let symbols =
                    set.symbols().map(|s| notation.class(&SymbolSet::single(s), self.encoding));
                (Vec::from_iter(symbols).join("+"), Binding::Union)
            }
            Shape::Class(set) => (notation.class(set, self.encoding), Binding::Atom),
            Shape::Concat(factors) => join(factors, Binding::Concat, ""),
            Shape::Union(branches) => join(branches, Binding::Union, if rust { "|" } else { "+" }),
            &Shape::Repeat(body, count) => self.repetition(body, count, notation),
        }
    }

    fn repetition(&self, body: Term, count: Count, notation: Notation) -> (String, Binding) {
        let (text, binding) = self.text(body, notation);
        let at = |needed| if binding < needed { format!("({text})") } else { text.clone() };
        let (atom, factor) = (at(Binding::Atom), at(Binding::Concat));
        let Count { min, max } = count;
        // So many plain copies come first, and one operator covers the rest.
        let copies = if max.is_none() { min.saturating_sub(1) } else { min };
        let (copies, rest) = match (notation, max) {
            (Notation::Rust, _) => {
                let simple = max.is_none_or(|max| max == min + 1);
                let copies =
                    if simple && copies * factor.len() <= LONGEST_COPIES { copies } else { 0 };
                (copies, atom + &quantifier(min - copies, max.map(|max| max - copies)))
            }
            (Notation::Textbook, None) => (copies, atom + if min == 0 { "*" } else { "^+" }),
            (Notation::Textbook, Some(1)) => return (format!("λ+{text}"), Binding::Union),
            (Notation::Textbook, Some(max)) => {
                return (
                    factor.repeat(min) + &format!("(λ+{text})").repeat(max - min),
                    Binding::Concat,
                );
            }
        };
        (factor.repeat(copies) + &rest, if copies == 0 { Binding::Repeat } else { Binding::Concat })
    }
}
