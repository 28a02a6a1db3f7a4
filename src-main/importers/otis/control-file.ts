import { Refusal, refuse } from '../../../shared/problems.ts';
import { quote } from '../../../shared/wording.ts';
import { extensionOf, type SourceFile } from '../geo/source-file.ts';
import { linesOf } from './records.ts';

const entriesOf = (control: SourceFile): { line: number; text: string }[] =>
  linesOf(control).filter(({ text }) => text.trim() !== '');

/** A name may have spaces in it, or a remark after it. */
const fileNamed = (control: SourceFile, text: string): SourceFile | undefined =>
  /\p{Cc}(?<!\t)/u.test(text) || text.length > 500
    ? undefined
    : (control.beside(text.trim()) ?? control.beside(text.trim().split(/\s+/)[0]));

/** The control file, if these are the files of an OTIS model. */
export function controlFileAmong(files: SourceFile[]): SourceFile | undefined {
  const inputs = files.filter((file) => extensionOf(file) === '.inp');
  if (inputs.length === 0) return undefined;
  const namesFiles = (file: SourceFile): boolean =>
    entriesOf(file).length >= 2 &&
    entriesOf(file)
      .slice(0, 2)
      .every(({ text }) => /^\s*[^\sa-z]*[a-z]\S*\.\w+(\s|$)/i.test(text));
  const control = inputs.find(({ name }) => name.toLowerCase() === 'control.inp') ?? inputs.find(namesFiles);
  if (control) return control;
  const isSwmm = entriesOf(inputs[0]).some(({ text }) => /^\[(OPTIONS|JUNCTIONS)\]/i.test(text));
  refuse(
    inputs[0].name,
    isSwmm
      ? 'This is a SWMM or EPANET model, which Thalweg does not import.'
      : 'This is not an OTIS control file. Import control.inp, with the files that it names.',
  );
}

/** The output files that follow these two are not needed. */
export function readControl(control: SourceFile): { parameters: SourceFile; flows: SourceFile } {
  const entries = entriesOf(control);
  if (entries.length < 2) refuse(control.name, 'It must name the parameter file, and then the flow file.');
  const files = entries.slice(0, 2).map(({ text }) => fileNamed(control, text));
  const problems = ['parameter', 'flow'].flatMap((kind, at) => {
    const message = `The ${kind} file ${quote(entries[at].text.trim())} did not come with it.`;
    return files[at] ? [] : { path: `${control.name}, line ${entries[at].line}`, message };
  });
  if (problems.length > 0) throw new Refusal(problems);
  return { parameters: files[0]!, flows: files[1]! };
}
