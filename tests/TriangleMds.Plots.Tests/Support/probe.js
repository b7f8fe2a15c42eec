// Appended to a page under test. Hands what a reader would see to the window round it, for the test to parse.
const errors = [];
addEventListener('error', event => errors.push(event.message));
addEventListener('unhandledrejection', event => errors.push(String(event.reason)));
addEventListener('securitypolicyviolation', event => errors.push('blocked ' + event.blockedURI));
console.error = (...parts) => errors.push(parts.join(' '));

const pause = () => new Promise(resume => setTimeout(resume, 100));
const texts = (root, selector) => [...root.querySelectorAll(selector)].map(node => node.textContent);
const rowsOf = selector => [...document.querySelectorAll(`${selector} tbody tr`)].map(row => texts(row, 'td'));

async function type(selector, text) {
  const box = document.querySelector(selector);
  box.value = text;
  box.dispatchEvent(new Event('input'));
  await pause();
}

// Clicks the first element of a kind that reads so.
async function click(selector, text) {
  [...document.querySelectorAll(selector)].find(node => node.textContent === text).click();
  await pause();
}

// Plotly's hover box for the first few marks of each flat trace.
async function hovers(chart, marksToHover) {
  const seen = [];
  for (const [curveNumber, trace] of chart.data.entries()) {
    for (let pointNumber = 0; trace.type === 'scatter' && pointNumber < Math.min(trace.hovertext?.length ?? 0, marksToHover); pointNumber++) {
      Plotly.Fx.hover(chart, [{ curveNumber, pointNumber }], (trace.xaxis ?? 'x') + (trace.yaxis ?? 'y'));
      await pause();
      seen.push(...texts(chart, '.hovertext tspan.line'));
    }
  }
  return seen;
}

// Attributes that plotly does not know or values that it would ignore.
function faults(chart) {
  const { data, layout } = JSON.parse(chart.nextElementSibling.textContent);
  if (!chart._fullLayout.legend) {
    delete layout.legend;  // the validator throws on a legend that is not shown
  }
  return (Plotly.validate(data, layout) ?? []).filter(fault => !['invisible', 'unused', 'dynamic'].includes(fault.code)).map(fault => fault.msg);
}

// A text's box is a little higher than its letters.
function overlappingNames(chart) {
  const boxes = [...chart.querySelectorAll('.textpoint text')].map(name => name.getBoundingClientRect());
  const overlap = (a, b) =>
    a !== b && a.left < b.right && b.left < a.right && a.top + 2 < b.bottom && b.top + 2 < a.bottom;
  return boxes.filter(box => boxes.some(other => overlap(box, other))).length;
}

// Types into the search box of the first map.
async function find(text) {
  await type('.finder input', text);
  const chart = document.querySelector('.chart');
  const lines = chart.data.filter(trace => trace.mode === 'lines' && trace.visible !== false);
  return {
    status: document.querySelector('.finder output').textContent,
    legend: texts(chart, '.legendtext'),
    lineX: lines.flatMap(trace => trace.x).filter(x => x !== null),
  };
}

async function viewCharts(marksToHover) {
  const charts = [];
  for (const chart of document.querySelectorAll('.chart')) {
    const frame = chart.getBoundingClientRect();
    const inFrame = box => box.right >= frame.left && box.left <= frame.right && box.bottom >= frame.top && box.top <= frame.bottom;
    charts.push({
      title: chart.closest('.card').querySelector('h2').textContent,
      marks: [...chart.querySelectorAll('.cartesianlayer .point')].filter(mark => mark.style.opacity !== '0' && inFrame(mark.getBoundingClientRect())).length,
      hasScene: Boolean(chart._fullLayout.scene?._scene?.glplot),
      legend: texts(chart, '.legendtext'),
      names: texts(chart, '.textpoint text'),
      overlappingNames: overlappingNames(chart),
      hovers: await hovers(chart, marksToHover),
      faults: faults(chart),
    });
  }
  return charts;
}

async function viewPage(marksToHover, search) {
  return {
    charts: await viewCharts(marksToHover),
    heading: texts(document, 'h1').join(),
    cells: texts(document, 'td'),
    strayElements: document.querySelectorAll('#stray, main img, main a[href], main a[*|href]').length,
    overflows: document.documentElement.scrollWidth > innerWidth,
    found: search && await find(search),
  };
}

function answerWith(ask) {
  addEventListener('load', async () => {
    await pause();
    const answer = await ask().catch(error => errors.push(error.stack));
    parent.postMessage('PROBE:' + encodeURIComponent(JSON.stringify({ errors, answer })) + ':END', '*');
  });
}
