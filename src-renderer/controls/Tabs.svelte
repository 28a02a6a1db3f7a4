<script lang="ts" generics="Id extends string">
  interface Props {
    label: string;
    /** The id of the element that shows the chosen tab. */
    panel: string;
    value: Id;
    tabs: readonly { id: Id; label: string; faults?: number }[];
  }
  let { label, panel, value = $bindable(), tabs }: Props = $props();

  function move(event: KeyboardEvent & { currentTarget: HTMLElement }, index: number): void {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const next = (index + step + tabs.length) % tabs.length;
    value = tabs[next].id;
    event.currentTarget.parentElement?.querySelectorAll('button')[next].focus();
  }
</script>

<div role="tablist" aria-label={label}>
  {#each tabs as tab, index (tab.id)}
    <button
      role="tab"
      aria-selected={tab.id === value}
      aria-controls={panel}
      tabindex={tab.id === value ? 0 : -1}
      onclick={() => (value = tab.id)}
      onkeydown={(event) => move(event, index)}
    >
      {tab.label}
      {#if tab.faults}<span class="badge fault">{tab.faults}</span>{/if}
    </button>
  {/each}
</div>

<style>
  div {
    display: flex;
    align-self: stretch;
    overflow-x: auto;
    scrollbar-width: none;
  }
  button {
    display: flex;
    align-items: center;
    gap: 6px;
    padding: 0 10px;
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  button:hover,
  [aria-selected='true'] {
    color: var(--text);
  }
  [aria-selected='true'] {
    box-shadow: inset 0 -2px var(--accent);
  }
</style>
