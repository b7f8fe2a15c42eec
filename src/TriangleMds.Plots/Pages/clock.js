// Writes and reads the times of a log. Its origin is the date at 0 seconds, or absent if it counts seconds itself.

const secondsInDay = 86400;

// As LogClock.Text does.
function timeText({ origin }, seconds) {
  if (origin === undefined) {
    return `${Number(seconds.toFixed(3))} s`;
  }
  return new Date(origin + Math.round(1000 * seconds)).toISOString().replace('T', ' ').replace(/\.?0*Z$/, '');
}

// The seconds that a reader means, or NaN. A time without a date is the first such time within the log.
function readTime({ origin, start, end }, typed) {
  const text = typed.trim().replace(',', '.');
  if (origin === undefined) {
    return /\d/.test(text) ? Number(text.replace(/\s*s$/, '')) : NaN;
  }

  const parts = /^(?:(\d{4}-\d\d-\d\d)[T ]+)?(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)$/.exec(text);
  if (!parts) {
    return NaN;
  }
  const [, date, hour, rest] = parts;
  const first = timeText({ origin }, start);
  const whole = `${date ?? first.slice(0, 10)} ${hour.padStart(2, '0')}${rest}`;

  // 09:22 also names the start of a log that begins within that minute.
  if (first.startsWith(whole)) {
    return start;
  }
  const seconds = (Date.parse(`${whole.replace(' ', 'T')}Z`) - origin) / 1000;
  return !date && seconds < start && seconds + secondsInDay <= end ? seconds + secondsInDay : seconds;
}
