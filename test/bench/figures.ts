export function quantile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];
}

export function ms(value) {
  return `${value.toFixed(2)} ms`;
}

/** Prints a figure beside its target. A miss fails the run. */
export function report(label, shown, isMet, target) {
  console.log(`${label.padEnd(52)}${shown.padEnd(40)}${isMet ? "meets" : "MISSES"} ${target}`);
  if (!isMet) process.exitCode = 1;
}
