<!-- A value over a basin: a constant, a formula, or gridded values that are painted or pasted. -->
<script lang="ts">
  import Paintbrush from '@lucide/svelte/icons/paintbrush';
  import Table from '@lucide/svelte/icons/table';
  import TrendingDown from '@lucide/svelte/icons/trending-down';
  import { bodyOf } from '../../document/elements.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { waterOf } from '../../views/basin/shape.ts';
  import { lakeTools } from '../../views/basin/tools.svelte.ts';
  import { dimensionAt, type FieldProps } from '../field-props.ts';
  import ValueField from '../ValueField.svelte';
  import BlockDialog from './BlockDialog.svelte';
  import SlopeDialog from './SlopeDialog.svelte';

  const props: FieldProps = $props();
  const { node, path, label } = $derived(props);
  const map = $derived({
    path,
    label,
    dimension: dimensionAt(editor.document, node, path),
    signed: path.includes('frames'),
  });
  const water = $derived(waterOf(editor.document, bodyOf(path)));
  let dialog = $state<'block' | 'slope'>();
  const onclose = (): void => (dialog = undefined);
</script>

<ValueField {...props} />
<div class="row" role="group" aria-label="Edit {label} as a map">
  <button class="button" disabled={!water?.wetCells} onclick={() => lakeTools.paint(map)}>
    <Paintbrush size={13} />Paint
  </button>
  <button class="button" onclick={() => (dialog = 'block')}><Table size={13} />Values…</button>
  {#if node['x-variables']?.includes('shore')}
    <button class="button" disabled={!water} onclick={() => (dialog = 'slope')}>
      <TrendingDown size={13} />From shore…
    </button>
  {/if}
</div>
{#if dialog === 'block'}<BlockDialog {map} {onclose} />{/if}
{#if dialog === 'slope' && water}<SlopeDialog {path} {water} {onclose} />{/if}

<style>
  .row {
    --control-height: 24px;
    flex-wrap: wrap;
    gap: 4px;
    margin-bottom: 4px;
    font-size: 12px;
  }
  .button {
    padding: 0 8px;
  }
</style>
