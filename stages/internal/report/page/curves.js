const maxSweeps = 6;
const maxCurves = 40;
const namedCurves = 6; // one for each colour

/** @typedef {{label: string, points: {x: number, y: number | undefined, row: Row}[]}} Curve */

/** A sweep is the scenarios that have the same attributes. */
function sweeps() {
  const swept = content.rows.filter((row) => row.attributes).sort((a, b) => a.index - b.index);
  const charts = groups(swept, (row) => JSON.stringify(row.attributes?.map(([name]) => name))).flatMap(sweepChart);
  return charts.length > maxSweeps ? [...charts.slice(0, maxSweeps), note(`${count(charts.length - maxSweeps, "more sweep")} not drawn`)] : charts;
}

/** Plots cost against the first numeric attribute with three values, or else two: a curve for each mix of the others.
 * @param {Row[]} rows */
function sweepChart(rows) {
  const names = (rows[0].attributes ?? []).map(([name]) => name);
  const cell = (/** @type {Row} */ row, /** @type {number} */ k) => row.attributes?.[k][1] ?? "";
  const steps = names.map((_, k) => rows.every((row) => cell(row, k) !== "" && Number.isFinite(Number(cell(row, k)))) ? new Set(rows.map((row) => cell(row, k))).size : 0);
  const axis = steps.findIndex((values) => values >= Math.min(3, Math.max(...steps)));
  if (steps[axis] < 2) return [];
  const label = (/** @type {Row} */ row) => names.flatMap((name, k) => (k === axis ? [] : `${name} ${cell(row, k)}`)).join(", ");
  const manyParents = new Set(rows.map((row) => row.parent)).size > 1;
  /** @type {Curve[]} */
  const curves = groups(rows, (row) => JSON.stringify([label(row), row.parent])).map((members) => ({
    label: [label(members[0]), manyParents && `from ${members[0].parent}`].filter(Boolean).join(" "),
    points: members.map((row) => ({ x: Number(cell(row, axis)), y: row.status === "optimal" ? row.cost : undefined, row })).sort((a, b) => a.x - b.x),
  })).filter((curve) => costs(curve).length > 0).sort((a, b) => extent(costs(b))[1] - extent(costs(a))[1]);
  if (!curves.some((curve) => curve.points.length > 1)) return [];
  const drawn = curves.slice(0, maxCurves);
  return [html("section", { class: "card sweep" },
    html("h2", {}, `Cost by ${names[axis]}`),
    figure((width) => plot(drawn, width, names[axis])),
    curves.length > 1 && legend(drawn.slice(0, namedCurves).map((curve, k) => [`series${k}`, curve.label])),
    curves.length > namedCurves && note(`The ${namedCurves} dearest of ${number(curves.length)} curves are named${drawn.length < curves.length ? `, and ${drawn.length} are drawn` : ""}.`),
    rows.some((row) => row.status !== "optimal") && note("Scenarios without an optimum leave gaps."))];
}

/** @param {Curve} curve */
function costs(curve) {
  return curve.points.flatMap((point) => point.y ?? []);
}

/** Round values that cover a range. @param {[number, number]} range */
function ticks([low, high]) {
  const rough = (high - low > Math.abs(high) * 1e-9 ? high - low : Math.abs(high) || 1) / 4, unit = 10 ** Math.floor(Math.log10(rough));
  const step = unit * ([1, 2, 5].find((multiple) => multiple * unit >= rough) ?? 10), first = Math.floor(low / step);
  return Array.from({ length: Math.max(2, Math.ceil(high / step) - first + 1) }, (_, k) => Number(((first + k) * step).toPrecision(12)));
}

/** @param {Curve[]} curves @param {number} width @param {string} axis */
function plot(curves, width, axis) {
  const xs = [...new Set(curves.flatMap((curve) => curve.points.map((point) => point.x)))];
  const [x0, x1] = extent(xs), levels = ticks(extent(curves.flatMap(costs))), [y0, y1] = extent(levels);
  const levelText = new Set(levels.map(compact)).size === levels.length && (y1 - y0) * 20 > Math.abs(y1) ? compact : number;
  const height = 190, left = 12 + 7 * extent(levels.map((level) => levelText(level).length))[1], right = width - 18, bottom = height - 22;
  const across = (/** @type {number} */ x) => left + ((right - left) * (x - x0)) / (x1 - x0 || 1);
  const up = (/** @type {number} */ y) => bottom - ((bottom - 8) * (y - y0)) / (y1 - y0);
  const marks = xs.length <= 6 ? xs : ticks([x0, x1]).filter((x) => x >= x0 && x <= x1);
  return svg("svg", { width, height, role: "img", "aria-label": `Cost by ${axis}` },
    ...levels.flatMap((y) => [
      svg("line", { class: "grid", x1: left, x2: right, y1: up(y), y2: up(y) }),
      svg("text", { x: left - 8, y: up(y) + 4, "text-anchor": "end" }, levelText(y))]),
    ...marks.map((x) => svg("text", { x: across(x), y: height - 4, "text-anchor": "middle" }, Math.abs(x) < 1e4 ? String(x) : compact(x))),
    ...curves.map(({ points }, k) => svg("g", { class: k < namedCurves ? `curve series${k}` : "curve unnamed" },
      svg("path", { d: points.map(({ x, y }, i) => (y === undefined ? "" : `${points[i - 1]?.y === undefined ? "M" : "L"}${across(x)} ${up(y)}`)).join("") }),
      ...points.map(({ x, y, row }) => y !== undefined && k < namedCurves && points.length <= 25 &&
        svg("a", { href: `#${row.index}` }, svg("circle", { cx: across(x), cy: up(y), r: 3.5 }, svg("title", {}, `${row.name}: ${number(y)}`)))))).reverse());
}
