import { setImmediate } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/**
 * Returns a function that resolves to the messages of the running test's `TierfallWarning`s, which are not printed. A process
 * tells of each cause once, so each test needs names of its own.
 */
export function tierfallWarnings(): () => Promise<string[]> {
  const messages: string[] = [];
  const printers = process.listeners('warning');
  const hear = ({ name, message }: Error): unknown => name === 'TierfallWarning' && messages.push(message);
  process.removeAllListeners('warning').on('warning', hear);
  onTestFinished(() => {
    process.off('warning', hear);
    for (const printer of printers) process.on('warning', printer);
  });
  return () => setImmediate(messages);
}
