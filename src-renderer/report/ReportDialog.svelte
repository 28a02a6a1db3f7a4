<script lang="ts">
  import { onDestroy } from 'svelte';
  import { isDocument, isMap, REPORT_ENDINGS, REPORT_FORMATS, type ReportFormat } from '../../shared/report-formats.ts';
  import { frameTime } from '../../shared/results.ts';
  import { STUDY_TITLES } from '../../shared/studies/kinds.ts';
  import { listOf } from '../../shared/wording.ts';
  import { formatTime } from '../../shared/units/format.ts';
  import { objectsIn, textsAt, type Loose } from '../../shared/scenario/names.ts';
  import Dialog from '../controls/Dialog.svelte';
  import Select from '../controls/Select.svelte';
  import { editor, scenarioName } from '../state/editor.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { results } from '../state/results.svelte.ts';
  import { studies } from '../studies/studies.svelte.ts';
  import { Reporting } from './report.svelte.ts';

  const { close }: { close: () => void } = $props();
  const reporting = new Reporting();
  onDestroy(() => reporting.cancel());

  const bodies = $derived([editor.document, ...objectsIn(editor.document.parts)]);
  const basins = $derived(bodies.filter(({ model }) => model === 'basin'));
  const isGrid = (ending: ReportFormat): boolean => ending === 'tif' || ending === 'asc';
  const formats = $derived(
    REPORT_ENDINGS.filter((ending) => basins.length > 0 || !isGrid(ending)).map((value) => ({
      value,
      label: `${REPORT_FORMATS[value].label} (.${value})`,
    })),
  );

  let format = $state<ReportFormat>('pdf');
  let accuracy = $state(false);
  let compareWith = $state<string[]>([]);
  let allowOutdated = $state(false);
  let variable = $state(textsAt(objectsIn(editor.document.constituents), 'id')[0]);
  let time = $state<number>();
  let part = $state<string>();

  const named = (items: Loose[]): { value: string; label: string }[] =>
    textsAt(items, 'id').map((id) => ({ value: id, label: id }));
  const shownTime = $derived(results.run && frameTime(results.run.layout, results.frame));
  const times = $derived([
    { value: undefined, label: 'Greatest in the run' },
    ...(shownTime === undefined ? [] : [{ value: shownTime, label: `At ${formatTime(shownTime)}, as on screen` }]),
  ]);
  const parts = $derived(named(isGrid(format) ? basins : format === 'nc' ? objectsIn(editor.document.parts) : []));
  const map = $derived({
    variable: isGrid(format) ? variable : undefined,
    time: format === 'nc' ? undefined : time,
    part: (parts.find(({ value }) => value === part) ?? parts.at(0))?.value,
  });

  const others = $derived(editor.scenarios.filter(({ id }) => id !== editor.scenarioId));
  const extras = $derived(isDocument(format) ? { accuracy, compareWith: [...compareWith] } : { compareWith: [] });
  const states = $derived([editor.scenarioId, ...extras.compareWith].map(resultsOf));

  /** A study goes only with results of the scenario as it is now. */
  const isOld = $derived(allowOutdated && states[0] === 'outdated');
  const studyTitles = (leftOut: boolean): string =>
    listOf(
      studies.stored.filter(({ outdated }) => (outdated || isOld) === leftOut).map(({ kind }) => STUDY_TITLES[kind]),
      'and',
    );

  function resultsOf(scenarioId: string): 'current' | 'outdated' | 'none' {
    const runs = project.status?.runs.filter((run) => run.scenarioId === scenarioId && run.status === 'done') ?? [];
    if (runs.length === 0) return 'none';
    return runs.every(({ outdated }) => outdated) ? 'outdated' : 'current';
  }

  function submit(): void {
    if (reporting.progress) return;
    void reporting.make(
      { scenarioId: editor.scenarioId, format, ...extras, ...(isMap(format) ? { map } : { allowOutdated }) },
      close,
    );
  }
</script>

