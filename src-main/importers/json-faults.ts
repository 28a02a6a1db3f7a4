import { printParseErrorCode, visit } from 'jsonc-parser';
import { LIMITS } from '../../shared/limits.ts';
import { refuse, type Problem } from '../../shared/problems.ts';
import { counted, quote } from '../../shared/wording.ts';

const MOST_PROBLEMS = 100;
const [QUOTE, BACKSLASH, COLON, NEWLINE, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\:\n[]{}');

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

/** Refuses a text that would overflow the stack or fill the memory when parsed. It need not be valid JSON. */
export function checkJsonSize(text: string, name: string): void {
  let [depth, items, line, inText] = [0, 0, 1, false];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === NEWLINE) {
      line++;
      inText = false;
    } else if (code === QUOTE) inText = !inText;
    else if (inText) at += Number(code === BACKSLASH);
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT || code === COLON) {
      if (code !== COLON && ++depth > LIMITS.jsonDepth) {
        refuse(`${name}, line ${line}`, `Brackets are nested more than ${LIMITS.jsonDepth} deep.`);
      }
      if (++items > LIMITS.jsonItems) {
        refuse(
          name,
          `It holds more than ${counted(LIMITS.jsonItems)} lists, objects and keys. Thin its series or outlines.`,
        );
      }
    }
  }
}

/** Thrown to stop reading: what follows a syntax error means nothing. */
class Stop extends Error {}

/** The repeated keys in a JSON text, which `JSON.parse` would silently drop, and its first syntax error. Check its size first. */
export function jsonFaults(text: string, name: string): Problem[] {
  const problems: Problem[] = [];
  const lineOfKey: Map<string, number>[] = [];
  const report = (line: number, column: number, message: string): void => {
    problems.push({ path: `${name}, line ${line + 1}, column ${column + 1}`, message });
    if (problems.length >= MOST_PROBLEMS) throw new Stop();
  };
  const stop = (line: number, column: number, message: string): never => {
    report(line, column, message);
    throw new Stop();
  };
  try {
    visit(
      text,
      {
        onObjectBegin: () => void lineOfKey.push(new Map()),
        onObjectEnd: () => void lineOfKey.pop(),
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
