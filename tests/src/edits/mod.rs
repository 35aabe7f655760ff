//! Random edits of a `TokenList`, each checked against a fresh scan.

mod lexers;

use lexgen::{Error, Lexer, Span, Streamable, TokenList};
use lexgen_oracle::Rng;

pub use lexers::check_callbacks;

use crate::subject::FromBytes;

/// A text, and the edits to make in it.
pub struct Typist<'a> {
    /// It is UTF-8 if the lexer needs that, and so are the `phrases`.
    pub text: Vec<u8>,
    /// What is inserted, in turn.
    pub phrases: &'a [Vec<u8>],
    /// Chooses what each replaces.
    pub seed: u64,
}

type Item<T, E> = (Result<T, E>, Span);

/// An item, with the span of a default error apart from the rest of it.
type Parts<T, E> = Item<T, Result<(String, Span), E>>;

impl Typist<'_> {
    /// # Panics
    /// If after an edit the list differs from a fresh scan, or the change is not the smallest.
    pub(crate) fn check<T>(mut self)
    where
        T: Lexer<'static, Extras: Clone + PartialEq + Default, Error: 'static, Source: FromBytes>,
        T: for<'s> Streamable<'s, Token = T> + Clone + PartialEq + std::fmt::Debug,
    {
        let mut list = TokenList::<T>::new(FromBytes::from_bytes(&self.text));
        let (mut rng, mut caret) = (Rng::with_seed(self.seed), 0);
        for phrase in self.phrases {
            let (old, old_length) = (Vec::from_iter(list.iter().map(parts)), self.text.len());
            let replaced = self.replace(&mut rng, &mut caret, phrase);
            let text = FromBytes::from_bytes(&self.text);
            let change = list.edit(text, replaced.clone(), phrase.len());
            let context = || format!("{} bytes at {replaced:?} made {text:?}", phrase.len());

            let fresh = scan::<T>(text);
            let mut items = list.iter();
            for (index, item) in fresh.iter().map(Some).chain([None]).enumerate() {
                assert_eq!(items.next().as_ref(), item, "item {index}, after {}", context());
            }
            check_lookups(&list, &fresh, &mut rng, self.text.len());

            let new = Vec::from_iter(fresh.into_iter().map(parts));
            let moved = |span: &Span| {
                let growth = self.text.len().wrapping_sub(old_length);
                span.start.wrapping_add(growth)..span.end.wrapping_add(growth)
            };
            let is_moved = |old: &Parts<T, T::Error>, new: &Parts<T, T::Error>| {
                let mut item = old.0.clone();
                if let Err(Ok((_, inner))) = &mut item
                    && (*inner == old.1 || inner.start >= replaced.end)
                {
                    *inner = moved(inner);
                }
                (item, moved(&old.1)) == *new
            };
            let front = old.iter().zip(&new).take_while(|(old, new)| old == new).count();
            let back = old
                .iter()
                .rev()
                .zip(new.iter().rev())
                .take_while(|(old, new)| is_moved(old, new))
                .count();
            let (start, kept) = (change.removed.start, old.len() - change.removed.end);
            assert!(start <= front && kept <= back, "{change:?}, after {}", context());
            // In a row of equal items, one across the edit may look unchanged by chance.
            let front =
                old[..front].iter().filter(|(_, span)| span.start <= replaced.start).count();
            let back = old.iter().rev().take(back).filter(|(_, span)| span.end >= replaced.end);
            let fewest = (front + back.count()).min(old.len()).min(new.len());
            assert!(start + kept >= fewest, "{change:?} is too much, after {}", context());
            assert_eq!(change.inserted, start..new.len() - kept, "{}", context());
        }
    }

    /// Makes an edit near the last one, at an end of the text or anywhere, and gives its range.
    fn replace(&mut self, rng: &mut Rng, caret: &mut usize, phrase: &[u8]) -> Span {
        let (length, utf8) = (self.text.len(), str::from_utf8(&self.text).is_ok());
        let boundary = |offset: usize| {
            let is_boundary = |&at: &usize| !utf8 || self.text[at] & 0xC0 != 0x80;
            (offset..length).find(is_boundary).unwrap_or(length)
        };
        let start = boundary(match rng.u8(..10) {
            0 => 0,
            1 => length.saturating_sub(rng.usize(..3)),
            2..5 => (*caret + rng.usize(..9)).saturating_sub(4),
            _ => rng.usize(..=length),
        });
        let longest = [0, 0, 1, 1, 3, phrase.len(), 20, length / 4][rng.usize(..8)];
        let replaced = start..boundary(start + rng.usize(..=longest));
        self.text.splice(replaced.clone(), phrase.iter().copied());
        *caret = start + phrase.len();
        replaced
    }
}

fn scan<'s, T: Streamable<'s, Extras: Default>>(
    text: &'s T::Source,
) -> Vec<Item<T::Token, T::Error>> {
    T::Token::lexer(text).spanned().collect()
}

fn parts<T, E: 'static>((item, span): Item<T, E>) -> Parts<T, E> {
    let parts = |error: E| match (&error as &dyn std::any::Any).downcast_ref::<Error>() {
        Some(error) => Ok((error.to_string(), error.span())),
        None => Err(error),
    };
    (item.map_err(parts), span)
}

fn check_lookups<T: Lexer<'static, Error: 'static> + Clone + PartialEq + std::fmt::Debug>(
    list: &TokenList<T>,
    items: &[Item<T, T::Error>],
    rng: &mut Rng,
    length: usize,
) {
    let (index, start) = (rng.usize(..=items.len()), rng.usize(..=length));
    let end = start + rng.usize(..100);
    assert_eq!((list.len(), list.get(index).as_ref()), (items.len(), items.get(index)));
    assert_eq!(list.at(start).as_ref(), items.iter().find(|(_, span)| span.contains(&start)));
    let within = items.iter().filter(|(_, span)| match span.is_empty() {
        true => start <= span.start && span.start <= end,
        false => start < span.end && span.start < end,
    });
    assert_eq!(Vec::from_iter(list.within(start..end)), Vec::from_iter(within.cloned()));
}
