import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { adviceFor } from '../../shared/advice.ts';
import { PRESETS } from '../../shared/kinetics/presets.ts';
import { validateScenario } from '../../shared/scenario/validate.ts';
import { addDownstream } from '../../src-renderer/document/linking.ts';
import { setUp } from '../../src-renderer/document/set-up.ts';
import { newScenario } from '../../src-renderer/document/templates.ts';

test('a preset says what it added and selects its source, and a second time is no edit', () => {
  const { document, note, select } = setUp(newScenario('river', 'si'), 'oxygen-sag');
  expect(note).toContain('Added 4 constituents, 4 processes and the load "outfall".');
  expect(select).toEqual(['loads', 0]);
  expect(adviceFor(document)).toEqual([]);
  expect(setUp(document, 'oxygen-sag').document).toBe(document);
});

test('in a linked scenario each part is set up as it would be alone', () => {
  const linked = JSON.parse(
    readFileSync(new URL('../../resources/examples/river-feeding-a-lake.json', import.meta.url), 'utf8'),
  );
  const { document } = setUp(linked, 'oxygen-sag');
  const reaeration = ({ processes }) => processes.find(({ type }) => type === 'reaeration');
  expect(document.parts.map(reaeration)).toEqual(
    ['river', 'basin', 'river'].map((model) => reaeration(setUp(newScenario(model, 'si'), 'oxygen-sag').document)),
  );
  expect(document.parts[0].inflows[0].concentrations.oxygen).toBe(8.5);
  for (const preset of Object.keys(PRESETS)) expect(validateScenario(setUp(linked, preset).document).ok).toBe(true);
});

test("a lake that takes over a river's reaeration is advised against", () => {
  const { document } = addDownstream(setUp(newScenario('river', 'si'), 'oxygen-sag').document, 'basin');
  expect(adviceFor(document).map(({ path }) => path)).toEqual(['processes.reaeration.method']);
  expect(adviceFor(setUp(newScenario('basin', 'si'), 'oxygen-sag').document)).toEqual([]);
});

test('the new river in US units runs without advice', () => {
  const document = newScenario('river', 'us');
  expect(validateScenario(document).ok).toBe(true);
  expect(adviceFor(document)).toEqual([]);
});
