//! The fields of a variant that has rules.

use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Fields, GenericArgument, PathArguments, Type};

use crate::spec::{Field, Variant};
use crate::{Diagnostic, Diagnostics};

pub(super) fn read(variant: &syn::Variant, diagnostics: &mut Diagnostics) -> Variant {
    let name = variant.ident.clone();
    let (field, converted) = match &variant.fields {
        Fields::Unit => (None, Vec::new()),
        Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
            let only = &fields.unnamed[0];
            let is_text = matches!(bare(&only.ty), Type::Reference(_));
            (Some(only.ty.span()), Vec::from_iter((!is_text).then(|| field(only))))
        }
        Fields::Named(fields) if !fields.named.is_empty() => {
            (None, fields.named.iter().map(field).collect())
        }
        _ => {
            let message =
                format!("`{name}` must have no field, one unnamed field, or named fields");
            let help = "name the fields after groups, as in `(?<name>...)`, or return a tuple from \
                        a callback";
            diagnostics.push(Diagnostic::error(name.span(), message).with_help(help));
            (None, Vec::new())
        }
    };
    Variant { name, field, converted }
}

fn field(field: &syn::Field) -> Field {
    let inner = inside_option(&field.ty);
    let type_name = match bare(inner.unwrap_or(&field.ty)) {
        Type::Path(path) => path.path.segments.last().map(|last| last.ident.to_string()),
        _ => None,
    };
    Field {
        name: field.ident.clone(),
        place: field.ty.span(),
        is_optional: inner.is_some(),
        type_name: type_name.unwrap_or_else(|| spelled(inner.unwrap_or(&field.ty))),
    }
}

fn spelled(written: &Type) -> String {
    written.to_token_stream().to_string().replace("& ", "&")
}

/// A type without the brackets that a macro or its author put around it.
fn bare(mut written: &Type) -> &Type {
    while let Type::Group(syn::TypeGroup { elem, .. }) | Type::Paren(syn::TypeParen { elem, .. }) =
        written
    {
        written = elem;
    }
    written
}

fn inside_option(written: &Type) -> Option<&Type> {
    let Type::Path(path) = bare(written) else { return None };
    let last = path.path.segments.last().filter(|last| last.ident == "Option")?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    if let GenericArgument::Type(inner) = arguments.args.first()? { Some(inner) } else { None }
}
