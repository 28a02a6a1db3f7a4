<!-- In the properties of an element: its values that are still an import's guesses, and a water body's coordinate system. -->
<script lang="ts">
  import { standingGuesses, type StandingGuess } from '../../shared/scenario/guesses.ts';
  import { guessSchema } from '../../shared/scenario/import-schema.ts';
  import { getIn, listAt, objectAt, type Path } from '../../shared/scenario/path.ts';
  import { PARSING } from '../../shared/scenario/validate-shape.ts';
  import { bodyOf } from '../document/elements.ts';
  import { editor } from '../state/editor.svelte.ts';

  const { path }: { path: Path } = $props();

  const body = $derived(bodyOf(path));
  const [key, item] = $derived(path.slice(body.length));
  const written = $derived(listAt(editor.document, [...body, 'guesses']));
  const guesses = $derived(written.flatMap((guess) => guessSchema.safeParse(guess, PARSING).data ?? []));
  const concerns = ({ path: at, list }: StandingGuess): boolean =>
    key === undefined ||
    (at.split('.')[0] === key && (item === undefined || (list?.items.includes(Number(item)) ?? true)));
  const shown = $derived(standingGuesses(guesses, objectAt(editor.document, body)).filter(concerns));
  const system = $derived(key === undefined ? getIn(editor.document, [...body, 'coordinates', 'name']) : undefined);

  function accept({ path: at, basis }: StandingGuess): void {
    const rest = guesses.filter((guess) => guess.path !== at || guess.basis !== basis);
    editor.set([...body, 'guesses'], rest.length > 0 ? rest : undefined, 'Guesses');
  }
</script>

{#if shown.length > 0}
  <section aria-label="Guesses">
    <h3 class="caption">Guessed on import</h3>
    {#each shown as guess, index (index)}
      <div>
        <p>{guess.basis}</p>
        {#if item === undefined}
          <button
            aria-label="Accept: {guess.basis}"
            title="Keep it, and stop warning of it"
            onclick={() => accept(guess)}
          >
            Accept
          </button>
        {/if}
      </div>
    {/each}
  </section>
{/if}
{#if typeof system === 'string'}<p class="note">Coordinate system: {system}</p>{/if}

<style>
  section {
    display: grid;
    gap: 4px;
    padding: 8px 10px;
    border-radius: var(--radius);
    background: var(--warning-soft);
    font-size: 12px;
  }
  h3,
  button {
    color: var(--warning);
  }
  div {
    display: flex;
    align-items: baseline;
    justify-content: space-between;
    gap: 10px;
  }
  p {
    overflow-wrap: anywhere;
  }
  button {
    flex: none;
    min-height: 24px;
    font-weight: 600;
  }
</style>
