// Lets a reader choose a time of a log, by a slider or by typing it, and shows where each tag was then.

const circleSides = 48;

// Adds empty traces for the tags' positions at the chosen time, and for the circles of their radii.
function addMomentTraces(figure) {
  const ink = figure.layout.font.color;
  const line = { color: ink, width: 1 };
  figure.data.push(
    { ...emptyTrace('radii'), mode: 'lines', line, fill: 'toself', fillcolor: `${ink}22` },
    { ...emptyTrace('now'), name: 'At this time', showlegend: true, marker: { color: ink, size: 10, symbol: 'cross' } },
  );
}

// The step of a track that is nearest to the time, or else why there is none.
function stepAt(log, tag, time) {
  const { times, stretches } = tag;
  const found = times.findIndex(other => other >= time);
  const after = found < 0 ? times.length : found;
  const before = after - 1;
  const nearest = after === times.length || time - times[before] < times[after] - time ? before : after;
  if (times.length === 0) {
    return { remark: 'never located' };
  }
  if (stretches[before] === stretches[after] || Math.abs(times[nearest] - time) <= tag.interval) {
    return { time: times[nearest], position: tag.positions[nearest], radius: tag.radii[nearest] };
  }

  const since = before < 0 ? '' : ` after ${timeText(log, times[before])}`;
  const until = after === times.length ? '' : ` until ${timeText(log, times[after])}`;
  return { remark: `no position${since}${until}` };
}

// On one axis the time runs upwards, and a circle is flattened to a line.
function drawMoment(chart, log, steps) {
  const isLine = log.axes === 1;
  const outline = (step, radius, sides) => Array.from({ length: sides + 1 }, (_, corner) => {
    const angle = 2 * Math.PI * corner / circleSides;
    const x = log.scale * (step.position[0] + radius * Math.cos(angle));
    const y = isLine ? step.time - log.start : log.scale * (step.position[1] + radius * Math.sin(angle));
    return { x, y };
  });
  const centres = steps.flatMap(step => outline(step, 0, 0));
  const circles = steps.flatMap(step => [...outline(step, step.radius, circleSides), { x: null, y: null }]);
  const lists = axis => [centres, circles].map(corners => corners.map(corner => corner[axis]));
  const traces = ['now', 'radii'].map(role => chart.data.findIndex(trace => trace.meta === role));
  Plotly.restyle(chart, { x: lists('x'), y: lists('y') }, traces);
}

// A position gets as many decimals as two digits of its radius.
function momentRow(log, step) {
  if (step.remark) {
    return [step.name, step.remark];
  }
  const decimals = Math.min(12, Math.max(0, 1 - Math.floor(Math.log10(step.radius))));
  const lengths = [...step.position, step.radius].map(value => value.toFixed(decimals));
  return [step.name, timeText(log, step.time).replace(/^\d{4}-\d\d-\d\d /, ''), ...lengths];
}

function offerTimes(chart, controls) {
  const log = JSON.parse(controls.querySelector('script').textContent);
  const [box, slider] = controls.querySelectorAll('input');
  const status = controls.querySelector('output');
  const aside = chart.closest('.card').querySelector('aside');
  const headings = ['Tag', 'Time', ...Array.from({ length: log.axes }, (_, axis) => `x${axis + 1}`), '95% radius'];

  function show(time) {
    const steps = log.tags.map(tag => ({ name: tag.name, ...stepAt(log, tag, time) }));
    drawMoment(chart, log, steps.filter(step => !step.remark));
    showTable(aside, headings, steps.map(step => momentRow(log, step)));
    status.textContent = '';
  }

  // The slider counts from the start, since it would round a large number of seconds.
  function slide() {
    const time = log.start + Number(slider.value);
    box.value = slider.ariaValueText = timeText(log, time);
    show(time);
  }

  slider.max = log.end - log.start;
  slider.addEventListener('input', slide);
  box.addEventListener('input', () => {
    const time = readTime(log, box.value);

    // The ends are shown to the millisecond.
    if (time >= log.start - 0.001 && time <= log.end + 0.001) {
      slider.value = time - log.start;
      show(time);
    } else {
      drawMoment(chart, log, []);
      aside.replaceChildren();
      status.textContent = `Type a time from ${timeText(log, log.start)} to ${timeText(log, log.end)}.`;
    }
  });
  slide();
}
