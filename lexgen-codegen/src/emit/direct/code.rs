//! Writes out the scanning function of one mode. Recursion here is bounded by the layout's depth.

use super::byte_set::{ByteSet, Lookups, byte_literal};
use super::layout::Layout;
use super::plan::{Otherwise, Plan, Step, Wide};
use crate::Tables;
use crate::emit::comments::Comments;
use crate::tables::{CAREFUL, SKIP, SMALL_AUTOMATON};

/// A vector test takes two or three instructions for each range. Beyond this a lookup is faster.
const MOST_VECTOR_RANGES: usize = 6;

/// A run over at most this many distinct bytes, such as spaces, is often empty.
const SMALL_RUN: usize = 16;

/// A state with more arms than this jumps through a table.
const MOST_TESTED_ARMS: usize = 4;

pub(super) fn function(
    tables: &Tables,
    mode: usize,
    merges_unmatched: bool,
    plan: &Plan,
    layout: &Layout,
    sets: &mut Lookups,
    comments: &Comments,
) -> String {
    let first_node = tables.graph.parts[mode].nodes.start;
    let mut writer =
        Writer { tables, first_node, plan, layout, sets, comments, code: String::new() };
    writer.root(mode);
    let (states, reach) = (writer.code, plan.reach);
    // An error that merges with the next must go to the careful walk.
    let unmatched = if merges_unmatched {
        ""
    } else {
        "if mark.0 == __lexgen::UNMATCHED { break 'stop mark.0; }"
    };
    let inline = match tables.graph.nodes.len() {
        ..=SMALL_AUTOMATON => "cfg_attr(not(debug_assertions), inline(always))",
        _ => "inline",
    };
    format!(
        "#[allow(unused, unused_comparisons)]
        #[{inline}]
        fn __lexgen_scan_{mode}(bytes: &[__lexgen::u8], head: &mut __lexgen::Head) -> __lexgen::u32 {{
            let mut at = head.span.end;
            'token: loop {{
                let start = at;
                let mut mark = (__lexgen::UNMATCHED, start);
                let action = 'stop: {{
                    if at >= bytes.len() {{ break 'stop __lexgen::END; }}
                    'careful: {{
                        'back_up: {{
                            'fail: {{ {states} }}
                            {unmatched}
                        }}
                        let settled = mark.0 != __lexgen::UNMATCHED && mark.0 != __lexgen::CAREFUL;
                        if settled && head.may_back_up(bytes, mark.1, at, {reach}) {{
                            at = mark.1;
                            if mark.0 == __lexgen::SKIP {{ continue 'token; }}
                            break 'stop mark.0;
                        }}
                    }}
                    at = start;
                    __lexgen::CAREFUL
                }};
                head.span = start..at;
                return action;
            }}
        }}"
    )
}

struct Writer<'a> {
    tables: &'a Tables,
    first_node: usize,
    plan: &'a Plan,
    layout: &'a Layout,
    sets: &'a mut Lookups,
    comments: &'a Comments,
    code: String,
}

