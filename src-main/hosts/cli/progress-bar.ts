const WIDTH = 30;

interface Terminal {
  isTTY?: boolean;
  write(text: string): unknown;
}

/** Draws on a terminal, and writes nothing to a pipe or a file. */
export function progressBar(stream: Terminal): { show(fraction: number): void; clear(): void } {
  const started = performance.now();
  const draw = (text: string): void => void (stream.isTTY && stream.write(`\r${text}\x1b[K`));
  return {
    show(fraction) {
      const elapsed = (performance.now() - started) / 1000;
      const left = elapsed > 2 && fraction > 0 ? `, about ${Math.ceil(elapsed / fraction - elapsed)} s left` : '';
      draw(`${'█'.repeat(Math.round(WIDTH * fraction)).padEnd(WIDTH, '░')} ${Math.floor(100 * fraction)}%${left}`);
    },
    clear: () => draw(''),
  };
}
