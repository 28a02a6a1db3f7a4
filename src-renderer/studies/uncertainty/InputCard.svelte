<!-- One uncertain input and its distribution. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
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
  import IconButton from '../../controls/IconButton.svelte';
  import Select from '../../controls/Select.svelte';
  import { objectAt, type Path } from '../../document/path.ts';
  import QuantityInput from '../../forms/QuantityInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import { startingInput } from './starting-distribution.ts';

  const { path }: { path: Path } = $props();
  const uid = $props.id();
  const OPTIONS = DISTRIBUTION_NAMES.map((value) => ({ value, label: DISTRIBUTIONS[value].title }));

  const written = $derived(objectAt(editor.document, path));
  const found = $derived(findParameter(editor.document, String(written.parameter)));
  const parameter = $derived(found.ok ? found.value : undefined);
  const label = $derived(parameter?.label ?? String(written.parameter));
  const name = $derived(DISTRIBUTION_NAMES.find((each) => each === written.distribution));
  const descriptor = $derived(name && DISTRIBUTIONS[name]);
  const faults = $derived.by(() => {
    const all: { key?: string | number; message: string }[] = [];
    readUncertainInput(editor.document, written, (message, key) => all.push({ key, message }));
    return all;
  });
  const titleOf = (key: unknown): string | undefined => KEY_TITLES[key as DistributionKey];
</script>

<div class="card" role="group" aria-label={label}>
  <div class="row">
    <h4 title={parameter?.path}>{label}</h4>
    <IconButton icon={X} label="Remove {label}" onclick={() => editor.set(path, undefined, 'Uncertain input')} />
  </div>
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
  {#each faults as { key, message }, index (index)}
    <p class="note fault">{titleOf(key) ? `${titleOf(key)}: ${message}` : message}</p>
  {/each}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
    padding: 4px 10px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  .row {
    justify-content: space-between;
  }
  .row:first-child {
    margin: 0 -6px -4px 0;
  }
  h4 {
    margin: 5px 0;
    font-size: inherit;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .values {
    display: grid;
    grid-auto-columns: minmax(0, 1fr);
    grid-auto-flow: column;
    gap: 6px;
  }
</style>
