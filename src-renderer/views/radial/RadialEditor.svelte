<script lang="ts">
  import MousePointer from '@lucide/svelte/icons/mouse-pointer-2';
  import type { Path } from '../../../shared/scenario/path.ts';
  import { onElementKey } from '../../shell/element-actions.ts';
  import { iconOf } from '../../shell/element-icons.ts';
  import { editor } from '../../state/editor.svelte.ts';
  import Drawing from '../Drawing.svelte';
  import { metres } from '../scene.ts';
  import ToolPalette from '../ToolPalette.svelte';
  import GapChart from './GapChart.svelte';
  import { RadialGestures, type RadialTool } from './gestures.svelte.ts';
  import { radialScene } from './scene.ts';
  import { sectionOf } from './section.ts';
  import SectionSketch from './SectionSketch.svelte';

  const { body }: { body: Path } = $props();
  const TOOLS = (
    [
      { id: 'select', key: 'V', label: 'Select', hint: 'Drag a place in or out.' },
      { id: 'releases', key: 'P', label: 'Place a release', hint: 'Click at the radius of the release.' },
      { id: 'loads', key: 'L', label: 'Place a load', hint: 'Click at the radius of the load.' },
      { id: 'stations', key: 'S', label: 'Place a station', hint: 'Click where you want results.' },
    ] as const
  ).map((tool) => ({ ...tool, icon: tool.id === 'select' ? MousePointer : iconOf([tool.id]) }));

  let drawing = $state<Drawing>();
  let fraction = $state(0);
  const gestures = new RadialGestures(() => body);
  const section = $derived(sectionOf(editor.document, body));
  const { hint } = $derived(TOOLS.find(({ id }) => id === gestures.tool)!);
  const plan = $derived(radialScene(editor.document, body));
  const scene = $derived.by(() => {
    const radius = metres(gestures.target);
    return radius >= 0 ? { ...plan, rings: [...(plan.rings ?? []), { radius, role: 'guide' as const }] } : plan;
  });

  function use(tool: RadialTool): void {
    gestures.abandon();
    gestures.tool = tool;
    drawing?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== 'Escape') return onElementKey(event);
    if (!gestures.abandon()) gestures.tool = 'select';
    event.preventDefault();
  }
</script>

<Drawing bind:this={drawing} {body} {scene} {gestures} {onkeydown} margin={[44, 62]}>
  {#snippet beside()}
    <div class="section">
      <div class="tools"><ToolPalette tools={TOOLS} value={gestures.tool} {hint} onchange={use} /></div>
      <SectionSketch {body} {section} time={fraction * section.duration} {gestures} {onkeydown} />
      <GapChart {section} bind:fraction />
    </div>
  {/snippet}
</Drawing>

<style>
  .section {
    display: flex;
    flex: 0 0 56%;
    flex-direction: column;
    overflow: hidden;
    border-right: 1px solid var(--border);
    background: var(--canvas);
  }
  .tools {
    position: relative;
    flex: none;
    height: 44px;
  }
  .tools :global(p.note) {
    inset: auto 0 10px 152px;
    text-align: start;
  }
</style>
