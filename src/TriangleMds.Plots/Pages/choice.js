// Lets a reader choose a point of a map, by a click or by its name, and shows that point's rejected pairs.

const ringSize = 20;

// Adds empty traces for the lines of the chosen point, their middles, their far ends, and a ring round it.
function addChoiceTraces(figure) {
  const color = figure.data.find(trace => trace.legendgroup === 'rejected')?.line.color;
  const ink = figure.layout.font.color;
  const empty = () => ({
    type: 'scatter', xaxis: 'x', yaxis: 'y', x: [], y: [], mode: 'markers', hoverinfo: 'skip', showlegend: false,
  });
  figure.data.unshift({ ...empty(), meta: 'lines', mode: 'lines', line: { color, width: 1 }, opacity: 0.7 });
  figure.data.push(
    { ...empty(), meta: 'middles', hoverinfo: 'text', marker: { color, size: 2, opacity: 0.4 } },
    { ...empty(), meta: 'ends', marker: { opacity: 0, size: 7 } },
    { ...empty(), meta: 'ring', marker: { color: ink, size: ringSize, symbol: 'circle-open', line: { width: 2 } } },
  );
}

// The attributes of a trace that names.js writes names for.
function namedMarks(marks, priority) {
  return {
    x: marks.map(mark => mark.x),
    y: marks.map(mark => mark.y),
    text: marks.map(mark => mark.markup),
    customdata: marks.map(mark => [mark.point, priority]),
  };
}

// Draws the chosen point's pairs in place of the worst ones. Without a point, it goes back to those.
function drawChoice(chart, chosen, pairs) {
  const change = (role, attributes) => Object.assign(chart.data.find(trace => trace.meta === role), attributes);
  change('lines', {
    x: pairs.flatMap(pair => [chosen.x, pair.end.x, null]),
    y: pairs.flatMap(pair => [chosen.y, pair.end.y, null]),
    name: `Rejected pairs of ${chosen?.markup}`,
    showlegend: pairs.length > 0,
  });
  change('middles', {
    x: pairs.map(pair => (chosen.x + pair.end.x) / 2),
    y: pairs.map(pair => (chosen.y + pair.end.y) / 2),
    hovertext: pairs.map(pair =>
      `<b>${chosen.markup} to ${pair.end.markup}</b><br>measured ${pair.measured}<br>fitted ${pair.fitted}`),
  });
  change('ends', namedMarks(pairs.map(pair => pair.end), Priority.high));
  change('ring', namedMarks(chosen ? [chosen] : [], Priority.always));
  for (const trace of chart.data.filter(trace => trace.legendgroup === 'rejected')) {
    trace.visible = !chosen;
  }
  Plotly.redraw(chart);
}

function describeChoice(chosen, count, drawn) {
  const pairs = `${count === 0 ? 'no' : count.toLocaleString('en')} rejected pair${count === 1 ? '' : 's'}`;
  return `${chosen.text} has ${pairs}${drawn < count ? `, of which ${drawn} are drawn` : ''}.`;
}

// The point of that name, or else the first whose name holds the text, in any letter case.
function findByName(marks, text) {
  const fold = name => name.normalize().toLowerCase().trim();
  const wanted = fold(text);
  const matches = marks.filter(mark => fold(mark.text).includes(wanted));
  return matches.find(mark => mark.text === text) ?? matches.find(mark => fold(mark.text) === wanted) ?? matches[0];
}

function bringIntoView(chart, mark) {
  const holds = ({ range }, value) => range[0] <= value && value <= range[1];
  if (!holds(chart.layout.xaxis, mark.x) || !holds(chart.layout.yaxis, mark.y)) {
    Plotly.relayout(chart, { 'xaxis.autorange': true, 'yaxis.autorange': true });
  }
}

function offerChoice(chart, finder) {
  const { counts, pairs } = JSON.parse(finder.querySelector('script').textContent);
  const points = chart.data.filter(hasNames).flatMap(marksOf).filter(mark => !isArrow(mark));
  const marks = new Map(points.map(mark => [mark.point, mark]));
  const box = finder.querySelector('input');
  const status = finder.querySelector('output');

  const suggestions = finder.appendChild(document.createElement('datalist'));
  suggestions.id = `names-${document.querySelectorAll('datalist').length}`;
  suggestions.append(...[...marks.values()].map(mark => new Option('', mark.text)));
  box.setAttribute('list', suggestions.id);

  let current;
  function choose(chosen) {
    current = chosen;
    const own = pairs
      .filter(([i, j]) => i === chosen?.point || j === chosen?.point)
      .map(([i, j, measured, fitted]) => ({ end: marks.get(i === chosen.point ? j : i), measured, fitted }));
    const count = counts[chosen?.point];
    status.textContent = count === undefined ? (chosen?.text ?? '') : describeChoice(chosen, count, own.length);
    drawChoice(chart, chosen, own);
  }

  box.addEventListener('input', () => {
    const isBlank = box.value.trim() === '';
    const found = isBlank ? undefined : findByName([...marks.values()], box.value);
    choose(found);
    if (found) {
      bringIntoView(chart, found);
    } else if (!isBlank) {
      status.textContent = 'No point that is drawn has this name.';
    }
  });

  // A second click on the chosen point lets it go.
  chart.on('plotly_click', ({ points: [{ customdata }] }) => {
    const clicked = marks.get(customdata?.[0]);
    if (clicked) {
      choose(clicked === current ? undefined : clicked);
      box.value = current?.text ?? '';
    }
  });
}
