// Draws each chart of the page from the JSON that follows it.

async function draw(chart) {
  const figure = JSON.parse(chart.nextElementSibling.textContent);
  const finder = chart.parentElement.querySelector('.finder');
  if (finder) {
    addChoiceTraces(figure);
  }
  addNameTraces(figure);
  await Plotly.newPlot(chart, figure);
  keepNamesPlaced(chart);
  if (finder) {
    offerChoice(chart, finder);
  }
}

document.querySelectorAll('.chart').forEach(draw);