impl Writer<'_> {
    fn put(&mut self, code: impl AsRef<str>) {
        self.code += code.as_ref();
    }

    /// The value of the state variable for `state`: the same number as in the tables.
    fn value(&self, state: usize) -> u32 {
        self.tables.state_value(self.first_node + state)
    }

    fn root(&mut self, mode: usize) {
        let (root, plan, layout) = (self.plan.steps.len(), self.plan, self.layout);
        let entries: Vec<_> = (0..root)
            .filter(|state| layout.dispatched[*state] || plan.starts.contains(state))
            .collect();
        if let [start] = entries[..]
            && !layout.dispatched[start]
        {
            return self.state(start);
        }
        self.put(format!(
            "let mut state = __LEXGEN_TABLES.start({mode}, bytes, at); 'dispatch: loop {{"
        ));
        self.with_joins(root, |writer| {
            writer.put("match state {");
            for (index, &entry) in entries.iter().enumerate() {
                let pattern = if index + 1 == entries.len() {
                    "_".to_owned()
                } else {
                    writer.value(entry).to_string()
                };
                writer.put(format!("{pattern} => {{"));
                writer.enter(entry);
                writer.put("}");
            }
            writer.put("}");
        });
        self.put("}");
    }

    fn with_joins(&mut self, owner: usize, body: impl FnOnce(&mut Self)) {
        let joins = &self.layout.joins[owner];
        for join in joins.iter().rev() {
            self.put(format!("'to_q{join}: {{"));
        }
        body(self);
        for &join in joins {
            self.put("}");
            self.state(join);
        }
    }

    fn state(&mut self, state: usize) {
        self.put(self.comments.statement(self.first_node + state));
        if self.layout.heads_loop[state] {
            self.put(format!("'q{state}: loop {{"));
        }
        self.with_joins(state, |writer| writer.step(state));
        if self.layout.heads_loop[state] {
            self.put("}");
        }
    }

    fn enter(&mut self, target: usize) {
        if self.layout.inline[target] {
            self.state(target)
        } else {
            self.put(format!("break 'to_q{target};"))
        }
    }

    fn jump(&mut self, from: usize, target: usize) {
        if self.layout.dispatched[target] && target != from {
            self.put(format!("state = {}; continue 'dispatch;", self.value(target)));
        } else if self.layout.order[target] <= self.layout.order[from] {
            self.put(format!("continue 'q{target};"));
        } else {
            self.enter(target);
        }
    }

    /// A block that moves on by `length` bytes and goes to `target`.
    fn advance(&mut self, length: &str, from: usize, target: usize) {
        self.put(format!("{{ at += {length};"));
        self.jump(from, target);
        self.put("}");
    }

    fn step(&mut self, state: usize) {
        let step = &self.plan.steps[state];
        if step.wide_run.is_empty() {
            self.run(&step.run);
        } else {
            self.put("'run: loop {");
            self.run(&step.run);
            self.put(format!(
                "let before = at;
                at = __lexgen::skip_wide_run(&__LEXGEN_TABLES.classes, bytes, at, |class| ::core::matches!(class, {}));
                if at == before {{ break 'run; }} }}",
                class_listing(&step.wide_run)
            ));
        }
        if let Some(action) = step.marks {
            self.put(format!("mark = ({}, at);", action_name(action)));
        }
        if let Some((bytes, target)) = &step.chain {
            self.put(format!("if __lexgen::starts_with(bytes, at, b\"{}\")", bytes.escape_ascii()));
            self.advance(&bytes.len().to_string(), state, *target);
        }
        if !step.arms.is_empty() || step.wide != Wide::None {
            self.put("if at < bytes.len() { match bytes[at] {");
            self.arms(state, step);
            self.wide(state, &step.wide);
            self.put("_ => {} } }");
        }
        match step.otherwise {
            Otherwise::Stop(SKIP) => self.put("continue 'token;"),
            Otherwise::Stop(CAREFUL) => self.put(format!(
                "match __lexgen::decide(__LEXGEN_TABLES, {}, bytes, at, head) {{
                    __lexgen::CAREFUL => break 'careful,
                    __lexgen::SKIP => continue 'token,
                    action => break 'stop action,
                }}",
                self.value(state)
            )),
            Otherwise::Stop(action) => self.put(format!("break 'stop {action};")),
            Otherwise::BackUp => self.put("break 'back_up;"),
            Otherwise::Fail => self.put("break 'fail;"),
            Otherwise::ActAs(model) => self.jump(state, model),
        }
    }

    fn run(&mut self, set: &ByteSet) {
        if set.len() == 0 {
            return;
        }
        let (inside, outside) = (set.ranges(), set.complement().ranges());
        let negated = outside.len() < inside.len();
        let ranges = if negated { outside } else { inside };
        let listed: String = ranges
            .iter()
            .map(|&(first, last)| format!("({}, {}),", byte_literal(first), byte_literal(last)))
            .collect();
        let skip =
            |from: &str| format!("at = __lexgen::skip_run(bytes, {from}, [{listed}], {negated});");
        let (keyword, body) = if set.len() <= SMALL_RUN && set.contains(b' ') {
            // Long runs of white space are indentation, which repeats one byte.
            ("while", "at = __lexgen::skip_copies(bytes, at);".to_owned())
        } else if ranges.len() > MOST_VECTOR_RANGES {
            ("while", "at += 1;".to_owned())
        } else if set.len() <= SMALL_RUN {
            ("if", skip("at + 1"))
        } else {
            return self.put(skip("at"));
        };
        let test = self.sets.test(set, "bytes[at]");
        self.put(format!("{keyword} at < bytes.len() && {test} {{ {body} }}"));
    }

    fn arms(&mut self, state: usize, step: &Step) {
        for (index, (set, target)) in step.arms.iter().enumerate() {
            if set.len() <= MOST_TESTED_ARMS || step.arms.len() > MOST_TESTED_ARMS {
                self.put(set.listing());
            } else {
                // The bytes of earlier arms cannot get here. With them, more states share a lookup.
                let taken = |&byte: &u8| step.arms[..=index].iter().any(|arm| arm.0.contains(byte));
                let widened = ByteSet((0..=u8::MAX).filter(taken).collect());
                let test =
                    self.sets.test(if set.ranges().len() == 1 { set } else { &widened }, "byte");
                self.put(format!("byte if {test}"));
            }
            self.put(" => ");
            self.advance("1", state, *target);
        }
    }

    fn wide(&mut self, state: usize, wide: &Wide) {
        match wide {
            Wide::None => {}
            Wide::Careful => self.put("0x80.. => break 'careful,"),
            Wide::All(target) => {
                self.put("byte @ 0x80.. => ");
                self.advance("__lexgen::char_width(byte)", state, *target);
            }
            Wide::ByClass(arms) => {
                self.put("0x80.. => match __LEXGEN_TABLES.classes.wide_at(bytes, at) {");
                for (classes, target) in arms {
                    self.put(format!("({}, width) => ", class_listing(classes)));
                    self.advance("width", state, *target);
                }
                self.put("_ => {} },");
            }
        }
    }
}

fn action_name(action: u32) -> String {
    match action {
        SKIP => "__lexgen::SKIP".to_owned(),
        CAREFUL => "__lexgen::CAREFUL".to_owned(),
        _ => action.to_string(),
    }
}

fn class_listing(classes: &[usize]) -> String {
    classes.iter().map(usize::to_string).collect::<Vec<_>>().join(" | ")
}
