// Writes as many names on a map as fit, anew after each zoom. NamePlacement.cs does the same for SVG.

// The numbers of NamePriority in Mark.cs.
const Priority = { always: 0, high: 1, normal: 2, onRequest: 3 };

const nameFont = { size: 11, family: 'Helvetica, Arial, "Liberation Sans", sans-serif' };

// In pixels, kept free on each side of a name.
const clearance = 1.5;

const sides = [
  { x: 1, y: 0, position: 'middle right' },
  { x: -1, y: 0, position: 'middle left' },
  { x: 0, y: -1, position: 'top center' },
  { x: 0, y: 1, position: 'bottom center' },
  { x: 1, y: -1, position: 'top right' },
  { x: -1, y: -1, position: 'top left' },
  { x: 1, y: 1, position: 'bottom right' },
  { x: -1, y: 1, position: 'bottom left' },
];

const ruler = document.createElement('canvas').getContext('2d');

const hasNames = trace => trace.type === 'scatter' && trace.customdata !== undefined;

// Undoes PlotlyText.Escape.
const plainText = markup => markup.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));

// Breaks a legend's entry into lines that fit on a phone, at spaces if it can. An entity counts as one letter.
const wrapped = markup => markup.match(/(?:&#\d+;|[^&]){1,32}(?: |$)|(?:&#\d+;|[^&]){1,32}/gu).join('<br>');

// The marks of a trace that stands for points. Arrows, the chosen point and its far ends have bold names.
function marksOf(trace) {
  return trace.customdata.map(([point, priority], index) => ({
    point,
    priority,
    x: trace.x[index],
    y: trace.y[index],
    size: trace.marker.size,
    angle: trace.meta?.angles?.[index],
    isBold: trace.meta?.angles !== undefined || trace.meta === 'ends' || trace.meta === 'ring',
    markup: trace.text[index],
    text: plainText(trace.text[index]),
  }));
}

function boxAround(x, y, width, height) {
  return { left: x - width / 2, right: x + width / 2, top: y - height / 2, bottom: y + height / 2 };
}

function isClear(box, others) {
  return !others.some(other =>
    other.left < box.right + clearance && box.left - clearance < other.right &&
    other.top < box.bottom + clearance && box.top - clearance < other.bottom);
}

const isArrow = mark => mark.angle !== undefined;

// An arrow's name goes beyond its tip, or as near to that as it can.
function sidesOf(mark) {
  const along = side => (side.x * Math.cos(mark.angle) - side.y * Math.sin(mark.angle)) / Math.hypot(side.x, side.y);
  return isArrow(mark) ? [...sides].sort((a, b) => along(b) - along(a)) : sides;
}

// Where plotly writes a name on each side of its mark.
function boxesBeside(mark) {
  ruler.font = `${mark.isBold ? 'bold ' : ''}${nameFont.size}px ${nameFont.family}`;
  const width = ruler.measureText(mark.text).width;
  const height = nameFont.size;
  const reach = mark.size / 1.6 + 1;
  return sidesOf(mark).map(side => {
    const x = mark.pixelX + side.x * (reach + width / 2);
    const y = mark.pixelY + side.y * (reach + height / 2);
    return { ...boxAround(x, y, width, height), position: side.position };
  });
}

// Each name in turn takes the first side of its mark on which it covers no mark and no other name. Those of the highest
// priority may cover a mark.
function placeNames(marks, width, height) {
  const isInFrame = box => box.left >= 0 && box.right <= width && box.top >= 0 && box.bottom <= height;
  const inView = marks.filter(mark => isInFrame(boxAround(mark.pixelX, mark.pixelY, 0, 0)));
  const markBoxes = inView.map(mark => boxAround(mark.pixelX, mark.pixelY, mark.size, mark.size));
  const nameBoxes = [];
  const placed = [];
  const tried = new Set();

  // A ringed point is named beside its ring.
  inView.sort((a, b) => a.priority - b.priority || b.isBold - a.isBold || b.size - a.size);
  for (const mark of inView) {
    if (mark.priority === Priority.onRequest || tried.has(mark.point)) {
      continue;
    }
    tried.add(mark.point);
    const clearOfNames = boxesBeside(mark).filter(box => isInFrame(box) && isClear(box, nameBoxes));
    let box = clearOfNames.find(box => isClear(box, markBoxes));
    if (mark.priority === Priority.always) {
      box ??= clearOfNames[0];
    }
    if (box) {
      nameBoxes.push(box);
      placed.push({ ...mark, position: box.position });
    }
  }
  return placed;
}

// Adds an empty trace for the names of each panel, in place of the names that the figure would write itself.
function addNameTraces(figure) {
  const named = figure.data.filter(hasNames);
  for (const trace of named) {
    trace.mode = 'markers';
  }
  const axes = new Map(named.map(trace => [trace.xaxis, trace.yaxis]));
  for (const [xaxis, yaxis] of axes) {
    figure.data.push({
      type: 'scatter', meta: 'names', xaxis, yaxis, x: [], y: [], mode: 'markers+text',
      marker: { opacity: 0 }, textfont: nameFont, hoverinfo: 'skip', showlegend: false,
    });
  }
}

function updateNames(chart, index) {
  const names = chart.data[index];

  // Plotly has no public way from values to pixels.
  const { xaxis, yaxis } = chart._fullLayout._plots[names.xaxis + names.yaxis];
  const marks = chart.data
    .filter(trace => hasNames(trace) && trace.xaxis === names.xaxis && (trace.visible ?? true) === true)
    .flatMap(marksOf)
    .map(mark => ({ ...mark, pixelX: xaxis.l2p(mark.x), pixelY: yaxis.l2p(mark.y) }));
  const placed = placeNames(marks, xaxis._length, yaxis._length);
  const update = {
    x: placed.map(mark => mark.x),
    y: placed.map(mark => mark.y),
    text: placed.map(mark => mark.isBold ? `<b>${mark.markup}</b>` : mark.markup),
    textposition: placed.map(mark => mark.position),
    'marker.size': placed.map(mark => mark.size),
  };

  // Writing the names redraws the chart, which calls this again.
  const before = JSON.stringify([names.x, names.text ?? [], names.textposition ?? []]);
  if (before !== JSON.stringify([update.x, update.text, update.textposition])) {
    restyleTrace(chart, index, update);
  }
}

// Plotly takes a list of values for each attribute, one for each trace.
function restyleTrace(chart, index, attributes) {
  const lists = Object.entries(attributes).map(([name, value]) => [name, [value]]);
  return Plotly.restyle(chart, Object.fromEntries(lists), [index]);
}

function keepNamesPlaced(chart) {
  const indices = [...chart.data.keys()].filter(index => chart.data[index].meta === 'names');
  const update = () => indices.forEach(index => updateNames(chart, index));

  // Plotly must finish one drawing before it starts the next.
  let pending;
  chart.on('plotly_afterplot', () => {
    clearTimeout(pending);
    pending = setTimeout(update);
  });
  update();
}
