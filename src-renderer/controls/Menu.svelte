<script lang="ts" module>
  export interface MenuItem {
    label: string;
    hint?: string;
    disabled?: boolean;
    /** Draws a rule above the item. */
    separated?: boolean;
    /** The heading of a run of items. */
    group?: string;
    run: () => void;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    items: readonly MenuItem[];
    class?: string;
    children?: Snippet;
  }
  const { label, items, class: look = 'button quiet', children }: Props = $props();
  const id = $props.id();
  const MARGIN = 6;

  let trigger: HTMLElement;
  let menu: HTMLElement;
  let open = $state(false);

  const choices = (): HTMLElement[] => [...menu.querySelectorAll<HTMLElement>('button:enabled')];

  function ontoggle({ newState }: ToggleEvent): void {
    open = newState === 'open';
    if (!open) return;
    const { left, top, bottom } = trigger.getBoundingClientRect();
    const fitsBelow = bottom + menu.offsetHeight + MARGIN < innerHeight;
    menu.style.left = `${Math.min(left, innerWidth - menu.offsetWidth - MARGIN)}px`;
    menu.style.top = `${fitsBelow ? bottom + 2 : Math.max(MARGIN, top - menu.offsetHeight - 2)}px`;
    choices()[0]?.focus();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Tab') menu.hidePopover();
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const all = choices();
    all.at((all.indexOf(event.target as HTMLElement) + step) % all.length)?.focus();
  }
</script>

<button
  bind:this={trigger}
  class={look}
  popovertarget={id}
  aria-haspopup="menu"
  aria-label={label}
  title={children && label}
>
  {#if children}{@render children()}{:else}{label}{/if}
</button>
<div
  bind:this={menu}
  {id}
  popover="auto"
  role="menu"
  aria-label={label}
  tabindex="-1"
  class:open
  {ontoggle}
  {onkeydown}
>
  {#each items as item, index (index)}
    {#if item.separated}<hr />{/if}
    {#if item.group && item.group !== items[index - 1]?.group}<p class="caption" aria-hidden="true">
        {item.group}
      </p>{/if}
    <button
      role="menuitem"
      disabled={item.disabled}
      onclick={() => {
        menu.hidePopover();
        item.run();
      }}
    >
      <span class="truncate">{item.label}</span>
      {#if item.hint}<span class="note">{item.hint}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    inset: auto;
    min-width: 200px;
    max-width: 420px;
    max-height: 80vh;
    margin: 0;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: 13px;
    font-weight: 400;
    opacity: 0;
  }
  .open {
    opacity: 1;
  }
  div button {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 24px;
    width: 100%;
    height: 28px;
    padding: 0 10px;
    border-radius: 4px;
  }
  div button:enabled:hover,
  div button:focus-visible {
    outline: 0;
    background: var(--accent-soft);
  }
  .note {
    white-space: nowrap;
  }
  p {
    padding: 8px 10px 2px;
  }
  hr {
    margin: 4px 0;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
