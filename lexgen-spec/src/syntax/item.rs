//! The item that a derive is given, cut into its parts. rustc or syn has already checked it.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;

use super::{Code, Input, Parsed};

pub(crate) struct Item {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) visibility: TokenStream,
    pub(crate) name: Ident,
    pub(crate) params: Vec<Param>,
    /// The parts of its `where` clause.
    pub(crate) predicates: Vec<TokenStream>,
    pub(crate) is_enum: bool,
    pub(crate) variants: Vec<Variant>,
}

/// An attribute whose path is one word. No other kind is ours.
pub(crate) struct Attribute {
    pub(crate) name: Ident,
    /// The brackets after the name.
    pub(crate) list: Option<Group>,
    /// Whether it is only a name.
    pub(crate) is_bare: bool,
}

/// A generic parameter, without its default.
pub(crate) struct Param {
    pub(crate) kind: ParamKind,
    /// For a lifetime, this has no apostrophe.
    pub(crate) name: Ident,
    /// What follows the colon: its bounds, or the type of a constant.
    pub(crate) bounds: TokenStream,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum ParamKind {
    Lifetime,
    Type,
    Const,
}

pub(crate) struct Variant {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Ident,
    pub(crate) form: Form,
    pub(crate) fields: Vec<Field>,
}

/// How the fields of a variant are written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Unit,
    Unnamed,
    Named,
}

pub(crate) struct Field {
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) name: Option<Ident>,
    pub(crate) written_type: TokenStream,
}

impl Item {
    pub(crate) fn read(tokens: TokenStream) -> Parsed<Self> {
        let input = &Input::new(tokens, Span::call_site());
        let (attributes, visibility) = (attributes(input), visibility(input));
        let (is_enum, name) = (input.word()? == "enum", input.word()?);
        let (mut params, mut predicates, mut variants) = (Vec::new(), Vec::new(), Vec::new());
        if input.eat("<") {
            while !input.eat(">") {
                params.push(Param::read(input)?);
                input.eat(",");
            }
        }
        // The fields of a tuple struct come before the clause.
        input.group("(");
        if input.eat("where") {
            while !(input.is_empty() || input.sees("{") || input.sees(";")) {
                let mut predicate = Code::new(input);
                predicate.up_to(&[",", "{", ";"]);
                // Any braces but the last belong to a macro.
                while input.peek(1).is_some() && predicate.copy("{") {
                    predicate.up_to(&[",", "{", ";"]);
                }
                predicates.push(predicate.into_stream());
                input.eat(",");
            }
        }
        if is_enum {
            let body = input.group("{").ok_or_else(|| input.error("expected `{`"))?;
            let input = &Input::inside(&body);
            while !input.is_empty() {
                variants.push(Variant::read(input)?);
                input.eat(",");
            }
        }
        Ok(Self { attributes, visibility, name, params, predicates, is_enum, variants })
    }

    /// The attributes of the item, and then those of each variant and each field.
    pub(crate) fn attribute_lists(&mut self) -> Vec<&mut Vec<Attribute>> {
        let mut lists = vec![&mut self.attributes];
        for variant in &mut self.variants {
            lists.push(&mut variant.attributes);
            for field in &mut variant.fields {
                lists.push(&mut field.attributes);
            }
        }
        lists
    }

    pub(crate) fn has_param(&self, kind: ParamKind, name: &Ident) -> bool {
        self.params.iter().any(|param| param.kind == kind && param.name == *name)
    }
}

impl Param {
    fn read(input: &Input) -> Parsed<Self> {
        attributes(input);
        let kind = if input.eat("'") {
            ParamKind::Lifetime
        } else if input.eat("const") {
            ParamKind::Const
        } else {
            ParamKind::Type
        };
        let (name, mut bounds) = (input.word()?, Code::new(input));
        if input.eat(":") {
            bounds.up_to(&[",", ">", "="]);
        }
        Code::new(input).up_to(&[",", ">"]);
        Ok(Self { kind, name, bounds: bounds.into_stream() })
    }

    /// How it is written where it is used, as in `Token<'s, T>`.
    pub(crate) fn argument(&self) -> TokenStream {
        match self.kind {
            ParamKind::Lifetime => super::Lifetime(self.name.clone()).to_token_stream(),
            _ => self.name.to_token_stream(),
        }
    }
}

impl Variant {
    fn read(input: &Input) -> Parsed<Self> {
        let (attributes, _, name) = (attributes(input), visibility(input), input.word()?);
        let form = match input.peek(0) {
            Some(TokenTree::Group(_)) if input.sees("{") => Form::Named,
            Some(TokenTree::Group(_)) => Form::Unnamed,
            _ => Form::Unit,
        };
        let mut fields = Vec::new();
        if let Some(list) = input.any_group() {
            let input = &Input::inside(&list);
            while !input.is_empty() {
                fields.push(Field::read(input, form)?);
                input.eat(",");
            }
        }
        if input.eat("=") {
            Code::new(input).expression()?;
        }
        Ok(Self { attributes, name, form, fields })
    }

    /// Its field, if it has exactly one and that has no name.
    pub(crate) fn only_unnamed_field(&self) -> Option<&Field> {
        self.fields.first().filter(|_| self.form == Form::Unnamed && self.fields.len() == 1)
    }

    /// rustc removes such a variant before a derive sees it. A file's reader only marks it.
    pub(crate) fn is_configured_out(&self) -> bool {
        self.attributes.iter().any(|attribute| {
            attribute.name == "cfg"
                && attribute.list.as_ref().is_some_and(|list| list.stream().to_string() == "any ()")
        })
    }
}

impl Field {
    fn read(input: &Input, form: Form) -> Parsed<Self> {
        let (attributes, _, mut name) = (attributes(input), visibility(input), None);
        if form == Form::Named {
            name = Some(input.word()?);
            input.expect(":")?;
        }
        let mut written_type = Code::new(input);
        written_type.up_to(&[","]);
        Ok(Self { attributes, name, written_type: written_type.into_stream() })
    }
}

fn attributes(input: &Input) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    while input.eat("#")
        && let Some(brackets) = input.group("[")
    {
        let inside = Input::inside(&brackets);
        if let Ok(name) = inside.word()
            && !inside.sees("::")
        {
            attributes.push(Attribute {
                name,
                is_bare: inside.is_empty(),
                list: inside.any_group(),
            });
        }
    }
    attributes
}

fn visibility(input: &Input) -> TokenStream {
    let mut visibility = Code::new(input);
    if visibility.copy("pub")
        && let Some(scope) = input.clone().group("(").map(|scope| Input::inside(&scope))
    {
        // In `pub (crate::A, B)` the brackets are the type of a field.
        let is_one_word = scope.peek(1).is_none()
            && ["crate", "self", "super"].iter().any(|word| scope.sees(word));
        if is_one_word || scope.sees("in") {
            visibility.copy("(");
        }
    }
    visibility.into_stream()
}
