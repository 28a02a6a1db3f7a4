<script lang="ts">
  import type { Path } from '../../shared/scenario/path.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { Cursor } from './cursor.svelte.ts';
  import Grid from './Grid.svelte';
  import { pointsSheet } from './points-sheet.ts';

  const { path, label, bare }: { path: Path; label: string; bare: boolean } = $props();
  const sheet = $derived(pointsSheet(editor.document, { path, label, bare, system: editor.units }));
  const cursor = new Cursor(() => sheet);
</script>

<div><Grid {sheet} {cursor} compact /></div>

<style>
  div {
    display: flex;
    flex-direction: column;
    max-height: 186px;
  }
</style>
