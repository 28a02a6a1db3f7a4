<script lang="ts">
  import { untrack } from 'svelte';
  import { describeProblem } from '../../shared/problems.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import { create } from '../state/files.ts';
  import { project } from '../state/project.svelte.ts';
  import FileChooser from './FileChooser.svelte';
  import Findings from './Findings.svelte';
  import ImportMap from './ImportMap.svelte';
  import { ModelImportDraft } from './model-import.svelte.ts';
  import type { ImportPurpose } from './open.ts';
  import QuestionField from './QuestionField.svelte';

  const { purpose, files, close }: { purpose: ImportPurpose; files: File[]; close: () => void } = $props();

  const draft = untrack(() => {
    const made = new ModelImportDraft(purpose === 'currents' ? editor.document : undefined);
    made.add(files);
    return made;
  });
  const ready = $derived(draft.busy ? undefined : draft.result?.document);
  const isOpen = $derived(draft.result?.document === null);
  const faults = $derived(
    draft.problems.filter(({ message }) => !draft.questions.some(({ setting }) => draft.faultOf(setting) === message)),
  );

  function finish(): void {
    const [document, isCurrents] = [ready, purpose === 'currents'];
    if (!document) return;
    close();
    if (isCurrents) editor.apply({ label: 'Import currents', document, select: ['flow'] });
    else if (project.status) editor.addScenario(document, 'Import model');
    else void create(document);
  }
</script>

<Dialog title={purpose === 'currents' ? 'Import currents' : 'Import a model'} onclose={close} onsubmit={finish}>
  <div class="model-import" aria-busy={draft.busy}>
    <FileChooser {draft} {purpose} />
    {#if faults.length > 0}
      <div class="faults" role="alert">
        {#each faults as problem, index (index)}<p>{describeProblem(problem)}</p>{/each}
      </div>
    {/if}
    {#if draft.result || draft.questions.length > 0}
      <div class="columns" class:stale={draft.busy}>
        <ImportMap result={draft.result} />
        <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
        <section class="side" aria-label="What was read" tabindex="0">
          {#if draft.result}<Findings result={draft.result} />{/if}
          {#if draft.questions.length > 0}<h3 class="caption">What the files do not say</h3>{/if}
          {#each draft.questions as question (question.setting)}<QuestionField {draft} {question} />{/each}
          {#if draft.result?.guesses.length}
            <h3 class="caption">Guesses, marked until you change them</h3>
            <ul class="note">
              {#each draft.result.guesses as guess, index (index)}<li>{guess}</li>{/each}
            </ul>
          {/if}
        </section>
      </div>
    {/if}
  </div>
  {#snippet buttons()}
    <p class="status muted" role="status">{draft.busy ? 'Reading…' : isOpen ? 'One answer is needed.' : ''}</p>
    <button class="button primary" disabled={!ready}>
      {purpose === 'currents' ? 'Use these currents' : project.status ? 'Add as a scenario' : 'Import'}
    </button>
  {/snippet}
</Dialog>

<style>
  :global(dialog:has(.model-import.model-import)) {
    width: 960px;
  }
  .model-import {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  .faults {
    max-height: 30vh;
    padding: 10px 12px;
    border-radius: 8px;
    background: var(--danger-soft);
    color: var(--danger);
    overflow: auto;
    overflow-wrap: anywhere;
  }
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 420px;
    gap: 18px;
    height: min(560px, 100vh - 240px);
  }
  .stale {
    opacity: 0.6;
    transition: opacity 0.1s 0.2s;
  }
  .side {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 8px;
    padding: 0 8px 2px 2px;
    overflow-y: auto;
  }
  h3:not(:first-child) {
    margin-top: 8px;
  }
  ul {
    padding-left: 16px;
    list-style: disc;
  }
  .status {
    flex: 1;
    order: -1;
  }
</style>
