<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { placeName } from '../document/elements.ts';
  import { locate, type LocatedProblem } from '../document/problem-paths.ts';
  import { editor } from '../state/editor.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import LongList from './LongList.svelte';

  const groups = $derived<{ title: string; problems: LocatedProblem[]; isWarning?: boolean }[]>(
    [
      { title: 'To fix before running', problems: editor.problems },
      { title: 'Why the last run stopped', problems: locate(results.latest?.problems ?? [], editor.document) },
      { title: 'Advice', problems: editor.advice, isWarning: true },
      {
        title: 'Warnings of the run',
        problems: locate(results.run?.summary?.warnings ?? [], editor.document),
        isWarning: true,
      },
    ].filter(({ problems }) => problems.length > 0),
  );
</script>

{#each groups as { title, problems, isWarning } (title)}
  <h2 class="caption">{title}</h2>
  <LongList items={problems}>
    {#snippet children(shown)}
      <ul>
        {#each shown as { at, message }, index (index)}
          <li>
            <button onclick={() => editor.reveal(at)}>
              {#if isWarning}<TriangleAlert size={14} color="var(--warning)" />{:else}<CircleAlert
                  size={14}
                  color="var(--danger)"
                />{/if}
              <span><strong>{placeName(editor.schema, editor.document, at)}</strong> {message}</span>
            </button>
          </li>
        {/each}
      </ul>
    {/snippet}
  </LongList>
{:else}
  <p class="empty"><CircleCheck size={22} color="var(--success)" />No problems. The scenario is ready to run.</p>
{/each}

<style>
  h2 {
    padding: 10px 14px 4px;
  }
  button {
    display: flex;
    gap: 8px;
    width: 100%;
    padding: 5px 14px;
    overflow-wrap: anywhere;
  }
  button:hover {
    background: var(--surface-hover);
  }
  button :global(svg) {
    margin-top: 2px;
  }
  strong {
    margin-right: 6px;
    font-weight: 600;
  }
</style>
