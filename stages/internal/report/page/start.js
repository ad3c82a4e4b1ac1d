/** Opens on the scenario in the address or else, as rows go by importance, the one that most needs a look. */
function showChosenScenario() {
  const { rows } = content;
  const row = rows.find((row) => `#${row.index}` === location.hash) ?? rows.find((row) => row.status !== "optimal" || row.change) ?? rows[0];
  if (row) showScenario(row);
}

function start() {
  showOverview();
  fill(part("charts"), {}, [failures(), ranking(), ...sweeps()]);
  showChosenScenario();
  showTable();
  showNotes();
  addEventListener("hashchange", showChosenScenario);
  addEventListener("click", ({ target }) => {
    if (!(target instanceof Element && target.closest("a"))) return;
    const { top } = part("scenario").getBoundingClientRect();
    if (top < 0 || top > innerHeight / 2) part("scenario").scrollIntoView();
  });
}
