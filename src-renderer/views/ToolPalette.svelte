<!-- An editor's tools, each with a key that works wherever nothing is being typed. -->
<script lang="ts" generics="Id extends string">
  import type { LucideIcon } from '@lucide/svelte';
  import type { Snippet } from 'svelte';
  import { isTextEntry } from '../shell/element-actions.ts';

  interface Props {
    tools: readonly { id: Id; label: string; key: string; icon: LucideIcon }[];
    value: Id;
    /** What to do with the tool in hand. */
    hint: string;
    onchange: (id: Id) => void;
    /** Further buttons. */
    children?: Snippet;
  }
  const { tools, value, hint, onchange, children }: Props = $props();

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isTextEntry(event.target)) return;
    const tool = tools.find(({ key }) => key === event.key.toUpperCase());
    if (!tool) return;
    event.preventDefault();
    onchange(tool.id);
  }
</script>

<svelte:window {onkeydown} />
<div role="group" aria-label="Tools">
  {#each tools as { id, label, key, icon: Icon } (id)}
    <button
      class="icon-button"
      aria-label={label}
      aria-keyshortcuts={key}
      aria-pressed={id === value}
      title="{label} ({key})"
      onclick={() => onchange(id)}
    >
      <Icon size={15} /><kbd aria-hidden="true">{key}</kbd>
    </button>
  {/each}
  {@render children?.()}
</div>
<p class="note" aria-live="polite"><span>{hint}</span></p>

<style>
  div {
    --control-height: 30px;
    position: absolute;
    top: 8px;
    left: 8px;
    display: flex;
    padding: 2px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
  }
  .icon-button {
    position: relative;
    width: 34px;
    padding: 0 6px 2px 0;
  }
  .icon-button[aria-pressed='true']:enabled {
    background: var(--accent);
    color: var(--on-accent);
  }
  kbd {
    position: absolute;
    right: 3px;
    bottom: 1px;
    font: 600 8.5px var(--font);
  }
  p {
    position: absolute;
    inset: auto 52px 8px 156px;
    text-align: center;
    pointer-events: none;
  }
  span {
    padding: 2px 8px;
    border-radius: 10px;
    background: color-mix(in srgb, var(--canvas) 88%, transparent);
  }
</style>
