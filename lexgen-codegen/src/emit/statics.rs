//! The tables as a constant, so that the runtime's loops are specialised to them. Their bulk is in
//! statics, of which there is only one copy.

use lexgen_spec::quote;
use lexgen_tables::rows::PATCHED_HEADER;
use lexgen_tables::{Chunks, ClassMap, RowFormat, Rows, Tables};
use proc_macro2::{Literal, TokenStream};
use quote::format_ident;

use super::comments::Comments;

pub(super) fn number(value: impl TryInto<u64>) -> Literal {
    Literal::u64_unsuffixed(
        value.try_into().unwrap_or_else(|_| unreachable!("no number here is negative")),
    )
}

/// The constant `__LEXGEN_TABLES`, and the statics that it refers to.
pub(super) fn tables(view: &Tables<'_>, state_count: usize, comments: &Comments) -> TokenStream {
    let mut statics = Statics::new(comments);
    let Rows { bytes, format, step } = view.rows;
    let note = "The DFA in little-endian numbers: each row has a header, then a state's targets.";
    let (rows, format) = match format {
        RowFormat::Dense { scale } => {
            let line = bytes.len() / (state_count + 1);
            let scale = number(scale);
            let rows = statics.add_with("ROWS", note, bytes, line, &|row| comments.row(row));
            (rows, quote!(Dense { scale: #scale }))
        }
        RowFormat::Patched { first_row, width } => {
            let comment =
                |line| if line <= state_count { comments.row(line) } else { TokenStream::new() };
            let note =
                "The DFA in little-endian numbers: a header for each state, then shared rows.";
            let rows = statics.add_with("ROWS", note, bytes, 2 * PATCHED_HEADER, &comment);
            let (first_row, width) = (number(first_row), number(width));
            (rows, quote!(Patched { first_row: #first_row, width: #width }))
        }
        RowFormat::Sparse => (statics.add("ROWS", note, bytes, 8), quote!(Sparse)),
    };
    let classes = statics.add_classes("", &view.classes);
    let note = "Sets of bytes that a state can pass over with vector instructions.";
    let runs = statics.add("RUNS", note, view.runs.as_flattened(), 16);
    let note = "The rules that states accept, with their conditions.";
    let candidates = statics.add("CANDIDATES", note, view.candidates.0, 20);
    let note = "The states from which a scan can run far and then fail.";
    let rescanning = statics.add("RESCANNING", note, view.rescanning.0, 4);

    let chunks = view.chunks.iter().enumerate();
    let chunks = Vec::from_iter(chunks.map(|(index, chunks)| statics.add_chunks(index, chunks)));
    let has_conditions = view.has_conditions;
    let chunks_of_mode = Literal::byte_string(view.chunks_of_mode);
    let (step, has_fallback, has_markers) = (number(step), view.has_fallback, view.has_markers);
    let starts =
        view.starts.iter().map(|starts| starts.map(number)).map(|starts| quote!([#(#starts),*]));
    let (neighbors, statics) = (Literal::byte_string(view.neighbors), statics.items);
    quote! {
        const __LEXGEN_TABLES: &__lexgen::Tables<'static> = &__lexgen::Tables {
            classes: #classes,
            rows: __lexgen::Rows { bytes: #rows, format: __lexgen::RowFormat::#format, step: #step },
            starts: &[#(#starts),*],
            neighbors: #neighbors,
            candidates: __lexgen::Words(#candidates),
            rescanning: __lexgen::Words(#rescanning),
            runs: #runs.as_chunks().0,
            chunks: &[#(#chunks),*],
            chunks_of_mode: #chunks_of_mode,
            has_conditions: #has_conditions,
            has_fallback: #has_fallback,
            has_markers: #has_markers,
        };
        #statics
    }
}

pub(super) struct Statics<'c> {
    comments: &'c Comments,
    pub(super) items: TokenStream,
}

impl<'c> Statics<'c> {
    pub(super) fn new(comments: &'c Comments) -> Self {
        Self { comments, items: TokenStream::new() }
    }

    /// Adds the statics of a class map, with `suffix` on their names, and gives an expression for it.
    pub(super) fn add_classes(&mut self, suffix: &str, classes: &ClassMap<'_>) -> TokenStream {
        let ClassMap { utf8, count, by_byte, branches, leaves } = *classes;
        let by_byte = self.add(&format!("CLASSES{suffix}"), "The class of each byte.", by_byte, 32);
        let note = "A trie from the other characters to their classes.";
        let branches = self.add(&format!("BRANCHES{suffix}"), note, branches, 32);
        let (leaves, count) =
            (self.add(&format!("LEAVES{suffix}"), "Its leaves.", leaves, 32), number(count));
        quote! {
            __lexgen::ClassMap {
                utf8: #utf8,
                count: #count,
                by_byte: &#by_byte.as_chunks().0[0],
                branches: #branches,
                leaves: #leaves,
            }
        }
    }

    /// Adds a static, and gives an expression for its bytes. For people, those are cut into lines.
    pub(super) fn add(&mut self, name: &str, note: &str, bytes: &[u8], line: usize) -> TokenStream {
        self.add_with(name, note, bytes, line, &|_| TokenStream::new())
    }

    fn add_with(
        &mut self,
        name: &str,
        note: &str,
        bytes: &[u8],
        line: usize,
        comment: &dyn Fn(usize) -> TokenStream,
    ) -> TokenStream {
        if bytes.is_empty() {
            return quote!(b"");
        }
        let (name, note) = (format_ident!("__LEXGEN_{name}"), self.comments.note(note));
        let (array_type, array) = self.array(bytes, line, comment);
        self.items.extend(quote!(#note static #name: #array_type = #array;));
        quote!(#name.as_flattened())
    }

    /// The type and the value of an array of lines.
    fn array(
        &self,
        bytes: &[u8],
        line: usize,
        comment: &dyn Fn(usize) -> TokenStream,
    ) -> (TokenStream, TokenStream) {
        let is_cut = self.comments.are_wanted() && bytes.len().is_multiple_of(line);
        let line = if is_cut { line } else { bytes.len().max(1) };
        let lines = bytes.chunks(line).enumerate().map(|(index, line)| {
            let (comment, line) = (comment(index), Literal::byte_string(line));
            quote!(#comment *#line,)
        });
        let (width, height) = (number(line), number(bytes.len() / line));
        (quote!([[__lexgen::u8; #width]; #height]), quote!([#(#lines)*]))
    }

    /// One static holds all the arrays of a chunk table, so that one register reaches them.
    fn add_chunks(&mut self, index: usize, chunks: &Chunks<'_>) -> TokenStream {
        let (name, mut types, mut arrays) =
            (format_ident!("__LEXGEN_CHUNKS_{index}"), Vec::new(), Vec::new());
        let mut add = |note: &str, bytes: &[u8]| {
            let comment =
                |line| if line == 0 { self.comments.element(note) } else { TokenStream::new() };
            let (field, (array_type, array)) =
                (number(types.len()), self.array(bytes, 16, &comment));
            types.push(array_type);
            arrays.push(array);
            quote!((#name.0).#field.as_flattened().as_chunks().0)
        };
        let sets =
            add("The sets of bytes that cut the text into chunks.", chunks.sets.as_flattened());
        let memberships = add("The same by byte.", chunks.memberships.as_flattened());
        let firsts = add("What chunks do, by their first byte.", chunks.firsts.as_flattened());
        let followers = add(
            "The bytes that a token may go on with after one.",
            chunks.followers.as_flattened(),
        );
        let paddings = add("What makes a key of a chunk.", chunks.paddings.as_flattened());
        let keys = add(
            "A hash table of the chunks that do otherwise, such as keywords.",
            chunks.keys.as_flattened(),
        );
        let actions = add("Their actions.", chunks.actions.as_flattened());
        let displacements =
            add("What keeps their slots apart.", chunks.displacements.as_flattened());
        let skips_spaces = chunks.skips_spaces;
        let note = self.comments.note("What the DFA does with whole words, numbers and operators.");
        self.items.extend(quote!(#note static #name: __lexgen::Aligned<(#(#types),*)> = __lexgen::Aligned((#(#arrays),*));));
        let (multiplier, slot_bits) =
            (number(chunks.hash.multiplier), number(chunks.hash.slot_bits));
        quote! {
            __lexgen::Chunks {
                sets: &#sets.as_chunks().0[0],
                memberships: &#memberships.as_chunks().0[0],
                skips_spaces: #skips_spaces,
                firsts: &#firsts.as_chunks().0[0],
                followers: &#followers.as_chunks().0[0],
                paddings: &#paddings.as_chunks().0[0],
                hash: __lexgen::Hash { multiplier: #multiplier, slot_bits: #slot_bits },
                displacements: #displacements,
                keys: #keys,
                actions: #actions,
            }
        }
    }
}
