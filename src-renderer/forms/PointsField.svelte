<script lang="ts">
  import { getIn } from '../../shared/scenario/path.ts';
  import { DIMENSIONS } from '../../shared/units/dimensions.ts';
  import { editor } from '../state/editor.svelte.ts';
  import PointsInput from '../tables/PointsInput.svelte';
  import type { FieldProps } from './field-props.ts';
  import FieldRow from './FieldRow.svelte';
  import QuantityInput from './QuantityInput.svelte';

  const { node, path, label, required }: FieldProps = $props();
  const dimension = DIMENSIONS.length;
  const point = $derived([0, 1].map((axis) => getIn(editor.document, [...path, axis])));
  const move = (axis: number, to: unknown): void =>
    editor.set(
      path,
      point.with(axis, to).map((value) => value ?? 0),
      label,
    );
</script>

<FieldRow {path} {label} help={node.description} wide>
  {#snippet children({ id })}
    {#if node['x-kind'] !== 'point'}
      <PointsInput {path} {label} bare={node['x-kind'] === 'points'} />
      {#if !required && getIn(editor.document, path)}
        <button class="button" onclick={() => editor.set(path, undefined, label)}>Clear {label.toLowerCase()}</button>
      {/if}
    {:else}
      <div class="row">
        {#each ['x', 'y'] as name, axis (name)}
          <span class="muted" aria-hidden="true">{name}</span>
          <QuantityInput
            id={axis === 0 ? id : undefined}
            label="{label} {name}"
            {dimension}
            required
            value={point[axis]}
            onchange={(to) => move(axis, to)}
          />
        {/each}
      </div>
    {/if}
  {/snippet}
</FieldRow>
