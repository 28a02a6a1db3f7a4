<!-- One fitted parameter: its guess and bounds, with those that apply by default in grey. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Problem } from '../../../shared/problems.ts';
  import type { WrittenParameter } from '../../../shared/studies/calibration.ts';
  import { shownUnit, shownValue } from '../../../shared/studies/parameters.ts';
  import type { SearchRange } from '../../../shared/studies/search-ranges.ts';
  import { formatNumber } from '../../../shared/units/format.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import QuantityInput from '../../forms/QuantityInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';

  interface Props {
    written: WrittenParameter;
    /** Undefined if the scenario has no such input. */
    range: SearchRange | undefined;
    problems: Problem[];
    onchange: (key: 'guess' | 'min' | 'max', value: unknown) => void;
    onremove: () => void;
  }
  const { written, range, problems, onchange, onremove }: Props = $props();
  const uid = $props.id();
  const FIELDS = [
    ['min', 'Lowest'],
    ['guess', 'Guess'],
    ['max', 'Highest'],
  ] as const;
  const label = $derived(range?.parameter.label ?? written.path);

  function fallback({ parameter }: SearchRange, value: number): string {
    const unit = shownUnit(parameter, editor.units);
    return `${formatNumber(shownValue(parameter, value, editor.units), 3)} ${unit === '1' ? '' : unit}`;
  }
</script>

<div class="card" role="group" aria-label={label}>
  <div class="row">
    <h4 class="truncate" title={written.path}>{range?.parameter.title ?? label}</h4>
    <span class="note truncate spacer">{range?.parameter.owner}</span>
    <IconButton icon={X} label="Do not fit {label}" onclick={onremove} />
  </div>
  {#if range}
    <div class="fields">
      {#each FIELDS as [key, name] (key)}
        <div>
          <label class="note" for="{uid}-{key}">{name}</label>
          <QuantityInput
            id="{uid}-{key}"
            label={name}
            value={written[key]}
            dimension={range.parameter.dimension}
            fallback={fallback(range, range[key])}
            onchange={(value) => onchange(key, value)}
          />
        </div>
      {/each}
    </div>
  {/if}
  {#each problems as { message }, index (index)}<p class="note fault">{message}</p>{/each}
</div>

<style>
  .card {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    padding: 2px 10px 10px;
    border: 1px solid var(--border);
    border-radius: 8px;
  }
  .row {
    margin-right: -8px;
  }
  h4 {
    margin: 0;
    font-size: inherit;
    font-weight: 500;
  }
  .fields {
    --control-height: 26px;
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 6px;
    font-size: 12px;
  }
  .fields :global(.control) {
    gap: 2px;
    padding: 0 6px;
  }
</style>
