<script lang="ts">
  import type { Path } from '../../document/path.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Drawing from '../Drawing.svelte';
  import { riverScene } from './scene.ts';

  const { body }: { body: Path } = $props();
  const scene = $derived(riverScene(editor.document, body));
</script>

<Drawing {body} {scene} />
