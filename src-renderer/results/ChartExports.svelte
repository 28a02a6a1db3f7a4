<!-- The buttons that export a chart as a picture and as a table. Without a plot they are disabled. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import ImageDown from '@lucide/svelte/icons/image-down';
  import IconButton from '../controls/IconButton.svelte';
  import { exportFile } from '../state/files.ts';
  import { plotCsv, type Plot } from './plot.ts';

  interface Props {
    plot: Plot | undefined;
    chart: { exportPng(heading: string): Promise<void> } | undefined;
    /** What the buttons call it. */
    noun?: string;
    /** The run or scenario that it shows, for the picture's heading. */
    source?: string;
  }
  const { plot, chart, noun = 'this chart', source }: Props = $props();
</script>

<IconButton
  icon={ImageDown}
  label="Export {noun} as PNG"
  disabled={!plot}
  onclick={() => plot && chart?.exportPng(source === undefined ? plot.title : `${source}: ${plot.title}`)}
/>
<IconButton
  icon={Download}
  label="Export {noun} as CSV"
  disabled={!plot}
  onclick={() => plot && exportFile(plot.title, 'csv', new TextEncoder().encode(plotCsv(plot)))}
/>
