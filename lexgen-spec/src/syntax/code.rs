//! Copies a path, a type or an expression, as far as it goes.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream, TokenTree};

use super::input::token_count;
use super::{Input, Parsed};

/// The tokens that have been copied from an input so far.
pub(crate) struct Code<'i> {
    input: &'i Input,
    pub(crate) tokens: Vec<TokenTree>,
}

/// What was seen of a path while it was copied.
pub(crate) struct Path {
    /// Its names, of which there is at least one.
    pub(crate) names: Vec<Ident>,
    /// The first name that has generic arguments.
    pub(crate) first_generic: Option<Ident>,
    /// The first type among the generic arguments of the last name.
    argument: Option<TokenStream>,
}

impl Path {
    /// Reads a path such as `a::b`, and stops before any generic arguments.
    pub(crate) fn read(input: &Input) -> Parsed<Self> {
        let mut code = Code::new(input);
        code.copy("::");
        let mut names = vec![code.segment()?];
        while code.copy("::") {
            names.push(code.segment()?);
        }
        Ok(Self { names, first_generic: None, argument: None })
    }

    pub(crate) fn last(&self) -> &Ident {
        &self.names[self.names.len() - 1]
    }
}

impl<'i> Code<'i> {
    pub(crate) fn new(input: &'i Input) -> Self {
        Self { input, tokens: Vec::new() }
    }

    pub(crate) fn into_stream(self) -> TokenStream {
        TokenStream::from_iter(self.tokens)
    }

    /// Copies `text` if it comes next, as [`Input::sees`] finds it.
    pub(crate) fn copy(&mut self, text: &str) -> bool {
        if !self.input.sees(text) {
            return false;
        }
        for left in (0..token_count(text)).rev() {
            match self.input.next() {
                // Two callbacks are compared by their text, which must not depend on white space.
                Some(TokenTree::Punct(mark)) if left == 0 && text != "'" => {
                    let mut alone = Punct::new(mark.as_char(), Spacing::Alone);
                    alone.set_span(mark.span());
                    self.tokens.push(alone.into());
                }
                token => self.tokens.extend(token),
            }
        }
        true
    }

    /// Copies the next token, and keeps any invisible brackets around it.
    pub(crate) fn copy_tree(&mut self) {
        self.tokens.extend(self.input.next_tree());
    }

    fn copy_word(&mut self) -> Parsed<Ident> {
        let word = self.input.word()?;
        self.tokens.push(word.clone().into());
        Ok(word)
    }

    fn copy_lifetime(&mut self) -> Parsed<bool> {
        Ok(self.copy("'") && self.copy_word().map(|_| true)?)
    }

    fn segment(&mut self) -> Parsed<Ident> {
        if !["self", "Self", "super", "crate"].iter().any(|word| self.input.sees(word)) {
            self.input.clone().name()?;
        }
        self.copy_word()
    }

    /// Copies tokens up to the end, or up to one of `ends` that is outside all angle brackets.
    pub(crate) fn up_to(&mut self, ends: &[&str]) {
        let (input, mut depth) = (self.input, 0_usize);
        while !input.is_empty() && (depth > 0 || !ends.iter().any(|end| input.sees(end))) {
            if input.is_at_invisible_bracket() {
                self.copy_tree();
            } else if self.copy("<") {
                depth += 1;
            } else if self.copy(">") {
                depth = depth.saturating_sub(1);
            } else if !["->", "::", ":", ",", "&", "=", "+"].iter().any(|mark| self.copy(mark)) {
                self.copy_tree();
            }
        }
    }

    /// Copies `<...>`, and gives the first thing inside it that is no lifetime.
    fn angle_brackets(&mut self) -> Parsed<Option<TokenStream>> {
        let mut first = None;
        self.copy("<");
        loop {
            let (start, is_lifetime) = (self.tokens.len(), self.input.sees("'"));
            self.up_to(&[",", ">"]);
            if first.is_none() && !is_lifetime && start < self.tokens.len() {
                first = Some(TokenStream::from_iter(self.tokens[start..].to_vec()));
            }
            if self.copy(">") {
                return Ok(first);
            } else if !self.copy(",") {
                return Err(self.input.error("expected `>`"));
            }
        }
    }

    /// Copies a path. In an expression, generic arguments come only after `::`.
    pub(crate) fn path(&mut self, is_in_expression: bool) -> Parsed<Path> {
        let input = self.input;
        if input.sees("<") {
            self.angle_brackets()?;
            input.clone().expect("::")?;
        }
        self.copy("::");
        let mut path = Path { names: Vec::new(), first_generic: None, argument: None };
        loop {
            let name = self.segment()?;
            let is_generic = !is_in_expression && input.sees("<") && !input.sees("<=");
            path.argument = None;
            if (is_generic && !input.sees("<<=")) || (self.sees_turbofish() && self.copy("::")) {
                path.argument = self.angle_brackets()?;
                path.first_generic.get_or_insert(name.clone());
            }
            path.names.push(name);
            if !self.copy("::") {
                return Ok(path);
            }
        }
    }

