export function mean(numbers: number[]): number {
  return numbers.reduce((sum, number) => sum + number, 0) / numbers.length;
}

export function median(numbers: number[]): number | undefined {
  return percentile(numbers, 0.5);
}

export function p99Of(numbers: number[]): number | undefined {
  return percentile(numbers, 0.99);
}

function percentile(numbers: number[], share: number): number | undefined {
  return numbers.toSorted((one, other) => one - other)[Math.floor(share * numbers.length)];
}
