// The lexer's automata, and the colours of its tokens.

const lexer = data;
const [NFA, SUBSET, MINIMAL] = [0, 1, 2];
const ruleNames = lexer.rules.map((rule) => rule.name);

// Steps of the golden angle keep neighbours apart. Red is left for errors.
for (const name of [...ruleNames, lexer.fallback, lexer.eof]) {
  if (name !== "skip" && name !== "otherwise" && !hues.has(name)) hues.set(name, 50 + ((200 + hues.size * 116.5) % 305));
}

for (const stage of lexer.modes.flatMap((mode) => mode.stages)) {
  stage.automaton &&= new Automaton(stage.automaton, ruleNames);
}
const lookAheads = lexer.lookAheads.map((automaton) => new Automaton(automaton, ruleNames));
const automatonOf = (mode, stage) => lexer.modes[mode].stages[stage].automaton;
