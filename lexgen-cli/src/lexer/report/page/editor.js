// The text box, with its colours and its reading head.

/** The rest of a longer text is scanned, but not coloured. */
const MOST_COLORED_ITEMS = 20000;

function showTokens(scan) {
  const items = scan.items.slice(0, MOST_COLORED_ITEMS);
  const spans = items.map(({ kind, skips, start, end }) => {
    const data = { "data-start": scan.byteOffsets[start], "data-end": scan.byteOffsets[end] };
    if (!skips && kind !== null) data["data-kind"] = kind;
    return html("span", { ...colorOf(skips ? "skip" : kind), ...data }, scan.slice(start, end));
  });
  fill(byId("tokens"), [spans, scan.slice(items.at(-1)?.end ?? 0, scan.symbols.length)]);

  const errors = scan.items.filter((item) => item.kind === null).length;
  const tokens = scan.items.filter((item) => item.kind !== null && !item.skips).length;
  const failures = errors > 0 ? [" ", chip(null, counted(errors, "error"))] : null;
  fill(byId("token-count"), [counted(tokens, "token"), failures]);
}

/** Underlines what has been read since `start`, and frames the symbol at `position`. */
function showProgress(scan, start, position, scrolls) {
  const next = scan.slice(position, Math.min(position + 1, scan.symbols.length));
  const ahead = html("span", { class: next === "" || next === "\n" ? "" : "ahead" }, next);
  fill(byId("progress"), [
    scan.slice(0, start),
    html("span", { class: "read" }, scan.slice(start, position)),
    ahead,
    scan.text.slice(scan.textOffsets[position] + next.length),
  ]);
  if (scrolls) scrollInside(byId("editor"), ahead);
}
