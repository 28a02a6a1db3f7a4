<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { objectsIn } from '../../../shared/scenario/names.ts';
  import { listAt, type Path } from '../../../shared/scenario/path.ts';
  import { observationsOf } from '../../../shared/series/observed.ts';
  import { WEIGHTING_LABELS } from '../../../shared/studies/calibration-wording.ts';
  import { CALIBRATION_DEFAULTS, MOST_SEED, MOST_STARTS, WEIGHTINGS } from '../../../shared/studies/calibration.ts';
  import type { Parameter } from '../../../shared/studies/parameters.ts';
  import { readRanges } from '../../../shared/studies/search-ranges.ts';
  import { plural } from '../../../shared/units/format.ts';
  import { perform } from '../../state/commands.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import ChoiceSetting from '../ChoiceSetting.svelte';
  import CountSetting from '../CountSetting.svelte';
  import ParameterPicker from '../ParameterPicker.svelte';
  import SettingGroup from '../SettingGroup.svelte';
  import { studies } from '../studies.svelte.ts';
  import ParameterCard from './ParameterCard.svelte';
  import { usualParameters } from './usual-parameters.ts';

  const at = (...keys: Path): Path => ['studies', 'calibration', ...keys];
  const observations = $derived(editor.validation.ok ? observationsOf(editor.validation.value) : undefined);
  const leftOut = $derived(listAt(studies.settings, ['leaveOut']));
  const parameters = $derived(
    objectsIn(studies.settings.parameters).map((each) => ({ ...each, path: String(each.path) })),
  );
  const { ranges, problems } = $derived(readRanges(editor.document, parameters));
  const usual = $derived(parameters.length === 0 && observations ? usualParameters(editor.document, observations) : []);
  const weighting = $derived(
    WEIGHTINGS.find((each) => each === studies.settings.weighting) ?? CALIBRATION_DEFAULTS.weighting,
  );

  function add(added: Parameter[]): void {
    editor.set(at('parameters'), [...parameters, ...added.map(({ path }) => ({ path }))], 'Parameters to fit');
  }

  function use(id: string, isUsed: boolean): void {
    const ids = isUsed ? leftOut.filter((other) => other !== id) : [...leftOut, id];
    editor.set(at('leaveOut'), ids.length > 0 ? ids : undefined, 'Observations to fit');
  }
</script>

<SettingGroup title="Observations">
  {#each observations ?? [] as { id, station, variable, samples }, index (index)}
    <label class="row" title="{variable.id} at {station}">
      <input
        type="checkbox"
        checked={!leftOut.includes(id)}
        onchange={(event) => use(id, event.currentTarget.checked)}
      />
      <span class="truncate spacer">{id}</span>
      <span class="note">{plural(samples.length, 'sample')}</span>
    </label>
  {:else}
    <p class="note">
      {observations
        ? 'There are none yet. Import a table of what was measured at a station.'
        : "They are listed when the scenario's problems are mended."}
    </p>
  {/each}
  <div>
    <button class="button" onclick={() => perform('import-series')}><Upload size={14} />Import observations…</button>
  </div>
</SettingGroup>

<SettingGroup title="Parameters to fit">
  <p class="note">
    {parameters.length > 0
      ? 'Values in grey apply until you type your own.'
      : 'Any number in the scenario can be fitted.'}
  </p>
  {#each parameters as written, index (index)}
    <ParameterCard
      {written}
      range={ranges.find(({ path }) => path === written.path)}
      problems={problems.filter(({ path }) => path === written.path)}
      onchange={(key, value) => editor.set(at('parameters', index, key), value, key === 'guess' ? 'Guess' : 'Bound')}
      onremove={() => editor.set(at('parameters', index), undefined, 'Parameters to fit')}
    />
  {/each}
  <div class="row">
    <ParameterPicker taken={ranges.map(({ parameter }) => parameter.path)} onpick={(parameter) => add([parameter])} />
    {#if usual.length > 0}
      <button class="button" title={usual.map(({ label }) => label).join('\n')} onclick={() => add(usual)}>
        Add those of a tracer test
      </button>
    {/if}
  </div>
</SettingGroup>

<SettingGroup title="Method">
  <ChoiceSetting
    path={at('weighting')}
    label="Weighting"
    help={WEIGHTING_LABELS[weighting].help}
    value={weighting}
    options={WEIGHTINGS.map((value) => ({ value, label: WEIGHTING_LABELS[value].label }))}
  />
  <CountSetting
    path={at('starts')}
    label="Starts"
    help="The guess, the method of moments for a tracer in a river, then random points."
    fallback={CALIBRATION_DEFAULTS.starts}
    least={1}
    most={MOST_STARTS}
  />
  <CountSetting
    path={at('seed')}
    label="Seed"
    help="The same seed gives the same fit."
    fallback={CALIBRATION_DEFAULTS.seed}
    most={MOST_SEED}
  />
</SettingGroup>

<style>
  label .note {
    white-space: nowrap;
  }
</style>
