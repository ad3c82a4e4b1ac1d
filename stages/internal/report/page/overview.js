/** @param {string} label @param {string} value @param {string} remark */
function tile(label, value, remark) {
  return html("div", { class: "card tile" }, html("span", {}, label), html("strong", {}, value), html("small", {}, remark));
}

/** Warm solves are set against this run's own cold ones, which makes the saving an estimate. */
function warmTile() {
  const { warm, warmSeconds, cold, coldSeconds } = content.totals;
  if (!warm) return tile("Solver time", duration(coldSeconds), "no warm starts");
  const warmMean = warmSeconds / warm, coldMean = coldSeconds / cold;
  if (!cold) return tile("Warm starts", `${duration(warmMean)} each`, "no cold solve to compare with");
  const times = `${duration(warmMean)} each, against ${duration(coldMean)} cold`;
  return tile("Warm starts", coldMean > warmMean ? `≈ ${duration(warm * (coldMean - warmMean))} saved` : "no saving", times);
}

function showOverview() {
  const { scenarios, statuses, nodes, arcs, largestGap, short } = content.totals;
  const proved = statuses.optimal ?? 0, failed = scenarios - proved, first = content.rows[0];
  const verdict = scenarios === 0 ? "No scenario was solved"
    : scenarios === 1 ? `The scenario is ${failed ? "not " : ""}optimal`
    : failed ? `${number(failed)} of ${number(scenarios)} scenarios ${failed === 1 ? "is" : "are"} not optimal`
    : `All ${number(scenarios)} scenarios are optimal`;
  document.title = `${verdict} · relaxflow`;
  fill(part("overview"), {}, [
    note(`relaxflow report · ${count(nodes, "node")} · ${count(arcs, "arc")}`),
    html("h1", { class: failed ? "bad" : "good" }, verdict,
      ...Object.entries(statuses).map(([status, n]) => failed > 0 && badge(status, `${number(n)} `))),
    html("div", { class: "tiles" },
      first && tile(`Cost of ${first.name}`, first.status === "optimal" ? number(first.cost) : words(first.status), `solver time ${duration(first.seconds)}`),
      tile("Largest duality gap", proved ? number(largestGap) : "none", `${count(proved, "scenario")} proved optimal`),
      tile("Unmet demand", short ? count(short, "scenario") : "none", "among the optimal plans"),
      warmTile()),
    content.warnings.length > 0 && html("details", { class: "card warnings", ...(content.warnings.length <= 3 && { open: "" }) },
      html("summary", {}, "Warnings"),
      html("ul", {}, ...content.warnings.map((warning) => html("li", {}, warning)))),
  ]);
}

function showNotes() {
  const leftOut = content.leftOut ?? [];
  fill(part("notes"), {}, [
    leftOut.length > 0 && note(`Left out to keep this page small. ${leftOut.join(" ")} The tables beside this file hold the whole run.`),
    note(content.settings.map(([name, value]) => `${name}: ${value}`).join(" · ")),
  ]);
}
