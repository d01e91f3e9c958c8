import type { Outlet } from './outlet.ts';

const [HOME, CLEAR_LINE, CLEAR_BELOW] = ['\x1b[H', '\x1b[K', '\x1b[J'];
/** A line that is too long is then cut by the terminal, which alone knows how wide its characters are. */
const [NO_WRAP, WRAP] = ['\x1b[?7l', '\x1b[?7h'];

/** Draws over a terminal's last picture. It leaves no mode switched on, so the command may be stopped at any time. */
export function redraw(terminal: Outlet, text: string): Promise<void> {
  const lines = text.split('\n').slice(0, terminal.rows - 1);
  return terminal.write(
    `${HOME}${NO_WRAP}${lines.map((line) => `${CLEAR_LINE}${line}\n`).join('')}${WRAP}${CLEAR_BELOW}`,
  );
}
