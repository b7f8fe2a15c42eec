// Finds text that a reader cannot read, from the boxes that the browser gave its letters.

// A box for each line of each text. That of a chart's text is a little higher than its letters.
function textBoxes() {
  const walker = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
  const boxes = [];
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const range = new Range();
    range.selectNodeContents(node);
    for (const { left, right, top, bottom } of node.textContent.trim() ? range.getClientRects() : []) {
      boxes.push({ node, text: node.textContent, left, right, top: top + 2, bottom: bottom - 2 });
    }
  }
  return boxes;
}

// A table scrolls up and down, so only a box within its frame's height is in view.
function isInView({ node, top, bottom }) {
  const frame = node.parentElement.closest('.scroll')?.getBoundingClientRect();
  return !frame || (top >= frame.top && bottom <= frame.bottom);
}

function isClipped({ node, left, right, top, bottom }) {
  const frames = ['main', '.card', '.scroll', 'td, th', '.chart'].map(kind => node.parentElement.closest(kind));
  return right > innerWidth || frames.filter(Boolean).map(frame => frame.getBoundingClientRect()).some(frame =>
    left < frame.left - 1 || right > frame.right + 1 || top < frame.top - 1 || bottom > frame.bottom + 1);
}

function brokenWords(node) {
  return [...node.textContent.matchAll(/[\p{L}\p{N}]+/gu)].filter(word => {
    const range = new Range();
    range.setStart(node, word.index);
    range.setEnd(node, word.index + word[0].length);
    return range.getClientRects().length > 1;
  }).map(word => word[0]);
}

function layoutFaults() {
  const shown = textBoxes().filter(isInView);
  const toolbars = [...document.querySelectorAll('.modebar')].map(bar => {
    const { left, right, top, bottom } = bar.getBoundingClientRect();
    return { node: bar, text: 'the toolbar', left, right, top, bottom };
  });
  const overlap = (a, b) =>
    a.node !== b.node && a.left + 1 < b.right && b.left + 1 < a.right && a.top < b.bottom && b.top < a.bottom;
  const overlaps = [...shown, ...toolbars].flatMap((a, index, all) =>
    all.slice(0, index).filter(b => overlap(a, b)).map(b => `${a.text} covers ${b.text}`));
  return [
    ...overlaps,
    ...shown.filter(isClipped).map(box => `${box.text} is clipped`),
    ...shown.flatMap(box => brokenWords(box.node)).map(word => `${word} is broken`),
    ...(document.documentElement.scrollWidth > innerWidth ? ['the page scrolls sideways'] : []),
  ];
}

// The number of a table's rows that lie within its frame under the rules for print.
function rowsInPrint(selector) {
  const rules = [...document.styleSheets[0].cssRules].find(rule => rule.media?.mediaText === 'print');
  rules.media.mediaText = 'all';
  const table = document.querySelector(selector);
  const { bottom } = table.parentElement.getBoundingClientRect();
  const count = [...table.tBodies[0].rows].filter(row => row.getBoundingClientRect().bottom <= bottom + 1).length;
  rules.media.mediaText = 'print';
  return count;
}
