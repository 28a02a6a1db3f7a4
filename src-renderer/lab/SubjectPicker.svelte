<!-- What the schemes are tried on: a published case, or the river that is open. -->
<script lang="ts">
  import { LINE_CASE_IDS, LINE_CASES, type LineCaseId } from '../../shared/lab/line-cases.ts';
  import { objectsIn, textsAt } from '../../shared/scenario/names.ts';
  import { DIMENSIONS } from '../../shared/units/dimensions.ts';
  import Select from '../controls/Select.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import { editor, scenarioName } from '../state/editor.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { readEntry } from '../units/entry.ts';
  import { lab, lineCase } from './lab.svelte.ts';

  const river = $derived(project.status && editor.document.model === 'river' ? editor.document : undefined);
  const idsOf = (key: string): string[] => textsAt(objectsIn(river?.[key]), 'id');
  const choicesOf = (key: string) => idsOf(key).map((id) => ({ value: id, label: id }));
  const hasStations = $derived(idsOf('stations').length > 0);
  const options = $derived<{ value: LineCaseId | 'scenario'; label: string }[]>([
    ...LINE_CASE_IDS.map((id) => ({ value: id, label: LINE_CASES[id].title })),
    ...(river && hasStations ? [{ value: 'scenario' as const, label: `Your river: ${scenarioName(river)}` }] : []),
  ]);
  const { subject } = $derived(lab.line);

  function choose(id: LineCaseId | 'scenario'): void {
    if (id !== 'scenario') return lab.line.choose(lineCase(id));
    lab.line.choose({
      kind: 'scenario',
      document: river!,
      station: idsOf('stations').at(-1)!,
      constituent: idsOf('constituents')[0] ?? '',
    });
  }

  function courantIn(text: string): number {
    const entry = readEntry(text, DIMENSIONS.number, '1');
    return entry.ok ? Number(entry.value) : NaN;
  }
</script>

<section class="problem" aria-label="Problem">
  <label class="caption" for="lab-subject">Problem</label>
  <Select
    id="lab-subject"
    label="Problem"
    {options}
    value={subject.kind === 'case' ? subject.id : 'scenario'}
    onchange={choose}
  />
  {#if subject.kind === 'case'}
    <p class="note">{LINE_CASES[subject.id].summary} Set-up: {LINE_CASES[subject.id].source}.</p>
    <div class="setting">
      <label for="lab-courant">Courant number</label>
      <TextInput
        id="lab-courant"
        label="Courant number"
        value={String(subject.courant)}
        check={(text) =>
          courantIn(text) >= 0.01 && courantIn(text) <= 50 ? undefined : 'Use a number from 0.01 to 50.'}
        oncommit={(text) => lab.line.choose({ ...subject, courant: courantIn(text) })}
      />
    </div>
    {#if !hasStations}<p class="note">To try them on your own river, open one that has a station.</p>{/if}
  {:else}
    <p class="note">
      Each scheme runs your river as it stands, and is set beside the default scheme on cells a quarter the size.
    </p>
    <div class="setting">
      <label for="lab-station">Station</label>
      <Select
        id="lab-station"
        label="Station"
        options={choicesOf('stations')}
        value={subject.station}
        onchange={(station) => lab.line.choose({ ...subject, station })}
      />
      <label for="lab-constituent">Constituent</label>
      <Select
        id="lab-constituent"
        label="Constituent"
        options={choicesOf('constituents')}
        value={subject.constituent}
        onchange={(constituent) => lab.line.choose({ ...subject, constituent })}
      />
    </div>
  {/if}
</section>
