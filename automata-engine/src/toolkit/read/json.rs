//! lexgen's JSON. Members that it does not know are passed over.

use std::collections::{BTreeMap, HashSet};

use serde_json::Value;
use serde_json::value::RawValue;

use super::columns::{overlap, parse_look};
use super::message::shown;
use super::notes::Starts;
use crate::export::json::{NEIGHBOR_NAMES, VERSION, encoding_name};
use crate::toolkit::draft::{Draft, Reads};
use crate::{Accept, Encoding, NeighborSet, Nfa, ReadError, RuleId, SymbolSet};

/// The members of the outermost object, still as text, so that each knows its line.
struct Document<'a> {
    text: &'a str,
    members: BTreeMap<String, &'a RawValue>,
}

impl<'a> Document<'a> {
    fn error(&self, at: &RawValue, cause: impl Into<String>) -> ReadError {
        ReadError::after(&self.text[..at.get().as_ptr().addr() - self.text.as_ptr().addr()], cause)
    }

    fn member(&self, key: &str) -> Result<&'a RawValue, ReadError> {
        let missing = || ReadError::new(1, format!("the JSON has no \"{key}\""));
        self.members.get(key).copied().ok_or_else(missing)
    }

    fn array(&self, key: &str) -> Result<Vec<&'a RawValue>, ReadError> {
        let raw = self.member(key)?;
        serde_json::from_str(raw.get())
            .map_err(|_| self.error(raw, format!("\"{key}\" must be an array")))
    }

    fn parse<T>(
        &self,
        raw: &RawValue,
        read: impl FnOnce(&Value) -> Result<T, String>,
    ) -> Result<T, ReadError> {
        let value = serde_json::from_str(raw.get()).map_err(|error| syntax_cause(&error));
        value.and_then(|value| read(&value)).map_err(|cause| self.error(raw, cause))
    }
}

fn syntax_cause(error: &serde_json::Error) -> String {
    let message = error.to_string();
    format!("invalid JSON: {}", message.split(" at line ").next().unwrap_or(&message))
}

pub(super) fn read(text: &str) -> Result<Nfa, ReadError> {
    let members =
        serde_json::from_str(text).map_err(|e| ReadError::new(e.line(), syntax_cause(&e)))?;
    let document = Document { text, members };
    document.parse(document.member("version")?, |version| match version.as_u64() {
        Some(VERSION) => Ok(()),
        _ => Err(format!(
            "unknown version {}: this release reads version {VERSION}",
            shown(&version.to_string())
        )),
    })?;
    let mut draft = Draft::new(document.parse(document.member("encoding")?, |name| {
        let known =
            [Encoding::Chars, Encoding::Bytes].into_iter().find(|&e| *name == encoding_name(e));
        known.ok_or_else(|| "\"encoding\" must be \"chars\" or \"bytes\"".to_owned())
    })?);
    if document.members.contains_key("rules") {
        for raw in document.array("rules")? {
            let name = |name: &Value| {
                name.as_str().map(String::from).ok_or("a rule must be a string".to_owned())
            };
            draft.names.rules.push(document.parse(raw, name)?);
        }
    }
    let classes = document.array("classes")?;
    let sets = classes.iter().map(|raw| document.parse(raw, |class| read_class(class, &mut draft)));
    let sets = sets.collect::<Result<Vec<_>, _>>()?;
    if let Some([first, second]) = overlap(sets.iter().enumerate()) {
        return Err(
            document.error(classes[second], format!("classes {first} and {second} share a symbol"))
        );
    }
    let columns: Vec<_> = sets.iter().map(|set| draft.set(set)).collect();
    let states = document.array("states")?;
    let (mut starts, mut names) = (Starts::default(), HashSet::new());
    for raw in &states {
        document.parse(raw, |state| {
            let name = typed(state, "name", "a string", Value::as_str)?;
            if !names.insert(name.to_owned()) {
                return Err(format!("two states are called {}", shown(name)));
            }
            let index = draft.add_state(name);
            if typed(state, "start", "true or false", Value::as_bool)? {
                starts.add(&draft, index, condition(state, "start_after")?)?;
            }
            for accept in typed(state, "accepts", "an array", Value::as_array)? {
                let rules = if draft.names.rules.is_empty() {
                    u32::MAX as usize
                } else {
                    draft.names.rules.len()
                };
                let rule = RuleId::new(index_in(accept, "rule", rules)?);
                draft.states[index]
                    .accepts
                    .push(Accept { rule, before: condition(accept, "before")? });
            }
            for step in typed(state, "moves", "an array", Value::as_array)? {
                draft.add_move(index, reads(step, &columns)?, index_in(step, "to", states.len())?);
            }
            Ok(())
        })?;
    }
    let line = document.error(document.member("states")?, "").line;
    draft.starts = starts.finish(line, "give one state \"start\": true")?;
    Ok(draft.build())
}

