<!-- The choice of colours and their range, behind a button. -->
<script lang="ts">
  import Palette from '@lucide/svelte/icons/palette';
  import type { Snippet } from 'svelte';
  import { DIMENSIONS } from '../../shared/units/dimensions.ts';
  import Segmented from '../controls/Segmented.svelte';
  import Select from '../controls/Select.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import { resultsView } from '../state/results-view.svelte.ts';
  import { readEntry, valueOf } from '../units/entry.ts';
  import { formatNumber } from '../../shared/units/format.ts';
  import { PALETTE_NAMES, type ColourRange } from './colour-range.ts';

  interface Props {
    label: string;
    /** The variable and its unit. */
    title: string;
    range: ColourRange | undefined;
    children?: Snippet;
  }
  const { label, title, range, children }: Props = $props();
  const id = $props.id();
  const SCALES = [
    { value: false, label: 'Linear' },
    { value: true, label: 'Logarithmic' },
  ];
  const ENDS = [
    ['min', 'Lowest'],
    ['max', 'Highest'],
  ] as const;
  const GAP = 6;

  let trigger: HTMLElement;
  let open = $state(false);
  const choice = $derived(resultsView.colourChoice(title));

  /** Undefined for blank text, and NaN for what is no number. */
  function read(text: string): number | undefined {
    const entry = readEntry(text, DIMENSIONS.number, '1');
    return text.trim() === '' ? undefined : entry.ok ? valueOf(entry.value, DIMENSIONS.number) : NaN;
  }

  function check(end: 'min' | 'max', text: string): string | undefined {
    const value = read(text);
    if (value === undefined || !range) return undefined;
    if (Number.isNaN(value)) return 'Enter a plain number, with a point for decimals.';
    if (range.log && value <= 0) return 'A logarithmic scale needs more than 0.';
    if (end === 'min' ? value >= range.max : value <= (choice.min ?? -Infinity))
      return 'The lowest must be below the highest.';
  }

  function place({ newState, currentTarget: panel }: ToggleEvent & { currentTarget: HTMLElement }): void {
    open = newState === 'open';
    const { right, top } = trigger.getBoundingClientRect();
    panel.style.inset = `auto ${innerWidth - right}px ${Math.min(innerHeight - top + GAP, innerHeight - 280)}px auto`;
  }
</script>

<button bind:this={trigger} class="icon-button" popovertarget={id} disabled={!range} aria-label={label} title={label}>
  <Palette size={15} />
</button>
<div {id} popover="auto" role="group" aria-label={label} onbeforetoggle={place}>
  {#if open && range}
    <span>Colours</span>
    <Select
      label="Colours"
      options={PALETTE_NAMES.map((value) => ({ value, label: value }))}
      value={resultsView.palette}
      onchange={(to) => (resultsView.palette = to)}
    />
    <span>Scale</span>
    <span>
      <Segmented
        label="Scale"
        options={SCALES}
        value={range.log}
        onchange={(log) => resultsView.chooseColours(title, { log })}
      />
    </span>
    {#each ENDS as [end, name] (end)}
      <span>{name}</span>
      <TextInput
        label={name}
        value={String(choice[end] ?? '')}
        placeholder={formatNumber(range[end])}
        check={(text) => check(end, text)}
        oncommit={(text) => resultsView.chooseColours(title, { [end]: read(text) })}
      />
    {/each}
    <p class="note">{title}. A blank end follows the whole run.</p>
    {@render children?.()}
  {/if}
</div>

<style>
  div {
    width: 264px;
    margin: 0;
    padding: 12px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  div:popover-open {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 8px 12px;
    align-items: baseline;
  }
  p,
  div > :global(label) {
    grid-column: 1 / -1;
  }
</style>
