<!-- A label, its control, and below them the problems or the help. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { pathKey, startsWith, type Path } from '../../shared/scenario/path.ts';
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    path: Path;
    label: string;
    help?: string;
    /** Shown in place of the help, about a value that is allowed but unusual. */
    doubt?: string;
    /** Puts the control under its label. */
    wide?: boolean;
    children: Snippet<[{ id: string; label: string; invalid: boolean }]>;
    action?: Snippet;
  }
  const { path, label, help, doubt, wide, children, action }: Props = $props();
  const id = $props.id();
  const problems = $derived(editor.problemsIn(path));
  const remark = $derived(editor.advice.find(({ at }) => startsWith(at, path))?.message ?? doubt);
</script>

<div class="field" class:wide data-field={pathKey(path)}>
  <label for={id}>{label}</label>
  <div class="value">{@render children({ id, label, invalid: problems.length > 0 })}</div>
  {#if action}<div class="action">{@render action()}</div>{/if}
  <div class="notes" id="{id}-notes">
    {#each problems as { message }, index (index)}<p class="note fault">
        {message}
      </p>{/each}
    {#if remark && problems.length === 0}<p class="note doubt">{remark}</p>{:else if help}<p class="note">
        {help}
      </p>{/if}
  </div>
</div>

<style>
  .field {
    display: grid;
    grid-template-columns: 38% minmax(0, 1fr) auto;
    align-items: start;
  }
  label {
    padding: 5px 8px 5px 0;
    overflow-wrap: anywhere;
  }
  .value {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 4px;
  }
  .notes,
  .wide .value {
    grid-column: 1 / -1;
  }
  .notes p {
    margin-top: 3px;
  }
  .action {
    grid-area: 1 / 3;
  }
  .wide label {
    grid-column: 1 / 3;
  }
</style>
