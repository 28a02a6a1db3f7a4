import fc from 'fast-check';

const SCRAPS = [
  '',
  ' ',
  '\n',
  '\t',
  '#',
  '-',
  '.',
  ',',
  '0',
  '9',
  '99999',
  '1e300',
  '1e-300',
  'nan',
  'x',
  '\0',
  'é',
  '../',
];

/** A text with a few stretches replaced by scraps. */
export const damaged = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.constantFrom(0, 1, 1, 3, 13, 1000), fc.constantFrom(...SCRAPS)), {
      minLength: 1,
      maxLength: 3,
    })
    .map((edits) =>
      edits.reduce((result, [at, length, scrap]) => result.slice(0, at) + scrap + result.slice(at + length), text),
    );
