import { existsSync } from 'node:fs';
import { Refusal, refuse, type Problem } from '../../../shared/problems.ts';
import { objectsIn, type Loose } from '../../../shared/scenario/names.ts';
import { requireScenario } from '../../../shared/scenario/validate.ts';
import { calibrationAnswer } from '../../../shared/studies/calibration-wording.ts';
import { withFit } from '../../../shared/studies/calibration.ts';
import { asWritten, writtenSettings } from '../../../shared/studies/settings.ts';
import { quote, suggestion } from '../../../shared/wording.ts';
import { looksLikeProject } from '../../project/file-header.ts';
import { jsonText } from '../../reports/json-text.ts';
import { calibrate } from '../../studies/calibration/calibration.ts';
import { writeWhole } from '../../workers/files.ts';
import { withObservedFiles, type ObservedFlags } from './observed-files.ts';
import { readDocument } from './read-document.ts';
import { faultsAtFlags, onCommandLine, overridden, printFindings } from './study-command.ts';
import type { StudyFlags } from './study-flags.ts';

/** The flags are in calibrate-flags.ts. */
interface CalibrateFlags extends StudyFlags, ObservedFlags {
  fit?: string[];
  bounds?: string[];
  guess?: string[];
  weighting?: string;
  starts?: number;
  seed?: number;
  out?: string;
}

/** A parameter that the file also lists keeps the file's bounds and guess, unless flags give others. */
function parametersFrom({ fit, bounds = [], guess = [] }: CalibrateFlags, inFile: Loose[]): Loose[] {
  const parameters = (fit?.map((path) => inFile.find((each) => each.path === path) ?? { path }) ?? inFile).map(
    (each): Loose => ({ ...each }),
  );
  const problems: Problem[] = [];
  const assign = (flag: string, form: string, keys: string[], text: string): void => {
    const split = text.lastIndexOf('=');
    const [path, values] = [text.slice(0, split), text.slice(split + 1).split(':')];
    const parameter = parameters.find((each) => each.path === path);
    const paths = parameters.map((each) => String(each.path));
    if (split < 0 || values.length !== keys.length)
      problems.push({ path: flag, message: `It must be ${form}, not ${quote(text)}.` });
    else if (!parameter)
      problems.push({ path: flag, message: `${quote(path)} is not being fitted. ${suggestion(path, paths)}` });
    else keys.forEach((key, index) => (parameter[key] = asWritten(values[index].trim() || undefined)));
  };
  for (const text of bounds) assign('--bounds', 'PATH=MIN:MAX', ['min', 'max'], text);
  for (const text of guess) assign('--guess', 'PATH=VALUE', ['guess'], text);
  if (problems.length > 0) throw new Refusal(problems);
  return parameters;
}

function settingsFrom(flags: CalibrateFlags, inFile: Loose): Loose {
  const { weighting, starts, seed, fit, bounds, guess } = flags;
  const parameters = (fit ?? bounds ?? guess) && parametersFrom(flags, objectsIn(inFile.parameters));
  return {
    parameters,
    weighting,
    starts,
    seed,
    ...(flags.observed && inFile.leaveOut !== undefined && { leaveOut: [] }),
  };
}

export async function calibrateCommand(file: string, flags: CalibrateFlags): Promise<void> {
  const { out } = flags;
  if (out !== undefined && existsSync(out) && looksLikeProject(out))
    refuse('--out', `${out} is a project. Name a .json file.`);
  const written = await readDocument(file, flags.scenario);
  const given = settingsFrom(flags, writtenSettings(written, 'calibration'));
  const { document, notes } = await withObservedFiles(overridden(written, 'calibration', given), flags);
  const fit = await onCommandLine((context) => calibrate(document, context), flags).catch(
    faultsAtFlags(written, 'calibration', given),
  );
  if (!fit) return;
  const result = { ...fit, warnings: [...fit.warnings, ...notes] };
  printFindings(result, calibrationAnswer(result, requireScenario(written).units), flags.json);
  if (out !== undefined) await writeWhole(out, jsonText(withFit(document, result)));
}
