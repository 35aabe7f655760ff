//! The fields of a variant that has rules.

use proc_macro2::TokenStream;

use crate::spec::{Field, Variant};
use crate::syntax::{self, Form, Shape, span_of};
use crate::{Diagnostic, Diagnostics};

pub(super) fn read(variant: &syntax::Variant, diagnostics: &mut Diagnostics) -> Variant {
    let mut made = Variant { name: variant.name.clone(), field: None, converted: Vec::new() };
    if let Some(only) = variant.only_unnamed_field() {
        made.field = Some(span_of(&only.written_type));
        if !matches!(Shape::of(&only.written_type), Shape::Reference(_)) {
            made.converted.push(field(only));
        }
    } else if variant.form == Form::Named && !variant.fields.is_empty() {
        made.converted = variant.fields.iter().map(field).collect();
    } else if variant.form != Form::Unit {
        let name = &variant.name;
        let message = format!("`{name}` must have no field, one unnamed field, or named fields");
        let help = "name the fields after groups, as in `(?<name>...)`, or return a tuple from \
                    a callback";
        diagnostics.push(Diagnostic::error(name.span(), message).with_help(help));
    }
    made
}

fn field(field: &syntax::Field) -> Field {
    let inside_option = match Shape::of(&field.written_type) {
        Shape::Named(name, argument) if name == "Option" => argument,
        _ => None,
    };
    Field {
        name: field.name.clone(),
        place: span_of(&field.written_type),
        is_optional: inside_option.is_some(),
        type_name: type_name(inside_option.as_ref().unwrap_or(&field.written_type)),
    }
}

fn type_name(written: &TokenStream) -> String {
    match Shape::of(written) {
        Shape::Named(name, _) => name.to_string(),
        _ => written.to_string().replace("& ", "&"),
    }
}
