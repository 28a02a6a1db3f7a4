<!-- Text that is committed by Enter or by leaving, restored by Escape, and checked as it is typed. -->
<script lang="ts">
  interface Props {
    label: string;
    id?: string;
    value: string;
    suffix?: string;
    placeholder?: string;
    suggestions?: readonly string[];
    code?: boolean;
    multiline?: boolean;
    invalid?: boolean;
    /** Why the text cannot be accepted, if it cannot. */
    check?: (text: string) => string | undefined;
    /** A fault that does not keep the text out, because it may be mended elsewhere. */
    warn?: (text: string) => string | undefined;
    oncommit: (text: string) => void;
  }
  const { label, id, value, suffix, placeholder, suggestions, code, multiline, invalid, check, warn, oncommit }: Props =
    $props();
  const uid = $props.id();

  let draft = $derived(value);
  /** A large network has hundreds of nodes to suggest, which are slow to build for every selection. */
  let wasFocused = $state(false);
  const refusal = $derived(draft === value ? undefined : check?.(draft));
  const warning = $derived(draft === value ? undefined : warn?.(draft));

  function commit(): void {
    if (draft === value || refusal) return;
    oncommit(draft);
    draft = value;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.isComposing && !event.shiftKey) {
      event.preventDefault();
      commit();
    } else if (event.key === 'Escape' && draft !== value) {
      event.preventDefault();
      draft = value;
    }
  }

  const attributes = $derived({
    id,
    placeholder,
    onkeydown,
    onfocus: () => (wasFocused = true),
    onblur: commit,
    spellcheck: false,
    'aria-label': label,
    'aria-invalid': invalid || refusal !== undefined,
    'aria-describedby': `${uid}-unit ${uid}-refusal ${id ?? uid}-notes`,
    'data-draft': draft === value ? undefined : refusal ? 'refused' : 'pending',
  });
</script>

<div class="text-input">
  <div class="control" class:invalid={invalid || refusal} class:code class:multiline>
    {#if multiline}
      <textarea bind:value={draft} {...attributes}></textarea>
    {:else}
      <input
        bind:value={draft}
        autocomplete="off"
        list={suggestions?.length ? `${uid}-list` : undefined}
        {...attributes}
      />
    {/if}
    {#if suffix}<span id="{uid}-unit" class="muted">{suffix}</span>{/if}
  </div>
  {#if suggestions?.length}
    <datalist id="{uid}-list">
      {#each wasFocused ? suggestions : [] as text, index (index)}<option value={text}></option>{/each}
    </datalist>
  {/if}
  {#if refusal}<p id="{uid}-refusal" class="note fault" role="alert">{refusal}</p>{:else if warning}<p
      class="note doubt"
      role="status"
    >
      {warning}
    </p>{/if}
</div>

<style>
  .text-input {
    display: grid;
    flex: 1;
    gap: 3px;
    min-width: 0;
  }
  .control {
    display: flex;
    align-items: center;
    gap: 6px;
  }
  .multiline {
    height: auto;
    padding-block: 4px;
  }
  input,
  textarea {
    flex: 1;
    width: 100%;
    min-width: 0;
    padding: 0;
    border: 0;
    outline: 0;
    background: none;
  }
  input {
    height: 100%;
    text-overflow: ellipsis;
  }
  textarea {
    field-sizing: content;
    max-height: 180px;
    resize: none;
  }
  ::placeholder {
    color: var(--text-muted);
    font-style: italic;
  }
  .code :is(input, textarea) {
    font: 12px/1.5 var(--font-code);
  }
  span {
    font-size: 12px;
    white-space: nowrap;
  }
</style>
