//! The derive macro of `lexgen-rs`. Depend on that crate, which re-exports it.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

/// Implements `Lexer` for an enum of tokens.
///
/// | On the enum, in `#[lexer(...)]` | |
/// |---|---|
/// | `skip "re"`, `skip("re", ARGS)` | a rule that yields nothing |
/// | `subpattern name = "re"` | used as `(?&name)` |
/// | `extras = T` | user state, as `scanner.extras` |
/// | `error = E`, `error(E, callback)` | the error type |
/// | `utf8 = false` | the source is `[u8]` |
/// | `modes(A, B)` | modes beside `Main`; generates `enum TokenMode` |
/// | `kind = Kind` | generates `enum Kind`: the variants without fields, with names for messages |
/// | `ignore(case)`, `ignore(ascii_case)` | for every rule |
/// | `backend = "auto"`, `"table"` or `"match"` | how the scanner is coded |
/// | `state_limit = N` | the most DFA states; 50,000 by default |
/// | `allow(warning, ...)` | silences warnings by name |
/// | `crate = path`, `lifetime = 'a` or `none`, `type T = Concrete` | paths and generics |
///
/// | On a variant | |
/// |---|---|
/// | `#[token("text", ARGS)]`, `#[regex("re", ARGS)]` | rules; any number of each |
/// | `#[fallback]` | takes unmatched text |
/// | `#[eof]` | comes once at the end |
/// | `#[lexer(name = "a name")]` | what its kind displays as |
///
/// | Among a rule's `ARGS` | |
/// |---|---|
/// | a closure or path first, or `callback = ...` | gets `&mut Scanner` |
/// | `priority = N` | settles matches of equal length |
/// | `ignore(case)`, `ignore(ascii_case)` | for this rule |
/// | `followed_by = "re"`, `not_followed_by = "re"` | look-ahead |
/// | `except = "re"`, `intersect = "re"` | set operations on whole languages |
/// | `mode = A`, `mode(A, B)` | where the rule applies; `Main` by default |
/// | `push = A`, `pop`, `switch = A` | the mode after the match |
/// | `allow(unreachable_rule)` | silences that warning for this rule |
#[proc_macro_derive(Lexer, attributes(lexer, token, regex, fallback, eof))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::derive(input.into()).into()
}
