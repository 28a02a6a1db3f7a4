<script lang="ts">
  import { isObject, readNames, type Loose } from '../../../shared/scenario/names.ts';
  import { releasesOf, startingSpillResponse, usualThreshold } from '../../../shared/studies/spill-response.ts';
  import { idsIn } from '../../../shared/studies/water-body.ts';
  import { dimensionOf } from '../../../shared/units/concentration.ts';
  import { DIMENSIONS } from '../../../shared/units/dimensions.ts';
  import { listOf, quote } from '../../../shared/wording.ts';
  import Segmented from '../../controls/Segmented.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import ChoiceSetting from '../ChoiceSetting.svelte';
  import QuantitySetting from '../QuantitySetting.svelte';
  import SettingGroup from '../SettingGroup.svelte';
  import StudyMap from '../StudyMap.svelte';
  import WaterBodyOnly from '../WaterBodyOnly.svelte';
  import { placeAt, startingRelease } from './release-places.ts';

  const PATH = ['studies', 'spillResponse'];
  const RELEASE = [...PATH, 'release'];
  const SOURCES = [
    { value: false, label: "The scenario's own" },
    { value: true, label: 'Another' },
  ];

  const { constituent, release } = $derived(startingSpillResponse(editor.document));
  const unit = $derived(readNames(editor.document).constituents.get(String(constituent)));
  const own = $derived(releasesOf(editor.document, constituent));
  const stations = $derived(idsIn(editor.document.stations));
  const threshold = $derived(editor.validation.ok ? usualThreshold(editor.validation.value, constituent) : undefined);

  const setRelease = (to: Loose | undefined): void => editor.set(RELEASE, to, 'Release');
  const begin = (): void => setRelease(startingRelease(editor.document, own[0]));
</script>

<WaterBodyOnly>
  <SettingGroup title="Intakes">
    <ChoiceSetting
      path={[...PATH, 'constituent']}
      label="Constituent"
      value={constituent}
      options={idsIn(editor.document.constituents)}
    />
    {#if unit}
      <QuantitySetting
        path={[...PATH, 'threshold']}
        label="Threshold"
        help="An intake must close above this."
        dimension={dimensionOf(unit, 'concentration')}
        fallback={threshold}
      />
    {/if}
    <p class="note" class:doubt={stations.length === 0}>
      {stations.length > 0
        ? `Each station counts as an intake: ${listOf(stations, 'and')}.`
        : 'Add a station at each intake first.'}
    </p>
  </SettingGroup>

  {#if unit}
    <SettingGroup title="Release">
      {#if own.length > 0 || isObject(release)}
        <div>
          <Segmented
            label="Which release"
            value={isObject(release)}
            options={SOURCES}
            onchange={(isOther) => (isOther ? begin() : setRelease(undefined))}
          />
        </div>
      {/if}
      {#if isObject(release)}
        <StudyMap
          label="Map to place the release on"
          document={editor.document}
          release={{ ...release, id: 'Spill' }}
          height={170}
          onpick={(point, scene) => setRelease({ ...release, ...placeAt(editor.document, scene, point) })}
        />
        <p class="note">Click the water to move the release. The scenario itself is not changed.</p>
        {#if editor.document.model === 'river'}
          <ChoiceSetting
            path={[...RELEASE, 'reach']}
            label="Reach"
            value={release.reach}
            options={idsIn(editor.document.reaches)}
          />
          <QuantitySetting path={[...RELEASE, 'at']} label="Distance" dimension={DIMENSIONS.length} required />
        {:else}
          <QuantitySetting path={[...RELEASE, 'x']} label="x (east)" dimension={DIMENSIONS.length} required />
          <QuantitySetting path={[...RELEASE, 'y']} label="y (north)" dimension={DIMENSIONS.length} required />
        {/if}
        <QuantitySetting path={[...RELEASE, 'mass']} label="Mass" dimension={dimensionOf(unit, 'amount')} required />
        <QuantitySetting path={[...RELEASE, 'time']} label="Time" dimension={DIMENSIONS.time} fallback={0} />
        <QuantitySetting path={[...RELEASE, 'duration']} label="Duration" dimension={DIMENSIONS.time} fallback={0} />
      {:else if own.length > 0}
        <p class="note">The study follows {listOf(idsIn(own).map(quote), 'and')}, as set in the drawing.</p>
      {:else}
        <p class="muted">The scenario has no release of {constituent}.</p>
        <div><button class="button" onclick={begin}>Give a release</button></div>
      {/if}
    </SettingGroup>
  {/if}
</WaterBodyOnly>
