<script lang="ts">
  import { listAt } from '../../shared/scenario/path.ts';
  import TextInput from '../controls/TextInput.svelte';
  import { firstFault, type FieldProps } from '../forms/field-props.ts';
  import FieldRow from '../forms/FieldRow.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { parseSamples, samplesText } from './sample-text.ts';

  const { path, label }: FieldProps = $props();
  const HELP = 'A time and a value on each line (Shift+Enter adds one). A censored value is written <0.1, >2419 or ND.';

  function commit(text: string): void {
    const outcome = parseSamples(text);
    if (outcome.ok) editor.set(path, outcome.value, label);
  }
</script>

<FieldRow {path} {label} help={HELP} wide>
  {#snippet children(input)}
    <div>
      <TextInput
        {...input}
        code
        multiline
        placeholder="2 h; 3.2"
        value={samplesText(listAt(editor.document, path))}
        check={(text) => firstFault(parseSamples(text))}
        oncommit={commit}
      />
    </div>
  {/snippet}
</FieldRow>

<style>
  div :global(textarea) {
    max-height: 240px;
  }
</style>
