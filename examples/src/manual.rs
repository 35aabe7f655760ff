//! Makes the Rust snippets of the manual into doctests. They live here so that no published crate
//! needs files from outside itself.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    attributes: "docs/attributes.md",
    from_logos: "docs/from-logos.md",
    recipes: "docs/recipes.md",
    scanner: "docs/scanner.md",
}
