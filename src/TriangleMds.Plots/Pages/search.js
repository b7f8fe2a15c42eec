// Finds the points of a map by a part of their names.

// Letters that Unicode does not take apart into a plain one and an accent.
const plainLetters = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' };

function fold(name) {
  const bare = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return bare.replace(/./gu, letter => plainLetters[letter] ?? letter).replace(/\s+/g, ' ').trim();
}

// Best first: the name as typed, the whole name, its first words, its start, a later word's start, any part.
function findByName(marks, text) {
  const wanted = fold(text);
  const words = name => ` ${name.replace(/[^\p{L}\p{N}]+/gu, ' ')} `;
  const rankOf = (name, folded) => [
    name === text.trim(),
    folded === wanted,
    words(folded).startsWith(words(wanted)),
    folded.startsWith(wanted),
    words(folded).includes(words(wanted).trimEnd()),
    true,
  ].indexOf(true);
  return marks
    .map(mark => ({ mark, folded: fold(mark.text) }))
    .filter(({ folded }) => wanted !== '' && folded.includes(wanted))
    .map(({ mark, folded }) => ({ mark, rank: rankOf(mark.text, folded) }))
    .sort((a, b) => a.rank - b.rank || textOrder.compare(a.mark.text, b.mark.text))
    .map(({ mark }) => mark);
}
