// Numbers are written as analyses/kinds/numbers.py writes them, so screen and PDF agree.

const SIGNIFICANT_DIGITS = 4;
const SMALLEST_SHOWN = 1e-300;
const LONGEST_COUNT_DIGITS = 21;

/** Round decimal digits, a tie going to the even one as in Python. JavaScript rounds ties up. */
function roundDigits(digits: string, exponent: number, kept: number) {
  const [head, rest] = [digits.slice(0, kept), digits.slice(kept)];
  const isTie = /^50*$/.test(rest);
  const goesUp = isTie ? Number(head.at(-1)) % 2 === 1 : rest >= "5";
  const rounded = String(BigInt(head) + (goesUp ? 1n : 0n));
  return {
    mantissa: `${rounded[0]}.${rounded.slice(1, kept)}`,
    exponent: exponent + rounded.length - kept,
  };
}

function scientific(magnitude: number, kept: number) {
  // oxlint-disable-next-line oxc/number-arg-out-of-range -- the limit is 100 since ES2018
  const [mantissa, exponent] = magnitude.toExponential(100).split("e") as [string, string];
  return roundDigits(mantissa.replace(".", ""), Number(exponent), kept);
}

/** Round for display. Only 1 is shown as 1, and only 0 as 0. */
export function formatNumber(value: number): string {
  const [sign, magnitude] = [value < 0 ? "-" : "", Math.abs(value)];
  if (magnitude === Infinity) return `${sign}∞`;
  if (magnitude === 0) return "0";
  if (magnitude < SMALLEST_SHOWN) return `${value > 0 ? "<" : ">"} ${sign}${SMALLEST_SHOWN}`;

  let digits = SIGNIFICANT_DIGITS;
  while (magnitude < 1 && scientific(magnitude, digits).exponent === 0) digits += 1;
  const { mantissa, exponent } = scientific(magnitude, digits);
  if (exponent < -2 || exponent >= digits) return `${sign}${mantissa}e${exponent}`;
  if (Number.isInteger(value)) return String(value);
  return sign + Number(`${mantissa}e${exponent}`).toFixed(digits - 1 - exponent);
}

/** Write a count in full with separators, or rounded once it is too long to read. */
export function formatCount(count: string | number): string {
  const digits = String(count);
  if (digits.length <= LONGEST_COUNT_DIGITS) return BigInt(digits).toLocaleString("en-US");
  const { mantissa, exponent } = roundDigits(digits, digits.length - 1, SIGNIFICANT_DIGITS);
  return `about ${mantissa}e${exponent}`;
}

/** In full, so that it reads back as the same number. */
export function formatExactly(value: number): string {
  return value !== 0 && Math.abs(value) < 0.01 ? value.toExponential() : String(value);
}

/** Round outwards, so that what is shown still holds the true value. */
export function formatBounds({ lower, upper }: { lower: number; upper: number }): string {
  function outwards(bound: number, direction: 1 | -1): string {
    const nearest = formatNumber(bound);
    // NaN for "< 1e-300", which is no lower bound.
    const excess = (Number(nearest) - bound) * direction;
    if (Number.isNaN(excess)) return direction > 0 ? String(SMALLEST_SHOWN) : "0";
    if (excess >= 0) return nearest;
    const step = 10 ** (Math.floor(Math.log10(bound)) + 1 - SIGNIFICANT_DIGITS);
    return formatNumber(Math.min(1, Number(nearest) + direction * step));
  }
  return `${outwards(lower, -1)} to ${outwards(upper, 1)}`;
}

export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}
