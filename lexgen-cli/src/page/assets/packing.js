// Packs the branches of a diagram to the shape of the panel.

const [CLUSTER_PADDING, CLUSTER_GAP] = [10, 8];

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

/** Gives each cluster its `x` and `y` in a panel of this `aspect`, and the whole its size. */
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
