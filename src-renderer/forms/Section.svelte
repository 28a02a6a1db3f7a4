<!-- Fields under a heading. One that may be left out has a button that adds or removes it. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import { pathKey, samePath, type Path } from '../../shared/scenario/path.ts';
  import IconButton from '../controls/IconButton.svelte';
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    path: Path;
    label: string;
    help?: string;
    onadd?: () => void;
    onremove?: () => void;
    children: Snippet;
  }
  const { path, label, help, onadd, onremove, children }: Props = $props();
  const problems = $derived(editor.problems.filter(({ at }) => samePath(at, path)));
</script>

<div class="section" role="group" aria-label={label} data-field={pathKey(path)}>
  <div class="row">
    <h3 class="truncate">{label}</h3>
    <span class="spacer"></span>
    {#if onadd}<IconButton icon={Plus} label="Add {label.toLowerCase()}" onclick={onadd} />{/if}
    {#if onremove}<IconButton icon={X} label="Remove {label.toLowerCase()}" onclick={onremove} />{/if}
  </div>
  {#if help}<p class="note">{help}</p>{/if}
  {#each problems as { message }, index (index)}<p class="note fault">{message}</p>{/each}
  {@render children()}
</div>

<style>
  .section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    padding-top: 8px;
    border-top: 1px solid var(--border);
  }
  .section + :global(.field) {
    padding-top: 10px;
    border-top: 1px solid var(--border);
  }
  .section :global(.section) {
    padding: 0 0 0 10px;
    border-top: 0;
    border-left: 2px solid var(--border);
  }
  .row {
    height: 20px;
  }
  h3 {
    font-size: 12.5px;
    font-weight: 600;
  }
</style>
