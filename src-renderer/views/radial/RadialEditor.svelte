<script lang="ts">
  import type { Path } from '../../document/path.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Drawing from '../Drawing.svelte';
  import { radialScene } from './scene.ts';

  const { body }: { body: Path } = $props();
  const scene = $derived(radialScene(editor.document, body));
</script>

<Drawing {body} {scene} />
