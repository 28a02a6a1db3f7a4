<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    onclose: () => void;
    onsubmit: () => void;
    children: Snippet;
    buttons: Snippet;
  }
  const { title, onclose, onsubmit, children, buttons }: Props = $props();

  function modal(dialog: HTMLDialogElement): () => void {
    const opener = document.activeElement;
    dialog.showModal();
    dialog.querySelector<HTMLElement>('input, .primary')?.focus();
    return () => opener instanceof HTMLElement && opener.focus();
  }
</script>

<dialog aria-label={title} {onclose} {@attach modal}>
  <form
    onsubmit={(event) => {
      event.preventDefault();
      onsubmit();
    }}
  >
    <h2>{title}</h2>
    {@render children()}
    <div class="row">
      <button type="button" class="button" onclick={onclose}>Cancel</button>
      {@render buttons()}
    </div>
  </form>
</dialog>

<style>
  dialog {
    width: 480px;
    padding: 20px;
    border: 1px solid var(--border);
    border-radius: 12px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }
  dialog::backdrop {
    background: rgb(10 14 20 / 0.45);
  }
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 12px;
  }
  h2 {
    font-size: 16px;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  .row {
    justify-content: end;
    margin-top: 6px;
  }
</style>
