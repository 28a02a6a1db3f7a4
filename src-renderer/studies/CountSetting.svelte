<script lang="ts">
  import { getIn, type Path } from '../../shared/scenario/path.ts';
  import { counted } from '../../shared/wording.ts';
  import TextInput from '../controls/TextInput.svelte';
  import FieldRow from '../forms/FieldRow.svelte';
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    path: Path;
    label: string;
    help: string;
    fallback: number;
    least?: number;
    most?: number;
  }
  const { path, label, help, fallback, least = 0, most }: Props = $props();

  function check(text: string): string | undefined {
    const count = /^\s*\d+\s*$/.test(text) ? Number(text) : NaN;
    if (text.trim() === '' || (count >= least && count <= (most ?? Number.MAX_SAFE_INTEGER))) return undefined;
    return most === undefined ? 'Enter a whole number.' : `Enter a whole number from ${least} to ${counted(most)}.`;
  }
</script>

<FieldRow {path} {label} {help}>
  {#snippet children(control)}
    <TextInput
      {...control}
      value={String(getIn(editor.document, path) ?? fallback)}
      {check}
      oncommit={(text) => editor.set(path, text.trim() === '' ? undefined : Number(text), label)}
    />
  {/snippet}
</FieldRow>
