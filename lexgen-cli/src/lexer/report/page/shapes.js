// The sizes and the SVG of states and edges.

const [RADIUS, LOOP_HEIGHT, STUB_HEIGHT, STUB_WIDTH, ENTRY_LENGTH] = [17, 20, 19, 26, 14];
const [LONGEST_LABEL, LONGEST_NAME, MOST_STUBS] = [28, 20, 4];

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.body).getPropertyValue("--mono")}`;
const widthOf = (text) => ruler.measureText(text).width;

/** Sizes for the layout. `nameOf` gives what a state says beside its number, if anything. */
function measurer(automaton, nameOf) {
  return {
    label(edge) {
      const text = shortened(edge.text, LONGEST_LABEL);
      return { text, width: widthOf(text) + 9, above: 9, below: 9 };
    },
    state({ state, loop, stubs }) {
      const name = shortened(nameOf(state), LONGEST_NAME);
      const inside = (widthOf(name ? `q${state} ${name}` : `q${state}`) * 11) / 12;
      const bodyWidth = Math.max(2 * RADIUS, inside + (name ? 22 : 8));
      const isStart = automaton.starts.includes(state);
      const width = largest([
        bodyWidth + (isStart ? 2 * ENTRY_LENGTH : 0),
        loop?.label.width ?? 0,
        Math.min(stubs.length, MOST_STUBS) * STUB_WIDTH,
      ]);
      const above = RADIUS + (loop ? LOOP_HEIGHT + 19 : 0);
      const below = RADIUS + (stubs.length > 0 ? STUB_HEIGHT : 0);
      return { name, bodyWidth, isStart, width, above, below };
    },
  };
}

function drawState(node, kind) {
  const { x, y, state, name, bodyWidth } = node;
  const pill = (className, grow) => {
    const [width, height] = [bodyWidth + 2 * grow, 2 * (RADIUS + grow)];
    return svg("rect", {
      class: className,
      x: -width / 2,
      y: -height / 2,
      width,
      height,
      rx: height / 2,
    });
  };
  const entry = `M${-bodyWidth / 2 - ENTRY_LENGTH} 0h${ENTRY_LENGTH - 1}`;
  const farSize = Math.min(21, (12 * (bodyWidth - 12)) / widthOf(name || " "));
  const color = kind === undefined ? { class: "state" } : colorOf(kind, "state");
  return svg(
    "g",
    { ...color, transform: `translate(${x} ${y})`, "data-state": state },
    node.isStart ? svg("path", { class: "entry", d: entry }) : null,
    pill("halo", 8),
    pill("body", 0),
    kind === undefined ? null : pill("ring", -3),
    svg("text", { class: "near" }, `q${state}`, name ? svg("tspan", {}, ` ${name}`) : null),
    name ? svg("text", { class: "far", style: `font-size: ${farSize}px` }, name) : null,
  );
}

/** The point on the outline of `node` at which an edge to or from `other` meets it. */
function port(node, other) {
  const side = Math.sign(other.x - node.x);
  const angle = clamp(Math.atan2(other.y - node.y, Math.abs(other.x - node.x)) * 0.8, -1, 1);
  const [dx, dy] = [side * Math.cos(angle), Math.sin(angle)];
  const center = node.x + side * (node.bodyWidth / 2 - RADIUS);
  return { x: center + dx * (RADIUS + 1), y: node.y + dy * (RADIUS + 1), dx, dy };
}

/** A curve that runs level through each of the edge's points. */
function linePath({ source, target, points }) {
  const side = Math.sign(target.x - source.x);
  const level = (box, end) => {
    const half = Math.max(box.width / 2, box.room / 2 - 24);
    return { x: box.x + end * side * half, y: box.y, dx: side, dy: 0 };
  };
  const inner = points.slice(1, -1).flatMap((box) => [level(box, -1), level(box, 1)]);
  const end = port(target, inner.at(-1));
  const stops = [port(source, inner[0]), ...inner, { ...end, dx: -end.dx, dy: -end.dy }];
  const curves = stops.slice(1).map((to, index) => {
    const from = stops[index];
    const pull = Math.abs(to.x - from.x) / 2;
    const [first, second] = [
      [from, pull],
      [to, -pull],
    ].map(([{ x, y, dx, dy }, length]) => {
      return `${x + dx * length} ${y + dy * length}`;
    });
    return `C${first} ${second} ${to.x} ${to.y}`;
  });
  return `M${stops[0].x} ${stops[0].y}${curves.join("")}`;
}

function drawStub({ source, to }, index) {
  const count = Math.min(source.stubs.length, MOST_STUBS);
  const [x, y] = [source.x + (index - (count - 1) / 2) * STUB_WIDTH, source.y + RADIUS];
  const text = index === MOST_STUBS - 1 && source.stubs.length > count ? "…" : `q${to}`;
  return [
    svg("path", { d: `M${(x + source.x) / 2} ${y}L${x} ${y + 10}` }),
    svg("text", { x, y: y + 15 }, text),
  ];
}

function drawLabel({ x, y, width, text }) {
  return [
    svg("rect", { x: x - width / 2, y: y - 9, width, height: 18, rx: 5 }),
    svg("text", { x, y: y - 1, class: text.length === 1 ? "symbol" : "" }, text),
  ];
}

function drawEdge(edge) {
  const { source, label } = edge;
  const group = (...parts) => {
    const kind = edge.isFolded ? "folded" : edge.isLambda ? "lambda" : "";
    return svg(
      "g",
      { class: `edge ${kind}` },
      svg("title", {}, `${edge.text} → q${edge.to}`),
      parts,
    );
  };
  if (edge.isFolded) {
    const index = source.stubs.indexOf(edge);
    return group(index < MOST_STUBS ? drawStub(edge, index) : null);
  }
  if (edge !== source.loop) return group(svg("path", { d: linePath(edge) }), drawLabel(label));
  const [x, y, rise] = [source.x, source.y - RADIUS + 1, LOOP_HEIGHT * 1.3];
  const d = `M${x - 7} ${y}C${x - 20} ${y - rise} ${x + 20} ${y - rise} ${x + 7} ${y - 1}`;
  return group(svg("path", { d }), drawLabel({ ...label, x, y: y - LOOP_HEIGHT - 10 }));
}
