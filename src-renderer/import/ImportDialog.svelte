<script lang="ts">
  import { untrack } from 'svelte';
  import { describeProblem } from '../../shared/problems.ts';
  import { getIn } from '../../shared/scenario/path.ts';
  import Dialog from '../controls/Dialog.svelte';
  import LineChart from '../results/LineChart.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import ImportSettings from './ImportSettings.svelte';
  import { choiceLabel, describeClock, previewPlot } from './preview.ts';
  import { SeriesImport } from './series-import.svelte.ts';
  import SeriesList from './SeriesList.svelte';
  import SourcePicker from './SourcePicker.svelte';

  const { file, close }: { file?: File; close: () => void } = $props();
  const job = new SeriesImport();
  untrack(() => file && job.load(file));

  const { source, table, series, target, placement } = $derived(job);
  const { question, problems = [] } = $derived(job.hindrance);
  const replaces = $derived(
    target && !target.observes && getIn(editor.document, [...target.path, 'series']) !== undefined,
  );
  const consequences = $derived([
    ...(placement
      ? [`${target?.label}${replaces ? ': its present series is replaced' : ''}.`, ...placement.notes]
      : []),
  ]);

  /** A file that is dropped on the dialog is not for the window behind it. */
  function takeDrag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === 'drop') void job.load(event.dataTransfer.files[0]);
  }
</script>

{#snippet hindrances()}
  {#if question}
    <div class="callout" role="group" aria-label="Question">
      <p role="alert"><span class="place">{question.place}</span>{question.text}</p>
      <div class="answers">
        {#each question.choices as choice (choice.value)}
          <button type="button" class="button" onclick={() => job.answer(question!, choice.value)}>
            {choiceLabel(question.option, choice)}
          </button>
        {/each}
      </div>
    </div>
  {:else if problems.length > 0}
    <p class="callout failed" role="alert">{problems.map(describeProblem).join('\n')}</p>
  {/if}
{/snippet}

{#snippet notes(title: string, lines: string[])}
  {#if lines.length > 0}
    <section aria-label={title}>
      <h3 class="caption">{title}</h3>
      <ul>
        {#each lines as line, index (index)}<li>{line}</li>{/each}
      </ul>
    </section>
  {/if}
{/snippet}

<div class="holder" class:wide={table} role="presentation" ondragover={takeDrag} ondrop={takeDrag}>
  <Dialog title="Import a series" onclose={() => close()} onsubmit={() => job.add() && close()}>
    {#if !source}
      {@render hindrances()}
      <SourcePicker onpick={(picked) => job.load(picked)} />
    {:else}
      <div class="row">
        <strong class="truncate">{source.name}</strong>
        <span class="muted truncate" role="status">
          {job.isBusy ? 'Reading…' : table && series ? `${table.format} · ${describeClock(series)}` : ''}
        </span>
        <span class="spacer"></span>
        <button type="button" class="button" onclick={() => job.clear()}>Another file…</button>
      </div>
      {#if table && series}
        <div class="columns">
          <div class="preview">
            <SeriesList all={table.series} chosen={series} onchoose={(index) => job.chooseSeries(index)} />
            <LineChart plot={previewPlot(series)} />
          </div>
          <div class="side">
            <ImportSettings {job} />
            {@render hindrances()}
            {@render notes('In the scenario', consequences)}
            {@render notes('In reading the file', table.notes)}
          </div>
        </div>
      {:else}
        {@render hindrances()}
        <ImportSettings {job} />
      {/if}
    {/if}
    {#snippet buttons()}
      {#if table}
        {#if table.series.length > 1}
          <button type="button" class="button" disabled={!placement} onclick={() => job.add()}>Import and go on</button>
        {/if}
        <button class="button primary" disabled={!placement}>Import</button>
      {/if}
    {/snippet}
  </Dialog>
</div>

<style>
  .holder {
    display: contents;
  }
  .holder :global(dialog) {
    width: 560px;
  }
  .holder.wide :global(dialog) {
    width: 1020px;
  }
  strong {
    font-weight: 600;
  }
  .columns {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 320px;
    gap: 16px;
    height: clamp(340px, 100vh - 230px, 470px);
  }
  .preview,
  .side {
    display: flex;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
  }
  .side {
    gap: 14px;
    padding-left: 16px;
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }
  .callout {
    padding: 10px 12px;
    border-radius: 8px;
    background: var(--warning-soft);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .failed {
    background: var(--danger-soft);
  }
  .place {
    display: block;
    font-weight: 600;
  }
  .answers {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
    margin-top: 8px;
  }
  ul {
    margin: 4px 0 0 16px;
    font-size: 12px;
    list-style: disc;
    overflow-wrap: anywhere;
  }
  li::marker {
    color: var(--border-strong);
  }
</style>
