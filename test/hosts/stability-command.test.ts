import { Command } from 'commander';
import { expect, it, vi } from 'vitest';
import { withStabilityFlags } from '../../src-main/hosts/cli/stability-flags.ts';
import { stability } from '../../src-main/hosts/cli/stability.ts';

async function printed(words) {
  const command = new Command()
    .exitOverride()
    .configureOutput({ writeErr() {} })
    .argument('[file]')
    .action(stability);
  withStabilityFlags(command);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  try {
    await command.parseAsync(words.split(' ').filter(Boolean), { from: 'user' });
    return write.mock.calls.join('');
  } finally {
    write.mockRestore();
  }
}

it('prints a map, its limits and a point', async () => {
  const text = await printed('--scheme lax-wendroff --intervals 8 --at 0.5,0.5');
  expect(text).toMatch(/^ {4}0 \|#{49}/m);
  expect(text).toMatch(/^0\.5 +0 to 0\.375 /m);
  // |1 − 2ν² − 4μ|, for the shortest wave.
  expect(text).toMatch(/μ = 0\.5: Unstable\nVon Neumann +1\.5\n/);
});

it('prints the vorticity’s regions and a run as JSON', async () => {
  const { regions, point } = JSON.parse(
    await printed('--scheme lax-wendroff --wall woods --intervals 8 --at 0.1,0.1 --json'),
  );
  expect(regions.map(({ criterion }) => criterion)).toEqual([
    'von-neumann',
    'transport-radius',
    'spectral-radius',
    'norm',
    'power-norm',
  ]);
  expect(point.run.fields.map(({ name }) => name)).toEqual(['Vorticity', 'Stream function × 20']);
});

it.each([
  ['', 'Name a scheme'],
  ['--scheme superbee', 'is not linear'],
  ['--scheme quikest', 'Did you mean "quickest"?'],
  ['--scheme quintic --wall woods', 'cannot carry the vorticity'],
  ['--scheme quickest --intervals 2.5', 'whole number from 8 to 100'],
  ['--scheme quickest --at 0.5,', 'number from 0 to 1000'],
  ['--scheme quickest --dimensions 1 --diffusion-number 0', 'two dimensions'],
])('refuses "%s"', (words, message) => expect(printed(words)).rejects.toThrow(message));
