<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import { describeProblem } from '../../shared/problems.ts';
  import { STUDY_TITLES } from '../../shared/studies/kinds.ts';
  import { settleFields } from '../state/commands.ts';
  import { project } from '../state/project.svelte.ts';
  import { studies } from './studies.svelte.ts';

  const progress = $derived(project.attempt?.progress);
  const elsewhere = $derived(project.attempt && !studies.attempt ? `${STUDY_TITLES[project.attempt.kind]}: ` : '');
</script>

<footer>
  {#if studies.problems.length > 0}
    <div role="alert">
      {#each studies.problems as problem, index (index)}<p class="note fault">{describeProblem(problem)}</p>{/each}
    </div>
  {/if}
  <div class="row">
    {#if progress}
      <button class="button" onclick={studies.stop}><Square size={12} fill="currentColor" />Stop</button>
      <div class="progress">
        <p class="note truncate" role="status">{elsewhere}{progress.stage}</p>
        <progress aria-label="Progress of the study" value={progress.fraction}></progress>
      </div>
    {:else}
      <button class="button primary" onclick={() => settleFields() && studies.start()}>
        <Play size={13} fill="currentColor" />Start
      </button>
    {/if}
  </div>
</footer>

<style>
  footer {
    display: grid;
    flex: none;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
    padding: 10px 16px;
    border-top: 1px solid var(--border);
  }
  [role='alert'] {
    display: grid;
    gap: 4px;
    max-height: 30vh;
    overflow-y: auto;
  }
  .button {
    width: 86px;
  }
  .progress {
    display: grid;
    flex: 1;
    min-width: 0;
  }
  progress {
    width: 100%;
    height: 10px;
  }
</style>
