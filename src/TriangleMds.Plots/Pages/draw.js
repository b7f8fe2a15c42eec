// Draws each chart of the page from the JSON that follows it.

// As in page.css.
const narrowScreen = matchMedia('(max-width: 600px)');

// Two panels stand side by side, or on a narrow screen one above the other.
function arrangePanels(chart, given) {
  const stacked = {
    'xaxis.domain': [0, 1],
    'xaxis2.domain': [0, 1],
    'yaxis.domain': [0.58, 0.96],
    'yaxis2.domain': [0, 0.38],
    'yaxis2.side': 'left',
    'yaxis2.showticklabels': true,
  };
  const asGiven = path => path.split('.').reduce((part, name) => part[name], given) ?? null;
  const beside = Object.fromEntries(Object.keys(stacked).map(path => [path, asGiven(path)]));
  return Plotly.relayout(chart, narrowScreen.matches ? stacked : beside);
}

// The chart as the reader sees it, with its zoom. WebGL draws pixels, so a 3-D view is a large PNG.
function offerSaving(chart, card) {
  const format = chart.layout.scene ? 'png' : 'svg';
  const words = new Set([document.title.replace(/\.\w+$/, ''), card.querySelector('h2').textContent]);
  const filename = [...words].join(' ').toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
  const size = { width: null, height: null, scale: format === 'png' ? 3 : 1 };
  const save = () => Plotly.downloadImage(chart, { format, filename, ...size });
  card.querySelector('.tools').append(textButton(`Save as ${format.toUpperCase()}`, save));
}

async function draw(chart) {
  const json = chart.nextElementSibling.textContent;
  const figure = JSON.parse(json);
  const card = chart.closest('.card');
  const finder = card.querySelector('.finder');
  const timeline = card.querySelector('.timeline');
  const hasTwoPanels = 'xaxis2' in figure.layout;
  for (const trace of figure.data.filter(trace => trace.name)) {
    trace.name = wrapped(trace.name);
  }
  if (finder) {
    addChoiceTraces(figure);
  }
  if (timeline) {
    addMomentTraces(figure);
  }
  addNameTraces(figure);
  figure.config.modeBarButtonsToRemove.push('toImage');
  chart.classList.toggle('paired', hasTwoPanels);

  await Plotly.newPlot(chart, figure);
  if (hasTwoPanels) {
    const arrange = () => arrangePanels(chart, JSON.parse(json).layout);
    narrowScreen.addEventListener('change', arrange);
    if (narrowScreen.matches) {
      await arrange();
    }
  }
  keepNamesPlaced(chart);
  offerSaving(chart, card);
  if (finder) {
    offerChoice(chart, finder);
  }
  if (timeline) {
    offerTimes(chart, timeline);
  }
}

document.querySelectorAll('.chart').forEach(draw);
