<!-- Chooses a file in the served folder, where there is no native dialog. -->
<script lang="ts">
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import File from '@lucide/svelte/icons/file';
  import Folder from '@lucide/svelte/icons/folder';
  import { untrack } from 'svelte';
  import type { FolderListing } from '../../shared/contract.ts';
  import Dialog from '../controls/Dialog.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import type { FileChoice } from '../state/dialogs.svelte.ts';
  import { query } from '../state/query.svelte.ts';
  import { formatDate } from '../../shared/units/format.ts';

  const { purpose, suggestedName = '', close }: FileChoice & { close: (path?: string) => void } = $props();

  let folder = $state('');
  let name = $state(untrack(() => suggestedName));
  const listed = query('files:list', () => ({ path: folder }));
  const listing = $derived(listed.answer?.reply);
  const entries = $derived(listing?.entries.filter(({ kind }) => purpose === 'open' || kind !== 'scenario') ?? []);

  const fileName = $derived(`${name.trim().replace(/\.thalweg$/i, '')}.thalweg`);
  const replaces = $derived(entries.some((entry) => entry.name.toLowerCase() === fileName.toLowerCase()));
  const isUsable = $derived(listing?.path === folder && name.trim() !== '' && !/[\\/]/.test(name));

  function choose(entry: FolderListing['entries'][number]): void {
    if (entry.kind === 'folder') folder = entry.path;
    else if (purpose === 'open') close(entry.path);
    else name = entry.name;
  }
</script>

<Dialog
  title={purpose === 'open' ? 'Open a project or scenario' : 'Save project'}
  onclose={() => close()}
  onsubmit={() => close(folder ? `${folder}/${fileName}` : fileName)}
>
  <div class="row">
    <IconButton
      icon={ArrowUp}
      label="Up one folder"
      disabled={typeof listing?.parent !== 'string'}
      onclick={() => (folder = listing?.parent ?? '')}
    />
    <span class="muted truncate">Served folder{folder && ` / ${folder.replaceAll('/', ' / ')}`}</span>
  </div>
  <ul>
    {#each entries as entry (entry.path)}
      <li>
        <button type="button" class="row" onclick={() => choose(entry)}>
          {#if entry.kind === 'folder'}<Folder size={15} />{:else}<File size={15} />{/if}
          <span class="spacer truncate">{entry.name}</span>
          <span class="note">{formatDate(entry.modifiedAt)}</span>
        </button>
      </li>
    {:else}
      <li class="empty">No projects in this folder.</li>
    {/each}
  </ul>
  {#if purpose === 'save'}
    <label class="row">
      File name <input class="control spacer" bind:value={name} onfocus={(event) => event.currentTarget.select()} />
    </label>
    {#if replaces}<p class="note doubt" role="alert">{fileName} exists, and will be replaced.</p>{/if}
  {/if}
  {#snippet buttons()}
    {#if purpose === 'save'}<button class="button primary" disabled={!isUsable}>
        {replaces ? 'Replace' : 'Save'}
      </button>{/if}
  {/snippet}
</Dialog>

<style>
  ul {
    display: flex;
    flex-direction: column;
    height: 220px;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow-y: auto;
  }
  li button {
    width: 100%;
    height: 30px;
    padding: 0 8px;
    border-radius: 4px;
  }
  li button:hover {
    background: var(--surface-hover);
  }
</style>
