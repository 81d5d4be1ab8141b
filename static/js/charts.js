// Draws each element with a data-chart attribute from the JSON script that it names.
function drawCharts(root) {
  for (const element of root.querySelectorAll("[data-chart]")) {
    if (element.data || !element.checkVisibility()) continue;
    const { data, layout } = JSON.parse(document.getElementById(element.dataset.chart).textContent);
    Plotly.newPlot(element, data, layout, { displayModeBar: false, responsive: true });
  }
}

drawCharts(document);
// A hidden chart has no size yet, so it waits until something reveals it.
for (const event of ["change", "toggle", "htmx:afterSettle"]) {
  document.addEventListener(event, () => requestAnimationFrame(() => drawCharts(document)), true);
}
