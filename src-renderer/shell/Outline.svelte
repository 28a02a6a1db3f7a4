<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import Search from '@lucide/svelte/icons/search';
  import { tick, untrack } from 'svelte';
  import { SvelteMap } from 'svelte/reactivity';
  import { pathKey, startsWith } from '../../shared/scenario/path.ts';
  import { elementOf, isListItem } from '../document/elements.ts';
  import { matching, outlineOf, type OutlineRow } from '../document/outline.ts';
  import { editor } from '../state/editor.svelte.ts';
  import AddButton from './AddButton.svelte';
  import { isTextEntry, onElementKey } from './element-actions.ts';
  import { iconOf } from './element-icons.ts';

  /** A longer list starts closed. */
  const LONGEST_OPEN = 20;
  const ROW_HEIGHT = 26;
  /** Rows are drawn for this many above and below the top of the view. */
  const DRAWN = 90;
  /** The selection follows a search once the typing pauses for this long. */
  const PAUSE_MS = 200;

  let search = $state('');
  let scrollTop = $state(0);
  let list: HTMLElement;
  let finder: HTMLInputElement;
  let pause: ReturnType<typeof setTimeout> | undefined;
  const opened = new SvelteMap<string, boolean>();

  const all = $derived(outlineOf(editor.schema, editor.document));
  const selected = $derived(pathKey(editor.selection));
  const faulty = $derived(
    new Set(editor.problems.map(({ at }) => pathKey(elementOf(editor.schema, editor.document, at)))),
  );
  const isOpen = ({ key, path, count = 0 }: OutlineRow): boolean =>
    opened.get(key) ?? (count <= LONGEST_OPEN && path.at(-1) !== 'nodes');

  const rows = $derived.by(() => {
    const wanted = search.trim().toLowerCase();
    if (wanted) return matching(all, wanted);
    const closed = all.filter((row) => !isOpen(row));
    return all.filter(
      ({ path }) => !closed.some((parent) => path.length > parent.path.length && startsWith(path, parent.path)),
    );
  });
  const first = $derived(Math.max(0, Math.min(rows.length, Math.floor(scrollTop / ROW_HEIGHT)) - DRAWN));
  const drawn = $derived(rows.slice(first, first + 2 * DRAWN));
  const tabStop = $derived(drawn.some(({ key }) => key === selected) ? selected : drawn[0]?.key);

  $effect(() => {
    const { selection } = editor;
    untrack(() => selection.slice(1).forEach((_, depth) => opened.set(pathKey(selection.slice(0, depth + 1)), true)));
    void tick().then(scrollToSelection);
  });

  function scrollToSelection(): void {
    const top = rows.findIndex(({ key }) => key === selected) * ROW_HEIGHT;
    if (!list || top < 0) return;
    list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + 2 * ROW_HEIGHT - list.clientHeight));
    scrollTop = list.scrollTop;
  }

  async function focusSelection(): Promise<void> {
    await tick();
    scrollToSelection();
    await tick();
    list.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
  }

  function choose(row: OutlineRow): void {
    if (row.count) opened.set(row.key, !isOpen(row));
    editor.seek(row.path);
  }

  function onFindShortcut(event: KeyboardEvent): void {
    const isChord = (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 'k';
    if (!isChord && (event.key !== '/' || isTextEntry(event.target))) return;
    event.preventDefault();
    finder.focus();
    finder.select();
  }

  function seekBestMatch(): void {
    clearTimeout(pause);
    pause = undefined;
    if (search.trim() !== '' && rows[0]) editor.seek(rows[0].path);
  }

  function find(text: string): void {
    search = text;
    clearTimeout(pause);
    pause = setTimeout(seekBestMatch, PAUSE_MS);
  }

  async function onFinderKey(event: KeyboardEvent): Promise<void> {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step && event.key !== 'Enter') return;
    event.preventDefault();
    if (pause) seekBestMatch();
    const next = step && rows[rows.findIndex(({ key }) => key === selected) + step];
    if (next) editor.seek(next.path);
    if (step) return;
    search = '';
    await focusSelection();
  }

  async function onkeydown(event: KeyboardEvent, index: number): Promise<void> {
    const target = { ArrowUp: index - 1, ArrowDown: index + 1, Home: 0, End: rows.length - 1 }[event.key];
    if (target !== undefined) {
      event.preventDefault();
      if (rows[target]) editor.select(rows[target].path);
    } else if (event.key === 'ArrowLeft' || event.key === 'ArrowRight')
      opened.set(rows[index].key, event.key === 'ArrowRight' || !rows[index].count);
    else onElementKey(event);
    if (!event.defaultPrevented || event.key === 'F2') return;
    await focusSelection();
  }
