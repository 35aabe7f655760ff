//! From regex-syntax's syntax tree to a [`Regex`].

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, RepetitionKind, RepetitionRange};

use super::error::byte_range;
use super::leaf::{Flags, class_item, translate_leaf};
use super::references::Syntax;
use super::{Regex, RegexError, Repetition, Unsupported};
use crate::support::hash::FastMap;
use crate::{Encoding, SymbolSet};

/// A subpattern's name, and the flags in force where it is used.
pub(super) type Use = (String, Flags);

/// What has been translated so far, for every pattern of one parser to share.
#[derive(Default)]
pub(super) struct Translations {
    pub(super) subpatterns: FastMap<Use, Regex>,
    /// By the leaf's text. Keywords repeat a few letters, and Unicode classes are slow to build.
    leaves: FastMap<(String, Flags), Regex>,
}

pub(super) enum Outcome {
    Done(Regex),
    /// These must be translated first. Each comes with the place of its reference.
    Needs(Vec<(Use, Range<usize>)>),
}

pub(super) fn translate(
    syntax: &Syntax,
    flags: Flags,
    encoding: Encoding,
    known: &mut Translations,
) -> Result<Outcome, RegexError> {
    let (outer_flags, operands, needs) = (Vec::new(), Vec::new(), Vec::new());
    ast::visit(
        &syntax.ast,
        Translator { syntax, encoding, known, flags, outer_flags, operands, needs },
    )
}

struct Translator<'a> {
    syntax: &'a Syntax,
    encoding: Encoding,
    known: &'a mut Translations,
    flags: Flags,
    /// The flags to go back to at the end of each open group.
    outer_flags: Vec<Flags>,
    operands: Vec<Regex>,
    needs: Vec<(Use, Range<usize>)>,
}

impl Translator<'_> {
    /// The subpattern used at `span`, if that is a reference. One that is not translated yet is
    /// noted, and stands as ∅ for this round.
    fn reference(&mut self, span: &ast::Span) -> Option<Regex> {
        let used = (
            self.syntax.reference_in(span.start.offset..span.start.offset + 1)?.to_owned(),
            self.flags,
        );
        Some(self.known.subpatterns.get(&used).cloned().unwrap_or_else(|| {
            self.needs.push((used, byte_range(span)));
            Regex::union(Vec::new())
        }))
    }

    fn leaf(&mut self, leaf: &Ast) -> Result<Regex, RegexError> {
        let text = &self.syntax.text[byte_range(leaf.span())];
        let key = (text.to_owned(), self.flags);
        if let Some(regex) = self.known.leaves.get(&key) {
            return Ok(regex.clone());
        }
        let regex = translate_leaf(&self.syntax.text, leaf, self.flags, self.encoding)?;
        // Under `(?x)`, the same text with a space or a `#` in it would mean something else.
        if !text.contains(|c: char| c.is_whitespace() || c == '#') {
            self.known.leaves.insert(key, regex.clone());
        }
        Ok(regex)
    }

    fn class_with_references(&mut self, class: &ast::ClassBracketed) -> Result<Regex, RegexError> {
        let mut class = class.clone();
        // Each set comes with whether its members are left out of the class.
        let (mut sets, mut items) = (vec![(&mut class.kind, class.negated)], Vec::new());
        while let Some((set, negated)) = sets.pop() {
            match set {
                ClassSet::BinaryOp(op) => {
                    let subtracts = op.kind == ast::ClassSetBinaryOpKind::Difference;
                    sets.extend([(&mut *op.lhs, negated), (&mut *op.rhs, negated != subtracts)])
                }
                ClassSet::Item(item) => items.push(item),
            }
            while let Some(item) = items.pop() {
                let span = *item.span();
                match item {
                    ClassSetItem::Bracketed(inner) => {
                        sets.push((&mut inner.kind, negated != inner.negated))
                    }
                    ClassSetItem::Union(union) => items.extend(&mut union.items),
                    ClassSetItem::Unicode(_) => {
                        let Some(regex) = self.reference(&span) else { continue };
                        let members =
                            self.class_members(&regex, &span).map_err(|error| match negated {
                                true => RegexError { help: None, ..error }
                                    .because(Unsupported::Complement),
                                false => error,
                            });
                        *item = class_item(&members?, span);
                    }
                    _ => {}
                }
            }
        }
        translate_leaf(&self.syntax.text, &Ast::class_bracketed(class), self.flags, self.encoding)
    }

    /// What the subpattern `regex`, used at `span`, adds to the class around it.
    fn class_members(&self, regex: &Regex, span: &ast::Span) -> Result<SymbolSet, RegexError> {
        let refuse = |fault: &str| {
            let name = self.syntax.reference_in(byte_range(span)).unwrap_or_default();
            RegexError::new(format!("subpattern `{name}` {fault}"), byte_range(span))
                .with_help("use an alternation, as in `(?:(?&name)|[...])`")
        };
        let parts = regex.class_parts();
        let (chars, bytes) =
            parts.ok_or_else(|| refuse("is not a class, so it cannot stand inside `[...]`"))?;
        // Characters and bytes are the same only in ASCII.
        let (foreign, fault) = match self.flags.unicode {
            true => (&bytes, "has bytes past ASCII, so it cannot stand in a class of characters"),
            false => (&chars, "has characters past ASCII, so it cannot stand in a class of bytes"),
        };
        if foreign.ranges().any(|range| *range.end() > 0x7F) {
            return Err(refuse(fault));
        }
        Ok(chars.union(&bytes))
    }

    fn take_operands(&mut self, children: &[Ast]) -> Vec<Regex> {
        self.operands.split_off(self.operands.len() - children.len())
    }

    fn take_operand(&mut self) -> Regex {
        self.operands.pop().expect("every node leaves one operand")
    }
}

