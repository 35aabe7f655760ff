//! Large inputs cut into small texts, which each get a new scanner.

use lexgen_benches::comparison::{Case, compare};

/// Compares on pieces of 200 bytes to 4 KB, with each consumer.
pub(crate) fn report<'a>(cases: impl Iterator<Item = &'a Case<'a>>) {
    let sizes = |case| [200, 1000, 4000].map(|size| in_pieces(case, size));
    let cases: Vec<_> = cases.flat_map(sizes).collect();
    cases.iter().for_each(Case::assert_equal_items);
    compare("A scanner for each piece, with kind and span consumed", &cases, |each| each.fold);
    compare("A scanner for each piece, branching on each kind", &cases, |each| each.branch);
}

/// Cuts before the first token that starts `size` bytes or more after the last cut, so that the
/// pieces have the tokens of the whole.
fn in_pieces<'a>(case: &Case<'a>, size: usize) -> Case<'a> {
    let mut texts = Vec::new();
    for text in &case.texts {
        let mut start = 0;
        for (_, span, _) in (case.consumers[0].items)(text) {
            if span.start - start >= size {
                texts.push(&text[start..span.start]);
                start = span.start;
            }
        }
        texts.push(&text[start..]);
    }
    Case { name: format!("{}, {size} bytes", case.name), group: "C and C++", texts, ..*case }
}

/// Cuts after every line, even inside a comment, as an editor does that keeps no state.
pub(crate) fn in_lines<'a>(case: &Case<'a>) -> Case<'a> {
    let texts = case.texts.iter().flat_map(|text| text.split_inclusive('\n')).collect();
    Case { texts, ..case.clone() }
}
