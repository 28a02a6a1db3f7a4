<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { getIn, type Path } from '../../../shared/scenario/path.ts';
  import { isTextEntry } from '../../shell/element-actions.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import { results } from '../../state/results.svelte.ts';
  import Drawing from '../Drawing.svelte';
  import ToolPalette from '../ToolPalette.svelte';
  import CurrentArrows from './CurrentArrows.svelte';
  import { followCurrents } from './currents.svelte.ts';
  import { LakeGestures } from './gestures.svelte.ts';
  import LakePanel from './LakePanel.svelte';
  import { basinScene } from './scene.ts';
  import ShoreLayer from './ShoreLayer.svelte';
  import { CORNER_HINT, DRAWING_HINT, LAKE_TOOLS, SIDE_HINT } from './tool-list.ts';
  import ToolLayer from './ToolLayer.svelte';
  import { lakeTools } from './tools.svelte.ts';

  const { body }: { body: Path } = $props();
  const BRUSH_STEP = 1.25;

  let drawing = $state<Drawing>();
  const gestures = new LakeGestures({
    get body() {
      return body;
    },
    holdCamera: () => drawing?.holdCamera(),
    focus: () => drawing?.focus(),
  });
  const { painter } = gestures;
  const currents = followCurrents(() => (lakeTools.showsCurrents ? body : undefined));

  const draft = $derived(gestures.preview.draft);
  const scene = $derived({
    ...basinScene(draft ?? editor.document, body),
    ...(lakeTools.tool === 'paint' && { painting: painter.painting }),
  });
  const hint = $derived.by(() => {
    const { grip } = gestures.preview;
    if (gestures.drawn.length > 0) return DRAWING_HINT;
    if (grip) return grip.isCorner ? CORNER_HINT : SIDE_HINT;
    return LAKE_TOOLS.find(({ id }) => id === lakeTools.tool)!.hint;
  });

  // What was begun on one lake means nothing on another, as after an undo.
  $effect(() => {
    const { document } = editor;
    untrack(() => {
      gestures.abandon();
      if (lakeTools.map && !getIn(document, lakeTools.map.path.slice(0, -1))) lakeTools.choose('select');
      if (lakeTools.polygon) lakeTools.choose('select');
    });
  });

  // The properties panel takes up tools too.
  $effect(() => {
    void [lakeTools.map, lakeTools.polygon];
    const isInHand = lakeTools.tool !== 'select';
    untrack(() => {
      gestures.abandon();
      if (isInHand) drawing?.focus();
    });
  });

  // The brush's map would hide the results.
  $effect(() => {
    if (results.running) untrack(() => lakeTools.tool === 'paint' && lakeTools.choose('select'));
  });

  onDestroy(() => lakeTools.choose('select'));

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') {
      if (!gestures.abandon()) lakeTools.choose('select');
    } else if (event.key === 'Enter' && gestures.drawn.length > 0) gestures.finishDrawing();
    else if (event.key === '[' || event.key === ']') painter.resize(event.key === ']' ? BRUSH_STEP : 1 / BRUSH_STEP);
    else if (!['Backspace', 'Delete'].includes(event.key) || !gestures.erase()) return;
    event.preventDefault();
  }

  function onCurrentsKey({ key, ctrlKey, metaKey, altKey, target }: KeyboardEvent): void {
    if (key.toUpperCase() === 'C' && !ctrlKey && !metaKey && !altKey && !isTextEntry(target))
      lakeTools.showsCurrents = !lakeTools.showsCurrents;
  }
</script>

<svelte:window onkeydown={onCurrentsKey} />
<Drawing bind:this={drawing} {body} {scene} {gestures} {onkeydown} margin={[146, 46]}>
  {#snippet underMarkers(camera, size, showsResult)}
    <!-- A result has arrows of its own. -->
    {#if currents.current?.ok && !showsResult}<CurrentArrows currents={currents.current.value} {camera} {size} />{/if}
    <ShoreLayer {body} {gestures} {camera} {size} />
  {/snippet}
  {#snippet layers(camera)}<ToolLayer {gestures} {camera} />{/snippet}
  <ToolPalette tools={LAKE_TOOLS} value={lakeTools.tool} {hint} onchange={(tool) => lakeTools.choose(tool)} />
  <LakePanel {body} {painter} currents={currents.current} />
</Drawing>
