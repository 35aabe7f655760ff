//! `source = T`, by which logos chose between text and bytes before 0.16.

use proc_macro2::TokenStream;

use crate::syntax::Shape;

/// Types whose references coerce to those of what they hold.
const POINTERS: [&str; 4] = ["Box", "Rc", "Arc", "Cow"];

/// Whether a source of this type is text rather than bytes. It is `None` if it is neither.
pub(super) fn is_text(source: &TokenStream) -> Option<bool> {
    match Shape::of(source) {
        Shape::Reference(target) => is_text(&target),
        Shape::Slice(element) => is_byte(&element).then_some(false),
        Shape::Named(name, None) if name == "str" || name == "String" => Some(true),
        Shape::Named(name, Some(element)) if name == "Vec" => is_byte(&element).then_some(false),
        Shape::Named(name, Some(target)) if POINTERS.iter().any(|one| name == one) => {
            is_text(&target)
        }
        _ => None,
    }
}

fn is_byte(element: &TokenStream) -> bool {
    matches!(Shape::of(element), Shape::Named(name, _) if name == "u8")
}
