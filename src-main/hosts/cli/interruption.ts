/** Aborts when the user or the system asks the program to stop. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(name, () => controller.abort());
  return controller.signal;
}

/** The exit status after Ctrl+C. */
export const INTERRUPTED = 130;
