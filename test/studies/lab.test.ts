import { describe, expect, it } from 'vitest';
import { LINE_CASE_IDS, LINE_CASES } from '../../shared/lab/line-cases.ts';
import { LabThread } from '../../src-main/studies/lab/lab-thread.ts';
import { runTrial } from '../../src-main/studies/lab/run-trial.ts';
import { reach, river } from '../models/river/run-river.ts';

const onCase = (scheme, id, courant = LINE_CASES[id].courant) => ({ scheme, subject: { kind: 'case', id, courant } });
const at = ({ x, y }, place) => y[x.indexOf(place)];

describe('a published case', () => {
  it('loses 70% of the narrow cloud to first-order upwind, as its numerical diffusivity says', () => {
    const { errors } = runTrial(onCase('upwind', 'narrow-cloud'));
    const variance = 264 ** 2 + 96 * 0.25 * 0.75 * 200 ** 2;
    expect(errors.peakLoss).toBeCloseTo(1 - 264 / Math.sqrt(variance), 2);
    expect(errors.undershoot).toBe(0);
  });

  it.each(LINE_CASE_IDS)('%s has an exact solution that a good scheme approaches', (id) => {
    const scheme = { 'burgers-wave': 'quick-coupled', 'burgers-shock': 'six-point' }[id] ?? 'default';
    const { refinement } = runTrial(onCase(scheme, id));
    expect(refinement.y.at(-1)).toBeLessThan(Math.min(0.06, refinement.y[0]));
  });

  it('shows the order of Crank-Nicolson on the broad cloud', () => {
    expect(runTrial(onCase('crank-nicolson', 'broad-cloud')).order).toBeCloseTo(2, 0.7);
  });

  it('gives the portraits of Fourier analysis', () => {
    // Lax-Wendroff at ν = ¼, on a wave four cells long: G = 1 − ν² − iν.
    const { amplitude, phase } = runTrial(onCase('lax-wendroff', 'narrow-cloud'));
    expect(at(amplitude, 4)).toBeCloseTo(Math.hypot(15 / 16, 1 / 4), 10);
    expect(at(phase, 4)).toBeCloseTo(Math.atan2(1 / 4, 15 / 16) / (Math.PI / 8), 10);
  });

  it('follows the phase past half a turn at a long step', () => {
    const angle = (2 * Math.PI) / 3;
    const { phase } = runTrial(onCase('crank-nicolson', 'long-step'));
    expect(at(phase, 3)).toBeCloseTo((2 * Math.atan((2.625 * Math.sin(angle)) / 2)) / (2.625 * angle), 8);
  });

  it('says why a scheme cannot run it, and what would work', () => {
    expect(() => runTrial(onCase('lax-wendroff', 'long-step'))).toThrow(
      /Unstable at ν = 2.63 .* A Courant number of 0.[89]\d? would work/,
    );
    expect(() => runTrial(onCase('quick-explicit', 'plug'))).toThrow(/needs more dispersion/);
    expect(() => runTrial(onCase('upwind', 'burgers-shock'))).toThrow(/does not solve Burgers/);
  });
});

describe("the user's river", () => {
  const document = river({
    time: { duration: 12_000, outputEvery: 100, step: 100 },
    reaches: [reach('main', 'head', 'mouth', 6000, { initial: { dye: { formula: '10*exp(-(x-1500)^2/(2*300^2))' } } })],
    stations: [{ id: 'gauge', reach: 'main', at: 4500 }],
  });
  const subject = { kind: 'scenario', document, station: 'gauge', constituent: 'dye' };

  it('is compared with a converged run', () => {
    const { errors, reference, courant } = runTrial({ scheme: 'upwind', subject });
    expect(at(reference, 6000)).toBeCloseTo(10, 4);
    expect(errors.peakLoss).toBeCloseTo(1 - 300 / Math.sqrt(300 ** 2 + 60 * 0.25 * 100 ** 2), 1.7);
    expect(courant).toBeCloseTo(0.5, 12);
  });

  it('can be stopped, and the thread then serves the next trial', async () => {
    const thread = new LabThread();
    const stopped = thread.run('trial', { scheme: 'default', subject });
    thread.stop();
    await expect(stopped).rejects.toThrow('It was stopped.');
    const next = thread.run('trial', { scheme: 'default', subject: { ...subject, station: 'none' } });
    await expect(next).rejects.toThrow('station "none"');
    thread.stop();
  });
});
