// data-when="name=a|b" shows an element only while that field has one of those values.
function reveal() {
  for (const element of document.querySelectorAll("[data-when]")) {
    const [name, values] = element.dataset.when.split("=");
    const field = document.querySelector(`[name="${name}"]:is(select, :checked)`);
    element.hidden = !values.split("|").includes(field?.value ?? "");
  }
}

function showFirstError() {
  const errors = [...document.querySelectorAll(".has-error")];
  for (const error of errors) {
    for (let fold = error.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  }
  errors[0]?.querySelector("input, select")?.focus();
}

document.addEventListener("change", reveal);
document.addEventListener("htmx:afterSwap", reveal);
// Live checks must not go on showing an old verdict when they cannot be refreshed.
for (const event of ["htmx:sendError", "htmx:responseError", "htmx:timeout"]) {
  document.addEventListener(event, ({ detail }) => detail.target?.classList.add("is-stale"));
}
document.addEventListener("htmx:afterSwap", ({ detail }) => detail.target.classList.remove("is-stale"));
reveal();
showFirstError();
