// Lays out a connected graph from left to right, in the manner of Sugiyama: states take the even
// columns, and an edge has a point in each column that it crosses, one of which holds its label.
//
// A box has `width`, and `above` and `below` for its extent around its centre. It gets `x` and `y`.

const SWEEPS = 8;
/** The room that an arrowhead takes after a label. */
const ARROW_GAP = 6;

/** Gives each node an even `column`, such that only the edges that close a cycle point left. */
function assignColumns(nodes, edges) {
  const leaving = new Map(nodes.map((node) => [node, []]));
  for (const edge of edges) leaving.get(edge.source).push(edge);
  const [seen, finished] = [new Set(), []];
  for (const root of nodes) {
    const stack = seen.has(root) ? [] : [[root, leaving.get(root).values()]];
    seen.add(root);
    while (stack.length > 0) {
      const target = stack.at(-1)[1].next().value?.target;
      if (!target) finished.push(stack.pop()[0]);
      else if (!seen.has(target)) stack.push([target, leaving.get(target).values()]);
      if (target) seen.add(target);
    }
  }
  const order = new Map(finished.reverse().map((node, index) => [node, index]));
  for (const node of nodes) node.column = 0;
  for (const node of finished) {
    for (const { target } of leaving.get(node)) {
      if (order.get(target) > order.get(node)) {
        target.column = Math.max(target.column, node.column + 2);
      }
    }
  }
}

/** Gives `edge` its `points`, from its source to its target, and links them to their neighbours. */
function route(edge, columns) {
  const isBackward = edge.source.column > edge.target.column;
  const [left, right] = isBackward ? [edge.target, edge.source] : [edge.source, edge.target];
  const labelColumn = isBackward ? right.column - 1 : left.column + 1;
  const chain = [left];
  for (let column = left.column + 1; column < right.column; column++) {
    const box = column === labelColumn ? edge.label : { width: 0, above: 0, below: 0 };
    chain.push(Object.assign(box, { lefts: [], rights: [] }));
    columns[column].push(box);
  }
  chain.push(right);
  for (let index = 1; index < chain.length; index++) {
    chain[index].lefts.push(chain[index - 1]);
    chain[index - 1].rights.push(chain[index]);
  }
  edge.points = isBackward ? chain.reverse() : chain;
}

const meanY = (boxes, otherwise) =>
  boxes.length > 0 ? boxes.reduce((sum, box) => sum + box.y, 0) / boxes.length : otherwise;

/** Puts boxes as near their `wanted` heights as their order allows, by pooling those that collide. */
function stack(boxes, gap) {
  const pools = [];
  let offset = 0;
  for (const box of boxes) {
    box.offset = offset + box.above;
    offset = box.offset + box.below + gap;
    const pool = { sum: box.wanted - box.offset, size: 1 };
    while (pools.length > 0 && pools.at(-1).sum / pools.at(-1).size > pool.sum / pool.size) {
      const { sum, size } = pools.pop();
      [pool.sum, pool.size] = [pool.sum + sum, pool.size + size];
    }
    pools.push(pool);
  }
  const tops = pools.flatMap(({ sum, size }) => Array(size).fill(sum / size));
  boxes.forEach((box, index) => (box.y = tops[index] + box.offset));
}

/** Pulls each column towards its neighbours on one `side`. Sorting by the pull untangles edges. */
function sweep(columns, side, sorts, gap) {
  for (const boxes of side === "lefts" ? columns : [...columns].reverse()) {
    for (const box of boxes) box.wanted = meanY(box[side], box.y ?? 0);
    if (sorts) boxes.sort((a, b) => a.wanted - b.wanted);
    stack(boxes, gap);
  }
}

/** Places the nodes, which have their columns, and the edges. It gives the size of the whole. */
function layOut(nodes, edges, gap) {
  const columns = Array.from({ length: largest(nodes.map((node) => node.column)) + 1 }, () => []);
  for (const node of nodes)
    columns[node.column].push(Object.assign(node, { lefts: [], rights: [] }));
  for (const edge of edges) route(edge, columns);
  for (let round = 0; round < SWEEPS; round++) {
    sweep(columns, "lefts", round <= SWEEPS / 2, gap);
    sweep(columns, "rights", round < SWEEPS / 2, gap);
  }
  sweep(columns, "lefts", false, gap);
  // A label reads best level with the state that it leads to.
  sweep(
    columns.filter((_, index) => index % 2 === 1),
    "rights",
    false,
    gap,
  );

  const boxes = columns.flat();
  const top = largest(
    boxes.map((box) => box.above - box.y),
    -Infinity,
  );
  let left = 0;
  for (const [index, column] of columns.entries()) {
    // An edge that climbs far needs room to bend.
    const climb = largest(
      column.flatMap((box) => box.lefts.map((to) => Math.abs(to.y - top - box.y))),
    );
    left += Math.min(climb / 3, 70);
    const width = largest(column.map((box) => box.width));
    for (const box of column) [box.x, box.y, box.room] = [left + width / 2, box.y + top, width];
    left += width + gap + (index % 2) * ARROW_GAP;
  }
  return { width: left - gap, height: largest(boxes.map((box) => box.y + box.below)) };
}
