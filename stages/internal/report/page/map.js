const mapMargin = 22;
const maxLabels = 40;

/** Places on a plane with y pointing down, by number; undefined without coordinates. */
function project() {
  const points = content.places.map(([, x, y]) => (x === undefined || y === undefined ? undefined : /** @type {Point} */ ([x, -y])));
  const known = points.flatMap((point) => (point ? [point] : []));
  if (content.geographic) {
    const span = (/** @type {number[]} */ values) => extent(values)[1] - extent(values)[0];
    const eastward = (/** @type {number} */ x) => (x < 0 ? x + 360 : x);
    const pacific = span(known.map(([x]) => eastward(x))) < span(known.map(([x]) => x)) / 2;
    const [north, south] = extent(known.map(([, y]) => y));
    const squeeze = Math.max(0.2, Math.cos(((north + south) / 2) * (Math.PI / 180)));
    for (const point of known) point[0] = (pacific ? eastward(point[0]) : point[0]) * squeeze;
  }
  return { points, xs: extent(known.map(([x]) => x)), ys: extent(known.map(([, y]) => y)), drawable: known.length > 1 };
}

const plane = project();

/** @param {Detail | undefined} detail */
function flowMap(detail) {
  if (!plane.drawable) return false;
  const { backdrop } = content;
  /** @type {[style: string, label: string, list: List | undefined][]} */
  const kinds = [["lost", "lost flow", detail?.lost], ["gained", "gained flow", detail?.gained],
    ["limit", "at its throughput", detail?.depots], ["fault", "unmet demand", detail?.unmet], ["fault", "in the diagnosis", detail?.diagnosis]];
  const layers = kinds.flatMap(([style, label, list]) => (list?.items ? [{ style, label, items: list.items }] : []));
  const shown = backdrop.items.length < backdrop.count ? ` (${number(backdrop.items.length)} large ones of ${number(backdrop.count)})` : "";
  const keys = [...(backdrop.items.length ? [{ style: "flow", label: `flows in ${backdrop.scenario}${shown}` }] : []), ...layers];
  return html("div", { class: "map" }, figure((width) => drawMap(layers, width)), legend(keys.map(({ style, label }) => [style, label])));
}

/** @param {{style: string, items: Item[]}[]} layers @param {number} width */
function drawMap(layers, width) {
  const { points, xs, ys } = plane, wide = xs[1] - xs[0], tall = ys[1] - ys[0];
  const scale = wide || tall ? Math.min((width - 2 * mapMargin) / wide, (440 - 2 * mapMargin) / tall) : 0;
  const height = Math.max(140, tall * scale + 2 * mapMargin);
  const at = points.map((p) => p && /** @type {Point} */ ([(width - wide * scale) / 2 + (p[0] - xs[0]) * scale, (height - tall * scale) / 2 + (p[1] - ys[0]) * scale]));
  const flows = content.backdrop.items, crowded = flows.length > 300;
  const size = (/** @type {Item} */ item) => Math.abs(item.value ?? item.flow ?? 0);
  const heaviest = extent([...flows, ...layers.flatMap((layer) => layer.items.filter((item) => item.arc && !item.role))].map(size))[1];
  const weight = (/** @type {Item} */ item) => Math.sqrt(size(item) / heaviest);
  const marked = layers.flatMap((layer) => layer.items.flatMap((item) => item.at)).reverse();
  return svg("svg", { width, height, role: "img", "aria-label": "Map of flows" },
    svg("g", { class: "flow" }, ...flows.map((item) => lane(item, at, crowded ? 0.4 + 2.5 * weight(item) : 0.8 + 6 * weight(item), 0))),
    svg("g", { class: "places" }, ...at.map((p, place) => p && svg("circle", { cx: p[0], cy: p[1], r: at.length > 200 ? 1.2 : 2.6 }, svg("title", {}, content.places[place][0])))),
    ...layers.map(({ style, items }) => svg("g", { class: style }, ...items.map((item) =>
      item.at.length === 1 ? ring(item, at) : lane(item, at, item.role ? 3 : 1.5 + 5 * weight(item), style === "lost" ? -0.1 : 0.1)))),
    ...labels(at.length > 200 ? marked : [...marked, ...at.keys()], at, width));
}

/** @param {Item} item @param {(Point | undefined)[]} at */
function ring(item, at) {
  const point = at[item.at[0]];
  return point && svg("circle", { class: "ring", cx: point[0], cy: point[1], r: 7 }, svg("title", {}, `${itemName(item)}: ${number(item.value)}`));
}

/** A bent lane stands clear of the straight backdrop, and has an arrow halfway.
 * @param {Item} item @param {(Point | undefined)[]} at @param {number} thickness @param {number} bend */
function lane(item, at, thickness, bend) {
  const from = at[item.at[0]], to = at[item.at[1]];
  if (!from || !to) return undefined;
  const dx = to[0] - from[0], dy = to[1] - from[1], side = 3 + thickness;
  if (!dx && !dy) return bend ? ring(item, at) : undefined;
  const beside = (/** @type {number} */ by) => [from[0] + dx / 2 - dy * by, from[1] + dy / 2 + dx * by];
  return svg("g", {}, svg("title", {}, `${itemName(item)}: ${number(item.value ?? item.flow)}`),
    svg("path", { d: `M${from}Q${beside(bend)} ${to}`, "stroke-width": thickness }),
    bend !== 0 && Math.hypot(dx, dy) > 3 * side && svg("polygon", {
      points: `${side},0 ${-side / 2},${side * 0.8} ${-side / 2},${-side * 0.8}`,
      transform: `translate(${beside(bend / 2)}) rotate(${(Math.atan2(dy, dx) * 180) / Math.PI})`,
    }));
}

/** Names places in the order given, above or below, wherever no earlier name is in the way.
 * @param {number[]} places @param {(Point | undefined)[]} at @param {number} width */
function labels(places, at, width) {
  /** @type {{x: number, y: number, half: number, text: string}[]} */
  const placed = [];
  for (const place of new Set(places)) {
    const point = at[place], name = [...content.places[place][0]];
    if (!point || placed.length === maxLabels) continue;
    const text = name.length > 24 ? `${name.slice(0, 23).join("")}…` : name.join(""), half = 3.1 * text.length + 2;
    const x = Math.max(half, Math.min(width - half, point[0]));
    const y = [point[1] - 9, point[1] + 17].find((y) => placed.every((other) => Math.abs(other.y - y) > 12 || Math.abs(other.x - x) > other.half + half));
    if (y !== undefined) placed.push({ x, y, half, text });
  }
  return placed.map(({ x, y, text }) => svg("text", { x, y, "text-anchor": "middle" }, text));
}
