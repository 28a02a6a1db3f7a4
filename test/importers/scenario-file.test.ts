import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Refusal } from '../../shared/problems.ts';
import { parseScenario } from '../../src-main/importers/scenario-file.ts';

const TEXT = '{\r\n  "name": "Mühlbach 多摩川"\r\n}';
const parse = (content) => parseScenario(Buffer.from(content), 'a.json');

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE with a mark', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
  ['UTF-16LE', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
])('reads %s', (_, bytes) => expect(parse(bytes)).toEqual({ name: 'Mühlbach 多摩川' }));

it.each([
  [Buffer.from('{\n"name": "Mühlbach"}', 'latin1'), 'a.json, line 2: This is not UTF-8'],
  [' \n', 'empty'],
  ['[1]', 'not a list'],
  ['{\n "a": 1,\n}', 'line 3, column 1: Expected a key in double quotes'],
  ['{"a": 1\n "b": 2}', 'line 2, column 2: Expected a comma'],
  ['{"a": [1, 2', 'Expected a closing ], but found the end of the file'],
  ['{“a”: 1}', 'line 1, column 2: "“a”" is not JSON'],
  ['{"a": .5}', 'written like 0.5'],
  ['{"a": 1} // note', 'no comments'],
  ['{"a": "C:\\data"}', 'stray backslash'],
  ['{"a": 1e999}', 'too large'],
  ['{"a": {"b": 1},\n "b": 2,\n "\\u0061": 3}', 'line 3, column 2: The key "a" is already given on line 1'],
  [`{"a": ${'['.repeat(100_000)}`, 'nested more than 64'],
])('says what is wrong, and where (%#)', (content, message) => expect(() => parse(content)).toThrow(message));

it('gives the same value as JSON.parse or a refusal, whatever is typed into a file', () => {
  const original = '{"a": [1.5e3, -0, true, null], "b": {"c": "d\\n"}}';
  const typed = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constantFrom(...'{}[],:"\\/ \t\v\u00a0\u2028'),
  );
  fc.assert(
    fc.property(fc.integer({ min: 2, max: original.length }), fc.nat(2), typed, (at, cut, insert) => {
      const text = original.slice(0, at) + insert + original.slice(at + cut);
      let document;
      try {
        document = parse(text);
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
        expect(() => JSON.parse(text)).toThrow();
        return;
      }
      expect(document).toEqual(JSON.parse(text));
    }),
    { seed: 3, numRuns: 2000 },
  );
});
