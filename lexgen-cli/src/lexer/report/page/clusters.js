// What to draw, and where. A large lexer is a start state with many branches, most of which can
// fall into a few common states such as "identifier". Drawn as one graph that is a hairball. So
// edges into common states are folded to stubs, each branch gets a copy of the start state, and the
// branches are packed to the shape of the panel.

const MOST_DRAWN_STATES = 1500;
const MOST_DRAWN_EDGES = 6000;
/** Up to this many states, the diagram is one graph with nothing folded. */
const SMALL_DIAGRAM = 12;
/** A state that more states than this move to, or a rule that more accept, is common. */
const COMMON = 7;
/** An edge across more columns than this is folded too. */
const LONGEST_EDGE = 40;
const [CLUSTER_PADDING, CLUSTER_GAP, TIGHT_GAP, WIDE_GAP] = [10, 8, 8, 22];

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

/** As many of `states` as can be drawn, and the edges among them. */
function drawable(automaton, states) {
  let room = MOST_DRAWN_EDGES;
  const wanted = new Set(states);
  const edgesOf = (state) => automaton.edgesOf(state).filter((edge) => wanted.has(edge.to));
  const first = states.slice(0, MOST_DRAWN_STATES);
  const shown = new Set(
    first.filter((state, index) => (room -= edgesOf(state).length) >= 0 || index < 50),
  );
  return [[...shown], [...shown].flatMap(edgesOf).filter((edge) => shown.has(edge.to))];
}

/** Sets `isFolded` on the edges into common states, except the one by which each is first reached. */
function foldCommon(edges) {
  for (const entering of groupBy(edges, (edge) => edge.to).values()) {
    const others = entering.filter((edge) => edge.from !== edge.to);
    if (others.length > COMMON) for (const edge of others.slice(1)) edge.isFolded = true;
  }
}

/** Groups the edges by the branch that they are in. Start states join no branches. */
function branches(edges, starts) {
  const parents = new Map();
  const root = (state) => {
    while (parents.has(state)) state = parents.get(state);
    return state;
  };
  for (const { from, to, isFolded } of edges) {
    const joins = !isFolded && !starts.has(from) && !starts.has(to) && root(from) !== root(to);
    if (joins) parents.set(root(to), root(from));
  }
  const inner = ({ from, to, isFolded }) => (starts.has(from) && !isFolded ? to : from);
  return [...groupBy(edges, (edge) => root(inner(edge))).values()];
}

/** One laid-out graph. `measure` gives the sizes of states and labels. */
function cluster(states, edges, measure, gap) {
  const ends = edges.flatMap((edge) => (edge.isFolded ? [edge.from] : [edge.from, edge.to]));
  const members = [...new Set([...states, ...ends])].sort((a, b) => a - b);
  const nodes = new Map(members.map((state) => [state, { state, stubs: [] }]));
  for (const edge of edges) [edge.source, edge.target] = [nodes.get(edge.from), nodes.get(edge.to)];
  const isLine = (edge) => !edge.isFolded && edge.from !== edge.to;
  assignColumns([...nodes.values()], edges.filter(isLine));
  for (const edge of edges) {
    edge.isFolded ||= Math.abs(edge.source.column - edge.target.column) > LONGEST_EDGE;
    if (edge.isFolded) edge.source.stubs.push(edge);
    else edge.label = measure.label(edge);
    if (edge.from === edge.to) edge.source.loop = edge;
  }
  for (const node of nodes.values()) Object.assign(node, measure.state(node));
  const { width, height } = layOut([...nodes.values()], edges.filter(isLine), gap);
  const padding = 2 * CLUSTER_PADDING;
  return { nodes: [...nodes.values()], edges, width: width + padding, height: height + padding };
}

/** Drops each cluster, widest first, at the highest place where it fits within `width`. */
function packInto(clusters, width) {
  let skyline = [{ x: 0, y: 0 }];
  for (const item of clusters) {
    const span = item.width + CLUSTER_GAP;
    const under = (x) => skyline.filter((step) => step.x >= x && step.x < x + span);
    const places = skyline
      .filter(({ x }) => x === 0 || x + item.width <= width)
      .map(({ x }) => ({ x, y: largest(under(x).map((step) => step.y)) }));
    const { x, y } = places.reduce((best, place) => (place.y < best.y ? place : best));
    skyline = [
      ...skyline.filter((step) => step.x < x),
      { x, y: y + item.height + CLUSTER_GAP },
      { x: x + span, y: skyline.findLast((step) => step.x <= x + span).y },
      ...skyline.filter((step) => step.x > x + span),
    ];
    [item.x, item.y] = [x, y];
  }
  return {
    width: largest(clusters.map((item) => item.x + item.width)),
    height: largest(clusters.map((item) => item.y + item.height)),
  };
}

function pack(clusters, aspect) {
  clusters.sort((a, b) => b.width * (b.height + 400) - a.width * (a.height + 400));
  const area = clusters.reduce((sum, item) => sum + item.width * item.height, 0);
  const tries = clusters.length > 150 ? 2 : 16;
  const options = Array.from({ length: tries }, (_, index) => {
    const limit = Math.sqrt(area * aspect) * (1 + (index + 1) / tries / 2);
    const { width, height } = packInto(clusters, limit);
    return { limit, size: Math.max(width / aspect, height) };
  });
  return packInto(clusters, options.reduce((a, b) => (b.size < a.size ? b : a)).limit);
}

/** The clusters that show `states`, placed to fill a panel of this `aspect`, and their extent. */
function planDiagram(automaton, states, measure, aspect) {
  const [shown, edges] = drawable(automaton, states);
  const isSmall = shown.length <= SMALL_DIAGRAM;
  if (!isSmall) foldCommon(edges);
  const groups = isSmall ? [] : branches(edges, new Set(automaton.starts));
  const clusters =
    groups.length > 0
      ? groups.map((group) => cluster([], group, measure, TIGHT_GAP))
      : [cluster(shown, edges, measure, WIDE_GAP)];
  return { clusters, shown, edges, ...pack(clusters, aspect) };
}