<Dialog title="Report on {scenarioName(editor.document)}" onclose={() => close()} onsubmit={submit}>
  <fieldset disabled={reporting.progress !== undefined}>
    <div class="group">
      <label class="heading" for="report-format">Format</label>
      <Select id="report-format" label="Format" value={format} options={formats} onchange={(to) => (format = to)} />
      <p class="muted">{REPORT_FORMATS[format].about}</p>
    </div>
    {#if isDocument(format)}
      {#if studyTitles(false)}<p>Studies included: {studyTitles(false)}.</p>{/if}
      {#if studyTitles(true)}
        <p class="outdated">
          Studies left out, as they were made for another state of the scenario: {studyTitles(true)}.
        </p>
      {/if}
      <label class="choice">
        <input type="checkbox" bind:checked={accuracy} />
        <span>
          Accuracy statement
          <span class="muted">
            Repeats the run on a finer grid and step. It takes several times as long as the run.
          </span>
        </span>
      </label>
      {#if others.length > 0}
        <div class="group scenarios" role="group" aria-label="Compare with">
          <span class="heading">Compare with</span>
          {#each others as { id, document } (id)}
            <label class="choice">
              <input type="checkbox" value={id} bind:group={compareWith} />
              <span class="truncate">{scenarioName(document)}</span>
            </label>
          {/each}
        </div>
      {/if}
    {/if}
    {#if isGrid(format)}
      <div class="group">
        <label class="heading" for="report-variable">Constituent</label>
        <Select
          id="report-variable"
          label="Constituent"
          value={variable}
          options={named(objectsIn(editor.document.constituents))}
          onchange={(to) => (variable = to)}
        />
      </div>
    {/if}
    {#if isMap(format) && format !== 'nc'}
      <div class="group">
        <label class="heading" for="report-time">Values</label>
        <Select id="report-time" label="Values" value={time} options={times} onchange={(to) => (time = to)} />
      </div>
    {/if}
    {#if parts.length > 1}
      <div class="group">
        <label class="heading" for="report-part">Part</label>
        <Select id="report-part" label="Part" value={map.part} options={parts} onchange={(to) => (part = to)} />
      </div>
    {/if}
    {#if states.includes('outdated') && isMap(format)}
      <p class="outdated">This scenario was edited after its last run, so it will be run again for the export.</p>
    {:else if states.includes('outdated')}
      <div class="group outdated" role="radiogroup" aria-label="Outdated results">
        <span class="heading">
          {states[0] === 'outdated' ? 'This' : 'A compared'} scenario was edited after its last run.
        </span>
        <label class="choice">
          <input type="radio" value={false} bind:group={allowOutdated} />Run it again for the report
        </label>
        <label class="choice">
          <input type="radio" value={true} bind:group={allowOutdated} />Use the old results, marked as outdated
        </label>
      </div>
    {/if}
    {#if states.includes('none')}
      <p class="muted">
        {states[0] === 'none' ? 'This' : 'A compared'} scenario has no results yet, so it will be run for the report.
      </p>
    {/if}
  </fieldset>
  {#if reporting.progress}
    {@const { stage, fraction } = reporting.progress}
    <div class="group">
      <span class="truncate" role="status">{stage}…</span>
      <progress aria-label="Progress" value={fraction}></progress>
    </div>
  {/if}
  {#if reporting.problems.length > 0}<p class="problems" role="alert">
      {reporting.problems.slice(0, 6).join('\n')}
    </p>{/if}
  {#snippet buttons()}
    <button class="button primary" aria-disabled={reporting.progress !== undefined}>Create report</button>
  {/snippet}
</Dialog>

<style>
  fieldset,
  .group {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 5px;
  }
  fieldset {
    gap: 14px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .heading {
    font-weight: 600;
  }
  .choice {
    display: flex;
    align-items: start;
    gap: 8px;
  }
  .choice input {
    flex: none;
    margin: 2px 0 0;
  }
  .choice .muted {
    display: block;
  }
  input,
  progress {
    accent-color: var(--accent);
  }
  progress {
    width: 100%;
  }
  .scenarios {
    max-height: 160px;
    overflow: auto;
  }
  .outdated,
  .problems {
    padding: 10px 12px;
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
  .problems {
    background: var(--danger-soft);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  [aria-disabled='true'] {
    opacity: 0.6;
  }
</style>
