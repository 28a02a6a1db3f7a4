<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import type { Path } from '../../shared/scenario/path.ts';
  import { humanise } from '../../shared/scenario/schema-nodes.ts';
  import { STUDY_TITLES } from '../../shared/studies/kinds.ts';
  import { placeName } from '../document/elements.ts';
  import { settleFields } from '../state/commands.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { studies } from './studies.svelte.ts';

  const progress = $derived(project.attempt?.progress);
  const elsewhere = $derived(project.attempt && !studies.attempt ? `${STUDY_TITLES[project.attempt.kind]}: ` : '');

  /** A problem's place in words. A setting goes without `studies.KIND`, which the tab says already. */
  function placeOf(at: Path): string {
    if (at[0] !== 'studies') return at.length > 0 ? placeName(editor.schema, editor.document, at) : '';
    const keys = at.slice(2).map((key) => (typeof key === 'number' ? key + 1 : humanise(key)));
    return keys.join(' › ');
  }
</script>

<footer>
  {#if studies.problems.length > 0}
    <div role="alert">
      {#each studies.problems as { at, message }, index (index)}
        {@const place = placeOf(at)}
        <p class="note fault">
          {#if place}<strong>{place}:</strong>{/if}
          {message}
        </p>{/each}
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
