//! The variants of the enum, with their fields and their labels.

use proc_macro2::{Ident, Span};

/// What `#[lexer(...)]` says of a variant.
pub struct Labels {
    /// The name of the variant.
    pub variant: Ident,
    /// What messages call it: `name = "..."`.
    pub name: Option<String>,
    /// `tag(...)`, without `r#`.
    pub tags: Vec<Ident>,
}

/// A variant that the scanner can make.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// The place of its field's type, if it has one unnamed field.
    pub field: Option<Span>,
    /// Its named fields, or that one if it is no reference to the text.
    pub converted: Vec<Field>,
}

/// A field that is made from the text of a group or a match.
pub struct Field {
    /// Its name, if it has one.
    pub name: Option<Ident>,
    /// The place of its type.
    pub place: Span,
    /// Whether its type is an `Option`.
    pub is_optional: bool,
    /// What a message calls its type, without any `Option`.
    pub type_name: String,
}
