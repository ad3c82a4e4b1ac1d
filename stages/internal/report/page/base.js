// The scripts of this folder are joined into one, and share their top-level names.
// Users' text enters the page only through html and svg, as text nodes and attribute values.

/** @type {Content} */
const content = JSON.parse(part("content").textContent ?? "");

/** @param {string} id */
function part(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @template {Element} E @param {E} element @param {Attributes} attributes @param {Child[]} children */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
  return element;
}

/** @template {keyof HTMLElementTagNameMap} T @param {T} tag @param {Attributes} attributes @param {Child[]} children */
function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/** @param {string} tag @param {Attributes} attributes @param {Child[]} children */
function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Draws at the real width, again whenever it changes, so that labels keep their size on a phone.
 * @param {(width: number) => Element} draw */
function figure(draw) {
  const box = html("div", { class: "figure" });
  let width = 0;
  new ResizeObserver(() => requestAnimationFrame(() => {
    if (box.clientWidth > 0 && box.clientWidth !== width) box.replaceChildren(draw((width = box.clientWidth)));
  })).observe(box);
  return box;
}

/** @param {[style: string, label: string][]} entries */
function legend(entries) {
  return html("ul", { class: "legend" }, ...entries.map(([style, label]) => html("li", {}, html("i", { class: style }), label)));
}

/** @param {string} text */
function note(text) {
  return html("p", { class: "note" }, text);
}

/** @param {Row} row @param {Attributes} attributes @param {Child[]} children */
function scenarioLink(row, attributes = {}, ...children) {
  return html("a", { href: `#${row.index}`, ...attributes }, ...(children.length ? children : [row.name]));
}

/** @param {string} name */
function words(name) {
  return name.replaceAll("_", " ");
}

/** @param {string} status @param {string} prefix */
function badge(status, prefix = "") {
  return html("span", { class: `badge ${status === "optimal" ? "good" : "bad"}` }, prefix, words(status));
}

const decimalFormat = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 });
const compactFormat = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** @param {number | undefined} value */
function number(value) {
  if (value === undefined) return "";
  const size = Math.abs(value);
  const text = size >= 1e15 ? size.toExponential(4) : size < 1 ? String(Number(size.toPrecision(3))) : decimalFormat.format(size);
  return value < 0 ? `−${text}` : text;
}

/** @param {number} value */
function compact(value) {
  return Math.abs(value) >= 1e4 && Math.abs(value) < 1e15 ? compactFormat.format(value).replace("-", "−") : number(value);
}

/** @param {number | undefined} value @param {(value: number) => string} format */
function signed(value, format = number) {
  return value === undefined ? "" : (value > 0 ? "+" : "") + format(value);
}

/** @param {number} seconds */
function duration(seconds) {
  const [value, unit] = seconds >= 120 ? [seconds / 60, "min"] : seconds >= 0.995 ? [seconds, "s"] : seconds >= 0.995e-3 ? [seconds * 1e3, "ms"] : [seconds * 1e6, "µs"];
  return `${number(Number(value.toPrecision(2)))} ${unit}`;
}

/** @param {number} amount @param {string} noun */
function count(amount, noun) {
  return `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;
}

/** The cost change as a percentage of the parent's cost. @param {Row} row */
function percentChange({ cost, change }) {
  return cost === undefined || change === undefined || cost === change ? undefined : (100 * change) / Math.abs(cost - change);
}

/** @param {number} value */
function percent(value) {
  return `${number(Number(value.toPrecision(Math.abs(value) < 1 ? 2 : 3)))}%`;
}

/** @param {number[]} values @returns {[low: number, high: number]} */
function extent(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/** @template T @param {T[]} values @param {(value: T) => string} key */
function groups(values, key) {
  /** @type {Map<string, T[]>} */
  const found = new Map();
  for (const value of values) found.get(key(value))?.push(value) ?? found.set(key(value), [value]);
  return [...found.values()];
}
