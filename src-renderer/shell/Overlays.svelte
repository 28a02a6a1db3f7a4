<!-- Dialogs and notices, over whichever screen is showing. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import Dialog from '../controls/Dialog.svelte';
  import IconButton from '../controls/IconButton.svelte';
  import ModelImportDialog from '../import-model/ModelImportDialog.svelte';
  import ImportDialog from '../import/ImportDialog.svelte';
  import ReportDialog from '../report/ReportDialog.svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import FileDialog from './FileDialog.svelte';
</script>

{#each dialogs.current ? [dialogs.current] : [] as dialog (dialog)}
  {#if dialog.kind === 'file'}
    <FileDialog {...dialog} />
  {:else if dialog.kind === 'import-model'}
    <ModelImportDialog {...dialog} />
  {:else if dialog.kind === 'import-series'}
    <ImportDialog {...dialog} />
  {:else if dialog.kind === 'report'}
    <ReportDialog close={dialog.close} />
  {:else}
    <Dialog title={dialog.title} onclose={() => dialog.close()} onsubmit={() => dialog.close(dialog.answers.at(-1))}>
      <p class="muted">{dialog.text}</p>
      {#snippet buttons()}
        {#each dialog.answers.slice(0, -1) as answer (answer)}
          <button type="button" class="button" onclick={() => dialog.close(answer)}>{answer}</button>
        {/each}
        <button class="button primary">{dialog.answers.at(-1)}</button>
      {/snippet}
    </Dialog>
  {/if}
{/each}

<aside aria-label="Notices" aria-live="polite">
  {#if !project.connected}
    <div class="notice failed" role="alert">
      <p>Thalweg is no longer running behind this page, so edits are not being kept.</p>
    </div>
  {/if}
  {#each notices.all as notice (notice)}
    <div class="notice" class:failed={notice.failed} role={notice.failed ? 'alert' : undefined}>
      <p>{notice.text}</p>
      {#if notice.failed}<IconButton icon={X} label="Dismiss" onclick={() => notices.dismiss(notice)} />{/if}
    </div>
  {/each}
</aside>

<style>
  aside {
    position: fixed;
    z-index: 10;
    bottom: 68px;
    left: 50%;
    display: grid;
    justify-items: center;
    gap: 6px;
    translate: -50%;
    pointer-events: none;
  }
  .notice {
    display: flex;
    max-width: 560px;
    padding: 4px;
    border: 1px solid var(--border-strong);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .failed {
    border-color: var(--danger);
    background: var(--danger-soft);
    pointer-events: auto;
  }
  .notice p {
    max-height: 40vh;
    padding: 5px 10px;
    overflow: auto;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
</style>
