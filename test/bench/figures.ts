export function quantile(samples, share) {
  return samples.toSorted((a, b) => a - b)[Math.min(samples.length - 1, Math.floor(samples.length * share))];
}

export function ms(value) {
  return `${value.toFixed(2)} ms`;
}

/** Prints a figure beside its target. A miss fails the run. */
export function report(label, shown, isMet, target) {
  console.log(`${label.padEnd(58)}${shown.padEnd(40)}${isMet ? "meets" : "MISSES"} ${target}`);
  if (!isMet) process.exitCode = 1;
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/**
 * Each case is a function from the sample's number to the time that it took. The cases take turns in rounds, so that
 * whatever else the machine does falls on all alike. Returns the samples of each.
 */
export async function takeTurns(cases, { rounds = 20, warmUpRounds = 4, perRound = 100 } = {}) {
  const samples = cases.map(() => []);
  for (let round = 0; round < warmUpRounds + rounds; round++) {
    for (const [place, time] of cases.entries()) {
      for (let n = 0; n < perRound; n++) {
        const took = await time(round * perRound + n);
        if (round >= warmUpRounds) samples[place].push(took);
      }
    }
  }
  return samples;
}

/** How a quantile of the samples compares with the same of the yardstick's. */
export function ratioOf(samples, yardstick, share = 0.5) {
  const [ours, theirs] = [quantile(samples, share), quantile(yardstick, share)];
  return `${(ours / theirs).toFixed(2)}× (${ms(ours)} against ${ms(theirs)})`;
}

export function reportRatio(label, samples, yardstick, limit, share = 0.5) {
  const isMet = quantile(samples, share) <= limit * quantile(yardstick, share);
  report(label, ratioOf(samples, yardstick, share), isMet, `≤ ${limit}×`);
}
