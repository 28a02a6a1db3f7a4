<!-- One thing that the files leave unsaid: the answer in use, and the evidence for it or the question. -->
<script lang="ts">
  import { settingOf, type Question, type SettingName } from '../../shared/model-import.ts';
  import Select from '../controls/Select.svelte';
  import TextInput from '../controls/TextInput.svelte';
  import type { ModelImportDraft } from './model-import.svelte.ts';

  const { draft, question }: { draft: ModelImportDraft; question: Question } = $props();
  const GUESSED_UNTIL_CONFIRMED: SettingName[] = [
    'lengthUnit',
    'depthUnit',
    'speedUnit',
    'concentrationUnit',
    'waterLevel',
  ];

  const id = $props.id();
  const { setting, text, choices } = $derived(question);
  const { label } = $derived(settingOf(setting));
  const value = $derived(draft.settings[setting] ?? question.answer);
  const fault = $derived(draft.faultOf(setting));
  const answer = (to?: string): void => draft.answer(setting, to ?? '');
</script>

<div
  class="question"
  class:open={value === undefined}
  {@attach (row) => void (value === undefined && row.scrollIntoView({ block: 'nearest' }))}
>
  <label for={id}>{label}</label>
  {#if choices}
    <Select {id} {label} {value} options={choices} invalid={fault !== undefined} onchange={answer} />
  {:else}
    <TextInput
      {id}
      {label}
      value={value ?? ''}
      placeholder={setting === 'crs' ? 'EPSG:…' : undefined}
      invalid={fault !== undefined}
      oncommit={answer}
    />
  {/if}
  <p id="{id}-notes" class="note" class:fault aria-live="polite">{fault ?? text}</p>
  {#if value && text && draft.settings[setting] === undefined && GUESSED_UNTIL_CONFIRMED.includes(setting)}
    <button type="button" class="confirm" aria-label="Confirm {label.toLowerCase()}" onclick={() => answer(value)}>
      Confirm
    </button>
  {/if}
</div>

<style>
  .question {
    display: grid;
    grid-template-columns: 34% minmax(0, 1fr) auto;
    align-items: center;
    row-gap: 2px;
  }
  p {
    grid-area: 2 / 1 / auto / -1;
  }
  .confirm {
    grid-area: 1 / 3;
    height: var(--control-height);
    padding-left: 10px;
    color: var(--accent);
    font-weight: 500;
  }
  .open {
    padding: 10px;
    border-radius: 8px;
    background: var(--accent-soft);
  }
  .open label {
    font-weight: 600;
  }
  .open p {
    margin-top: 4px;
    color: var(--text);
    font-size: 12px;
  }
</style>
