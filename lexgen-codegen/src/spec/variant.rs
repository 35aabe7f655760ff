//! The variants of the enum, with their fields and their kinds.

use proc_macro2::{Ident, Span, TokenStream};

/// `kind = Kind`.
pub(crate) struct Kinds {
    pub(crate) name: Ident,
    /// One for each variant of the enum, with rules or without.
    pub(crate) variants: Vec<Kind>,
    /// The enum's own generics: its parameters, its arguments and its `where` clause.
    pub(crate) generics: [TokenStream; 3],
}

pub(crate) struct Kind {
    pub(crate) name: Ident,
    /// `#[lexer(name = "...")]`.
    pub(crate) display_name: Option<String>,
}

/// A variant that the scanner can make.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// The place of its field's type, if it has one unnamed field.
    pub field: Option<Span>,
    /// Its named fields, or that one if it is no reference to the text.
    pub(crate) converted: Vec<Field>,
}

/// A field that is made from the text of a group or a match.
pub(crate) struct Field {
    pub(crate) name: Option<Ident>,
    /// The place of its type.
    pub(crate) place: Span,
    pub(crate) is_optional: bool,
    /// What a message calls its type, without any `Option`.
    pub(crate) type_name: String,
}
