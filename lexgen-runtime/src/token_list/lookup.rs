//! Reading the items of a list.

use core::fmt;

use super::TokenList;
use super::segment::ErrorOf;
use super::summary::Summary;
use super::tree::Located;
use crate::listed::Listed;
use crate::{Lexer, Span};

impl<T: Listed<Lexer: Lexer<'static, Error: 'static>>> TokenList<T> {
    /// The number of items, errors included.
    pub fn len(&self) -> usize {
        self.tree.summary.items
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<T: Listed<Lexer: Lexer<'static, Error: 'static>> + Clone> TokenList<T> {
    /// Each item with its span, as [`Scanner::spanned`](crate::Scanner::spanned) gives them.
    pub fn iter(&self) -> impl Iterator<Item = (Result<T, ErrorOf<T>>, Span)> {
        self.tree.starting_at(0).flat_map(|located| located.segment.items(located.before.bytes))
    }

    /// The item with this index, in logarithmic time.
    pub fn get(&self, index: usize) -> Option<(Result<T, ErrorOf<T>>, Span)> {
        let located = self.tree.search(|before, own| before.items + own.items > index).next()?;
        Some(located.segment.item(index - located.before.items, located.before.bytes))
    }

    /// The item that holds the byte at `offset`, in logarithmic time. Skipped text has none.
    ///
    /// ```
    /// # use lexgen::{Lexer, TokenList};
    /// # #[derive(Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let list = TokenList::<Token>::new("to be");
    /// assert_eq!((list.at(2), list.at(5)), (None, None));
    /// assert_eq!(list.at(3), list.get(1));
    /// ```
    pub fn at(&self, offset: usize) -> Option<(Result<T, ErrorOf<T>>, Span)> {
        self.within(offset..offset.checked_add(1)?).find(|(_, span)| !span.is_empty())
    }

    /// The items that overlap `range`. An empty item, such as the `#[eof]` token, is included if it
    /// lies in the range or at either end of it. An empty range gives the item that it is strictly
    /// inside. Finding the first item takes logarithmic time.
    ///
    /// This method and [`at`](Self::at) assume that the spans of the items ascend. They do, unless
    /// a callback moves the scanner back.
    ///
    /// ```
    /// # use lexgen::{Lexer, TokenList};
    /// # #[derive(Lexer, Clone, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let list = TokenList::<Token>::new("to be or not");
    /// assert!(list.within(4..9).map(|(_, span)| span).eq([3..5, 6..8]));
    /// ```
    pub fn within(&self, range: Span) -> impl Iterator<Item = (Result<T, ErrorOf<T>>, Span)> {
        let Span { start, end } = range;
        let is_near = move |before: &Summary, own: &Summary| {
            before.bytes + own.bytes >= start && before.bytes <= end
        };
        let is_inside = move |span: Span| match span.is_empty() {
            true => (start..=end).contains(&span.start),
            false => span.start < end && start < span.end,
        };
        self.tree.search(is_near).flat_map(move |Located { before, segment, .. }| {
            let indices =
                (0..segment.len()).filter(move |&i| is_inside(segment.span(i, before.bytes)));
            indices.map(move |index| segment.item(index, before.bytes))
        })
    }
}

impl<T: Listed<Lexer: Lexer<'static, Error: 'static>> + Clone + fmt::Debug> fmt::Debug
    for TokenList<T>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
