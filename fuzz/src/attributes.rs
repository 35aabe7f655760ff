//! The derive turns any enum into Rust, which is a scanner or else errors. It finds the same variants
//! as syn does.

use lexgen_codegen::Diagnostics;

pub(crate) fn check(source: &str) {
    let source = format!("#[lexer(state_limit = 200)] {source}");
    let Ok(input) = syn::parse_str::<syn::DeriveInput>(&source) else { return };
    let output = lexgen_codegen::derive(source.parse().expect("it has just been parsed"));
    if let Err(error) = syn::parse2::<syn::File>(output.clone()) {
        panic!("{error}, in:\n{output}");
    }
    // syn takes any expression as a discriminant, even a closure, which the derive need not read.
    if let syn::Data::Enum(data) = &input.data
        && data.variants.iter().all(|variant| variant.discriminant.is_none())
        && !source.contains("cfg")
    {
        let spec = lexgen_codegen::parse(&input, &mut Diagnostics::default());
        let ours = spec.labels.iter().map(|labels| &labels.variant);
        assert!(ours.eq(data.variants.iter().map(|variant| &variant.ident)));
    }
}
