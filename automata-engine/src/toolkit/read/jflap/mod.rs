//! JFLAP's `.jff` files.

mod finite;
mod others;

use std::collections::HashMap;

use roxmltree::{Document, Node};

use super::notes::{Notes, shown};
use super::text::lines::Locator as Lines;
use super::{Options, Source};
use crate::ReadError;
use crate::support::notation::{LAMBDAS, LIKE_EPSILON, is_one_of};

/// The XML parser recurses. A JFLAP file is five deep.
const DEPTH_LIMIT: usize = 100;

/// `text` starts on line `first_line`.
pub(super) fn read(
    text: &str,
    first_line: usize,
    options: &Options,
    notes: &mut Notes,
) -> Result<Source, ReadError> {
    let document =
        parse(text).map_err(|error| ReadError::new(error.line + first_line - 1, error.message))?;
    let (root, at) = (document.root_element(), &Locator(Lines::new(text, first_line)));
    // Older versions of JFLAP have no `<automaton>`.
    let parent = children(root, "automaton").next().unwrap_or(root);
    let kind = child_text(root, "type").filter(|_| root.has_tag_name("structure"));
    Ok(match kind.as_deref().map(str::trim) {
        Some("fa") => Source::Finite(finite::read(parent, at, notes)?),
        Some("re") => Source::Finite(others::regex(root, at, notes)?),
        Some("grammar") if options.tokens.is_empty() => {
            Source::Grammar(others::grammar(root, at, notes)?)
        }
        Some("grammar") => {
            return Err(
                at.error(root, "the terminals of a JFLAP grammar are characters, not tokens")
            );
        }
        Some("pda") => {
            Source::Pushdown(others::pushdown(parent, at, options, notes)?, at.line(root))
        }
        Some(other) => {
            let message = format!(
                "this JFLAP file has the type {}, and only `fa`, `re`, `grammar` and `pda` are read",
                shown(other)
            );
            return Err(at.error(root, message));
        }
        None => {
            return Err(at.error(
                root,
                "this XML is not a JFLAP file: expected `<structure>` with a `<type>`",
            ));
        }
    })
}

struct Locator<'t>(Lines<'t>);

impl Locator<'_> {
    fn line(&self, node: Node) -> usize {
        self.0.line(node.range().start)
    }

    fn error(&self, node: Node, cause: impl Into<String>) -> ReadError {
        ReadError::new(self.line(node), cause)
    }
}

/// The states by their ids, numbered in order.
#[derive(Default)]
struct Ids(HashMap<String, usize>);

impl Ids {
    /// Adds a state, and gives its name.
    fn add(&mut self, state: Node) -> Result<String, String> {
        let id = state.attribute("id").ok_or("a state has no `id`")?.trim();
        if self.0.insert(id.to_owned(), self.0.len()).is_some() {
            return Err(format!("two states have the id {}", shown(id)));
        }
        let name = state.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        Ok(name.map_or_else(|| format!("q{id}"), String::from))
    }

    fn ends(&self, transition: Node) -> Result<(usize, usize), String> {
        let state = |tag| {
            let id = child_text(transition, tag)
                .ok_or_else(|| format!("a transition has no `<{tag}>`"))?;
            self.0
                .get(id.trim())
                .copied()
                .ok_or_else(|| format!("no state has the id {}", shown(id.trim())))
        };
        Ok((state("from")?, state("to")?))
    }
}

/// Says how a label is read, if JFLAP's reading of it is seldom the one that was meant.
fn note_label(label: &str, line: impl Fn() -> usize, notes: &mut Notes) {
    if is_one_of(label, &LAMBDAS)
        || is_one_of(label, &LIKE_EPSILON)
        || ["lambda", "epsilon"].contains(&label)
    {
        notes.add(
            line(),
            format!("`{label}` is read as it stands, as JFLAP does: for λ, leave the label empty"),
        );
    } else if label.chars().count() > 2 && label.contains([',', '|', '[', '+', '-', ' ']) {
        notes.add(line(), format!(
            "{} is read as {} symbols in a row, as JFLAP does: for a choice, draw one transition for each",
            shown(label),
            label.chars().count()
        ));
    }
}

fn parse(text: &str) -> Result<Document<'_>, ReadError> {
    check_depth(text)?;
    Document::parse(text).map_err(|error| {
        let line = if matches!(
            error,
            roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode
        ) {
            text.lines().count()
        } else {
            error.pos().row as usize
        };
        ReadError::new(line, format!("invalid XML: {error}"))
    })
}

fn check_depth(text: &str) -> Result<(), ReadError> {
    let mut depth = 0_usize;
    for (at, _) in text.match_indices('<') {
        let tag = text[at + 1..].split('<').next().unwrap_or_default();
        match tag.chars().next() {
            Some('/') => depth = depth.saturating_sub(1),
            Some('!' | '?') => {}
            _ => depth += usize::from(!tag.contains("/>")),
        }
        if depth > DEPTH_LIMIT {
            return Err(ReadError::after(
                &text[..at],
                format!("the XML nests more than {DEPTH_LIMIT} deep"),
            ));
        }
    }
    Ok(())
}

fn children<'a, 'i>(node: Node<'a, 'i>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'i>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn child_text(node: Node, tag: &'static str) -> Option<String> {
    let texts = children(node, tag).next()?.children().filter(Node::is_text);
    Some(texts.filter_map(|text| text.text()).collect())
}

fn has_child(node: Node, tag: &'static str) -> bool {
    children(node, tag).next().is_some()
}
