const unfoldedChanges = 6;

/** @param {Item} item */
function itemName(item) {
  return item.at.map((place) => content.places[place][0]).join(" → ");
}

/** @param {string} title @param {List | undefined} list @param {Record<string, (item: Item) => string>} columns */
function listing(title, list, columns) {
  if (!list?.items) return false;
  return html("div", { class: "listing" },
    html("table", {},
      html("thead", {}, html("tr", {}, html("th", {}, html("h3", {}, title)), ...Object.keys(columns).map((name) => html("th", { class: "amount" }, name)))),
      html("tbody", {}, ...list.items.map((item) => html("tr", {},
        html("td", {}, itemName(item), " ", item.arc && html("small", {}, `${/^\d+$/.test(item.arc) ? "#" : ""}${item.arc}`)),
        ...Object.values(columns).map((cell) => html("td", { class: "amount" }, cell(item))))))),
    list.count > list.items.length && note(`and ${number(list.count - list.items.length)} more`));
}

/** @param {Detail} detail */
function listings(detail) {
  const value = (/** @type {Item} */ item) => number(item.value), flow = (/** @type {Item} */ item) => number(item.flow ?? 0);
  return html("div", { class: "listings" },
    listing("Diagnosis", detail.diagnosis, { role: (item) => words(item.role ?? ""), amount: value }),
    listing("Lanes that gained most", detail.gained, { change: (item) => `+${value(item)}`, now: flow }),
    listing("Lanes that lost most", detail.lost, { change: (item) => `−${value(item)}`, now: flow }),
    listing("Full lanes", detail.lanes, { flow, "worth a unit": value }),
    listing("Full depots", detail.depots, { "worth a unit": value }),
    listing("Unmet demand", detail.unmet, { amount: value }));
}

/** @param {Row} row @param {Detail | undefined} detail */
function facts(row, detail) {
  const parent = content.rows.find((other) => other.name === row.parent), share = percentChange(row);
  const start = !detail?.warmStart || detail.warmStart === "cold" ? "cold" : `warm from ${detail.warmStart}`;
  return html("p", { class: "facts" },
    row.cost !== undefined && html("span", {}, "Cost ", html("b", {}, number(row.cost))),
    row.parent && html("span", {},
      row.change === undefined ? "Parent " : html("b", {}, signed(row.change), share ? ` (${signed(share, percent)})` : ""),
      row.change !== undefined && " against ", parent ? scenarioLink(parent) : row.parent),
    row.unmet !== undefined && html("span", {}, "Unmet ", html("b", {}, number(row.unmet))),
    html("small", {}, [duration(row.seconds), ...(detail?.algorithm ? [detail.algorithm, start] : [])].join(" · ")));
}

/** A long list starts folded, so that the map stays in view. @param {string[]} changes */
function changeList(changes) {
  const list = html("ul", { class: "changes", "aria-label": "Changes" }, ...changes.map((change) => html("li", {}, change)));
  return changes.length <= unfoldedChanges ? list : html("details", {}, html("summary", {}, `Changes: ${changes[0]}, and more`), list);
}

/** @param {Row} row */
function showScenario(row) {
  /** @type {Detail | undefined} */
  const detail = content.details[content.rows.indexOf(row)];
  fill(part("scenario"), {}, [
    html("h2", {}, row.name, " ", badge(row.status)),
    facts(row, detail),
    row.message && html("p", { class: "message" }, row.message),
    detail && detail.changes.length > 0 && changeList(detail.changes),
    detail && row.change !== undefined && !detail.gained && !detail.lost && note("Every lane carries what it does in the parent."),
    detail && flowMap(detail),
    detail ? listings(detail) : note("This scenario's lanes are left out to keep the page small. The tables beside this file hold the whole run."),
    (detail?.lanes || detail?.depots) && note("Worth: the most that one more unit of capacity would save."),
  ]);
  for (const link of document.querySelectorAll(".pick")) link.classList.toggle("chosen", link.getAttribute("href") === `#${row.index}`);
}
