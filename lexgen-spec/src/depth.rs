//! Keeps syn and prettyplease, which recurse, within the stack.

use std::{io, panic, thread};

use proc_macro2::{Delimiter, TokenTree};

use crate::Diagnostic;

/// The most tokens that may be part of one unfinished expression or type, at any place in an enum.
const DEPTH_LIMIT: usize = 2_000;

/// Enough for `DEPTH_LIMIT` in a debug build. Pages that are never touched take no memory.
const STACK_SIZE: usize = 256 << 20;

/// Runs `work` on a stack that is deep enough for all tokens that pass [`check`].
///
/// # Errors
/// If the system will not start a thread.
pub fn with_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> io::Result<T> {
    thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work)?;
        Ok(worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)))
    })
}

/// Refuses tokens whose syntax tree could be too deep. Brackets are not the only way down: so are
/// `- - x`, `A<B<C>>` and `a + b + c`. So every token counts until a separator ends its construct.
pub fn check(tokens: &[TokenTree]) -> Result<(), Box<Diagnostic>> {
    let mut pending = vec![(tokens.to_vec(), 0)];
    while let Some((tokens, outer)) = pending.pop() {
        // Between `<` and `>`, or `|` and `|`, a comma ends nothing.
        let (mut depth, mut in_list, mut previous) = (outer, false, ' ');
        for token in tokens {
            let mark = if let TokenTree::Punct(punct) = &token { punct.as_char() } else { ' ' };
            let is_attribute = previous == '#'
                && matches!(&token, TokenTree::Group(g) if g.delimiter() == Delimiter::Bracket);
            match (previous, mark) {
                (_, ';') | ('=', '>') => (depth, in_list) = (outer, false),
                (_, ',') if !in_list => depth = outer,
                (_, '#') => {}
                _ => depth += usize::from(!is_attribute),
            }
            (in_list, previous) = (in_list || matches!(mark, '<' | '|'), mark);
            if depth > DEPTH_LIMIT {
                let message =
                    format!("this code nests deeper than the limit of {DEPTH_LIMIT} tokens");
                let help = "move it to a function or a type outside the enum";
                return Err(Box::new(Diagnostic::error(token.span(), message).with_help(help)));
            }
            if let TokenTree::Group(group) = token {
                pending.push((Vec::from_iter(group.stream()), depth + usize::from(is_attribute)));
            }
        }
    }
    Ok(())
}