impl ast::Visitor for Translator<'_> {
    type Output = Outcome;
    type Err = RegexError;

    fn finish(mut self) -> Result<Outcome, RegexError> {
        Ok(if self.needs.is_empty() {
            Outcome::Done(self.take_operand())
        } else {
            Outcome::Needs(self.needs)
        })
    }

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), RegexError> {
        if let Ast::Group(group) = ast {
            self.outer_flags.push(self.flags);
            group.flags().inspect(|change| self.flags.apply(change));
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), RegexError> {
        let has_references = || self.syntax.reference_in(byte_range(ast.span())).is_some();
        let regex = match ast {
            Ast::Empty(_) => Regex::empty(),
            Ast::Flags(change) => {
                self.flags.apply(&change.flags);
                Regex::empty()
            }
            Ast::Group(group) => {
                self.flags = self.outer_flags.pop().expect("the group was entered");
                match (&group.kind, self.take_operand()) {
                    (ast::GroupKind::CaptureName { name, .. }, body) => {
                        body.named(&self.syntax.text[byte_range(&name.span)])
                    }
                    (_, body) => body,
                }
            }
            Ast::Concat(concat) => {
                let parts = self.take_operands(&concat.asts).into_iter().zip(&concat.asts);
                let parts = parts.filter(|(_, ast)| !matches!(ast, Ast::Flags(_)));
                Regex::concat(parts.map(|(part, _)| part).collect())
            }
            Ast::Alternation(alternation) => Regex::union(self.take_operands(&alternation.asts)),
            Ast::Repetition(repetition) => {
                let (min, max) = match repetition.op.kind {
                    RepetitionKind::ZeroOrOne => (0, Some(1)),
                    RepetitionKind::ZeroOrMore => (0, None),
                    RepetitionKind::OneOrMore => (1, None),
                    RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
                    RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
                    RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
                };
                let lazy = repetition.greedy == self.flags.swap_greed;
                self.take_operand().repeated(Repetition { min, max, lazy })
            }
            Ast::ClassBracketed(class) if has_references() => self.class_with_references(class)?,
            leaf => match self.reference(leaf.span()) {
                Some(regex) => regex,
                None => self.leaf(leaf)?,
            },
        };
        self.operands.push(regex);
        Ok(())
    }
}
