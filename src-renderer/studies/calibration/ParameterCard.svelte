<!-- One fitted parameter: its guess and bounds, with those that apply by default in grey. -->
<script lang="ts">
  import type { Problem } from '../../../shared/problems.ts';
  import type { WrittenParameter } from '../../../shared/studies/calibration.ts';
  import { shownUnit, shownValue } from '../../../shared/studies/parameters.ts';
  import type { SearchRange } from '../../../shared/studies/search-ranges.ts';
  import { formatNumber } from '../../../shared/units/format.ts';
  import QuantityInput from '../../forms/QuantityInput.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import InputCardFrame from '../InputCardFrame.svelte';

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

  function fallback({ parameter }: SearchRange, value: number): string {
    const unit = shownUnit(parameter, editor.units);
    return `${formatNumber(shownValue(parameter, value, editor.units), 3)} ${unit === '1' ? '' : unit}`;
  }
</script>

<InputCardFrame
  path={written.path}
  parameter={range?.parameter}
  faults={problems.map(({ message }) => message)}
  {onremove}
>
  {#if range}
    <div class="values">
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
</InputCardFrame>