fn typed<'v, T>(
    object: &'v Value,
    key: &str,
    kind: &str,
    cast: impl Fn(&'v Value) -> Option<T>,
) -> Result<T, String> {
    object.get(key).and_then(cast).ok_or_else(|| format!("expected \"{key}\" with {kind}"))
}

fn index_in(object: &Value, key: &str, count: usize) -> Result<usize, String> {
    let index = typed(object, key, "an index", Value::as_u64)?;
    let valid = usize::try_from(index).ok().filter(|&index| index < count);
    valid.ok_or_else(|| format!("\"{key}\" is {index}, but there are only {count}, counted from 0"))
}

fn read_class(class: &Value, draft: &mut Draft) -> Result<SymbolSet, String> {
    let highest = draft.encoding.all().ranges.last().map_or(0, |range| range.1);
    let symbol =
        |value: &Value| u32::try_from(value.as_u64()?).ok().filter(|&symbol| symbol <= highest);
    let range = |range: &Value| match &range.as_array()?[..] {
        [first, last] => Some(symbol(first)?..=symbol(last)?).filter(|range| !range.is_empty()),
        _ => None,
    };
    let kind = format!("pairs [first, last] of ascending numbers up to {highest}");
    let ranges = |ranges: &Value| ranges.as_array()?.iter().map(range).collect::<Option<Vec<_>>>();
    let set = SymbolSet::from_ranges(typed(class, "ranges", &kind, ranges)?);
    let label = class.get("label").and_then(Value::as_str);
    if let Some(name) = label.filter(|label| label.chars().count() > 1 && !label.starts_with('[')) {
        draft.names.classes.push((name.to_owned(), set.clone()));
    }
    Ok(set)
}

fn reads(step: &Value, columns: &[Reads]) -> Result<Reads, String> {
    match (step.get("class"), step.get("if").filter(|anchor| !anchor.is_null())) {
        (Some(Value::Null), None) => Ok(Reads::Nothing(None)),
        (Some(Value::Null), Some(_)) => {
            Ok(Reads::Nothing(Some(parse_look(typed(step, "if", "a string", Value::as_str)?)?)))
        }
        (_, Some(_)) => Err("only a move with \"class\": null may have an \"if\"".to_owned()),
        (_, None) => Ok(columns[index_in(step, "class", columns.len())?]),
    }
}

fn condition(object: &Value, key: &str) -> Result<NeighborSet, String> {
    if object.get(key).is_none_or(Value::is_null) {
        return Ok(NeighborSet::ALL);
    }
    let bit = |name: &Value| Some(1_u8 << NEIGHBOR_NAMES.iter().position(|known| name == known)?);
    let set = |names: &Value| {
        let bits = names.as_array()?.iter().try_fold(0, |bits, name| Some(bits | bit(name)?))?;
        Some(NeighborSet(bits)).filter(|set| !set.is_empty())
    };
    typed(object, key, &format!("some of {}", NEIGHBOR_NAMES.join(", ")), set)
}
