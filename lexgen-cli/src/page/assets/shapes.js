// The SVG of states and edges, which come with their places and sizes.

const { radius: RADIUS, entry: ENTRY_LENGTH, stubWidth: STUB_WIDTH, stubs: MOST_STUBS } = data.sizes;

/** `kind` is the token that colours the state, if any. */
function drawState(node, kind) {
  const { x, y, state, title, name, far, bodyWidth } = node;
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
  const farSize = Math.min(21, (bodyWidth - 8) / (0.61 * [...far].length));
  const color = kind === undefined ? { class: "state" } : colorOf(kind, "state");
  return svg(
    "g",
    { ...color, transform: `translate(${x} ${y})`, "data-state": state },
    node.isStart ? svg("path", { class: "entry", d: entry }) : null,
    pill("halo", 8),
    pill("body", 0),
    node.accepts ? pill("ring", -3) : null,
    svg("text", { class: "near" }, title, name ? svg("tspan", {}, ` ${name}`) : null),
    far ? svg("text", { class: "far", style: `font-size: ${farSize}px` }, far) : null,
  );
}

function drawStub({ source, targetName }, index) {
  const count = Math.min(source.stubs.length, MOST_STUBS);
  const [x, y] = [source.x + (index - (count - 1) / 2) * STUB_WIDTH, source.y + RADIUS];
  const text = index === MOST_STUBS - 1 && source.stubs.length > count ? "…" : shortened(targetName, 5);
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
      svg("title", {}, `${edge.text} → ${edge.targetName}`),
      parts,
    );
  };
  if (edge.isFolded) {
    const index = source.stubs.indexOf(edge);
    return group(index < MOST_STUBS ? drawStub(edge, index) : null);
  }
  return group(svg("path", { d: edge.path }), drawLabel(label));
}
