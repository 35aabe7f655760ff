// Ties the panels together.

/** Which automaton is shown, and the rule that it is narrowed to, if any. */
const view = { mode: 0, stage: MINIMAL, rule: null };
const diagram = new Diagram((state) => table.light([state]));
const table = new TransitionTable((state) => {
  diagram.reveal(state);
  table.light([state]);
});
let trace;
const player = new Player(
  () => {
    if (trace.isAtEnd) trace.goTo(0, 0);
    showTrace({ follows: true, scrolls: true });
  },
  () => {
    const goesOn = !trace.isAtEnd;
    if (goesOn) move("nextStep");
    return goesOn;
  },
);

function changeView(change) {
  Object.assign(view, change);
  if (!lexer.rules[view.rule]?.modes.includes(view.mode)) view.rule = null;
  if (!automatonOf(view.mode, view.stage)) view.stage = MINIMAL;
  const { automaton, isRunnable } = lexer.modes[view.mode].stages[view.stage];
  const states = view.rule === null ? automaton.states : automaton.statesOfRule(view.rule);

  showTabs(view, choose);
  for (const row of byId("rules").querySelectorAll("button")) {
    row.setAttribute("aria-pressed", row.dataset.rule === `${view.rule}`);
  }
  byId("narrowed").hidden = view.rule === null;
  byId("narrowed").textContent = `Only ${lexer.rules[view.rule]?.name}  ✕`;
  const narrowed = automaton.ruleViews[view.rule];
  // The table comes first, since the diagram gets the room that is left.
  table.show(automaton, states);
  fill(byId("caption"), [
    states.length === 0 ? "No state accepts this rule, so it never wins. " : null,
    isRunnable ? null : "Steps are not shown on an NFA with anchors. ",
    narrowed || view.rule === null ? null : "Only the table is narrowed, in a lexer this large. ",
    diagram.show(automaton, narrowed ?? automaton.view, (narrowed ? states : automaton.states).length),
  ]);
}

function lightRun(follows) {
  const { automaton, isRunnable } = lexer.modes[view.mode].stages[view.stage];
  const applies = isRunnable && (trace.item?.mode ?? 0) === view.mode;
  const { steps, firstEdges } = applies ? trace.runOn(automaton) : { steps: [], firstEdges: [] };
  fill(byId("story"), trace.story(steps));
  diagram.light(steps, follows, firstEdges);
  table.light(steps.at(-1)?.states ?? [], applies ? trace.scan.symbols[trace.position] : undefined);
}

function choose(change) {
  changeView(change);
  lightRun(false);
}

function showTrace({ follows, scrolls }) {
  const { mode, start } = trace.item ?? { mode: 0, start: 0 };
  if (mode !== view.mode) changeView({ mode });
  showProgress(trace.scan, start, trace.position, scrolls);
  for (const id of ["previous-token", "previous-step"]) byId(id).disabled = trace.isAtStart;
  for (const id of ["next-token", "next-step"]) byId(id).disabled = trace.isAtEnd;
  lightRun(byId("follow").checked && follows);
}

function scanText() {
  const scan = new Scan(byId("text").value);
  showTokens(scan);
  trace = new Trace(scan);
}

function move(method) {
  trace[method]();
  showTrace({ follows: true, scrolls: true });
}

function followCaret() {
  player.pause();
  trace.goToOffset(byId("text").selectionEnd);
  showTrace({ follows: true, scrolls: false });
}

const MOVES = {
  "previous-token": "previousToken",
  "previous-step": "previousStep",
  "next-step": "nextStep",
  "next-token": "nextToken",
};
const clicks = {
  narrowed: () => choose({ rule: null }),
  text: followCaret,
};
for (const [id, method] of Object.entries(MOVES)) {
  clicks[id] = () => {
    player.pause();
    move(method);
  };
}
for (const [id, action] of Object.entries(clicks)) byId(id).addEventListener("click", action);

byId("rule-filter").addEventListener("input", () => showRules(view, choose));
byId("text").addEventListener("input", () => {
  scanText();
  followCaret();
});
byId("text").addEventListener(
  "keyup",
  ({ key }) => /^(Arrow|Home|End|Page)/.test(key) && followCaret(),
);
onArrowKeys((direction, isShifted) => clicks[`${direction}-${isShifted ? "token" : "step"}`]());

showIdentity();
showFindings();
showRules(view, choose);
changeView({});
byId("text").value = lexer.sample ?? sampleText();
scanText();
showTrace({ follows: "now", scrolls: false });
