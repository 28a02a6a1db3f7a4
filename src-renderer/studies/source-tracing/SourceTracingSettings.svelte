<script lang="ts">
  import Upload from '@lucide/svelte/icons/upload';
  import { objectsIn } from '../../../shared/scenario/names.ts';
  import { listAt } from '../../../shared/scenario/path.ts';
  import { startingSourceTracing, USUAL_MODEL_ERROR } from '../../../shared/studies/source-tracing.ts';
  import { idsIn } from '../../../shared/studies/water-body.ts';
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import { plural } from '../../../shared/units/format.ts';
  import { openSeriesImport } from '../../import/open.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import ChoiceSetting from '../ChoiceSetting.svelte';
  import QuantitySetting from '../QuantitySetting.svelte';
  import SettingGroup from '../SettingGroup.svelte';
  import WaterBodyOnly from '../WaterBodyOnly.svelte';

  const PATH = ['studies', 'sourceTracing'];
  const { constituent } = $derived(startingSourceTracing(editor.document));
  const observed = $derived(
    objectsIn(editor.document.observations).filter(
      (each) => constituent !== undefined && each.constituent === constituent,
    ),
  );
</script>

<WaterBodyOnly>
  <SettingGroup title="What was observed">
    <ChoiceSetting
      path={[...PATH, 'constituent']}
      label="Constituent"
      value={constituent}
      options={idsIn(editor.document.constituents)}
    />
    {#each observed as observation, index (index)}
      <p class="row">
        <span class="truncate spacer">{observation.station}</span>
        <span class="muted">{plural(listAt(observation, ['series']).length, 'sample')}</span>
      </p>
    {:else}
      <p class="muted">There are no observations yet.</p>
    {/each}
    <div>
      <button class="button" onclick={() => openSeriesImport()}><Upload size={14} />Import observations…</button>
    </div>
    <p class="note">Include stations that saw nothing: they rule out the water above them.</p>
  </SettingGroup>

  <SettingGroup title="What is known">
    <QuantitySetting
      path={[...PATH, 'earliest']}
      label="Not before"
      help="The earliest that the release could have begun. It may be negative."
      dimension={DIMENSIONS.time}
      fallback={0}
    />
    <QuantitySetting
      path={[...PATH, 'longestDuration']}
      label="Lasted at most"
      help="Give 0 for a sudden release. Knowing this narrows the range."
      dimension={DIMENSIONS.time}
    />
    <QuantitySetting
      path={[...PATH, 'modelError']}
      label="Model error"
      help="The typical error of travel times and dilutions, as a fraction: 0.05 after a tracer test, 0.25 with guessed channels."
      dimension={DIMENSIONS.number}
      fallback={USUAL_MODEL_ERROR}
    />
  </SettingGroup>
</WaterBodyOnly>
