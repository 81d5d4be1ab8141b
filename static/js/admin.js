// Django's admin names these fields only by a picture, or by the heading of their column.
const searchLabel = document.querySelector("label[for=searchbar] img");
if (searchLabel) document.getElementById("searchbar").ariaLabel = searchLabel.alt;

for (const field of document.querySelectorAll(".tabular td :is(input:not([type=hidden]), select)")) {
  const heading = field.closest("table").tHead.rows[0].cells[field.closest("td").cellIndex];
  field.ariaLabel = heading.textContent.trim();
}
