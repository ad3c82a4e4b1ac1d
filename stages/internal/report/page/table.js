const pageRows = 25;
const attributeColumns = 6;

/** @typedef {{title: string, key: (row: Row) => string | number | undefined, cell?: (row: Row) => Child, numeric?: boolean}} Column */

/** A format under which a column's decimal points line up. @param {number[]} values */
function aligned(values) {
  const cents = values.some((value) => !Number.isInteger(value));
  return (/** @type {number | undefined} */ value) => cents ? number(value).replace(/^(−?[\d,]+)(?:\.(\d))?$/, (_, whole, tenths = "0") => `${whole}.${tenths}0`) : number(value);
}

/** The columns that some row has a value for. @returns {Column[]} */
function tableColumns() {
  const attributes = [...new Set(content.rows.flatMap((row) => row.attributes?.map(([name]) => name) ?? []))];
  const money = aligned(content.rows.flatMap((row) => [row.cost ?? 0, row.change ?? 0]));
  /** @type {Column[]} */
  const columns = [
    { title: "Scenario", key: (row) => row.name, cell: (row) => scenarioLink(row) },
    { title: "Status", key: (row) => row.status, cell: (row) => badge(row.status) },
    { title: "Cost", key: (row) => row.cost, cell: (row) => money(row.cost), numeric: true },
    { title: "Change", key: (row) => row.change, cell: (row) => signed(row.change, money), numeric: true },
    { title: "Change %", key: percentChange, cell: (row) => signed(percentChange(row), percent), numeric: true },
    { title: "Unmet", key: (row) => row.unmet, cell: (row) => number(row.unmet), numeric: true },
    { title: "Solve", key: (row) => row.seconds, cell: (row) => duration(row.seconds), numeric: true },
    { title: "Parent", key: (row) => row.parent },
    ...attributes.slice(0, attributeColumns).map((title) => ({ title, key: (/** @type {Row} */ row) => row.attributes?.find(([name]) => name === title)?.[1] })),
  ];
  return columns.filter((column) => content.rows.some((row) => column.key(row) !== undefined));
}

const collator = new Intl.Collator("en", { numeric: true });

/** Empty cells go last in either direction. @param {Column} column @param {number} direction */
function byColumn(column, direction) {
  return (/** @type {Row} */ a, /** @type {Row} */ b) => {
    const x = column.key(a), y = column.key(b);
    if (x === undefined || y === undefined) return Number(x === undefined) - Number(y === undefined);
    const difference = Number(x) - Number(y);
    return direction * (Number.isNaN(difference) ? collator.compare(String(x), String(y)) : difference);
  };
}

function showTable() {
  const columns = tableColumns(), rows = [...content.rows].sort((a, b) => a.index - b.index);
  const search = html("input", { type: "search", placeholder: "Filter", "aria-label": "Filter by name, parent or attribute" });
  const status = html("select", { "aria-label": "Status" }, html("option", { value: "" }, "any status"),
    ...Object.keys(content.totals.statuses).map((value) => html("option", { value }, words(value))));
  const body = html("tbody"), tally = note(""), more = html("button", {}, "Show more");
  let limit = pageRows;

  const refresh = () => {
    const terms = search.value.toLowerCase().split(/\s+/);
    const matching = rows.filter((row) => {
      const text = [row.name, row.parent, row.attributes].join(" ").toLowerCase();
      return (!status.value || row.status === status.value) && terms.every((term) => text.includes(term));
    });
    fill(body, {}, matching.slice(0, limit).map((row) => html("tr", {}, ...columns.map(({ key, cell, numeric }) =>
      html("td", { class: numeric ? "amount" : "" }, cell ? cell(row) : String(key(row) ?? ""))))));
    const absent = content.totals.scenarios - rows.length;
    tally.textContent = `${number(Math.min(limit, matching.length))} of ${count(matching.length, "scenario")}${absent ? `; ${number(absent)} more are left out of this page` : ""}`;
    more.hidden = matching.length <= limit;
  };
  const headers = columns.map((column) => {
    const header = html("th", { class: column.numeric ? "amount" : "" }, html("button", {}, column.title));
    header.onclick = () => {
      const descending = header.ariaSort ? header.ariaSort === "ascending" : Boolean(column.numeric);
      for (const other of headers) other.ariaSort = null;
      header.ariaSort = descending ? "descending" : "ascending";
      rows.sort(byColumn(column, descending ? -1 : 1));
      refresh();
    };
    return header;
  });
  search.oninput = status.onchange = () => { limit = pageRows; refresh(); };
  more.onclick = () => { limit *= 4; refresh(); };
  fill(part("table"), {}, [
    html("div", { class: "bar" }, html("h2", {}, "All scenarios"), search, status),
    html("div", { class: "scroll" }, html("table", {}, html("thead", {}, html("tr", {}, ...headers)), body)),
    html("div", { class: "bar" }, tally, more),
  ]);
  refresh();
}
