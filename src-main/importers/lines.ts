import { LIMITS } from '../../shared/limits.ts';
import { refuse } from '../../shared/problems.ts';
import { counted } from '../../shared/wording.ts';

export function countOf(character: string, text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let at = text.indexOf(character, from); at >= 0 && at < to; at = text.indexOf(character, at + 1)) count++;
  return count;
}

export const lineBreaksIn = (text: string): number => Math.max(countOf('\n', text), countOf('\r', text));

export function splitLines(text: string, name: string): string[] {
  const count = lineBreaksIn(text);
  if (count > LIMITS.textLines)
    refuse(name, `It has ${counted(count)} lines, and the limit is ${counted(LIMITS.textLines)}.`);
  return text.split(/\r\n?|\n/);
}
