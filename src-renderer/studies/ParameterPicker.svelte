<!-- A button that opens a searchable list of the scenario's numeric inputs. -->
<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { formatParameter, listParameters, type Parameter } from '../../shared/studies/parameters.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { editor } from '../state/editor.svelte.ts';

  interface Props {
    /** Of the button and the dialog. */
    label?: string;
    /** The paths that have been chosen already, and are not offered. */
    taken?: readonly string[];
    onpick: (parameter: Parameter) => void;
  }
  const { label = 'Add parameter', taken = [], onpick }: Props = $props();
  const uid = $props.id();
  const MOST_SHOWN = 200;

  /** What is usually varied comes first. */
  const ORDER = ['reaches', 'dispersion', 'flow', 'processes', 'inflows', 'releases', 'loads'];
  const rank = ({ keys }: Parameter): number => {
    const position = ORDER.indexOf(String(keys[keys[0] === 'parts' ? 2 : 0]));
    return position < 0 ? ORDER.length : position;
  };

  let open = $state(false);
  let search = $state('');
  let active = $state(0);

  const matches = $derived.by(() => {
    const words = search.toLowerCase().split(/\s+/);
    const fits = ({ label, path }: Parameter): boolean => {
      const text = `${label} ${path}`.toLowerCase();
      return !taken.includes(path) && words.every((word) => text.includes(word));
    };
    const all = listParameters(editor.document)
      .filter(fits)
      .sort((a, b) => rank(a) - rank(b));
    return [...Map.groupBy(all, ({ owner }) => owner).values()].flat();
  });
  const shown = $derived(matches.slice(0, MOST_SHOWN));

  function pick(parameter: Parameter | undefined): void {
    if (!parameter) return;
    open = false;
    onpick(parameter);
  }

  function onkeydown(event: KeyboardEvent): void {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step || shown.length === 0) return;
    event.preventDefault();
    active = (active + step + shown.length) % shown.length;
    document.getElementById(`${uid}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }
</script>

<button type="button" class="button" onclick={() => ([open, search, active] = [true, '', 0])}>
  <Plus size={14} />{label}
</button>

{#if open}
  <Dialog title={label} onclose={() => (open = false)} onsubmit={() => pick(shown[active])}>
    <input
      class="control"
      role="combobox"
      aria-label="Search the inputs"
      aria-expanded="true"
      aria-controls="{uid}-list"
      aria-activedescendant={shown.length > 0 ? `${uid}-${active}` : undefined}
      placeholder="Search by name or path"
      autocomplete="off"
      spellcheck="false"
      bind:value={search}
      oninput={() => (active = 0)}
      {onkeydown}
    />
    <div class="list" id="{uid}-list" role="listbox" aria-label="Inputs" tabindex="-1">
      {#each shown as parameter, index (index)}
        {#if parameter.owner !== shown[index - 1]?.owner}
          <p class="caption truncate" aria-hidden="true">{parameter.owner}</p>
        {/if}
        <button
          type="button"
          class="row"
          id="{uid}-{index}"
          role="option"
          tabindex="-1"
          title={parameter.path}
          aria-label={parameter.label}
          aria-selected={index === active}
          onclick={() => pick(parameter)}
        >
          <span class="truncate spacer">{parameter.title}</span>
          <span class="note">
            {parameter.scales
              ? `× the ${parameter.scales.form}`
              : formatParameter(parameter, parameter.value, editor.units)}
          </span>
        </button>
      {/each}
    </div>
    <p class="note" role="status">
      {#if shown.length === 0}No input matches.
      {:else if matches.length > shown.length}{matches.length - shown.length} more. Search to narrow the list.
      {:else}{shown[active]?.path}{/if}
    </p>
    {#snippet buttons()}
      <button class="button primary" disabled={shown.length === 0}>Add</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .list {
    height: min(360px, 50vh);
    padding: 0 4px 4px;
    overflow-y: auto;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .caption {
    padding: 10px 8px 2px;
    font-size: 12px;
    letter-spacing: 0;
    text-transform: none;
  }
  .list button {
    width: 100%;
    height: 28px;
    padding: 0 8px;
    border-radius: 4px;
  }
  .list button:hover {
    background: var(--surface-hover);
  }
  .list button[aria-selected='true'] {
    background: var(--accent-soft);
  }
  .list .note {
    white-space: nowrap;
    font-variant-numeric: tabular-nums;
  }
</style>
