<script lang="ts">
  import { LIMITS } from '../../../shared/limits.ts';
  import { objectsIn, textsAt } from '../../../shared/scenario/names.ts';
  import { listAt } from '../../../shared/scenario/path.ts';
  import { estimatorSpreads } from '../../../shared/studies/estimator-spread.ts';
  import { findParameter } from '../../../shared/studies/parameters.ts';
  import { DEFAULT_MEMBERS, DEFAULT_SEED, FEWEST_MEMBERS } from '../../../shared/studies/uncertainty.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import CountSetting from '../CountSetting.svelte';
  import ParameterPicker from '../ParameterPicker.svelte';
  import SettingGroup from '../SettingGroup.svelte';
  import { studies } from '../studies.svelte.ts';
  import InputCard from './InputCard.svelte';
  import { startingInput } from './starting-distribution.ts';

  const PATH = ['studies', 'uncertainty'];

  const inputs = $derived(listAt(studies.settings, ['inputs']));
  const taken = $derived(
    textsAt(objectsIn(inputs), 'parameter').flatMap((path) => {
      const found = findParameter(editor.document, path);
      return found.ok ? found.value.path : [];
    }),
  );
  const { spreads, notes } = $derived(estimatorSpreads(editor.document, taken));
  const isSpread = $derived(studies.settings.dispersionEstimators === true);
</script>

{#if isSpread || spreads.length + notes.length > 0}
  <SettingGroup title="Dispersion">
    <label class="row">
      <input
        type="checkbox"
        checked={isSpread}
        disabled={!isSpread && spreads.length === 0}
        onchange={() =>
          editor.set([...PATH, 'dispersionEstimators'], isSpread ? undefined : true, 'Spread of dispersion')}
      />
      Spread dispersion over its estimators
    </label>
    {#if spreads.length > 0}<p class="note">
        Each member takes one of the published estimators in place of the scenario's dispersion.
      </p>{/if}
    {#if isSpread || spreads.length === 0}
      {#each notes as note (note)}<p class="note" class:doubt={isSpread}>{note}</p>{/each}
    {/if}
  </SettingGroup>
{/if}

<SettingGroup title="Uncertain inputs">
  {#if inputs.length === 0}
    <p class="note">Add the inputs that you doubt. Each starts with a rough spread: replace it with what you know.</p>
  {/if}
  {#each inputs.keys() as index (index)}<InputCard path={[...PATH, 'inputs', index]} />{/each}
  <div>
    <ParameterPicker
      label="Add uncertain input"
      {taken}
      onpick={(parameter) => editor.set([...PATH, 'inputs'], [...inputs, startingInput(parameter)], 'Uncertain inputs')}
    />
  </div>
</SettingGroup>

<SettingGroup title="Sample">
  <CountSetting
    path={[...PATH, 'members']}
    label="Members"
    help="Each is one run. 100 give a chance to within 10 points, and 1,000 to within 3."
    fallback={DEFAULT_MEMBERS}
    least={FEWEST_MEMBERS}
    most={LIMITS.members}
  />
  <CountSetting
    path={[...PATH, 'seed']}
    label="Seed"
    help="The same seed gives the same findings."
    fallback={DEFAULT_SEED}
  />
</SettingGroup>
