<script lang="ts">
  import Telescope from '@lucide/svelte/icons/telescope';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { toDigits } from '../../shared/digits.ts';
  import { STUDY_KINDS, STUDY_TITLES, type StudyKind } from '../../shared/studies/kinds.ts';
  import { formatTime } from '../../shared/units/format.ts';
  import IconButton from '../controls/IconButton.svelte';
  import Tabs from '../controls/Tabs.svelte';
  import Guarded from '../shell/Guarded.svelte';
  import { editor } from '../state/editor.svelte.ts';
  import StudyControls from './StudyControls.svelte';
  import { studies } from './studies.svelte.ts';
  import { viewOf } from './views.ts';

  const TABS = STUDY_KINDS.map((id) => ({ id, label: STUDY_TITLES[id] }));
  const { question, Settings, Findings } = $derived(viewOf(studies.kind));
  const { info, record } = $derived(studies);
  const made = (iso: string): string => new Date(iso).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
</script>

<div class="bar row">
  <Tabs
    label="Studies"
    panel="study"
    tabs={TABS}
    bind:value={() => studies.kind, (id) => (studies.kind = id as StudyKind)}
  />
  <span class="spacer"></span>
  {#if info}
    {#if info.outdated}<span class="badge doubt">Outdated</span>{/if}
    <span class="note">{made(info.startedAt)}, in {formatTime(toDigits(info.elapsed, 2))}</span>
    <IconButton icon={Trash} label="Delete these findings" onclick={() => studies.delete(info.id)} />
  {/if}
</div>
<div id="study" role="tabpanel" aria-label={STUDY_TITLES[studies.kind]}>
  {#key `${editor.scenarioId} ${studies.kind}`}
    <section class="settings" aria-label="Settings">
      <div class="form">
        <h2>{question}</h2>
        <Guarded><Settings /></Guarded>
      </div>
      <StudyControls />
    </section>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section class="findings" aria-label="Findings" tabindex="0">
      {#if record}
        {#if info?.outdated}
          <p class="outdated">The scenario or the settings have changed since these findings. Start the study again.</p>
        {/if}
        {#key record.id}<Guarded><Findings result={record.result} document={record.document} /></Guarded>{/key}
      {:else if studies.fault}
        <p class="empty" role="alert">{studies.fault}</p>
      {:else if !info}
        <p class="empty">
          <Telescope size={26} strokeWidth={1.5} />
          {studies.attempt?.progress
            ? 'The study is under way.'
            : 'No findings yet. Check the settings, and press Start.'}
        </p>
      {/if}
    </section>
  {/key}
</div>

<style>
  .bar {
    flex: none;
    height: 38px;
    padding: 0 10px 0 6px;
    border-bottom: 1px solid var(--border);
  }
  #study {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / 380px minmax(0, 1fr);
    min-height: 0;
  }
  section,
  .form {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }
  .settings {
    border-right: 1px solid var(--border);
  }
  .form {
    flex: 1;
    gap: 12px;
    padding: 14px 16px;
    overflow-y: auto;
  }
  h2 {
    font-size: 14px;
    font-weight: 600;
  }
  .findings {
    overflow-y: auto;
  }
  .outdated {
    padding: 8px 16px;
    background: var(--warning-soft);
    color: var(--warning);
  }
</style>
