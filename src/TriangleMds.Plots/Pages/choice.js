// Lets a reader choose a point of a map, by a click, its name or its row, and shows that point's rejected pairs.

const ringSize = 20;
const maxOtherMatches = 8;

// A trace that is filled in later, and is found again by its role.
const emptyTrace = meta => ({
  meta, type: 'scatter', xaxis: 'x', yaxis: 'y', x: [], y: [], mode: 'markers', hoverinfo: 'skip', showlegend: false,
});

// Adds empty traces for the lines of the chosen point, their middles, their far ends, and a ring round it.
function addChoiceTraces(figure) {
  const color = figure.data.find(trace => trace.legendgroup === 'rejected')?.line.color;
  const ink = figure.layout.font.color;
  figure.data.unshift({ ...emptyTrace('lines'), mode: 'lines', line: { color, width: 1 }, opacity: 0.7 });
  figure.data.push(
    { ...emptyTrace('middles'), hoverinfo: 'text', marker: { color, size: 2, opacity: 0.4 } },
    { ...emptyTrace('ends'), marker: { opacity: 0, size: 7 } },
    { ...emptyTrace('ring'), marker: { color: ink, size: ringSize, symbol: 'circle-open', line: { width: 2 } } },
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
    name: wrapped(`Rejected pairs of ${chosen?.markup}`),
    showlegend: pairs.length > 0,
  });
  change('middles', {
    x: pairs.map(pair => (chosen.x + pair.end.x) / 2),
    y: pairs.map(pair => (chosen.y + pair.end.y) / 2),
    hovertext: pairs.map(pair =>
      `<b>${chosen.markup} to ${pair.end.markup}</b><br>measured ${pair.measured}<br>fitted ${pair.fitted}`),
  });
  change('ends', namedMarks(pairs.map(pair => pair.end), Priority.always));
  change('ring', namedMarks(chosen ? [chosen] : [], Priority.always));
  for (const trace of chart.data.filter(trace => trace.legendgroup === 'rejected')) {
    trace.visible = !chosen;
  }
  Plotly.redraw(chart);
}

function describeChoice(chosen, count, drawn) {
  const pairs = `${count === 0 ? 'no' : count.toLocaleString('en')} rejected pair${count === 1 ? '' : 's'}`;
  return `${chosen.text} has ${pairs}${drawn < count ? `, of which ${drawn} are shown` : ''}.`;
}

function bringIntoView(chart, mark) {
  const holds = ({ range }, value) => range[0] <= value && value <= range[1];
  if (!holds(chart.layout.xaxis, mark.x) || !holds(chart.layout.yaxis, mark.y)) {
    Plotly.relayout(chart, { 'xaxis.autorange': true, 'yaxis.autorange': true });
  }
}

function listPairs(aside, chosen, pairs, show) {
  if (pairs.length === 0) {
    aside.replaceChildren(element('p', 'Choose a point to list its rejected pairs here.'));
    return;
  }
  const rows = pairs.map(({ end, measured, fitted }) => [textButton(end.text, () => show(end)), measured, fitted]);
  showTable(aside, [`${chosen.text} to`, 'Measured', 'Fitted'], rows);
}

function listMatches(place, others, show) {
  const buttons = others.slice(0, maxOtherMatches).map(mark => textButton(mark.text, () => show(mark)));
  const rest = others.length > buttons.length ? [`and ${others.length - buttons.length} more`] : [];
  place.replaceChildren(...(others.length > 0 ? ['Also:', ...buttons, ...rest] : []));
}

function offerChoice(chart, finder) {
  const { counts, pairs } = JSON.parse(finder.querySelector('script').textContent);
  const points = chart.data.filter(hasNames).flatMap(marksOf).filter(mark => !isArrow(mark));
  const marks = new Map(points.map(mark => [mark.point, mark]));
  const box = finder.querySelector('input');
  const status = finder.querySelector('output');
  const matches = finder.querySelector('.matches');
  const aside = chart.closest('.card').querySelector('aside');

  let current;
  function choose(chosen, others = []) {
    current = chosen;
    const own = pairs
      .filter(([i, j]) => i === chosen?.point || j === chosen?.point)
      .map(([i, j, measured, fitted]) => ({ end: marks.get(i === chosen.point ? j : i), measured, fitted }));
    const count = counts[chosen?.point];
    status.textContent = count === undefined ? (chosen?.text ?? '') : describeChoice(chosen, count, own.length);
    drawChoice(chart, chosen, own);
    listMatches(matches, others, show);
    if (aside) {
      listPairs(aside, chosen, own, show);
    }
  }

  function show(mark) {
    choose(mark);
    box.value = mark.text;
    bringIntoView(chart, mark);
  }

  box.addEventListener('input', () => {
    const [found, ...others] = findByName([...marks.values()], box.value);
    choose(found, others);
    if (found) {
      bringIntoView(chart, found);
    } else if (box.value.trim() !== '') {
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

  linkRows(point => marks.has(point), point => {
    show(marks.get(point));
    finder.scrollIntoView();
  });
  if (aside) {
    listPairs(aside, undefined, [], show);
  }
}