</script>

<svelte:window onkeydown={onFindShortcut} />
<div class="search control row">
  <Search size={14} />
  <input
    type="search"
    aria-label="Find an element"
    placeholder="Find an element"
    aria-keyshortcuts="/"
    bind:this={finder}
    bind:value={() => search, find}
    onkeydown={onFinderKey}
    onblur={() => clearTimeout(pause)}
  />
  {#if search === ''}<kbd class="badge" aria-hidden="true">/</kbd>{/if}
</div>
<ul
  bind:this={list}
  style:--above="{first * ROW_HEIGHT}px"
  style:--below="{(rows.length - first - drawn.length) * ROW_HEIGHT}px"
  onscroll={() => (scrollTop = list.scrollTop)}
>
  {#each drawn as row, index (row.key)}
    {@const Icon = row.count ? (isOpen(row) ? ChevronDown : ChevronRight) : iconOf(row.path)}
    <li class:selected={row.key === selected} class:list={row.count !== undefined}>
      <button
        class="entry"
        style:padding-left="{8 + row.depth * 14}px"
        tabindex={row.key === tabStop ? 0 : -1}
        aria-current={row.key === selected}
        aria-expanded={row.count ? isOpen(row) : undefined}
        onclick={() => choose(row)}
        onkeydown={(event) => onkeydown(event, first + index)}
        ondblclick={() => isListItem(row.path) && editor.reveal([...row.path, 'id'])}
      >
        <Icon size={14} />
        <span class="truncate">{row.name}</span>
        {#if row.count}<span class="note">{row.count}</span>{/if}
        {#if faulty.has(row.key)}<span class="fault" role="img" aria-label="has a problem">
            <CircleAlert size={13} />
          </span>{/if}
      </button>
      {#if row.count !== undefined}<AddButton list={row.path} />{/if}
    </li>
  {:else}
    <li class="empty">Nothing has that name.</li>
  {/each}
</ul>

<style>
  .search {
    flex: none;
    margin: 8px;
    border-color: var(--border);
    color: var(--text-muted);
  }
  input {
    width: 100%;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
    color: var(--text);
  }
  input::placeholder {
    color: var(--text-muted);
  }
  ul {
    --control-height: 26px;
    flex: 1;
    padding: 0 6px 8px;
    overflow-y: auto;
    overflow-anchor: none;
  }
  ul::before,
  ul::after {
    display: block;
    height: var(--above);
    content: '';
  }
  ul::after {
    height: var(--below);
  }
  li:not(.empty) {
    display: flex;
    border-radius: var(--radius);
  }
  li:hover {
    background: var(--surface-hover);
  }
  li.selected {
    background: var(--accent-soft);
  }
  .list {
    font-weight: 600;
  }
  .entry {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 7px;
    min-width: 0;
    height: 26px;
    padding-right: 6px;
    border-radius: inherit;
  }
  .entry > :global(svg) {
    color: var(--text-muted);
  }
  .selected .entry > :global(svg) {
    color: var(--accent);
  }
  .note {
    flex: none;
    font-weight: 400;
  }
  .fault {
    display: flex;
    margin-left: auto;
    color: var(--danger);
  }
</style>
