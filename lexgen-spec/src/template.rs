//! `quote!` and `quote_spanned!`, made to be quick to compile.
//!
//! The `quote` crate turns every token of a template into a call, and compiling those calls would
//! be a large part of each user's clean build. Here a template stays a string until it is used.
//!
//! `#name` stands for a value. `#(...)*` and `#(...),*` repeat their contents once for each item of
//! the values inside. Unlike the `quote` crate, a repetition takes its values by move, all of them
//! must be iterable, and repetitions do not nest.

use std::slice::Iter;

use proc_macro2::{Delimiter, Group, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

/// The tokens of a [template](crate::template), with its values in place.
#[macro_export]
macro_rules! quote {
    ($($token:tt)*) => {
        $crate::quote_spanned!(proc_macro2::Span::call_site()=> $($token)*)
    };
}

/// [`quote!`], with a span for the template's own tokens.
#[macro_export]
macro_rules! quote_spanned {
    ($span:expr=> $($token:tt)*) => {{
        #[allow(unused_mut)]
        let mut values = $crate::template::Values::default();
        $crate::add_values!(values.one $($token)*);
        values.fill(stringify!($($token)*), $span)
    }};
}

/// Calls `$values.$add(name)` for each `#name`, by looking at each token beside the one before it.
#[macro_export]
macro_rules! add_values {
    ($values:ident.$add:ident $($token:tt)*) => {
        $crate::add_values!(@pairs $values.$add (_ $($token)*) ($($token)* _))
    };
    (@pairs $values:ident.$add:ident ($($before:tt)*) ($($token:tt)*)) => {
        $($crate::add_value!($before $token $values.$add);)*
    };
}

/// One step of [`add_values!`].
#[macro_export]
macro_rules! add_value {
    (# $name:ident $values:ident.one) => { $values.one(&$name) };
    (# $name:ident $values:ident.each) => { $values.each($name) };
    (# ($($inner:tt)*) $values:ident.one) => { $crate::add_values!($values.each $($inner)*) };
    ($before:tt ($($inner:tt)*) $($call:tt)*) => { $crate::add_values!($($call)* $($inner)*) };
    ($before:tt [$($inner:tt)*] $($call:tt)*) => { $crate::add_values!($($call)* $($inner)*) };
    ($before:tt {$($inner:tt)*} $($call:tt)*) => { $crate::add_values!($($call)* $($inner)*) };
    ($($other:tt)*) => {};
}

/// For each `#name` of a template, in order: the tokens of its value, or of each of its items.
#[derive(Default)]
pub struct Values(Vec<Vec<TokenStream>>);

impl Values {
    /// Adds the value of a `#name` outside any repetition.
    pub fn one(&mut self, value: &dyn ToTokens) {
        self.0.push(vec![value.to_token_stream()]);
    }

    /// Adds the items of a `#name` inside a repetition.
    pub fn each(&mut self, items: impl IntoIterator<Item: ToTokens>) {
        let mut streams = Vec::new();
        for item in items {
            streams.push(item.to_token_stream());
        }
        self.0.push(streams);
    }

    /// The template with its values in place. Its own tokens get `span`.
    pub fn fill(self, template: &str, span: Span) -> TokenStream {
        let template = template.parse().expect("rustc has read the template as tokens");
        Filler { values: self.0.iter(), item: 0, has_run_out: false, span }.fill(template)
    }
}

struct Filler<'a> {
    values: Iter<'a, Vec<TokenStream>>,
    /// Inside a repetition, how many rounds came before this one.
    item: usize,
    /// Whether some value of the repetition had no item for this round.
    has_run_out: bool,
    span: Span,
}

impl Filler<'_> {
    fn fill(&mut self, template: TokenStream) -> TokenStream {
        let (tokens, mut filled) = (Vec::from_iter(template), TokenStream::new());
        let mut rest = &tokens[..];
        while let [token, after @ ..] = rest {
            rest = match after {
                [TokenTree::Ident(_), after @ ..] if is_mark(token, '#') => {
                    let items = self.values.next().expect("`add_values` saw the same names");
                    self.has_run_out |= self.item >= items.len();
                    filled.extend(items.get(self.item).cloned());
                    after
                }
                [TokenTree::Group(body), after @ ..]
                    if is_mark(token, '#') && body.delimiter() == Delimiter::Parenthesis =>
                {
                    let separator = after.first().filter(|mark| !is_mark(mark, '*'));
                    self.repeat(body, separator, &mut filled);
                    &after[1 + usize::from(separator.is_some())..]
                }
                _ => {
                    let meets_value = after.first().is_some_and(|next| is_mark(next, '#'));
                    filled.extend([self.copy(token, meets_value)]);
                    after
                }
            };
        }
        filled
    }

    fn repeat(&mut self, body: &Group, separator: Option<&TokenTree>, filled: &mut TokenStream) {
        let values = self.values.clone();
        loop {
            self.values = values.clone();
            let round = self.fill(body.stream());
            assert!(self.values.len() < values.len(), "a repetition needs a value");
            if self.has_run_out {
                break;
            }
            if let Some(separator) = separator.filter(|_| self.item > 0) {
                filled.extend([self.copy(separator, true)]);
            }
            filled.extend(Some(round));
            self.item += 1;
        }
        (self.item, self.has_run_out) = (0, false);
    }

    /// A mark that meets a value must not join the value's first mark, as `:` would join `::core`.
    fn copy(&mut self, token: &TokenTree, meets_value: bool) -> TokenTree {
        let mut copy = match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.fill(group.stream())).into()
            }
            TokenTree::Punct(mark) if meets_value => {
                Punct::new(mark.as_char(), Spacing::Alone).into()
            }
            other => other.clone(),
        };
        copy.set_span(self.span);
        copy
    }
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

#[cfg(test)]
mod tests {
    /// Checks that both macros give the same tokens. The `quote` crate only borrows, so it goes first.
    macro_rules! assert_as_in_quote {
        ($($token:tt)*) => {{
            let theirs = ::quote::quote!($($token)*).to_string();
            assert_eq!(quote!($($token)*).to_string().replace(' ', ""), theirs.replace(' ', ""));
        }};
    }

    #[test]
    fn values_and_repetitions_are_filled_as_in_the_quote_crate() {
        let (one, text, nothing) = (1_u8, "#one \" #(", None::<u8>);
        let (numbers, letters, none) = (&[1_u8, 2, 3], &['a', 'b'], &[0_u8; 0]);
        assert_as_in_quote!(#[doc = #text] fn f<'a>() { [(#one, #nothing)] } #![inner] "#one");
        assert_as_in_quote!(#(#numbers),* #one #(#none),* #({ #numbers => [#letters] })* #text);
        assert_as_in_quote!(#(#letters)|* * 2);
    }

    #[test]
    fn a_mark_does_not_join_the_value_after_it() {
        let path = quote!(::core);
        assert_eq!(quote!(a:#path).to_string(), "a : :: core");
    }
}
