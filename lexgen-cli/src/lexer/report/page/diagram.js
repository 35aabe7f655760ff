// The state diagram.

const [MOST_TIP_MOVES, MOST_CAPTION_RULES] = [12, 5];

class Diagram {
  viewport = new Viewport(byId("frame"), byId("scene"));
  #automaton;
  /** Each state's copies, and each edge by its ends. Both have an `element`. */
  #nodes = new Map();
  #edges = new Map();

  /** `onChoose` hears of a click on a state. */
  constructor(onChoose) {
    const stateAt = (event) => Number(event.target.closest(".state")?.dataset.state);
    byId("diagram").addEventListener("pointerover", (event) => this.#point(stateAt(event), event));
    byId("diagram").addEventListener("pointerleave", () => this.#point(NaN));
    byId("diagram").addEventListener(
      "click",
      (event) => stateAt(event) >= 0 && onChoose(stateAt(event)),
    );
  }

  /** Draws `states`, and gives sentences about how to read the result. */
  show(automaton, states) {
    this.#automaton = automaton;
    const texts = automaton.acceptTexts;
    const acceptors = groupBy(states, (state) => texts[state]);
    const isCommon = (text) => states.length > SMALL_DIAGRAM && acceptors.get(text).length > COMMON;
    const namesOf = (state) => automaton.namesOf(state);
    const isNamed = (state) => !isCommon(texts[state]) || acceptors.get(texts[state])[0] === state;
    const measure = measurer(automaton, (state) =>
      isNamed(state) ? namesOf(state).join(", ") : "",
    );
    const { width, height } = this.viewport.size;
    const plan = planDiagram(automaton, states, measure, width / Math.max(height, 1) || 1.6);

    const isAlone = plan.clusters.length === 1;
    const groups = plan.clusters.map(({ x, y, width, height, nodes, edges }) => {
      for (const edge of edges) edge.element = drawEdge(edge);
      for (const node of nodes) {
        node.element = drawState(node, namesOf(node.state)[0]);
        node.place = { x: x + CLUSTER_PADDING + node.x, y: y + CLUSTER_PADDING + node.y };
      }
      const transform = `translate(${x + CLUSTER_PADDING} ${y + CLUSTER_PADDING})`;
      return [
        isAlone ? null : svg("rect", { class: "cluster", x, y, width, height, rx: 10 }),
        svg(
          "g",
          { transform },
          [...edges, ...nodes].map((part) => part.element),
        ),
      ];
    });
    fill(byId("scene"), groups);
    this.#nodes = groupBy(
      plan.clusters.flatMap((item) => item.nodes),
      (node) => node.state,
    );
    this.#edges = new Map(plan.edges.map((edge) => [`${edge.from} ${edge.to}`, edge]));
    this.viewport.open(plan, this.#nodes.get(states[0])?.[0].place);

    const common = [...acceptors]
      .filter(([text]) => text && isCommon(text))
      .slice(0, MOST_CAPTION_RULES)
      .map(([, [state]]) => [" ", chip(namesOf(state)[0])]);
    const isCut = plan.shown.length < states.length;
    return [
      isCut
        ? `Only the first ${plan.shown.length} of ${counted(states.length, "state")} are drawn. `
        : null,
      isAlone ? null : "Each box is one branch from the start. ",
      plan.edges.some((edge) => edge.isFolded)
        ? "A stub moves to the state named under it. "
        : null,
      common.length > 0 ? ["Coloured states with no name accept", common, ". "] : null,
    ];
  }

  /** Lights a run: `steps` as `Automaton.run` gives them, and the edges of its first move. */
  light(steps, follows, firstEdges) {
    const find = ({ from, to }) => this.#edges.get(`${from} ${to}`) ?? [];
    const taken = [...new Set(steps.flatMap((step) => step.edges).flatMap(find))];
    // Of the copies of a start state, only those in the branches that the run takes.
    const sources = new Set([...taken, ...firstEdges.flatMap(find)].map((edge) => edge.source));
    const copies = (state) => {
      const all = this.#nodes.get(state) ?? [];
      return all.some((node) => sources.has(node)) ? all.filter((node) => sources.has(node)) : all;
    };
    const current = steps.at(-1)?.states.flatMap(copies) ?? [];
    const visited = [...new Set(steps.flatMap((step) => step.states))].flatMap(copies);
    const elements = (parts) => parts.map((part) => part.element);
    mark(byId("scene"), "taken", elements(taken));
    mark(byId("scene"), "visited", elements(visited));
    mark(byId("scene"), "current", elements(current));
    if (follows && current.length > 0) this.viewport.reveal(current.at(-1).place);
  }

  reveal(state) {
    const [node] = this.#nodes.get(state) ?? [];
    if (node) this.viewport.reveal(node.place);
    this.#lightEdgesOf(state);
  }

  #lightEdgesOf(state) {
    const touching = [...this.#edges.values()].filter(
      ({ from, to }) => from === state || to === state,
    );
    mark(
      byId("scene"),
      "pointed",
      touching.map((edge) => edge.element),
    );
  }

  #point(state, event) {
    const tip = byId("tip");
    this.#lightEdgesOf(state);
    tip.hidden = Number.isNaN(state);
    if (tip.hidden) return;
    const { left, width } = this.viewport.size;
    tip.classList.toggle("right", event.clientX < left + width / 2);
    const [edges, accepts] = [this.#automaton.edgesOf(state), this.#automaton.acceptTexts[state]];
    const line = ({ text, to }) => html("div", {}, `${shortened(text, 80)} → q${to}`);
    fill(tip, [
      html("b", {}, `q${state}`),
      accepts ? ` accepts ${shortened(accepts, 200)}` : null,
      edges.slice(0, MOST_TIP_MOVES).map(line),
      edges.length > MOST_TIP_MOVES ? `and ${edges.length - MOST_TIP_MOVES} more` : null,
      edges.length === 0 ? html("div", {}, "no moves") : null,
    ]);
  }
}
