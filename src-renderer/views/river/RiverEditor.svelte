<script lang="ts">
  import Network from '@lucide/svelte/icons/network';
  import { untrack } from 'svelte';
  import { listAt, type Path } from '../../../shared/scenario/path.ts';
  import IconButton from '../../controls/IconButton.svelte';
  import { editor } from '../../state/editor.svelte.ts';
  import Drawing from '../Drawing.svelte';
  import ToolPalette from '../ToolPalette.svelte';
  import EditLayer from './EditLayer.svelte';
  import { forgetPositions } from './edits/draw.ts';
  import { RiverGestures } from './gestures.svelte.ts';
  import { riverMap } from './map.ts';
  import { riverScene } from './scene.ts';
  import { DRAWING_HINT, RIVER_TOOLS, type ToolId } from './tools.ts';

  const { body }: { body: Path } = $props();

  let drawing = $state<Drawing>();
  const map = $derived(riverMap(editor.document, body));
  const scene = $derived(riverScene(editor.document, body));
  const gestures = new RiverGestures({
    get body() {
      return body;
    },
    get map() {
      return map;
    },
    holdCamera: () => drawing?.holdCamera(),
  });
  const hint = $derived.by(() => {
    if (gestures.drawn.length > 0) return DRAWING_HINT;
    if (map.reaches.length === 0 && gestures.tool !== 'draw') return 'Press R to draw a reach.';
    return RIVER_TOOLS.find(({ id }) => id === gestures.tool)!.hint;
  });

  // What was begun on one river means nothing on another, as after an undo.
  $effect(() => void (map && untrack(() => gestures.abandon())));

  function use(tool: ToolId): void {
    gestures.use(tool);
    drawing?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    const isDrawing = gestures.drawn.length > 0;
    if (event.key === 'Escape') {
      if (!gestures.abandon()) gestures.use('select');
    } else if (isDrawing && event.key === 'Enter') gestures.finishDrawing();
    else if (isDrawing && ['Backspace', 'Delete'].includes(event.key)) gestures.drawn = gestures.drawn.slice(0, -1);
    else return;
    event.preventDefault();
  }

  function layOut(): void {
    editor.apply(forgetPositions(editor.document, body));
    drawing?.fitCamera();
  }
</script>

<Drawing bind:this={drawing} {body} {scene} {gestures} {onkeydown}>
  {#snippet layers(camera)}<EditLayer {gestures} {map} {camera} />{/snippet}
  <ToolPalette tools={RIVER_TOOLS} value={gestures.tool} {hint} onchange={use}>
    <IconButton
      icon={Network}
      label="Lay out automatically"
      disabled={listAt(editor.document, [...body, 'nodes']).length === 0}
      onclick={layOut}
    />
  </ToolPalette>
</Drawing>
