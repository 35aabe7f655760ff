//! The `match` back end: the DFA as direct code, one function for each mode.
//!
//! [`plan`] decides what each state tests, [`layout`] arranges the states as nested blocks and
//! loops, and [`code`] writes them out. The code is built as text, which rustc turns into tokens
//! much faster than an unoptimised `quote!` does.

mod byte_set;
mod code;
mod layout;
mod plan;

use proc_macro2::TokenStream;

use super::comments::Comments;
use crate::{Spec, Tables};

/// The body of `Machine::scan`, and the items that it uses.
pub(super) fn scanner(
    spec: &Spec,
    tables: &Tables,
    comments: &Comments,
) -> (TokenStream, TokenStream) {
    let (mut sets, mut items, mut arms) =
        (byte_set::Lookups::default(), String::new(), String::new());
    for mode in 0..spec.modes.len() {
        let plan = plan::Plan::new(tables, mode);
        items += &code::function(
            tables,
            mode,
            spec.fallback.is_some(),
            &plan,
            &layout::Layout::new(&plan),
            &mut sets,
            comments,
        );
        let pattern = if mode + 1 == spec.modes.len() { "_".to_owned() } else { mode.to_string() };
        arms += &format!("{pattern} => __lexgen_scan_{mode}(bytes, head),");
    }
    items += &sets.statics();
    let tokens = |text: String| text.parse().expect("the generator writes well-formed tokens");
    (tokens(format!("match head.mode {{ {arms} }}")), tokens(items))
}
