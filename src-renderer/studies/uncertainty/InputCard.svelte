<!-- One uncertain input and its distribution. -->
<script lang="ts">
  import { objectAt, type Path } from '../../../shared/scenario/path.ts';
  import {
    CENTRES,
    dimensionOfKey,
    DISTRIBUTION_NAMES,
    DISTRIBUTIONS,
    KEY_TITLES,
    readUncertainInput,
    type DistributionKey,
  } from '../../../shared/studies/distributions.ts';
  import { findParameter, formatParameter } from '../../../shared/studies/parameters.ts';
  import Select from '../../controls/Select.svelte';
  import QuantityInput from '../../forms/QuantityInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import InputCardFrame from '../InputCardFrame.svelte';
  import { startingInput } from './starting-distribution.ts';

  const { path }: { path: Path } = $props();
  const uid = $props.id();
  const OPTIONS = DISTRIBUTION_NAMES.map((value) => ({ value, label: DISTRIBUTIONS[value].title }));

  const written = $derived(objectAt(editor.document, path));
  const found = $derived(findParameter(editor.document, String(written.parameter)));
  const parameter = $derived(found.ok ? found.value : undefined);
  const name = $derived(DISTRIBUTION_NAMES.find((each) => each === written.distribution));
  const descriptor = $derived(name && DISTRIBUTIONS[name]);
  const faults = $derived.by(() => {
    const all: { key?: string | number; message: string }[] = [];
    readUncertainInput(editor.document, written, (message, key) => all.push({ key, message }));
    return all;
  });
  const titleOf = (key: unknown): string | undefined => KEY_TITLES[key as DistributionKey];
</script>

<InputCardFrame
  path={String(written.parameter)}
  {parameter}
  faults={faults.map(({ key, message }) => (titleOf(key) ? `${titleOf(key)}: ${message}` : message))}
  onremove={() => editor.set(path, undefined, 'Uncertain input')}
>
  {#if parameter}
    <div class="row">
      <Select
        label="Distribution"
        options={OPTIONS}
        value={name}
        onchange={(to) => editor.set(path, startingInput(parameter, to), 'Distribution')}
      />
      <span class="note">
        {parameter.scales
          ? `Multiplies the ${parameter.scales.form}`
          : `Now ${formatParameter(parameter, parameter.value, editor.units)}`}
      </span>
    </div>
    {#if descriptor}
      {@const keys = [...descriptor.keys, ...descriptor.cutOffs.filter((key) => written[key] !== undefined)]}
      <div class="values">
        {#each keys as key (key)}
          <div>
            <label class="note" for="{uid}-{key}">{KEY_TITLES[key]}</label>
            <QuantityInput
              id="{uid}-{key}"
              label={KEY_TITLES[key]}
              value={written[key]}
              fallback={CENTRES.includes(key) ? parameter.value : undefined}
              dimension={dimensionOfKey(key, parameter.dimension)}
              required={descriptor.keys.includes(key) && !CENTRES.includes(key)}
              invalid={faults.some((fault) => fault.key === key)}
              onchange={(value) => editor.set([...path, key], value, KEY_TITLES[key])}
            />
          </div>
        {/each}
      </div>
      {#if faults.length === 0}<p class="note">{descriptor.help}</p>{/if}
    {/if}
  {/if}
</InputCardFrame>

<style>
  .row {
    justify-content: space-between;
  }
</style>
