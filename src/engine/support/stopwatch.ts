/** Milliseconds for each named phase. */
export class Stopwatch {
  readonly timings: Record<string, number> = {};

  get total(): number {
    return Object.values(this.timings).reduce((sum, time) => sum + time, 0);
  }

  time<Result>(phase: string, work: () => Result): Result {
    const start = performance.now();
    try {
      return work();
    } finally {
      this.timings[phase] = Math.round((performance.now() - start) * 100) / 100;
    }
  }
}
