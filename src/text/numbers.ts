/** Decimal, with zeros in front to fill `digits`. */
export function zeroPadded(value: number, digits: number): string {
  return String(value).padStart(digits, "0");
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The average is rounded down, so that it is 100 only if every figure is. */
export function averagePercent(percents: readonly number[]): number {
  return percents.length === 0 ? 0 : Math.floor(sum(percents) / percents.length);
}

/** The position of the last value that is not above `limit`, or -1. */
export function lastUpTo(rising: readonly number[], limit: number): number {
  let [low, high] = [-1, rising.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((rising[middle] as number) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** A 32-bit hash in which every bit of the input counts. */
export function scramble(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  const second = Math.imul(first ^ (first >>> 15), 0x846ca68b);
  return (second ^ (second >>> 16)) >>> 0;
}
