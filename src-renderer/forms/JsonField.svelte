<!-- A key that no other field can edit, such as a misspelt one from a file. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { getIn } from '../../shared/scenario/path.ts';
  import IconButton from '../controls/IconButton.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import type { FieldProps } from './field-props.ts';
  import FieldRow from './FieldRow.svelte';

  const { node, path, label }: FieldProps = $props();
  const text = $derived(JSON.stringify(getIn(editor.document, path)) ?? '');

  function check(typed: string): string | undefined {
    try {
      JSON.parse(typed);
      return undefined;
    } catch {
      return 'It must be JSON.';
    }
  }
</script>

<FieldRow {path} {label} help={node.description}>
  {#snippet children(input)}
    <TextInput {...input} code value={text} {check} oncommit={(typed) => editor.set(path, JSON.parse(typed), label)} />
  {/snippet}
  {#snippet action()}
    <IconButton icon={X} label="Remove {label}" onclick={() => editor.set(path, undefined, label)} />
  {/snippet}
</FieldRow>
