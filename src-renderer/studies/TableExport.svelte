<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { AnswerCell, AnswerTable } from '../../shared/studies/answer.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { csvText } from '../results/plot.ts';
  import { exportFile } from '../state/files.ts';

  const { name, columns, rows }: AnswerTable = $props();

  const exported = (cell: AnswerCell): string | number =>
    cell === null ? '' : typeof cell === 'string' ? cell : (cell.value ?? cell.text);
  const text = (): string => csvText([columns, ...rows.map((row) => row.map(exported))]);
</script>

<IconButton
  icon={Download}
  label="Export “{name}” as CSV"
  onclick={() => exportFile(name, 'csv', new TextEncoder().encode(text()))}
/>
