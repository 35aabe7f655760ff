//! The spellings of logos. They are translated into ours before the one parser reads them, so every
//! argument of ours works in both dialects.

mod leftovers;
mod logos;
mod source_type;

use proc_macro2::{Ident, TokenStream};

use crate::syntax::{Attribute, Item, Mistake};
use crate::{Diagnostics, Package, Spec};

/// Which derive an enum is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `#[derive(Lexer)]` alone, where an attribute of logos's is a mistake.
    Lexgen,
    /// `#[derive(Lexer)]` on an enum that may derive `Logos` too, and leaves it its attributes.
    BesideLogos,
    /// `#[derive(Logos)]`, from `lexgen-logos`.
    Logos,
}

impl Dialect {
    /// Reads the attributes of an enum in this dialect. A part with a mistake is left out, and noted
    /// in `diagnostics`. The result is `None` only if `tokens` are no type definition at all.
    pub fn parse(
        self,
        tokens: TokenStream,
        package: &Package,
        diagnostics: &mut Diagnostics,
    ) -> Option<Spec> {
        let mut item =
            Item::read(tokens).map_err(|Mistake(error)| diagnostics.push(*error)).ok()?;
        if self == Self::BesideLogos {
            leftovers::warn_of_lost_skip(&item, diagnostics);
        } else {
            leftovers::reject_error_variant(&item, diagnostics);
        }
        if self == Self::Logos {
            return Some(logos::parse(item, package, diagnostics));
        }
        if self == Self::Lexgen {
            leftovers::reject_logos_attributes(&mut item, diagnostics);
        }
        Some(super::parse(&item, package, diagnostics))
    }

    /// Whether it reads an attribute of logos's with this name, which is bare or has arguments.
    #[cfg(feature = "files")]
    pub fn reads(self, name: &str, is_bare: bool) -> bool {
        match name {
            "logos" => self != Self::BesideLogos,
            "error" => self != Self::BesideLogos && is_bare,
            _ => self == Self::Logos && logos::OBSOLETE.contains(&name),
        }
    }
}

/// Makes `#[logos(...)]` into `#[lexer(...)]`, at the same place.
fn rename(attribute: &mut Attribute) {
    attribute.name = Ident::new("lexer", attribute.name.span());
}
