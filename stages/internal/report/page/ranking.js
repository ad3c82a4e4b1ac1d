const rankedScenarios = 12;
const listedFailures = 5;

function failures() {
  const failed = content.rows.filter((row) => row.status !== "optimal");
  const more = content.totals.scenarios - (content.totals.statuses.optimal ?? 0) - listedFailures;
  return failed.length > 0 && html("section", { class: "card failures" },
    html("h2", {}, "Not optimal"),
    ...failed.slice(0, listedFailures).map((row) =>
      scenarioLink(row, { class: "pick" }, html("b", {}, row.name), " ", badge(row.status), html("small", {}, row.message))),
    more > 0 && note(`and ${number(more)} more: filter the table by status`));
}

/** Ranks by cost change or, when no scenario has a solved parent, by cost. */
function ranking() {
  const solved = content.rows.filter((row) => row.status === "optimal");
  const byChange = solved.some((row) => row.change !== undefined);
  if (!byChange && solved.length < 2) return false;
  const value = (/** @type {Row} */ row) => (byChange ? row.change : row.cost) ?? 0;
  const moved = solved.filter((row) => value(row) !== 0).sort((a, b) => Math.abs(value(b)) - Math.abs(value(a)));
  const top = moved.slice(0, rankedScenarios).sort((a, b) => value(b) - value(a));
  const [low, high] = extent([0, ...top.map(value)]);
  const share = (/** @type {number} */ amount) => `${(100 * amount) / (high - low)}%`;
  return html("section", { class: "card ranking" },
    html("h2", {}, byChange ? "Cost change against the parent" : "Cost"),
    ...top.map((row) => scenarioLink(row, { class: "pick", title: row.name },
      html("span", { class: "name" }, row.name),
      html("span", { class: "track" }, html("i", {
        class: value(row) > 0 ? "dearer" : "cheaper",
        style: `left:${share(Math.min(0, value(row)) - low)};width:${share(Math.abs(value(row)))}`,
      })),
      html("span", { class: "amount" }, byChange ? signed(value(row), compact) : compact(value(row))))),
    moved.length === 0 && note("No scenario changes the cost."),
    moved.length > top.length && note(`The ${top.length} largest of ${number(moved.length)}.${byChange && content.rows.length === content.totals.scenarios ? spread(solved) : ""}`));
}

/** Sums up the changes, of which the ranking shows only the extremes. @param {Row[]} rows */
function spread(rows) {
  const changes = rows.flatMap((row) => row.change ?? []).sort((a, b) => a - b);
  const having = (/** @type {number} */ sign) => number(changes.filter((change) => Math.sign(change) === sign).length);
  return ` Dearer: ${having(1)}; cheaper: ${having(-1)}; unchanged: ${having(0)}. The median change is ${signed(changes[changes.length >> 1], compact)}.`;
}
