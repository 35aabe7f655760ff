//! JFLAP's `.jff` files, with the note in which lexgen keeps classes, rules and anchors.

use std::collections::{BTreeMap, HashMap};

use roxmltree::{Document, Node};

use super::cells::{Rules, name};
use super::columns::Column;
use super::message::shown;
use super::notes::{Notes, Starts};
use crate::export::jflap::{CLASS_NOTE, NOTE_TITLE, QUOTED_NAMES_NOTE, RULES_NOTE, STAND_IN_NOTE};
use crate::toolkit::draft::{Draft, Reads, accepts_if};
use crate::{NeighborSet, Nfa, ReadError, SymbolSet};

/// The XML parser recurses. A JFLAP file is five deep.
const DEPTH_LIMIT: usize = 100;

/// `text` starts on line `first_line`.
pub(super) fn read(text: &str, first_line: usize) -> Result<Nfa, ReadError> {
    read_document(text).map_err(|error| ReadError::new(error.line + first_line - 1, error.message))
}

fn read_document(text: &str) -> Result<Nfa, ReadError> {
    check_depth(text)?;
    let document = Document::parse(text).map_err(|error| {
        let line = if matches!(
            error,
            roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode
        ) {
            text.lines().count()
        } else {
            error.pos().row as usize
        };
        ReadError::new(line, format!("invalid XML: {error}"))
    })?;
    let at = |node: Node| {
        let start = node.range().start;
        move |cause: String| ReadError::after(&text[..start], cause)
    };
    let root = document.root_element();
    let kind = child_text(root, "type").filter(|_| root.has_tag_name("structure"));
    match kind.as_deref().map(str::trim) {
        Some("fa") => {}
        Some(other) => {
            return Err(at(root)(format!(
                "this JFLAP file has the type {}, and only `fa`, a finite automaton, is read",
                shown(other)
            )));
        }
        None => {
            return Err(at(root)(
                "this XML is not a JFLAP file: expected `<structure>` with a `<type>`".to_owned(),
            ));
        }
    }
    // Older versions of JFLAP have no `<automaton>`.
    let parent = children(root, "automaton").next().unwrap_or(root);
    let mut reader = Reader::default();
    for note in children(parent, "note") {
        reader.read_note(&child_text(note, "text").unwrap_or_default()).map_err(at(note))?;
    }
    for state in children(parent, "state") {
        reader.read_state(state).map_err(at(state))?;
    }
    for transition in children(parent, "transition") {
        reader.read_transition(transition).map_err(at(transition))?;
    }
    let Reader { mut draft, starts, rules, symbols_between, .. } = reader;
    for ((from, to), symbols) in symbols_between {
        let reads = draft.set(&SymbolSet::from_ranges(symbols.iter().flat_map(SymbolSet::ranges)));
        draft.add_move(from, reads, to);
    }
    draft.starts = starts.finish(at(parent)(String::new()).line, "one state needs `<initial/>`")?;
    draft.names.rules = rules.finish(draft.states.iter_mut().flat_map(|state| &mut state.accepts));
    Ok(draft.build())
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

#[derive(Default)]
struct Reader {
    draft: Draft,
    notes: Notes,
    labels_name_rules: bool,
    names_are_quoted: bool,
    stand_ins: HashMap<char, Column>,
    /// The symbols in the note's classes. Any other symbol is a class by itself.
    in_classes: SymbolSet,
    ids: HashMap<String, usize>,
    starts: Starts,
    rules: Rules,
    /// Joined at the end, so that a class that was spelled out comes together again.
    symbols_between: BTreeMap<(usize, usize), Vec<SymbolSet>>,
}

impl Reader {
    fn read_note(&mut self, text: &str) -> Result<(), String> {
        let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        if lines.next() != Some(NOTE_TITLE) {
            return Ok(());
        }
        let mut classes = Vec::new();
        for line in lines {
            let stand_in = line
                .split_once(STAND_IN_NOTE)
                .and_then(|(c, meaning)| Some((c.parse().ok()?, meaning)));
            if let Some((c, meaning)) = stand_in {
                self.stand_ins.insert(c, Column::parse(meaning, self.notes.encoding)?);
            } else if let Some(class) = line.strip_prefix(CLASS_NOTE) {
                let is_named = !class.starts_with('[') && self.notes.take(class)?;
                let heading = class.split(" = ").next().filter(|_| is_named).unwrap_or(class);
                if let Column::Symbols(symbols) = self.notes.column(heading, &mut self.draft)? {
                    self.draft.set(&symbols);
                    classes.extend(symbols.ranges());
                }
            } else if line == RULES_NOTE {
                self.labels_name_rules = true;
            } else if line == QUOTED_NAMES_NOTE {
                self.names_are_quoted = true;
            } else if !self.notes.take(line)? {
                return Err(format!("unknown line {} in the {NOTE_TITLE}", shown(line)));
            }
        }
        self.in_classes = SymbolSet::from_ranges(classes);
        self.draft.encoding = self.notes.encoding;
        Ok(())
    }

    fn read_state(&mut self, node: Node) -> Result<(), String> {
        let id = node.attribute("id").ok_or("a state has no `id`")?.trim();
        let name = match node.attribute("name").map(str::trim) {
            None | Some("") => format!("q{id}"),
            Some(quoted) if self.names_are_quoted => name(quoted),
            Some(plain) => plain.to_owned(),
        };
        let has = |tag| children(node, tag).next().is_some();
        let after =
            self.notes.start_condition(&name).or(has("initial").then_some(NeighborSet::ALL));
        let state = self.draft.add_state(&name);
        if self.ids.insert(id.to_owned(), state).is_some() {
            return Err(format!("two states have the id {}", shown(id)));
        }
        after.map_or(Ok(()), |after| self.starts.add(&self.draft, state, after))?;
        let mut accepts = accepts_if(has("final"));
        if has("final") && self.labels_name_rules {
            accepts = self.rules.parse(&child_text(node, "label").unwrap_or_default())?;
            if accepts.is_empty() {
                return Err(format!(
                    "the final state {} has no label to name its rule",
                    shown(&name)
                ));
            }
        }
        self.draft.states[state].accepts = accepts;
        Ok(())
    }

    fn read_transition(&mut self, node: Node) -> Result<(), String> {
        let state = |tag| {
            let id =
                child_text(node, tag).ok_or_else(|| format!("a transition has no `<{tag}>`"))?;
            self.ids
                .get(id.trim())
                .copied()
                .ok_or_else(|| format!("no state has the id {}", shown(id.trim())))
        };
        let (from, to) = (state("from")?, state("to")?);
        let read = child_text(node, "read").unwrap_or_default();
        if read.len() > 1 && read.contains('\n') {
            return Err(
                "a `<read>` runs over several lines, so its spaces may or may not be symbols"
                    .to_owned(),
            );
        }
        let mut sequence = Vec::new();
        for c in read.chars() {
            let symbols = match self.stand_ins.get(&c) {
                Some(Column::Lambda(look)) => {
                    sequence.push(Reads::Nothing(*look));
                    continue;
                }
                Some(Column::Symbols(symbols)) => symbols.clone(),
                None => SymbolSet::single(c).intersection(&self.draft.encoding.all()),
            };
            let first = symbols.first().ok_or_else(|| format!("`{c}` is not a byte"))?;
            if read.len() == c.len_utf8() && self.in_classes.contains(first) {
                self.symbols_between.entry((from, to)).or_default().push(symbols);
                return Ok(());
            }
            sequence.push(self.draft.set(&symbols));
        }
        self.draft.add_path(from, &sequence, to);
        Ok(())
    }
}
