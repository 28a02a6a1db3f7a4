import { printParseErrorCode, visit } from 'jsonc-parser';
import type { Problem } from '../../shared/problems.ts';
import { quote } from '../../shared/wording.ts';

const DEEPEST = 64;

const EXPECTED: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  PropertyNameExpected: 'a key in double quotes (is there a comma too many before it?)',
  ValueExpected: 'a value (is there a comma too many before it?)',
  ColonExpected: 'a colon',
  CommaExpected: 'a comma',
  CloseBraceExpected: 'a closing }',
  CloseBracketExpected: 'a closing ]',
  EndOfFileExpected: 'the end of the file',
};

function explain(code: ReturnType<typeof printParseErrorCode>, found: string): string {
  if (EXPECTED[code]) return `Expected ${EXPECTED[code]}, but found ${found ? quote(found) : 'the end of the file'}.`;
  if (code.includes('Comment')) return 'JSON has no comments. Put notes in "description".';
  if (code.includes('Number')) return `${quote(found)} is not a whole JSON number. Write it like 0.5 or 1e-3.`;
  if (code === 'UnexpectedEndOfString') return 'This text has no closing double quote on its line.';
  if (code === 'InvalidSymbol') {
    return `${quote(found)} is not JSON. Keys and text go in straight double quotes, and numbers are written like 0.5.`;
  }
  return 'This text has a tab or a stray backslash. Write \\t for a tab and \\\\ for a backslash.';
}

/** Thrown to stop reading: what follows a syntax error means nothing. */
class Stop extends Error {}

/** The repeated keys in a JSON text, which `JSON.parse` would silently drop, and its first syntax error. */
export function jsonFaults(text: string, name: string): Problem[] {
  const problems: Problem[] = [];
  const lineOfKey: Map<string, number>[] = [];
  const report = (line: number, column: number, message: string): void =>
    void problems.push({ path: `${name}, line ${line + 1}, column ${column + 1}`, message });
  const stop = (line: number, column: number, message: string): never => {
    report(line, column, message);
    throw new Stop();
  };
  const enter = (_offset: number, _length: number, line: number, column: number): void => {
    if (lineOfKey.push(new Map()) > DEEPEST) stop(line, column, `Brackets are nested more than ${DEEPEST} deep.`);
  };
  const leave = (): void => void lineOfKey.pop();
  try {
    visit(
      text,
      {
        onObjectBegin: enter,
        onArrayBegin: enter,
        onObjectEnd: leave,
        onArrayEnd: leave,
        onObjectProperty(key, _offset, _length, line, column) {
          const lines = lineOfKey[lineOfKey.length - 1];
          const earlier = lines.get(key);
          if (earlier === undefined) lines.set(key, line);
          else report(line, column, `The key ${quote(key)} is already given on line ${earlier + 1}. Keep one of them.`);
        },
        onLiteralValue(value: unknown, offset, length, line, column) {
          if (value !== Infinity && value !== -Infinity) return;
          report(line, column, `${quote(text.slice(offset, offset + length))} is too large a number.`);
        },
        onError(code, offset, length, line, column) {
          stop(line, column, explain(printParseErrorCode(code), text.slice(offset, offset + length)));
        },
      },
      { disallowComments: true },
    );
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
  }
  return problems;
}
