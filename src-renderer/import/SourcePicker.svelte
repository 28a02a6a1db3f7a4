<script lang="ts">
  import FileSpreadsheet from '@lucide/svelte/icons/file-spreadsheet';

  const { onpick }: { onpick: (file: File) => void } = $props();
  let pasted = $state('');
  let input: HTMLInputElement;

  const use = (text: string): void => onpick(new File([text], 'Pasted text'));

  function onpaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (pasted === '' && text.trim().includes('\n')) use(text);
  }
</script>

<div class="zone">
  <FileSpreadsheet size={28} strokeWidth={1.5} />
  <p>Drop a file here</p>
  <p class="note">CSV, TSV, Excel, USGS RDB, Water Quality Portal results or a logger's export</p>
  <button type="button" class="button primary" onclick={() => input.click()}>Choose a file…</button>
  <input
    bind:this={input}
    hidden
    type="file"
    onchange={() => {
      if (input.files?.[0]) onpick(input.files[0]);
      input.value = '';
    }}
  />
</div>
<label class="muted" for="pasted-table">Or paste rows from a spreadsheet</label>
<textarea id="pasted-table" class="control" spellcheck="false" wrap="off" bind:value={pasted} {onpaste}></textarea>
{#if pasted.trim()}<button type="button" class="button read" onclick={() => use(pasted)}>Read this text</button>{/if}

<style>
  .zone {
    display: grid;
    justify-items: center;
    gap: 8px;
    padding: 28px 16px;
    border: 1.5px dashed var(--border-strong);
    border-radius: 10px;
    background: var(--surface-sunken);
  }
  label {
    margin-bottom: -6px;
  }
  textarea {
    height: 96px;
    padding: 6px 8px;
    font: 12px/1.5 var(--font-code);
    resize: none;
  }
  .read {
    justify-self: start;
  }
</style>
