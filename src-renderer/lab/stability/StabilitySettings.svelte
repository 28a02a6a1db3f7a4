<!-- What is mapped, and over what. -->
<script lang="ts">
  import { groupBy } from '../../../shared/group-by.ts';
  import { VORTICITY, VORTICITY_SCHEME_IDS, WALL_IDS } from '../../../shared/lab/stability-vorticity.ts';
  import { axesOf } from '../../../shared/lab/stability-wording.ts';
  import { RANGES } from '../../../shared/lab/stability-settings.ts';
  import type { Pair, StabilitySubject } from '../../../shared/lab/stability.ts';
  import { SCHEMES } from '../../../shared/schemes/catalogue.ts';
  import { GRID_SCHEMES } from '../../../shared/schemes/grid-catalogue.ts';
  import Select from '../../controls/Select.svelte';
  import NumberSetting from './NumberSetting.svelte';
  import { stability } from './stability.svelte.ts';

  const CATALOGUES = { line: SCHEMES, grid: GRID_SCHEMES.filter(({ dimensions }) => dimensions.includes(2)) };
  const KINDS: { value: StabilitySubject['kind']; label: string }[] = [
    { value: 'line', label: 'Transport in one dimension' },
    { value: 'grid', label: 'Transport in two dimensions' },
    { value: 'vorticity', label: VORTICITY.label },
  ];
  const FIRST: Record<StabilitySubject['kind'], StabilitySubject> = {
    line: { kind: 'line', scheme: 'quickest' },
    grid: { kind: 'grid', scheme: 'quickest' },
    vorticity: { kind: 'vorticity', scheme: 'quickest', wall: 'first-order' },
  };
  const SECTIONS = [
    { value: false, label: 'ν and μ, with diagonal flow' },
    { value: true, label: 'νx and νy, at one μ' },
  ];

  const { study, plan, extent } = $derived(stability);
  const { subject } = $derived(study);
  const choose = (chosen: StabilitySubject): void => stability.choose({ subject: chosen });
</script>

<section>
  <label class="caption" for="stability-kind">Calculation</label>
  <Select
    id="stability-kind"
    label="Calculation"
    options={KINDS}
    value={subject.kind}
    onchange={(kind) => choose(FIRST[kind])}
  />
  <label class="caption" for="stability-scheme">Scheme</label>
  {#if subject.kind === 'vorticity'}
    <Select
      id="stability-scheme"
      label="Scheme"
      options={VORTICITY_SCHEME_IDS.map((value) => ({ value, label: VORTICITY.schemes[value] }))}
      value={subject.scheme}
      onchange={(scheme) => choose({ ...subject, scheme })}
    />
    <label class="caption" for="stability-wall">Wall formula</label>
    <Select
      id="stability-wall"
      label="Wall formula"
      options={WALL_IDS.map((value) => ({ value, label: VORTICITY.walls[value] }))}
      value={subject.wall}
      onchange={(wall) => choose({ ...subject, wall })}
    />
    <p class="note">{VORTICITY.summary}</p>
    <p class="note">{VORTICITY.citation}</p>
  {:else}
    {@const schemes: { id: string; label: string; family: string; summary: string; citation: string }[] = CATALOGUES[subject.kind]}
    {@const chosen = schemes.find(({ id }) => id === subject.scheme)}
    <select
      id="stability-scheme"
      class="control"
      value={subject.scheme}
      onchange={(event) => choose({ ...subject, scheme: event.currentTarget.value })}
    >
      {#each groupBy(schemes, ({ family }) => family) as [family, members] (family)}
        <optgroup label={family}>
          {#each members as { id, label } (id)}<option value={id}>{label}</option>{/each}
        </optgroup>
      {/each}
    </select>
    <p class="note">{chosen?.summary}</p>
    <p class="note">{chosen?.citation}</p>
  {/if}
  {#each plan?.notes ?? [] as note (note)}<p class="note doubt">{note}</p>{/each}
</section>

<section>
  <h2 class="caption">Map</h2>
  {#if subject.kind === 'grid'}
    <Select
      label="Axes"
      options={SECTIONS}
      value={subject.diffusion !== undefined}
      onchange={(isHeld) => choose({ kind: 'grid', scheme: subject.scheme, ...(isHeld && { diffusion: 0 }) })}
    />
  {/if}
  <div class="settings">
    {#if subject.kind === 'grid' && subject.diffusion !== undefined}
      <NumberSetting
        label="Diffusion number"
        value={subject.diffusion}
        range={RANGES.number}
        onchange={(diffusion) => choose({ ...subject, diffusion })}
      />
    {/if}
    {#each axesOf(subject) as { symbol }, axis (axis)}
      <NumberSetting
        label="Largest {symbol}"
        value={extent?.[axis]}
        range={RANGES.axis}
        onchange={(size) => stability.redraw((extent ?? [1, 1]).with(axis, size) as Pair)}
      />
    {/each}
    {#if subject.kind !== 'grid'}
      <NumberSetting
        label="Intervals on the line"
        value={study.intervals}
        range={RANGES.intervals}
        whole
        onchange={(intervals) => stability.choose({ intervals })}
      />
      <NumberSetting
        label="Power of the matrix"
        value={study.power}
        range={RANGES.power}
        whole
        onchange={(power) => stability.choose({ power })}
      />
    {/if}
  </div>
  <p class="note">Each line is where a measure of growth reaches 1. Click the map to pick a point.</p>
</section>

<style>
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding: 12px;
  }
  section > :global(select + .caption) {
    margin-top: 4px;
  }
  .settings {
    display: grid;
    grid-template-columns: 140px minmax(0, 1fr);
    align-items: center;
    gap: 6px 8px;
  }
</style>
