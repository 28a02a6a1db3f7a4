<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import { bodyOf } from '../../document/elements.ts';
  import { lakeTools } from '../../views/basin/tools.svelte.ts';
  import type { FieldProps } from '../field-props.ts';
  import PointsField from '../PointsField.svelte';
  import FitGridNote from './FitGridNote.svelte';

  const props: FieldProps = $props();
  const { path, label } = $derived(props);
</script>

<div>
  <PointsField {...props} />
  <button class="button" onclick={() => lakeTools.draw(path)}>
    <Pencil size={13} />Draw {label.toLowerCase()} on the map
  </button>
  {#if path.at(-1) === 'outline'}<FitGridNote body={bodyOf(path)} />{/if}
</div>

<style>
  div {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 6px;
  }
</style>
