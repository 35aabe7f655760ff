// The matching rule, over the minimal DFAs. A test holds it to `lexgen tokens`.

const [EDGE, LINE_FEED, CARRIAGE_RETURN, ASCII_WORD, UNICODE_WORD, OTHER] = [0, 1, 2, 3, 4, 5];

/** What an anchor sees in `symbol`. */
function neighbor(symbol) {
  if (symbol === undefined) return EDGE;
  if (symbol === 0x0a) return LINE_FEED;
  if (symbol === 0x0d) return CARRIAGE_RETURN;
  if (symbol < 0x80) return /\w/.test(String.fromCharCode(symbol)) ? ASCII_WORD : OTHER;
  return rangeOf(lexer.unicodeWord, symbol) ? UNICODE_WORD : OTHER;
}

/** A text and its items. Positions count symbols. */
class Scan {
  symbols = [];
  /** The offset of each position in UTF-8, and in the JavaScript string. */
  byteOffsets = [0];
  textOffsets = [0];
  /** Each has `kind` (`null` for an error), `start`, `end`, `mode`, and `rule` if one matched. */
  items = [];
  /** For each position, the modes and states from which no further match can be reached. */
  #doomed = [];

  constructor(text) {
    this.text = text;
    const encoder = new TextEncoder();
    for (const character of text) {
      const bytes = encoder.encode(character);
      const textEnd = this.textOffsets.at(-1) + character.length;
      for (const symbol of lexer.bytes ? bytes : [character.codePointAt(0)]) {
        this.symbols.push(symbol);
        this.byteOffsets.push(this.byteOffsets.at(-1) + (lexer.bytes ? 1 : bytes.length));
        this.textOffsets.push(textEnd);
      }
    }
    this.#findItems();
  }

  slice(start, end) {
    return this.text.slice(this.textOffsets[start], this.textOffsets[end]);
  }

  startState(automaton, position) {
    return automaton.starts[neighbor(this.symbols[position - 1])];
  }

  /** The states that a DFA visits from `start` until it has no move. */
  path(dfa, start) {
    const states = [];
    for (let state = this.startState(dfa, start); state !== undefined;) {
      const symbol = this.symbols[start + states.length];
      states.push(state);
      state = symbol === undefined ? undefined : dfa.next(state, symbol);
    }
    return states;
  }

  /** The rules that `state` accepts and whose conditions hold at `position`. */
  matches(dfa, state, position) {
    const holds = (accept) => {
      const { followedBy, notFollowedBy } = lexer.rules[accept[0]];
      return (
        this.#isBefore(accept, position) &&
        (followedBy === null || this.#sees(lookAheads[followedBy], position)) &&
        (notFollowedBy === null || !this.#sees(lookAheads[notFollowedBy], position))
      );
    };
    return dfa.accepts[state].filter(holds).map(([rule]) => rule);
  }

  #isBefore([, neighbors], position) {
    return ((neighbors >> neighbor(this.symbols[position])) & 1) === 1;
  }

  #sees(dfa, position) {
    for (let state = this.startState(dfa, position); state !== undefined; position++) {
      if (dfa.accepts[state].some((accept) => this.#isBefore(accept, position))) return true;
      if (position === this.symbols.length) break;
      state = dfa.next(state, this.symbols[position]);
    }
    return false;
  }

  /** The longest match, or else the extent of the error. */
  #longest(mode, start) {
    const dfa = automatonOf(mode, MINIMAL);
    let [best, beyond, position] = [null, [], start];
    // A fallback gives up one symbol at a time, so its failed scans are repeated too.
    const givesUpOne = lexer.fallback !== null;
    for (let state = this.startState(dfa, start); ; position++) {
      const key = state * lexer.modes.length + mode;
      const [rule] = this.matches(dfa, state, position);
      if (rule !== undefined) [best, beyond] = [{ rule, end: position }, []];
      else if ((best || givesUpOne) && this.#doomed[position]?.has(key)) break;
      else if (best || givesUpOne) beyond.push(key);
      if (position === this.symbols.length) break;
      state = dfa.next(state, this.symbols[position]);
      if (state === undefined) break;
    }
    const first = best ? best.end + 1 : start;
    beyond.forEach((key, index) => (this.#doomed[first + index] ??= new Set()).add(key));
    return best ?? { end: Math.max(givesUpOne ? start : position, start + 1) };
  }

  #findItems() {
    const pushes = [];
    let [mode, start] = [0, 0];
    while (start < this.symbols.length) {
      const { rule, end } = this.#longest(mode, start);
      const last = this.items.at(-1);
      if (rule !== undefined) {
        const { name, skips, change } = lexer.rules[rule];
        const item = { kind: name, skips, rule, start, end, mode };
        this.items.push(item);
        if (change?.kind === "push") pushes.push(item);
        if (change) mode = change.mode ?? pushes.pop()?.mode ?? 0;
      } else if (lexer.fallback !== null && last && last.rule === undefined) {
        last.end = end;
      } else {
        this.items.push({ kind: lexer.fallback, start, end, mode });
      }
      start = end;
    }
    const atEnd = { start, end: start, mode };
    if (pushes.length > 0) this.items.push({ kind: null, opener: pushes.at(-1), ...atEnd });
    if (lexer.eof !== null) this.items.push({ kind: lexer.eof, ...atEnd });
  }
}

/** A text with an example of many of the rules of `Main`. */
function sampleText() {
  const dfa = automatonOf(0, MINIMAL);
  const words = new Map();
  for (const [state, text] of dfa.examples()) {
    const [rule] = dfa.rulesOf(state);
    const isPlain = rule !== undefined && !lexer.rules[rule].skips && !lexer.rules[rule].change;
    if (isPlain && text.length <= 30 && !words.has(rule)) words.set(rule, text);
  }
  const ordered = [...words].sort((a, b) => a[0] - b[0]).map(([, text]) => text);
  const stride = Math.ceil(ordered.length / 24);
  const chosen = ordered.filter((_, index) => index < 4 || index % stride === 0);
  const isClean = ({ items }) =>
    items.length >= chosen.length && items.every(({ kind }) => kind !== null);
  const texts = [" ", "\n", ""].map((gap) => chosen.join(gap));
  return texts.find((text) => isClean(new Scan(text))) ?? chosen.at(-1) ?? "";
}
