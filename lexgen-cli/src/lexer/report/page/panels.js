// The header, the findings and the list of rules.

const STAGE_NAMES = ["Thompson NFA", "Subset DFA", "Minimal DFA"];
const MOST_LISTED_RULES = 1000;

const tab = (isChosen, click, ...content) =>
  html("button", { "aria-pressed": isChosen, click }, content);

function showIdentity() {
  document.title = `${lexer.name} · lexgen report`;
  byId("name").textContent = lexer.name;
  byId("file").textContent = lexer.file;
  byId("callbacks").hidden = !lexer.rules.some((rule) => rule.hasCallback);
}

function showFindings() {
  const { findings } = lexer;
  const one = ({ message, text }) =>
    html("details", {}, html("summary", {}, message), html("pre", {}, text));
  const title =
    findings.length > 0
      ? counted(findings.length, "warning")
      : "✓ No ties, dead rules or unused modes";
  fill(byId("findings"), [html("summary", {}, title), findings.map(one)]);
  byId("findings").classList.toggle("some", findings.length > 0);
}

/** `choose` takes the part of the view that is to change. */
function showTabs(view, choose) {
  const modes = lexer.modes.map(({ name }, mode) =>
    tab(mode === view.mode, () => choose({ mode }), name),
  );
  fill(byId("modes"), lexer.modes.length > 1 ? ["Mode", modes] : []);
  const stages = lexer.modes[view.mode].stages.map(({ count, automaton }, stage) => {
    const size = [html("b", {}, count.toLocaleString("en")), count === 1 ? " state" : " states"];
    const button = tab(
      stage === view.stage,
      () => choose({ stage }),
      STAGE_NAMES[stage],
      " ",
      size,
    );
    if (!automaton) Object.assign(button, { disabled: true, title: "Too large to show" });
    return [stage > 0 ? "→" : null, button];
  });
  fill(byId("stages"), stages);
}

/** In a verbose pattern, line breaks and indentation mean nothing. */
function patternCode(text) {
  const compact = text.startsWith("(?x") ? text.replace(/\s*\n\s*/g, " ") : text;
  return html("code", {}, visible(shortened(compact, 300)));
}

function ruleDetails({ conditions, modes, change, hasCallback, captures }) {
  const modeName = (mode) => lexer.modes[mode].name;
  const details = [
    ...conditions.map(([words, pattern]) => [`${words} `, patternCode(pattern)]),
    modes.some((mode) => mode !== 0) && `in ${modes.map(modeName).join(", ")}`,
    change && (change.kind === "pop" ? "pop" : `${change.kind} ${modeName(change.mode)}`),
    captures && `groups ${captures.groups.map(([name]) => name).join(", ")}`,
    hasCallback && "callback",
  ].filter(Boolean);
  const parts = details.map((detail, index) => [index > 0 ? " · " : null, detail]);
  return parts.length > 0 ? html("span", { class: "details aside" }, parts) : null;
}

/** Lists the rules that fit the filter. A click narrows the view to one, or widens it again. */
function showRules(view, choose) {
  const filter = byId("rule-filter").value.toLowerCase();
  const fits = (...texts) => texts.some((text) => text.toLowerCase().includes(filter));
  const fitting = [...lexer.rules.entries()].filter(([, { name, pattern }]) => fits(name, pattern));
  const rows = fitting.slice(0, MOST_LISTED_RULES).map(([index, rule]) => {
    const click = () => {
      const mode = rule.modes.includes(view.mode) ? view.mode : rule.modes[0];
      choose(view.rule === index ? { rule: null } : { rule: index, mode });
    };
    return html(
      "button",
      { class: "rule", "data-rule": index, "aria-pressed": view.rule === index, click },
      chip(rule.name),
      patternCode(rule.isToken ? `"${rule.pattern}"` : rule.pattern),
      html("span", { class: "aside", title: "Priority" }, `${rule.priority}`),
      ruleDetails(rule),
    );
  });
  const section = (title, pairs) => {
    const shown = pairs.filter(([name, text]) => name !== null && fits(name, text));
    const row = ([name, text]) => html("div", { class: "rule" }, chip(name), patternCode(text));
    return shown.length > 0 ? [html("h3", {}, title), shown.map(row)] : null;
  };
  const hidden = fitting.length - rows.length;
  fill(byId("rules"), [
    rows,
    hidden > 0 ? html("h3", {}, `Filter to see the other ${hidden}`) : null,
    section("Without a pattern", [
      [lexer.fallback, "#[fallback]"],
      [lexer.eof, "#[eof]"],
    ]),
    section("Subpatterns", lexer.subpatterns),
  ]);
}
