// Each starts to measure a process, and gives a function that stops and gives the figure.
import { readFileSync } from 'node:fs';

export function stopwatch() {
  const start = performance.now();
  return () => performance.now() - start;
}

/** The most MiB that the process and its children, such as esbuild, held at once. It needs Linux's /proc. */
export function peakMemory(pid) {
  let peak = 0;
  const timer = setInterval(() => (peak = Math.max(peak, residentKib(pid))), 2);
  return () => {
    clearInterval(timer);
    return peak / 1024;
  };
}

function residentKib(pid) {
  try {
    const own = Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf-8'))?.[1] ?? 0);
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf-8').split(' ').filter(Boolean);
    return children.reduce((sum, child) => sum + residentKib(child), own);
  } catch {
    // It has just ended.
    return 0;
  }
}
