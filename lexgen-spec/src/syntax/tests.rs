//! Compares the readers with syn.

use proc_macro2::{Delimiter, Group, Span, TokenStream};
use quote::{ToTokens, quote};

use super::*;

fn tokens(source: &str) -> TokenStream {
    source.parse().unwrap()
}

fn text(tokens: &dyn ToTokens) -> String {
    tokens.to_token_stream().to_string().replace(' ', "")
}

fn invisible(source: &str) -> Group {
    Group::new(Delimiter::None, tokens(source))
}

/// Checks that `read` copies all of `code`, and nothing of the argument after it.
fn assert_ends(code: &dyn ToTokens, read: fn(&mut Code<'_>) -> Parsed<()>) {
    let input = Input::new(quote!(#code, priority = 1 > 2), Span::call_site());
    let mut copy = Code::new(&input);
    assert!(read(&mut copy).is_ok(), "{}", code.to_token_stream());
    assert_eq!(text(&copy.into_stream()), text(code));
}

fn assert_type(written: &syn::Type) {
    assert_ends(written, |code| code.a_type(true));
    let mut bare = written;
    while let syn::Type::Group(syn::TypeGroup { elem, .. })
    | syn::Type::Paren(syn::TypeParen { elem, .. }) = bare
    {
        bare = elem;
    }
    match (Shape::of(&written.to_token_stream()), bare) {
        (Shape::Reference(ours), syn::Type::Reference(syn::TypeReference { elem, .. }))
        | (Shape::Slice(ours), syn::Type::Slice(syn::TypeSlice { elem, .. })) => {
            assert_eq!(text(&ours), text(elem));
        }
        (Shape::Named(name, _), syn::Type::Path(path)) => {
            assert_eq!(name, path.path.segments.last().unwrap().ident);
        }
        // Only `Fn(A)` is a path for syn and not here, and it is no type without `dyn`.
        (Shape::Other, syn::Type::Path(_)) if text(written).contains('(') => {}
        (Shape::Other, syn::Type::Reference(_) | syn::Type::Slice(_) | syn::Type::Path(_))
        | (Shape::Reference(_) | Shape::Slice(_) | Shape::Named(..), _) => {
            panic!("the shape of {}", text(written))
        }
        (Shape::Other, _) => {}
    }
}

fn assert_enum(source: TokenStream) {
    let theirs: syn::ItemEnum = syn::parse2(source.clone()).unwrap();
    let ours = Item::read(source).unwrap_or_else(|error| panic!("{}", error.0.message));
    let names = |ours: &[Attribute]| Vec::from_iter(ours.iter().map(|one| one.name.clone()));
    let their_names = |theirs: &[syn::Attribute]| {
        Vec::from_iter(theirs.iter().filter_map(|one| one.path().get_ident().cloned()))
    };
    assert_eq!(names(&ours.attributes), their_names(&theirs.attrs));
    assert_eq!((text(&ours.visibility), &ours.name), (text(&theirs.vis), &theirs.ident));
    let their_params = theirs.generics.params.iter().map(|param| match param {
        syn::GenericParam::Lifetime(one) => (text(&one.lifetime), text(&one.bounds)),
        syn::GenericParam::Type(one) => (text(&one.ident), text(&one.bounds)),
        syn::GenericParam::Const(one) => (text(&one.ident), text(&one.ty)),
    });
    let params = ours.params.iter().map(|param| (text(&param.argument()), text(&param.bounds)));
    assert_eq!(Vec::from_iter(params), Vec::from_iter(their_params));
    let their_predicates = theirs.generics.where_clause.iter().flat_map(|one| &one.predicates);
    assert_eq!(
        Vec::from_iter(ours.predicates.iter().map(|one| text(one))),
        Vec::from_iter(their_predicates.map(|one| text(one)))
    );
    assert_eq!(ours.variants.len(), theirs.variants.len(), "{}", ours.name);
    for (ours, theirs) in ours.variants.iter().zip(&theirs.variants) {
        assert_eq!((&ours.name, ours.fields.len()), (&theirs.ident, theirs.fields.len()));
        assert_eq!(names(&ours.attributes), their_names(&theirs.attrs));
        for (ours, theirs) in ours.fields.iter().zip(&theirs.fields) {
            assert_eq!((&ours.name, text(&ours.written_type)), (&theirs.ident, text(&theirs.ty)));
        }
    }
}

fn assert_literal(theirs: &syn::Lit) {
    let input = Input::new(theirs.to_token_stream(), Span::call_site());
    let has_suffix = !theirs.suffix().is_empty();
    let expected = match theirs {
        syn::Lit::Str(one) => {
            Value::Text { bytes: one.value().into_bytes(), is_byte_string: false, has_suffix }
        }
        syn::Lit::ByteStr(one) => {
            Value::Text { bytes: one.value(), is_byte_string: true, has_suffix }
        }
        syn::Lit::Char(one) => Value::Char(one.value().to_string()),
        syn::Lit::Bool(one) => Value::Bool(one.value),
        syn::Lit::Int(one) => Value::Integer(one.base10_digits().to_owned()),
        syn::Lit::Float(one) => Value::Float(one.base10_digits().to_owned()),
        _ => Value::Other,
    };
    assert_eq!(value_of(&input), Some(expected), "{}", theirs.to_token_stream());
    assert!(input.is_empty());
}

#[test]
fn a_type_ends_where_it_does_for_syn() {
    let types = "u8; ::a::B<'s, C<D, E>>; Vec::<u8>; &'s mut [u8]; &&str; (A, B); (A,); ((A)); ();
        !; _; *const *mut T; <A as B<C, D>>::E<F>; <<A>::B>::C; Self::A; m!(a, b); a::m![];
        dyn Fn(A, B) -> C<D, E> + Send + 's; Box<dyn for<'a> Fn(&'a u8) -> u8>; dyn A +;
        for<'a> unsafe extern \"C\" fn(&'a u8, ...) -> fn() -> !; A<{ 1 > 2 }, -1, B = C>;
        dyn ?Sized + (A); dyn 's + A; r#dyn; A<>; Option<&'s str>";
    for source in types.split(';').chain(["[u8; 1 << 2]"]) {
        assert_type(&syn::parse_str(source).unwrap());
        assert_type(&syn::parse2(invisible(source).into_token_stream()).unwrap());
    }
    let (path, bounds) = (invisible("a::B"), invisible("dyn A + B"));
    for source in [quote!(#path::C), quote!(#path<A, B>), quote!(&#bounds), quote!(A<#bounds, u8>)]
    {
        assert_type(&syn::parse2(source).unwrap());
    }
}

#[test]
fn what_is_no_type_is_refused() {
    for source in ["", "5", "\"a\"", "&", "A<B", "a::", "<A>", "= A", "match", "fn() ->"] {
        let input = Input::new(tokens(source), Span::call_site());
        assert!(Code::new(&input).a_type(true).is_err(), "{source}");
    }
}

#[test]
fn an_expression_ends_where_it_does_for_syn() {
    let expressions =
        "a < b; a << 2; a < b::C; a as u8 <= b; a as u8 != (b); a as u8 + 1; a as A<B, C>;
        f::<A, B>(); a.f::<A<B, C>, D>().g(); <A<B, C> as D<E, F>>::g(); a < <A<B, C>>::D;
        a as fn(A, B) -> C<D, E>; || -> A<B, C> { a }; a as *const A<B, C> as usize * 2; r#as < b;
        a < 'b'; A::<B, C> { a }; a && b || !c; a..=b";
    for source in expressions.split(';') {
        assert_ends(&syn::parse_str::<syn::Expr>(source).unwrap(), |code| code.expression());
    }
}

#[test]
fn an_enum_has_the_parts_that_it_has_for_syn() {
    let sources = [
        "enum A {}",
        "/** a */ #[a::b] #[c = 1] #[d[e]] pub(in a::b) enum A<> where { #[e] A, B(), C {}, }",
        "pub(crate) enum A<'a, 'b: 'a + 'a, #[a] T: B<C = D> + Fn() -> u8 = E<F, G>, \
         const N: usize = { 1 > 2 }, U:,> where T::A: B<{ 1 }, C>, m!{}: A, for<'c> &'c U: A, { A }",
        "enum A { A = 1 << 2, B = 8 >> 1, C = f::<1, 2>(), D(u8) = <A<B, C>>::D, E = (a < b) as _ }",
        "enum A { A(#[a] B<C, D>, fn(A, B) -> C<D, E>,), B { #[a] r#a: ::B<C, D>, b: (A, B) } }",
        "enum A { pub A(pub(crate) B, pub (crate::A, B)) }",
    ];
    sources.map(tokens).into_iter().for_each(assert_enum);
    let [nothing, public, meta, lifetime, written, value] =
        ["", "pub(crate)", "token(\"a\")", "'s", "A<B, C>", "a < b"].map(invisible);
    assert_enum(quote!(#public enum A<#lifetime> { #[#meta] A(#nothing #written) = #value, B }));
    assert_enum(invisible("#[a] enum A { B }").into_token_stream());
}

#[test]
fn a_literal_has_the_value_that_it_has_for_syn() {
    let literals = r####""" "é\n\r\t\0\\\'\"\x41\u{1_F600}'" "a"suffix r"\n'" r##""#"## r#"a"#b
        b"\xFF\0" br#"\x"# 'a' '\'' '"' '\u{e9}' b'a' c"a" cr#"a"# true false 0 007 1_000u32 0xE_Fu8 0o17
        0b101 -5 1f32 1.5 1. -1_0.5e-3f64 2e3"####;
    let with_breaks = ["\"a\\\n  \t\n b\"", "\"a\\\r\n b\r\nc\"", "b\"a\\\n b\"", "\"\\\\\n \""];
    for source in literals.split_whitespace().chain(with_breaks) {
        assert_literal(&syn::parse_str(source).unwrap());
    }
}
