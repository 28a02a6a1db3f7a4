<!-- The files of an import: a place to drop them while there are none, and then a row of their names. -->
<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import X from '@lucide/svelte/icons/x';
  import type { ModelImportDraft } from './model-import.svelte.ts';
  import type { ImportPurpose } from './open.ts';

  const { draft, purpose }: { draft: ModelImportDraft; purpose: ImportPurpose } = $props();

  const KINDS = {
    model: [
      ['River network', 'GeoJSON, or a shapefile with its .dbf and .prj'],
      ['Lake', 'A shoreline with soundings or contours, an ASCII grid or a GeoTIFF'],
      ['OTIS model', 'control.inp with its parameter and flow files'],
    ],
    currents: [
      ['A table', 'Columns x, y, u and v, and time if they change'],
      ['Two grids', 'ASCII grids or GeoTIFFs of the eastward and northward velocities'],
    ],
  };

  let input = $state<HTMLInputElement>();

  /** Ahead of the window's own handlers, which would open a dropped file as a project. */
  function takeDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') draft.add([...event.dataTransfer.files]);
  }

  function onchange({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    draft.add([...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  }
</script>

<svelte:window ondragovercapture={takeDrag} ondropcapture={takeDrag} />

<div class="chooser" class:none={draft.files.length === 0}>
  {#if draft.files.length === 0}
    <FileUp size={28} />
    <p>Drop all of the files here, or a zip archive of them.</p>
  {/if}
  {#each draft.files as file (file)}
    <span class="file row">
      <span class="truncate">{file.name}</span>
      <button type="button" aria-label="Remove {file.name}" onclick={() => draft.remove(file)}><X size={13} /></button>
    </span>
  {/each}
  <button type="button" class="button" class:primary={draft.files.length === 0} onclick={() => input?.click()}>
    {draft.files.length === 0 ? 'Choose files…' : 'Add files…'}
  </button>
  {#if draft.files.length === 0}
    <dl>
      {#each KINDS[purpose] as [kind, files] (kind)}
        <dt>{kind}</dt>
        <dd class="muted">{files}</dd>
      {/each}
    </dl>
  {/if}
  <input type="file" multiple hidden aria-label="Files to import" bind:this={input} {onchange} />
</div>

<style>
  .chooser {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
  .none {
    flex-direction: column;
    gap: 12px;
    padding: 44px 24px 36px;
    border: 1.5px dashed var(--border-strong);
    border-radius: 10px;
    background: var(--surface-sunken);
  }
  .none > :global(svg) {
    color: var(--accent);
  }
  .file {
    gap: 0;
    max-width: 260px;
    height: var(--control-height);
    padding: 0 2px 0 10px;
    border-radius: var(--radius);
    background: var(--surface-hover);
  }
  .file button {
    display: grid;
    flex: none;
    place-content: center;
    width: 24px;
    height: 24px;
    color: var(--text-muted);
  }
  dl {
    display: grid;
    grid-template-columns: auto auto;
    gap: 4px 14px;
    margin: 16px 0 0;
  }
  dt {
    font-weight: 500;
  }
  dd {
    margin: 0;
  }
</style>
