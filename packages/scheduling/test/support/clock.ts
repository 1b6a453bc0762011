/** Runs `work` with a clock whose nth reading is `timeAt(n)`, so that limits strike at the same step on any machine. */
export function withClock(timeAt, work) {
  const { now } = performance;
  let reading = 0;
  performance.now = () => timeAt(reading++);
  try {
    return work();
  } finally {
    performance.now = now;
  }
}
