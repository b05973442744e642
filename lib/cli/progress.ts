const [QUIET_MS, STEP_MS] = [500, 100];

/** Shows on a terminal how far a long run has come, and wipes the line at its end. */
export function progressLine(): (done: number, total: number) => void {
  let [next, isShown] = [Date.now() + QUIET_MS, false];
  return (done, total) => {
    if (done >= total && isShown) process.stderr.write('\r\x1b[K');
    if (done >= total || Date.now() < next || !process.stderr.isTTY) return;
    process.stderr.write(`\rChecking ${total} sets: ${Math.floor((100 * done) / total)} %`);
    [next, isShown] = [Date.now() + STEP_MS, true];
  };
}
