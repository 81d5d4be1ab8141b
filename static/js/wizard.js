function fill(name, value) {
  const input = document.querySelector(`[name="${name}"]`);
  input.value = value;
  return input;
}

function pickTown({ place, latitude, longitude }) {
  fill("place", place).focus();
  fill("latitude", latitude);
  fill("longitude", longitude).dispatchEvent(new Event("change", { bubbles: true }));
  document.getElementById("towns").replaceChildren();
}

// A click on the compass turns the face that was edited last.
let azimuthInput = document.querySelector("[name$='-azimuth']");

function turnFace(compass, event) {
  const box = compass.getBoundingClientRect();
  const angle = Math.atan2(event.clientX - box.x - box.width / 2, box.y + box.height / 2 - event.clientY);
  azimuthInput.value = (Math.round((angle * 180) / Math.PI / 5) * 5 + 360) % 360;
  azimuthInput.dispatchEvent(new Event("input", { bubbles: true }));
}

document.addEventListener("focusin", ({ target }) => {
  azimuthInput = target.closest(".face")?.querySelector("[name$='-azimuth']") ?? azimuthInput;
});

document.addEventListener("click", (event) => {
  const town = event.target.closest("[data-place]");
  const compass = event.target.closest(".compass");
  if (town) pickTown(town.dataset);
  if (compass) turnFace(compass, event);
});

// Enter in a search box takes the first town, or does nothing: it should not leave the step.
document.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  const town = event.target.name === "place" && document.querySelector("[data-place]");
  if (town) pickTown(town.dataset);
  if (town || event.target.type === "search") event.preventDefault();
});

const stepForm = document.getElementById("step");

stepForm.addEventListener("input", ({ target }) => {
  if (target.type !== "search" && !target.closest(".filters")) stepForm.toggleAttribute("data-unsaved", true);
});

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[href]:not([href^='#'], [target], [download])");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (stepForm.hasAttribute("data-unsaved") && !confirm(stepForm.dataset.leave)) event.preventDefault();
});

// Going back should show what was saved, not the choice that the address once asked for.
stepForm.addEventListener("submit", () => {
  stepForm.removeAttribute("data-unsaved");
  history.replaceState(null, "", location.pathname);
});

// A page out of the browser's history holds old figures, and a version that the server would refuse.
addEventListener("pageshow", ({ persisted }) => {
  const isOld = persisted || performance.getEntriesByType("navigation")[0]?.type === "back_forward";
  if (isOld && !(persisted && stepForm.hasAttribute("data-unsaved"))) location.reload();
});