    fn sees_turbofish(&self) -> bool {
        self.input.sees("::") && self.input.sees_after(2, "<")
    }

    /// Copies a type. After `as` or `->` a `+` is no part of it, which `takes_plus` says.
    pub(crate) fn a_type(&mut self, takes_plus: bool) -> Parsed<()> {
        let (input, mut has_bounds) = (self.input, false);
        loop {
            if self.copy("&") {
                self.copy_lifetime()?;
                continue;
            } else if self.copy("dyn") || self.copy("impl") {
                has_bounds = true;
                continue;
            } else if self.copy("for") {
                self.angle_brackets()?;
                continue;
            } else if self.copy("extern") {
                if matches!(input.peek(0), Some(TokenTree::Literal(_))) {
                    self.copy_tree();
                }
                continue;
            } else if ["*", "const", "mut", "unsafe", "?"].iter().any(|text| self.copy(text)) {
                continue;
            }
            let is_function = self.type_without_prefix(has_bounds)?;
            let goes_on = (is_function && self.copy("->")) || (takes_plus && self.copy("+"));
            // The last bound may have a `+` after it.
            if !goes_on || (!is_function && input.is_at_comma_or_end()) {
                return Ok(());
            }
            has_bounds = true;
        }
    }

    /// The result is whether it ends in parameters, so that `-> Type` may follow.
    fn type_without_prefix(&mut self, is_bound: bool) -> Parsed<bool> {
        let input = self.input;
        if input.is_at_invisible_bracket() {
            let after = input.clone();
            after.next_tree();
            if !["::", "<", "(", "!"].iter().any(|text| after.sees(text)) {
                self.copy_tree();
                return Ok(false);
            }
        }
        if ["(", "[", "!", "_"].iter().any(|text| self.copy(text))
            || (is_bound && self.copy_lifetime()?)
        {
            return Ok(false);
        }
        if !self.copy("fn") {
            let is_word = matches!(input.peek(0), Some(TokenTree::Ident(_)));
            if !(is_word || input.sees("::") || input.sees("<")) {
                return Err(input.error("expected a type"));
            }
            self.path(false)?;
            if matches!(input.peek(1), Some(TokenTree::Group(_))) && self.copy("!") {
                self.copy_tree();
            }
        }
        Ok(self.copy("("))
    }

    /// Copies an expression up to the next comma that is not in a type. The parameters of a
    /// closure must have been read already.
    pub(crate) fn expression(&mut self) -> Parsed<()> {
        let input = self.input;
        while !input.is_at_comma_or_end() {
            if self.sees_turbofish() {
                self.copy("::");
                self.angle_brackets()?;
            } else if self.copy("->") || self.copy("as") {
                self.a_type(false)?;
            } else if self.sees_qualified_path() {
                self.path(true)?;
            } else {
                self.copy_tree();
            }
        }
        Ok(())
    }

    /// Tells `<T as Trait>::name` from a comparison.
    fn sees_qualified_path(&self) -> bool {
        let ahead = self.input.clone();
        let is_type = || Code::new(&ahead).a_type(true).is_ok();
        ahead.eat("<")
            && is_type()
            && (!ahead.eat("as") || is_type())
            && ahead.eat(">")
            && ahead.eat("::")
    }
}

/// The outermost form of a type, without the brackets that a macro or its author put around it.
pub(crate) enum Shape {
    Reference(TokenStream),
    Slice(TokenStream),
    /// The last name of a path, and its first type argument.
    Named(Ident, Option<TokenStream>),
    Other,
}

impl Shape {
    pub(crate) fn of(written: &TokenStream) -> Self {
        let input = &Input::new(written.clone(), Span::call_site());
        if input.eat("&") {
            _ = (input.lifetime(), input.eat("mut"));
            let mut target = Code::new(input);
            target.up_to(&[]);
            return Self::Reference(target.into_stream());
        }
        let shape = if let Some(inner) = input.group("(") {
            let ahead = Input::inside(&inner);
            Code::new(&ahead).up_to(&[","]);
            if ahead.is_empty() { Self::of(&inner.stream()) } else { Self::Other }
        } else if let Some(inner) = input.group("[") {
            let ahead = Input::inside(&inner);
            Code::new(&ahead).up_to(&[";"]);
            if ahead.is_empty() { Self::Slice(inner.stream()) } else { Self::Other }
        } else if let Ok(path) = Code::new(input).path(false) {
            Self::Named(path.last().clone(), path.argument)
        } else {
            Self::Other
        };
        if input.is_empty() { shape } else { Self::Other }
    }
}
